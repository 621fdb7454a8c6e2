//! Matches in order, without sorting. For `keysift`, and no part of the stable API.
//!
//! Run forwards, an automaton meets the occurrences by their ends. The automaton of the reversed
//! keywords, run backwards, meets them by their starts, with the longest first. So the leftmost
//! matches take one step a byte, however many occurrences they hide.

use std::ops::{ControlFlow, Range};

use fca_core::keyword::{KeywordLimits, KeywordSet, Match, Matcher};
use smallvec::SmallVec;

use super::table::{Output, OutputId, START};
use super::{Automaton, StateId, TooManyStates, scan};

/// A text up to this long is traced on the stack.
const SHORT: usize = 256;

impl Automaton {
    /// Reports the occurrences whose last bytes lie in `span`, by end, then start, then keyword.
    #[doc(hidden)]
    #[inline]
    pub fn scan_in_order(
        &self,
        haystack: &[u8],
        span: Range<usize>,
        mut on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (tables, longest) = (&self.tables, self.keywords.max_len());
        if !scan::suits_lanes(tables, longest, span.len()) {
            return scan::scan_alone(tables, longest, haystack, span, on_match);
        }
        let trace = scan::trace(tables, longest, haystack, span.clone());
        let hits = trace.into_iter().zip(span.start + 1..);
        hits.filter(|&(state, _)| state != START)
            .try_for_each(|(state, end)| tables.report(state, end, &mut on_match))
    }

    /// Where the first occurrence ends, if that is within `limit` bytes.
    #[doc(hidden)]
    #[inline]
    pub fn first_end(&self, haystack: &[u8], limit: usize) -> Option<usize> {
        let mut state = START;
        let last = haystack[..haystack.len().min(limit)]
            .iter()
            .position(|&byte| {
                let has_outputs;
                (state, has_outputs) = self.tables.next_state(state, byte);
                has_outputs
            });
        last.map(|last| last + 1)
    }

    /// Lets `A` to `Z` in the text stand for `a` to `z`. The keywords should have none of the former.
    #[doc(hidden)]
    pub fn ignore_ascii_case(&mut self) {
        let (lower, upper) = (usize::from(b'a'), usize::from(b'A'));
        self.tables.classes.copy_within(lower..lower + 26, upper);
    }
}

/// Which of the keywords at one start is the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// The longest, and of equal ones the first.
    Longest,
    /// The one listed first.
    First,
}

/// The automaton of the reversed keywords.
#[derive(Debug)]
pub struct Reversed {
    automaton: Automaton,
    /// For each output, the one with the lowest keyword from there to the end of its list.
    firsts: Vec<OutputId>,
}

impl Reversed {
    /// Builds it, in time linear in the keywords.
    pub fn new(keywords: &KeywordSet, ignore_ascii_case: bool) -> Result<Self, TooManyStates> {
        let mut bytes = keywords.as_bytes().to_vec();
        keywords
            .ids()
            .for_each(|id| bytes[keywords.span(id)].reverse());
        let limits = KeywordLimits::default()
            .max_keywords(usize::MAX)
            .max_bytes(usize::MAX);
        let reversed = keywords.ids().map(|id| &bytes[keywords.span(id)]);
        let reversed = KeywordSet::with_limits(reversed, limits).map_err(|_| TooManyStates)?;
        let mut automaton = Automaton::new(reversed)?;
        if ignore_ascii_case {
            automaton.ignore_ascii_case();
        }
        // A list's later outputs were made earlier.
        let (outputs, mut firsts) = (&automaton.tables.outputs, vec![0]);
        for (id, output) in (0..).zip(outputs.iter()).skip(1) {
            let later = firsts[output.next as usize];
            let wins = later == 0 || output.keyword < outputs[later as usize].keyword;
            firsts.push(if wins { id } else { later });
        }
        Ok(Self { automaton, firsts })
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.automaton.state_count()
    }

    /// The bytes of memory that it holds.
    pub fn memory_usage(&self) -> usize {
        self.automaton.memory_usage() + size_of_val(&self.firsts[..])
    }

    /// Reports, from the left, the matches that start in `starts` and do not overlap. Only
    /// occurrences that `may_start` and `may_end` where they do are considered.
    #[inline]
    pub fn scan_leftmost(
        &self,
        haystack: &[u8],
        starts: Range<usize>,
        preference: Preference,
        (may_start, may_end): (impl Fn(usize) -> bool, impl Fn(usize) -> bool),
        mut on_match: impl FnMut(Match),
    ) {
        let mut trace = SmallVec::new();
        self.trace(&haystack[starts.start..], starts.len(), &mut trace);
        let mut ahead = &trace[..];
        while let Some(found) = ahead.iter().rposition(|&state| state != START) {
            let start = starts.end - 1 - found;
            let fits = |output: &&Output| may_end(start + output.len as usize);
            let chosen = may_start(start).then(|| self.choose(ahead[found], preference, fits));
            let len = chosen.flatten().map_or(1, |output| {
                let end = start + output.len as usize;
                on_match(Match::new(output.keyword as usize, start..end));
                output.len as usize
            });
            ahead = &ahead[..(found + 1).saturating_sub(len)];
        }
    }

