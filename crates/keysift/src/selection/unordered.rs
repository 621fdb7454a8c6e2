//! The calls that need no order: every occurrence, and whether there is one.

use std::ops::ControlFlow;

use fca_core::keyword::Match;

use super::Query;
use super::ready::{MOST_MATCHES, Ready};
use super::stretches::Stretches;
use crate::strategy::{Collector, Order};
use crate::view::ViewBuffer;

impl Query {
    #[inline(always)]
    pub(crate) fn scan(
        &self,
        text: &[u8],
        on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        match self.earliest(text) {
            from if from < text.len() => self.scan_from(from, text, on_match),
            _ => ControlFlow::Continue(()),
        }
    }

    #[inline(never)]
    fn scan_from(
        &self,
        from: usize,
        text: &[u8],
        on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut buffer = ViewBuffer::default();
        let mut every = Every {
            held: Ready::new(),
            mode: Mode::Holding,
            on_match,
        };
        let mut stretches = Stretches {
            done: from,
            len: Stretches::LONG,
        };
        while let Some(stretch) = stretches.take(self, text) {
            while self
                .search(text, stretch.clone(), Order::Any, &mut buffer, &mut every)
                .is_break()
            {
                if every.mode != Mode::Overflowed {
                    return ControlFlow::Break(());
                }
                every.retract();
                every.mode = Mode::Passing;
            }
            stretches.lengthen(self, every.held.len());
            if !every.held.is_empty() {
                every
                    .held
                    .iter()
                    .copied()
                    .try_for_each(&mut every.on_match)?;
                every.held.clear();
            }
            every.mode = Mode::Holding;
        }
        ControlFlow::Continue(())
    }

    #[inline(always)]
    pub(crate) fn is_match(&self, text: &[u8]) -> bool {
        let known = match self.plain_strategy() {
            Some(strategy) if self.terms.boundary.is_anywhere() => strategy.has_occurrence(text),
            _ => (self.earliest(text) == text.len()).then_some(false),
        };
        match known {
            Some(true) if self.exceptions.is_none() => true,
            Some(false) => false,
            _ => self.finds_any(text),
        }
    }

    #[inline(never)]
    fn finds_any(&self, text: &[u8]) -> bool {
        let mut buffer = ViewBuffer::default();
        let mut stretches = Stretches {
            done: 0,
            len: Stretches::SHORT / 2,
        };
        while let Some(stretch) = stretches.take(self, text) {
            if self
                .search(text, stretch, Order::First, &mut buffer, &mut Any)
                .is_break()
            {
                return true;
            }
            stretches.lengthen(self, 0);
        }
        false
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// Occurrences wait for the end of their stretch, since the strategy may retract them.
    Holding,
    /// There were too many for that, and the stretch is to be searched again.
    Overflowed,
    /// They go straight to the caller.
    Passing,
}

struct Every<F> {
    held: Ready,
    mode: Mode,
    on_match: F,
}

impl<F: FnMut(Match) -> ControlFlow<()>> Collector for Every<F> {
    #[inline(always)]
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        if self.mode == Mode::Passing {
            return (self.on_match)(found);
        }
        if self.held.len() == MOST_MATCHES {
            self.mode = Mode::Overflowed;
            return ControlFlow::Break(());
        }
        self.held.push(found);
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn add_all(&mut self, batch: &mut [Match]) -> ControlFlow<()> {
        if batch.len() > 1
            && self.mode == Mode::Holding
            && self.held.len() + batch.len() <= MOST_MATCHES
        {
            self.held.extend_from_slice(batch);
            return ControlFlow::Continue(());
        }
        batch.iter().try_for_each(|&found| self.add(found))
    }

    #[inline(always)]
    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize> {
        (self.on_match)(found).map_continue(|()| 0)
    }

    fn retract(&mut self) {
        self.held.clear();
    }

    #[inline(always)]
    fn can_retract(&self) -> bool {
        self.mode == Mode::Holding
    }
}

/// Breaks at the first occurrence.
struct Any;

impl Collector for Any {
    #[inline(always)]
    fn add(&mut self, _: Match) -> ControlFlow<()> {
        ControlFlow::Break(())
    }

    #[inline(always)]
    fn add_next(&mut self, _: Match) -> ControlFlow<(), usize> {
        ControlFlow::Break(())
    }

    fn retract(&mut self) {}
}
