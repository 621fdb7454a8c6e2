//! The default strategy: the q-gram filter, with automata to fall back on.
//!
//! The filter is far faster on ordinary text, but text that nearly matches many keywords makes it
//! compare them all, and where matches are dense it has nothing to filter. So it works under a
//! [budget]. Where that is spent, the stretch is begun again by an [automaton](automata). The time
//! is therefore linear in the text, the keywords and the occurrences.

mod automata;
mod budget;
mod edge_bytes;
mod filters;
mod short;
mod unshadowed;

use std::ops::ControlFlow;

use automata::Automata;
pub use automata::Fallback;
use budget::Budget;
use edge_bytes::EdgeBytes;
use fca_core::keyword::Match;
use fca_core::table::MemoryBudget;
pub(super) use filters::Filters;
use qgram_filter::TunedFilter;
use qgram_filter::internal::{Meter, Stop, Wanted};

use super::{Collector, Input, Order, StrategyKind, Terms};

pub(crate) struct Prefilter {
    pub(super) filters: Filters,
    pub(crate) budget: Budget,
    pub(crate) automata: Automata,
    edge_bytes: EdgeBytes,
}

impl Prefilter {
    pub(super) fn new(filters: Filters) -> Self {
        Self {
            budget: Budget::new(&filters.keywords),
            automata: Automata::new(&filters.keywords),
            edge_bytes: EdgeBytes::new(&filters.keywords),
            filters,
        }
    }

    pub(super) fn kind(&self, terms: &Terms) -> StrategyKind {
        match self.filters.built() {
            [_, Some(_)] if terms.boundary.keeps_words_whole() => StrategyKind::Tokens,
            [Some(filter), _] if filter.has_anchors() => StrategyKind::Anchors,
            _ => StrategyKind::Prefilter,
        }
    }

    pub(super) fn fallback(&self) -> Fallback {
        match self.filters.is_lacking() {
            true => Fallback::Unavailable,
            false => self.automata.state(),
        }
    }

    /// Without the keywords.
    pub(super) fn table_memory(&self) -> usize {
        self.filters.memory_usage() + self.automata.memory_usage()
    }

    /// Both filters as far as an index should have them: opened, it serves any boundary at once.
    pub(super) fn tables(&self, terms: &Terms) -> Option<(&TunedFilter, Option<&TunedFilter>)> {
        let ordinary = (self.filters).serving(false, 0, || self.spare_memory(terms));
        Some((ordinary?, self.filters.built()[1]))
    }

    /// What is left for a table that a search builds.
    fn spare_memory(&self, terms: &Terms) -> MemoryBudget {
        MemoryBudget::new(terms.spare_memory.saturating_sub(self.table_memory()))
    }

    #[inline(always)]
    pub(super) fn search(
        &self,
        input: &Input<'_>,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        if !self.budget.is_spent() {
            let outcome = match collector.can_retract() {
                true => self.try_filter(input, |batch| collector.add_all(batch)),
                false => self.try_filter_twice(input, collector),
            };
            match outcome {
                ControlFlow::Break(Stop::OverLimit) => collector.retract(),
                outcome => return outcome.map_break(drop),
            }
        }
        self.fall_back(input, collector)
    }

    #[inline(always)]
    fn try_filter(
        &self,
        input: &Input<'_>,
        add: impl FnMut(&mut [Match]) -> ControlFlow<()>,
    ) -> ControlFlow<Stop> {
        let mut meter = self.budget.meter();
        let before = meter.excess;
        let outcome = self.run_filter(input, &mut meter, add);
        self.budget.settle(
            &input.text[input.stretch.start..],
            before,
            &meter,
            outcome == ControlFlow::Break(Stop::OverLimit),
        );
        outcome
    }

    /// The first run only shows that the budget suffices.
    #[inline(never)]
    fn try_filter_twice(
        &self,
        input: &Input<'_>,
        collector: &mut dyn Collector,
    ) -> ControlFlow<Stop> {
        self.try_filter(input, |_| ControlFlow::Continue(()))?;
        self.run_unlimited(input, collector)
    }

    #[inline(never)]
    fn run_unlimited(&self, input: &Input<'_>, collector: &mut dyn Collector) -> ControlFlow<Stop> {
        self.run_filter(input, &mut { Meter::UNLIMITED }, |batch| {
            collector.add_all(batch)
        })
    }

    #[inline(always)]
    fn run_filter(
        &self,
        input: &Input<'_>,
        meter: &mut Meter,
        mut add: impl FnMut(&mut [Match]) -> ControlFlow<()>,
    ) -> ControlFlow<Stop> {
        let span = input.span(self.filters.keywords.max_len());
        let spare = || self.spare_memory(input.terms);
        let Some(filter) = (self.filters).serving(input.keeps_words_whole(), span.len(), spare)
        else {
            return self
                .search_one_by_one(input, &mut add)
                .map_break(|()| Stop::Asked);
        };
        let wanted = match input.order {
            Order::First if span.start == 0 => Wanted::Any,
            _ => Wanted::All,
        };
        filter.scan_metered(input.text, span, wanted, meter, &mut |batch| {
            add(input.wanted(batch))
        })
    }

    /// The last resort, where there is no memory for any table.
    #[cold]
    fn search_one_by_one(
        &self,
        input: &Input<'_>,
        add: &mut dyn FnMut(&mut [Match]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for (id, keyword) in self.filters.keywords.iter().enumerate() {
            let mut span = input.span(keyword.len());
            while let Some(ahead) = memchr::memmem::find(&input.text[span.clone()], keyword) {
                let start = span.start + ahead;
                add(input.wanted(&mut [Match::new(id, start..start + keyword.len())]))?;
                span.start = start + 1;
            }
        }
        ControlFlow::Continue(())
    }

    #[inline(never)]
    fn fall_back(&self, input: &Input<'_>, collector: &mut impl Collector) -> ControlFlow<()> {
        let spare = || self.spare_memory(input.terms);
        // That strategy has a budget of its own, so the whole list's filter is not tried again.
        if let Some(fewer) = self.automata.unshadowed(input, self.filters.backend, spare) {
            return fewer.search(input, collector);
        }
        match self.automata.search(input, collector, spare) {
            Some(outcome) => {
                self.budget
                    .note_fallback(&input.text[input.stretch.start..], input.stretch.len());
                outcome
            }
            None => {
                self.budget.lift();
                self.run_unlimited(input, collector).map_break(drop)
            }
        }
    }
}
