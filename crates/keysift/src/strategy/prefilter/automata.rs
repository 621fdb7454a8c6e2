//! What takes over from the filter. Each is built when a search first needs it, if there is memory.
//!
//! | Call | Takes over |
//! |---|---|
//! | `scan`, `is_match`, overlapping matches | The automaton of the keywords, which meets occurrences in order |
//! | leftmost matches | That of the reversed keywords. Run backwards, it gives the best keyword at each start in one step. |
//! | leftmost matches in up to 512 bytes, if that one outgrows the cache and has four times the states | The automaton of the keywords, which reads on after an occurrence until no better one can follow. It gives up before it has read the text three times over. |
//! | leftmost-first, if at least half the keywords' bytes are in those that an earlier prefix always beats | A searcher for the other keywords |
//!
//! If all keywords begin with one of three bytes, or end so, a line without those bytes
//! never reaches an automaton.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::OnceLock;

use apepl_fa::Automaton;
use apepl_fa::order::{Condition, Preference, Reversed, Unconditional};
use fca_core::keyword::{KeywordSet, Matcher, Trie};
use fca_core::table::MemoryBudget;
use qgram_filter::Backend;

use super::unshadowed;
use crate::strategy::{Collector, Input, Order, Strategy};

/// An automaton up to this many bytes stays in the second-level cache.
const CACHED: usize = 256 << 10;

/// Whether the default engine has needed its fallback automaton, from
/// [`Searcher::fallback`](crate::Searcher::fallback).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fallback {
    /// The strategy has kept up with every text so far.
    Unneeded,
    /// An automaton has taken some of the text.
    Used,
    /// One was needed, but did not fit in memory. Searches go on without it, more slowly.
    Unavailable,
}

impl fmt::Display for Fallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unneeded => "unneeded",
            Self::Used => "used",
            Self::Unavailable => "unavailable",
        })
    }
}

/// Each has `None` inside if it could not be built.
pub(crate) struct Automata {
    keywords: KeywordSet,
    forward: OnceLock<Option<Automaton>>,
    /// For occurrences by their starts.
    reversed: OnceLock<Option<Reversed>>,
    /// Whether the forward one finds those sooner in short text, being far smaller.
    pub(crate) is_smaller_forwards: OnceLock<bool>,
    /// For the preference of the first keyword. Also `None` if it would save little.
    unshadowed: OnceLock<Option<Strategy>>,
}

impl Automata {
    pub(super) fn new(keywords: &KeywordSet) -> Self {
        Self {
            keywords: keywords.clone(),
            forward: OnceLock::new(),
            reversed: OnceLock::new(),
            is_smaller_forwards: OnceLock::new(),
            unshadowed: OnceLock::new(),
        }
    }

    pub(crate) fn state(&self) -> Fallback {
        let are_built = [
            self.forward.get().map(Option::is_some),
            self.reversed.get().map(Option::is_some),
            self.unshadowed.get().and_then(Option::as_ref).map(|_| true),
        ];
        let state = |is_built| {
            if is_built {
                Fallback::Used
            } else {
                Fallback::Unavailable
            }
        };
        are_built
            .into_iter()
            .flatten()
            .map(state)
            .max()
            .unwrap_or(Fallback::Unneeded)
    }

    /// Without the keywords, which are shared.
    pub(super) fn memory_usage(&self) -> usize {
        fn usage<T>(part: &OnceLock<Option<T>>, bytes: impl Fn(&T) -> usize) -> usize {
            part.get().and_then(Option::as_ref).map_or(0, bytes)
        }
        usage(&self.forward, |it| {
            it.memory_usage() - self.keywords.memory_usage()
        }) + usage(&self.reversed, Reversed::memory_usage)
            + usage(&self.unshadowed, Strategy::memory_usage)
    }

    /// A strategy for fewer keywords that gives the same answer to this input, if there is one.
    #[inline(always)]
    pub(super) fn unshadowed(
        &self,
        input: &Input<'_>,
        backend: Backend,
        spare: impl FnOnce() -> MemoryBudget,
    ) -> Option<&Strategy> {
        let serves = input.order == Order::ByStart(Preference::First) && input.is_unconditional();
        serves.then(|| {
            self.unshadowed
                .get_or_init(|| unshadowed::strategy(&self.keywords, backend, spare()))
                .as_ref()
        })?
    }

    /// `None`, with nothing collected, if the automaton that it takes cannot be built.
    #[inline(always)]
    pub(super) fn search(
        &self,
        input: &Input<'_>,
        collector: &mut impl Collector,
        spare: impl Fn() -> MemoryBudget,
    ) -> Option<ControlFlow<()>> {
        match input.is_unconditional() {
            true => self.search_on(&Unconditional, input, collector, spare),
            false => self.search_on(input, input, collector, spare),
        }
    }

    #[inline(always)]
    fn search_on(
        &self,
        condition: &impl Condition,
        input: &Input<'_>,
        collector: &mut impl Collector,
        spare: impl Fn() -> MemoryBudget,
    ) -> Option<ControlFlow<()>> {
        let (span, mut stretch) = (input.span(self.keywords.max_len()), input.stretch.clone());
        let text = &input.text[..span.end];
        let Order::ByStart(preference) = input.order else {
            let automaton = self.forward(&spare)?;
            let mut add = |found| collector.add_next(found).map_continue(drop);
            return Some(match input.order {
                _ if stretch.len() <= Automaton::SHORT / 2 => {
                    automaton.scan_in_one_lane(text, stretch, condition, add)
                }
                Order::Any | Order::Contending if input.is_unconditional() => {
                    automaton.scan_ending_in(text, stretch, &mut add)
                }
                _ => automaton.scan_by_end(text, stretch, condition, add),
            });
        };
        let reversed = self.reversed(&spare)?;
        if span.len() <= Automaton::SHORT
            && self.goes_forwards(reversed, &spare)
            && let Some(automaton) = self.forward(&spare)
        {
            match automaton.scan_by_start(text, stretch.clone(), preference, condition, |found| {
                collector.add_next(found)
            }) {
                ControlFlow::Continue(left) if left < stretch.end => stretch.start = left,
                outcome => return Some(outcome.map_continue(drop)),
            }
        }
        Some(
            reversed.scan_by_start(text, stretch, preference, condition, |found| {
                collector.add_next(found)
            }),
        )
    }

    #[inline(always)]
    pub(super) fn built_forward(&self) -> Option<&Automaton> {
        self.forward.get()?.as_ref()
    }

    #[inline(always)]
    fn forward(&self, spare: impl FnOnce() -> MemoryBudget) -> Option<&Automaton> {
        (self.forward)
            .get_or_init(|| Automaton::within(self.keywords.clone(), spare()).ok())
            .as_ref()
    }

    #[inline(always)]
    fn reversed(&self, spare: impl FnOnce() -> MemoryBudget) -> Option<&Reversed> {
        (self.reversed)
            .get_or_init(|| Reversed::within(&self.keywords, spare()).ok())
            .as_ref()
    }

    /// Whether the reversed automaton misses the cache, and the other has a quarter of its states.
    #[inline(always)]
    fn goes_forwards(&self, reversed: &Reversed, spare: impl FnOnce() -> MemoryBudget) -> bool {
        *self.is_smaller_forwards.get_or_init(|| {
            reversed.memory_usage() > CACHED
                && Trie::within(&self.keywords, &mut spare())
                    .is_ok_and(|trie| 4 * trie.node_count() < reversed.state_count())
        })
    }
}
