//! Shift-Or with q-grams (Salmela, 2007).
//!
//! The table is the complement of the published one, so that BG can use the same.

use std::ops::ControlFlow;

use super::classes::Classes;
use super::filter::filter_interface;
use super::grams::Grams;
use super::verifier::Verifier;

/// SOG: Shift-Or over a pattern of q-gram classes, verified by Rabin-Karp.
///
/// The filter makes one table look-up for each byte of the haystack, whatever the input. It sees
/// only as much of each keyword as the shortest one has.
///
/// ```
/// use qgram_filter::{KeywordSet, Matcher, Sog};
///
/// let engine = Sog::with_q(KeywordSet::new(["lift", "time"])?, 1)?;
/// assert_eq!(engine.find_all(b"lifetime")[0].range(), 4..8);
///
/// // "life" fits the classes [lt][i][fm][te] too.
/// let stats = engine.scan_stats(b"lifetime");
/// assert_eq!((stats.candidates(), stats.false_positives()), (2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sog {
    grams: Grams,
    table: Classes,
    verifier: Verifier,
}

filter_interface!(Sog, Classes::new);

impl Sog {
    fn candidates(
        &self,
        haystack: &[u8],
        on_candidate: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        match &self.table {
            Classes::Narrow(words) => shift_or(self.grams, words, haystack, on_candidate),
            Classes::Wide(words) => shift_or(self.grams, words, haystack, on_candidate),
        }
    }
}

fn shift_or(
    grams: Grams,
    classes: &[impl Copy + Into<u32>],
    haystack: &[u8],
    mut on_candidate: impl FnMut(usize) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let last = grams.positions() - 1;
    let mut state = u32::MAX;
    for at in 0..(haystack.len() + 1).saturating_sub(grams.q()) {
        state = step(state, classes[grams.slot(haystack, at)].into());
        if state & (1 << last) == 0 {
            on_candidate(at - last)?;
        }
    }
    ControlFlow::Continue(())
}

/// Bit `i` of a state is 0 if the last `i + 1` q-grams fit the first `i + 1` classes.
#[inline(always)]
fn step(state: u32, classes: u32) -> u32 {
    (state << 1) | !classes
}

#[cfg(test)]
mod tests {
    use fca_core::keyword::KeywordSet;

    use super::*;

    /// The classes of a byte in Salmela's example.
    fn classes_of(byte: u8) -> u32 {
        let engine = Sog::with_q(KeywordSet::new(["lift", "time"]).unwrap(), 1).unwrap();
        let Classes::Narrow(words) = &engine.table else {
            panic!("four positions fit a byte");
        };
        words[engine.grams.slot(&[byte], 0)].into()
    }

    #[test]
    fn lift_and_time_give_the_published_table() {
        for byte in 0..=255 {
            let published = match byte {
                b'e' => 0b0111,
                b'f' | b'm' => 0b1011,
                b'i' => 0b1101,
                b'l' => 0b1110,
                b't' => 0b0110,
                _ => 0b1111,
            };
            assert_eq!(!classes_of(byte) & 0b1111, published, "byte {byte}");
        }
    }

    #[test]
    fn ttime_gives_the_published_states() {
        let mut state = u32::MAX;
        let trace = b"ttime".map(|byte| {
            state = step(state, classes_of(byte));
            state & 0b1111
        });
        assert_eq!(trace, [0b1110, 0b1110, 0b1101, 0b1011, 0b0111]);
    }
}
