//! BNDM with q-grams (Salmela, 2007).
//!
//! The state shifts right instead of left, so that the table is SOG's and not its mirror image.

use std::ops::ControlFlow;

use super::classes::Classes;
use super::filter::filter_interface;
use super::grams::Grams;
use super::verifier::Verifier;

/// BG: backward nondeterministic DAWG matching over a pattern of q-gram classes, verified by
/// Rabin-Karp.
///
/// It has the candidates of [`Sog`](crate::Sog), but reads each window backwards and skips the
/// rest once no keyword can hold what it has read. The longer the shortest keyword, the further it
/// skips; at worst it reads 32 q-grams for each byte of the haystack.
///
/// ```
/// use qgram_filter::{Bg, KeywordSet, Matcher};
///
/// let engine = Bg::new(KeywordSet::new(["GATTACA", "TACAGGCT"])?);
/// let found = engine.find_all(b"CCGATTACAGGCTA");
/// assert_eq!((found[0].range(), found[1].range()), (2..9, 5..13));
/// # Ok::<(), qgram_filter::KeywordError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bg {
    grams: Grams,
    table: Classes,
    verifier: Verifier,
}

filter_interface!(Bg, Classes::new);

impl Bg {
    fn candidates(
        &self,
        haystack: &[u8],
        on_candidate: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        match &self.table {
            Classes::Narrow(words) => bndm(self.grams, words, haystack, on_candidate),
            Classes::Wide(words) => bndm(self.grams, words, haystack, on_candidate),
        }
    }
}

fn bndm(
    grams: Grams,
    classes: &[impl Copy + Into<u32>],
    haystack: &[u8],
    mut on_candidate: impl FnMut(usize) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let classes_at = |at| -> u32 { classes[grams.slot(haystack, at)].into() };
    let windows = grams.windows_in(haystack);
    let mut start = 0;
    while start < windows {
        let mut shift = grams.positions();
        let mut position = shift - 1;
        // Bit `i` is set if the q-grams read so far fit the classes from `i` on.
        let mut state = classes_at(start + position);
        while state != 0 {
            if position == 0 {
                on_candidate(start)?;
                break;
            }
            if state & 1 != 0 {
                shift = position;
            }
            position -= 1;
            state = (state >> 1) & classes_at(start + position);
        }
        start += shift;
    }
    ControlFlow::Continue(())
}
