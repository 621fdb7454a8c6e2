//! Sunday (1990): Quick Search, for sets.
//!
//! In the taxonomy's terms this is the suffix guard with a shift that depends on the right lookahead
//! alone: the symbol just past the window, where bmh takes the window's last. The shift can so be
//! one more than the shortest keyword's length. Sunday has one keyword; here a symbol's shift is the
//! least over the set.

use std::ops::ControlFlow;

use super::verifier::Verifier;
use crate::{BuildError, KeywordSet, Match, Observable, Observer, TableLimits};

/// Sunday's Quick Search: shifts by where the byte after the window occurs in the keywords.
///
/// It suits a few keywords over a large alphabet, and skips even when the shortest has one byte.
///
/// ```
/// use sublinear_taxonomy::{KeywordSet, Observable, Sunday};
///
/// let matcher = Sunday::new(KeywordSet::new(["search"])?)?;
/// assert_eq!(matcher.trace(b"substring searching").window_ends(), [6, 13, 16]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Sunday {
    tables: Box<Tables>,
    verifier: Verifier,
}

#[derive(Clone)]
struct Tables {
    shifts: [usize; 256],
    ends_keyword: [bool; 256],
}

matcher!(Sunday);

impl Sunday {
    /// Builds the tables.
    ///
    /// # Errors
    ///
    /// The tables would pass the memory limit.
    pub fn with_limits(keywords: KeywordSet, limits: TableLimits) -> Result<Self, BuildError> {
        let verifier = Verifier::new(keywords, limits, size_of::<Tables>())?;
        let window = verifier.keywords().min_len();
        let mut shifts = [window + 1; 256];
        for keyword in verifier.keywords().iter() {
            for (shift, &byte) in (1..=window).zip(keyword.iter().rev()) {
                let entry = &mut shifts[usize::from(byte)];
                *entry = shift.min(*entry);
            }
        }
        let tables = Box::new(Tables {
            shifts,
            ends_keyword: shifts.map(|shift| shift == 1 && window > 0),
        });
        Ok(Self { tables, verifier })
    }

    fn table_bytes(&self) -> usize {
        size_of::<Tables>()
    }
}

impl Observable for Sunday {
    fn scan_observed<O: Observer>(
        &self,
        haystack: &[u8],
        observer: &mut O,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let tables = &*self.tables;
        let mut end = self.verifier.keywords().min_len().max(1);
        while let Some(text @ &[.., last]) = haystack.get(..end) {
            observer.window(end);
            observer.read(1);
            if tables.ends_keyword[usize::from(last)] {
                self.verifier.report(text, observer, on_match)?;
            }
            let Some(&next) = haystack.get(end) else {
                break;
            };
            observer.read(1);
            end += tables.shifts[usize::from(next)];
        }
        ControlFlow::Continue(())
    }
}
