//! Navarro and Raffinot (2000): backward nondeterministic DAWG matching, for sets.
//!
//! In the taxonomy's terms this is SBDM, the factor guard with the LSKP shift, on the
//! nondeterministic automaton, whose states are the bits of a word. It departs from the paper by
//! reading overlapping q-grams, as Salmela, Tarhio and Kytöjoki (2006) do: superimposed single bytes
//! accept nearly any text once there are a few dozen keywords.

use std::ops::ControlFlow;

use super::positions::Positions;
use super::verifier::Verifier;
use crate::{BuildError, KeywordSet, Match, Observable, Observer, TableLimits};

/// Multi-BNDM: reads back while the text is a factor of a keyword, with the automaton in one word.
///
/// Keywords that do not fit the word side by side are superimposed in groups. The window is the
/// shortest keyword's length, and at most 64 bytes.
///
/// ```
/// use sublinear_taxonomy::{KeywordSet, Matcher, MultiBndm};
///
/// let matcher = MultiBndm::new(KeywordSet::new(["ATATATA", "TATAT", "ACGATAT"])?)?;
/// assert_eq!(matcher.find_all(b"AGATACGATATATAC").len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct MultiBndm {
    positions: Positions,
    verifier: Verifier,
}

matcher!(MultiBndm);

impl MultiBndm {
    /// Builds the tables.
    ///
    /// # Errors
    ///
    /// The tables would pass the memory limit.
    pub fn with_limits(keywords: KeywordSet, limits: TableLimits) -> Result<Self, BuildError> {
        Positions::new(keywords, limits).map(|(positions, verifier)| Self {
            positions,
            verifier,
        })
    }

    fn table_bytes(&self) -> usize {
        self.positions.memory_usage()
    }
}

impl Observable for MultiBndm {
    fn scan_observed<O: Observer>(
        &self,
        haystack: &[u8],
        observer: &mut O,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let table = &self.positions;
        let (hash, places, masks) = (table.hash, table.places, &*table.masks);
        let at_start = table.first(1) << ((places as u32 - 1) * table.lanes);
        let mut end = self.verifier.keywords().min_len().max(1);
        while let Some(text) = haystack.get(..end) {
            observer.window(end);
            observer.read(hash.block_len());
            // The places where what has been read begins as a factor.
            let mut factors = masks[hash.slot(text)];
            let (mut unread, mut shift) = (places - 1, places);
            while factors != 0 {
                if unread == 0 {
                    self.verifier.report(text, observer, on_match)?;
                    break;
                }
                if factors & at_start != 0 {
                    shift = unread;
                }
                unread -= 1;
                observer.read(1);
                let mask = masks[hash.slot(&text[..end + unread + 1 - places])];
                factors = factors << table.lanes & mask;
            }
            end += shift;
        }
        ControlFlow::Continue(())
    }
}