    #[inline(always)]
    fn choose(
        &self,
        state: StateId,
        preference: Preference,
        fits: impl Fn(&&Output) -> bool,
    ) -> Option<&Output> {
        let tables = &self.automaton.tables;
        let mut fitting = tables.outputs(state).filter(&fits);
        if preference == Preference::Longest {
            return fitting.next();
        }
        let first = self.firsts[tables.cells[state.0 as usize].first_output() as usize];
        Some(&tables.outputs[first as usize])
            .filter(&fits)
            .or_else(|| fitting.min_by_key(|output| output.keyword))
    }

    /// For the first `len` bytes, from the last back: the state there if it has outputs, and
    /// otherwise the start state.
    fn trace(&self, text: &[u8], len: usize, trace: &mut SmallVec<[StateId; SHORT]>) {
        let (tables, longest) = (&self.automaton.tables, self.automaton.keywords.max_len());
        let text = &text[..text.len().min(len.saturating_add(longest))];
        let run_up = text.len() - len;
        if scan::suits_lanes(tables, longest, len) {
            let mut backwards = text.to_vec();
            backwards.reverse();
            *trace = scan::trace(tables, longest, &backwards, run_up..text.len()).into();
            return;
        }
        let step = |state, &byte| tables.next_state(state, byte).0;
        let mut state = text[len..].iter().rev().fold(START, step);
        trace.resize(len, START);
        for (noted, &byte) in trace.iter_mut().zip(text[..len].iter().rev()) {
            let has_outputs;
            (state, has_outputs) = tables.next_state(state, byte);
            *noted = std::hint::select_unpredictable(has_outputs, state, START);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;

    use fca_core::keyword::testing::{Case, brute_force, check};

    use super::*;

    fn span(case: &Case, from: u16, back: u16) -> Range<usize> {
        let len = case.haystack.len();
        usize::from(from) % (len / 8 + 1)..len - usize::from(back) % (len / 8 + 1)
    }

    #[test]
    fn occurrences_come_in_order() {
        fn property(case: Case, from: u16, back: u16) {
            let span = span(&case, from, back);
            let (mut expected, mut found) = (brute_force(&case.keywords, &case.haystack), vec![]);
            expected.retain(|m| span.contains(&(m.end() - 1)));
            let automaton = Automaton::new(case.keyword_set()).unwrap();
            let _ = automaton.scan_in_order(&case.haystack, span, |m| {
                found.push(m);
                ControlFlow::Continue(())
            });
            assert_eq!(found, expected);
        }
        check(600, property as fn(Case, u16, u16));
    }

    #[test]
    fn leftmost_matches_are_the_greedy_choice_among_the_allowed() {
        fn property(mut case: Case, from: u16, back: u16, barred: u8) {
            if barred < 128 {
                case.haystack.truncate(Automaton::SHORT);
            }
            let automaton = Automaton::new(case.keyword_set()).unwrap();
            let starts = span(&case, from, back);
            let allowed = |at: usize| at % 7 != usize::from(barred % 14);
            let reversed = Reversed::new(&case.keyword_set(), false).unwrap();
            for preference in [Preference::Longest, Preference::First] {
                let mut expected = brute_force(&case.keywords, &case.haystack);
                expected.retain(|m| {
                    starts.contains(&m.start()) && allowed(m.start()) && allowed(m.end())
                });
                let longest = usize::from(preference == Preference::Longest);
                expected.sort_by_key(|m| (m.start(), Reverse(longest * m.end()), m.keyword()));
                expected.dedup_by(|later, kept| later.start() < kept.end());
                let (mut found, text) = (Vec::new(), &case.haystack);
                reversed.scan_leftmost(text, starts.clone(), preference, (allowed, allowed), |m| {
                    found.push(m)
                });
                assert_eq!(found, expected);

                let (mut found, borders) = (Vec::new(), (allowed, allowed));
                let left =
                    automaton.scan_leftmost(text, starts.clone(), preference, borders, |m| {
                        found.push(m)
                    });
                expected.retain(|m| m.start() < left);
                assert_eq!(found, expected);
            }
        }
        check(1500, property as fn(Case, u16, u16, u8));
    }
}
