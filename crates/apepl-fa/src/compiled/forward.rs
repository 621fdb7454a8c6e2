//! Leftmost matches by the automaton itself, for short text. For `keysift`, and no part of the
//! stable API.
//!
//! After an occurrence, it reads on until no better one can turn up, and then starts again at the
//! match's end. So it reads some bytes again, and gives up before that takes more than linear time.

use std::ops::{ControlFlow, Range};

use fca_core::keyword::Match;

use super::Automaton;
use super::order::{Condition, Preference};
use super::table::START;

impl Automaton {
    /// The longest text for [`scan_by_start`](Self::scan_by_start). From here on, the reversed
    /// automaton can run in lanes.
    #[doc(hidden)]
    pub const SHORT: usize = 512;

    /// Does what the [reversed one](super::order::Reversed::scan_by_start) does, and returns the
    /// first start that it left. That is before the range's end if it gave up.
    #[doc(hidden)]
    #[inline]
    pub fn scan_by_start(
        &self,
        haystack: &[u8],
        starts: Range<usize>,
        preference: Preference,
        condition: &impl Condition,
        mut offer: impl FnMut(Match) -> ControlFlow<(), usize>,
    ) -> ControlFlow<(), usize> {
        if haystack.len() - starts.start > Self::SHORT {
            return ControlFlow::Continue(starts.start);
        }
        let (tables, mut from) = (&self.tables, starts.start);
        // Bytes read again, and occurrences that may not start where they do.
        let (mut wasted, budget) = (0, 2 * starts.len());
        while from < starts.end && wasted <= budget {
            let (mut state, mut at, mut best) = (START, from, None::<Match>);
            // An occurrence that starts after this offset is of no use.
            let mut latest = starts.end - 1;
            for &byte in &haystack[from..] {
                let (arc, has_outputs) = tables.next_arc(state, byte);
                (state, at) = (arc.target(), at + 1);
                if at - arc.depth() > latest {
                    break;
                }
                if !has_outputs || !condition.may_end(at) {
                    continue;
                }
                // The longest come first, and so start earliest.
                for output in tables.outputs(state) {
                    let found = Match::new(output.keyword as usize, at - output.len as usize..at);
                    if found.start() > latest {
                        break;
                    }
                    if condition.allows(found) {
                        let order = |it: Match| (it.start(), it.keyword());
                        if preference == Preference::Longest
                            || best.is_none_or(|best| order(found) < order(best))
                        {
                            (best, latest) = (Some(found), found.start());
                        }
                        break;
                    }
                    wasted += 1;
                }
                if wasted > budget {
                    return ControlFlow::Continue(from);
                }
            }
            let Some(found) = best else {
                return ControlFlow::Continue(starts.end);
            };
            from = offer(found)?;
            wasted += at.saturating_sub(from);
        }
        ControlFlow::Continue(from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::KeywordSet;
    use crate::order::Unconditional;

    #[test]
    fn it_gives_up_where_it_would_read_the_text_over_and_over() {
        let text = [b'a'; 400];
        let left = |long: &[u8]| {
            let automaton = Automaton::new(KeywordSet::new([b"a", long]).unwrap()).unwrap();
            automaton
                .scan_by_start(
                    &text,
                    0..400,
                    Preference::Longest,
                    &Unconditional,
                    |found| ControlFlow::Continue(found.end()),
                )
                .continue_value()
                .unwrap()
        };
        assert_eq!(left(b"ab"), 400);
        assert!(left(&[&text[..300], b"b"].concat()) < 5);
    }
}
