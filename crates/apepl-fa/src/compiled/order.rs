//! Matches in order, without sorting. For `keysift`, and no part of the stable API.
//!
//! Run forwards, an automaton meets the occurrences by their ends. The automaton of the reversed
//! keywords, run backwards, meets them by their starts, with the longest first. So the leftmost
//! matches take one step a byte, however many occurrences they hide.

use std::ops::{ControlFlow, Range};

use fca_core::keyword::{KeywordSet, Match, Matcher};
use fca_core::table::{MemoryBudget, NoMemory};
use smallvec::SmallVec;

use super::table::{Output, OutputId, START};
use super::{Automaton, StateId, TooManyStates, scan};

/// A text up to this long is traced on the stack.
const SHORT: usize = 256;

/// Why an automaton was not built under a memory budget.
#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    /// It would be too large for its tables.
    #[error(transparent)]
    States(#[from] TooManyStates),
    /// It would be too large for the budget or the system.
    #[error(transparent)]
    Memory(#[from] NoMemory),
}

/// Which occurrences count. The first two tests spare the third whole lists of nested keywords.
pub trait Condition {
    /// False only if none that starts at this offset counts.
    fn may_start(&self, at: usize) -> bool;
    /// False only if none that ends at this offset counts.
    fn may_end(&self, at: usize) -> bool;
    /// Whether this one counts.
    fn allows(&self, found: Match) -> bool;
}

/// Every occurrence counts.
#[derive(Clone, Copy, Debug)]
pub struct Unconditional;

impl Condition for Unconditional {
    #[inline(always)]
    fn may_start(&self, _: usize) -> bool {
        true
    }

    #[inline(always)]
    fn may_end(&self, _: usize) -> bool {
        true
    }

    #[inline(always)]
    fn allows(&self, _: Match) -> bool {
        true
    }
}

#[doc(hidden)]
impl Automaton {
    /// Reports the occurrences whose last bytes lie in `span`, by end, then start, then keyword.
    #[inline]
    pub fn scan_by_end(
        &self,
        haystack: &[u8],
        span: Range<usize>,
        condition: &impl Condition,
        mut on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (tables, longest) = (&self.tables, self.keywords.max_len());
        if !scan::suits_lanes(tables, longest, span.len()) {
            return self.scan_in_one_lane(haystack, span, condition, on_match);
        }
        let trace = scan::trace(tables, longest, haystack, span.clone());
        let hits = trace.into_iter().zip(span.start + 1..);
        hits.filter(|&(state, _)| state != START)
            .try_for_each(|(state, end)| tables.report(state, end, condition, &mut on_match))
    }

    /// Where the first occurrence ends.
    #[inline(always)]
    pub fn first_end(&self, haystack: &[u8]) -> Option<usize> {
        let mut state = START;
        let last = haystack.iter().position(|&byte| {
            let has_outputs;
            (state, has_outputs) = self.tables.next_state(state, byte);
            has_outputs
        });
        last.map(|last| last + 1)
    }

    /// As [`scan_by_end`](Self::scan_by_end), slower on a long span but quicker to an early occurrence.
    #[inline(always)]
    pub fn scan_in_one_lane(
        &self,
        haystack: &[u8],
        span: Range<usize>,
        condition: &impl Condition,
        on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let longest = self.keywords.max_len();
        scan::scan_alone(&self.tables, longest, haystack, span, condition, on_match)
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
    pub fn within(keywords: &KeywordSet, mut budget: MemoryBudget) -> Result<Self, BuildError> {
        let reversed = keywords.rewritten(&mut budget, |bytes| {
            (keywords.ids()).for_each(|id| bytes[keywords.span(id)].reverse());
        })?;
        let mut firsts = budget.with_capacity(keywords.len() + 1)?;
        let automaton = Automaton::within(reversed, budget)?;
        // A list's later outputs were made earlier.
        let outputs = &automaton.tables.outputs;
        firsts.push(0);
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

    /// Offers the preferred occurrence at each of these starts, from the left. `offer` answers with
    /// the next start that it wants, which lies after the occurrence's.
    #[inline]
    pub fn scan_by_start(
        &self,
        haystack: &[u8],
        starts: Range<usize>,
        preference: Preference,
        condition: &impl Condition,
        mut offer: impl FnMut(Match) -> ControlFlow<(), usize>,
    ) -> ControlFlow<()> {
        // Offers what a state has at a start, and gives the next start that is wanted.
        let mut visit = |start: usize, state: StateId| {
            let found =
                |it: &Output| Match::new(it.keyword as usize, start..start + it.len as usize);
            let fits = |output: &&Output| condition.allows(found(output));
            match (condition.may_start(start)).then(|| self.choose(state, preference, fits)) {
                Some(Some(output)) => offer(found(output)),
                _ => ControlFlow::Continue(start + 1),
            }
        };
        let text = &haystack[starts.start..];
        if starts.len() <= 64 {
            let mut states = [START; 64];
            let mut hits = self.trace_few(text, &mut states[..starts.len()]);
            while hits != 0 {
                let ahead = hits.trailing_zeros() as usize;
                let next = visit(starts.start + ahead, states[ahead])? - starts.start;
                hits &= u64::MAX.unbounded_shl(next.min(64) as u32);
            }
            return ControlFlow::Continue(());
        }
        let mut trace = SmallVec::new();
        self.trace(text, starts.len(), &mut trace);
        let mut ahead = &trace[..];
        while let Some(found) = ahead.iter().rposition(|&state| state != START) {
            let next = visit(starts.end - 1 - found, ahead[found])?;
            ahead = &ahead[..starts.end.saturating_sub(next)];
        }
        ControlFlow::Continue(())
    }

    /// The state after the text from `len` on, read backwards as far as it can matter.
    #[inline(always)]
    fn run_up(&self, text: &[u8], len: usize) -> StateId {
        let run_up = text[len..].iter().take(self.automaton.keywords.max_len());
        (run_up.rev()).fold(START, |state, &byte| self.automaton.next_state(state, byte))
    }

    /// Notes the state at each of the first bytes, and gives a bit for each that has outputs.
    #[inline(always)]
    fn trace_few(&self, text: &[u8], states: &mut [StateId]) -> u64 {
        let (mut state, mut hits) = (self.run_up(text, states.len()), 0);
        for (noted, &byte) in states.iter_mut().zip(text).rev() {
            let has_outputs;
            (state, has_outputs) = self.automaton.tables.next_state(state, byte);
            (*noted, hits) = (state, 2 * hits + u64::from(has_outputs));
        }
        hits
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
        let mut state = self.run_up(text, len);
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

    /// No occurrence may start or end at this offset, modulo 7.
    struct Barred(usize);

    impl Condition for Barred {
        fn may_start(&self, at: usize) -> bool {
            at % 7 != self.0
        }

        fn may_end(&self, at: usize) -> bool {
            self.may_start(at)
        }

        fn allows(&self, found: Match) -> bool {
            let span = found.range();
            self.may_start(span.start) && self.may_end(span.end)
        }
    }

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
            let _ = automaton.scan_by_end(&case.haystack, span, &Unconditional, |m| {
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
            let condition = Barred(usize::from(barred % 14));
            let reversed = Reversed::within(&case.keyword_set(), MemoryBudget::UNLIMITED).unwrap();
            for preference in [Preference::Longest, Preference::First] {
                let mut expected = brute_force(&case.keywords, &case.haystack);
                expected.retain(|m| starts.contains(&m.start()) && condition.allows(*m));
                let longest = usize::from(preference == Preference::Longest);
                expected.sort_by_key(|m| (m.start(), Reverse(longest * m.end()), m.keyword()));
                expected.dedup_by(|later, kept| later.start() < kept.end());
                let (mut found, text) = (Vec::new(), &case.haystack);
                let _ = reversed.scan_by_start(text, starts.clone(), preference, &condition, |m| {
                    found.push(m);
                    ControlFlow::Continue(m.end())
                });
                assert_eq!(found, expected);

                let mut found = Vec::new();
                let left =
                    automaton.scan_by_start(text, starts.clone(), preference, &condition, |m| {
                        found.push(m);
                        ControlFlow::Continue(m.end())
                    });
                let left = left.continue_value().unwrap();
                expected.retain(|m| m.start() < left);
                assert_eq!(found, expected);
            }
        }
        check(1500, property as fn(Case, u16, u16, u8));
    }
}
