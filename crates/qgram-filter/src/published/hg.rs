//! Horspool with q-grams (Salmela, 2007).
//!
//! The published form has a bit table for each position, of the q-grams found there or earlier.
//! One byte for each q-gram, its earliest position, says the same.

use std::ops::ControlFlow;

use fca_core::keyword::KeywordSet;
use fca_core::table::Table;

use super::filter::filter_interface;
use super::grams::Grams;
use super::verifier::Verifier;

/// Later than any position.
const ABSENT: u8 = u8::MAX;

/// HG: Boyer-Moore-Horspool over q-grams, verified by Rabin-Karp.
///
/// It reads each window backwards, and skips past the first q-gram that no keyword has at that
/// position or an earlier one. That test lets more through than those of [`Sog`](crate::Sog) and
/// [`Bg`](crate::Bg), but takes one byte a slot however long the window. At worst it reads 32
/// q-grams for each byte of the haystack.
///
/// ```
/// use qgram_filter::{Hg, KeywordSet, Matcher};
///
/// let engine = Hg::with_q(KeywordSet::new(["pattern", "filters"])?, 2)?;
/// assert!(engine.is_match(b"coffee filters"));
/// assert!(!engine.is_match(b"rain patters"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hg {
    grams: Grams,
    /// For each slot, the earliest position at which a keyword has such a q-gram.
    table: Table<u8>,
    verifier: Verifier,
}

filter_interface!(Hg, earliest_positions);

fn earliest_positions(keywords: &KeywordSet, grams: &Grams) -> Table<u8> {
    let mut earliest = vec![ABSENT; grams.slots()];
    grams.for_each(keywords, |slot, position| {
        earliest[slot] = earliest[slot].min(position as u8);
    });
    earliest.into()
}

impl Hg {
    fn candidates(
        &self,
        haystack: &[u8],
        mut on_candidate: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (grams, earliest) = (self.grams, &*self.table);
        let windows = grams.windows_in(haystack);
        let mut start = 0;
        while start < windows {
            let misplaced = (0..grams.positions()).rfind(|&position| {
                usize::from(earliest[grams.slot(haystack, start + position)]) > position
            });
            match misplaced {
                Some(position) => start += position + 1,
                None => {
                    on_candidate(start)?;
                    start += 1;
                }
            }
        }
        ControlFlow::Continue(())
    }
}
