//! The shift of backward DAWG matching (Crochemore et al., 1994).
//!
//! The taxonomy's Algorithm 4.4 tests the state one symbol ahead of the string read, and so misses
//! matches. Here the state is that of the string itself.

use super::{Rule, Window};
use crate::guard::{AllFactors, Draft};
use crate::modifier::Words;
use crate::{BuildError, TableLimits};

/// Moves the window to start at the longest suffix of the string read that is a keyword's prefix.
///
/// With LMIN or OKW only a proper prefix counts, so a match does not force a shift of one.
pub struct Lskp;

pub struct PrefixStates {
    /// True at every state that a reversed prefix of a word reaches. Other strings reach an
    /// oracle's states too, which only shortens the shift.
    reached: Box<[bool]>,
    shortest: usize,
    /// Longer prefixes do not count.
    longest: usize,
}

impl<G: AllFactors> Rule<G> for Lskp {
    type Tables = PrefixStates;

    fn tables(draft: &Draft, words: &Words, _: TableLimits) -> Result<Self::Tables, BuildError> {
        let mut reached = vec![false; draft.state_count()];
        for (state, _) in &draft.words {
            reached[state.index()] = true;
        }
        for (state, link) in draft.links_upwards() {
            reached[link] |= reached[state];
        }
        Ok(PrefixStates {
            reached: reached.into(),
            shortest: words.shortest(),
            longest: match words.are_cut {
                true => words.shortest().saturating_sub(1),
                false => usize::MAX,
            },
        })
    }

    #[inline(always)]
    fn next_note(prefixes: &PrefixStates, window: &Window) -> usize {
        let counts = prefixes.reached[window.state.index()] & (window.len <= prefixes.longest);
        std::hint::select_unpredictable(counts, window.len, window.note)
    }

    #[inline(always)]
    fn distance(prefixes: &PrefixStates, window: &Window) -> usize {
        prefixes.shortest.saturating_sub(window.note).max(1)
    }

    fn memory_usage(prefixes: &PrefixStates) -> usize {
        prefixes.reached.len()
    }
}
