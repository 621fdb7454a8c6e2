//! The bit-parallel Commentz-Walter that Cleophas, Watson and Zwaan (2004) ask for.
//!
//! One word holds, for each shift and lane, whether a symbol read has ruled that alignment out. The
//! suffix guard is then "shift 0 is still open in some lane", and the shift is the least other one
//! that is open. That is the taxonomy's opt, worked out during the scan and not tabled, on
//! superimposed q-grams. Unlike the skeleton it remembers: the word moves along with the window, so
//! what one window ruled out stays so in the next.

use std::ops::ControlFlow;

use super::positions::Positions;
use super::verifier::Verifier;
use crate::{BuildError, KeywordSet, Match, Observable, Observer, TableLimits};

/// Reads back while the text is a suffix of a keyword, and shifts to the first alignment that
/// nothing read so far rules out. The alignments are the bits of one word.
///
/// Keywords that do not fit the word side by side are superimposed in groups. The window is the
/// shortest keyword's length, and at most 64 bytes.
///
/// ```
/// use sublinear_taxonomy::{BitParallelSuffix, KeywordSet, Matcher};
///
/// let matcher = BitParallelSuffix::new(KeywordSet::new(["he", "she", "hers"])?)?;
/// assert_eq!(matcher.find_all(b"ushers").len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct BitParallelSuffix {
    positions: Positions,
    verifier: Verifier,
}

matcher!(BitParallelSuffix);

impl BitParallelSuffix {
    /// Builds the tables.
    ///
    /// # Errors
    ///
    /// The tables would pass the memory limit.
    pub fn with_limits(keywords: KeywordSet, limits: TableLimits) -> Result<Self, BuildError> {
        let (positions, verifier) = Positions::new(keywords, limits)?;
        Ok(Self {
            positions,
            verifier,
        })
    }

    fn table_bytes(&self) -> usize {
        self.positions.memory_usage()
    }
}

impl Observable for BitParallelSuffix {
    fn scan_observed<O: Observer>(
        &self,
        haystack: &[u8],
        observer: &mut O,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let table = &self.positions;
        let (hash, places, lanes, masks) = (table.hash, table.places, table.lanes, &*table.masks);
        let (every_shift, no_shift) = (table.first(places), table.first(1));
        let mut ruled_out = 0;
        let mut end = self.verifier.keywords().min_len().max(1);
        while let Some(text) = haystack.get(..end) {
            observer.window(end);
            observer.read(hash.block_len());
            let mask = masks[hash.slot(text)];
            if mask == 0 {
                (ruled_out, end) = (0, end + places);
                continue;
            }
            ruled_out |= every_shift ^ mask;
            let mut back = 1;
            while !ruled_out & no_shift != 0 {
                if back == places {
                    self.verifier.report(text, observer, on_match)?;
                    ruled_out |= no_shift;
                    break;
                }
                observer.read(1);
                let absent = every_shift ^ masks[hash.slot(&text[..end - back])];
                // Zeros come in for the shifts that would move the window past this block.
                ruled_out |= absent >> (back as u32 * lanes);
                back += 1;
            }
            let shift = ruled_out.trailing_ones() >> lanes.trailing_zeros();
            ruled_out = ruled_out.unbounded_shr(shift * lanes);
            end += shift as usize;
        }
        ControlFlow::Continue(())
    }
}
