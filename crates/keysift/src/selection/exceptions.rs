//! Drops the occurrences that lie within an occurrence of an exception, before a collector sees them.
//!
//! [`Query::search`] comes here for a searcher that has exceptions. Those have a query of their
//! own, which is run only round the occurrences of keywords. Spans are compared in the original
//! text, so nothing here depends on how a view or a strategy found them.

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};

use fca_core::keyword::Match;
use smallvec::SmallVec;

use super::Query;
use super::stretches::Stretches;
use crate::strategy::{Collector, Order, Preference};
use crate::view::ViewBuffer;

/// A patch round a lone occurrence is this long, or as long as an exception can be.
const SHORTEST_PATCH: usize = 64;

impl Query {
    #[inline(never)]
    pub(super) fn search_excepting(
        &self,
        exceptions: &Query,
        text: &[u8],
        stretch: Range<usize>,
        order: Order,
        buffer: &mut ViewBuffer,
        collector: &mut dyn Collector,
    ) -> ControlFlow<()> {
        let mut unexcepted = Unexcepted {
            cover: Cover::new(exceptions, text, buffer.fork()),
            starts: None,
            collector,
        };
        // A strategy may leave out occurrences that another makes needless, and that other may be
        // excepted. Only the longest at a start can stand for the rest, for what covers it covers them.
        let (stretch, order) = match order {
            Order::First => (stretch, Order::ByStart(Preference::Longest)),
            Order::ByStart(Preference::First) => {
                let end = self.view().ahead(text, stretch.end, self.own_reach());
                unexcepted.starts = Some(stretch.clone());
                (stretch.start..end, Order::Contending)
            }
            _ => (stretch, order),
        };
        self.search_keywords(text, stretch, order, buffer, &mut unexcepted)
    }
}

/// Passes on the occurrences that no exception covers.
struct Unexcepted<'a> {
    cover: Cover<'a>,
    /// The starts that the collector asked for, if the strategy was asked for another order.
    starts: Option<Range<usize>>,
    collector: &'a mut dyn Collector,
}

impl Collector for Unexcepted<'_> {
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        let is_asked = (self.starts.as_ref()).is_none_or(|it| it.contains(&found.start()));
        match is_asked && !self.cover.covers(found) {
            true => self.collector.add(found),
            false => ControlFlow::Continue(()),
        }
    }

    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize> {
        if self.starts.is_some() {
            self.add(found)?;
        } else if !self.cover.covers(found) {
            return self.collector.add_next(found);
        }
        ControlFlow::Continue(found.start() + 1)
    }

    fn retract(&mut self) {
        self.collector.retract();
    }

    fn can_retract(&self) -> bool {
        self.collector.can_retract()
    }
}

/// Where exceptions occur in a text, as far as anyone has asked.
struct Cover<'a> {
    exceptions: &'a Query,
    text: &'a [u8],
    /// From left to right. Their starts do not overlap.
    patches: SmallVec<[Patch; 2]>,
    buffer: ViewBuffer,
}

/// A part of the text that has been searched for exceptions.
struct Patch {
    /// It answers for the occurrences that start here.
    starts: Range<usize>,
    /// The exceptions that may cover those and lie within no other, so both starts and ends rise.
    spans: Vec<Range<usize>>,
}

impl<'a> Cover<'a> {
    fn new(exceptions: &'a Query, text: &'a [u8], buffer: ViewBuffer) -> Self {
        Self {
            exceptions,
            text,
            patches: SmallVec::new(),
            buffer,
        }
    }

    fn covers(&mut self, found: Match) -> bool {
        let start = found.start();
        let at = self.patches.partition_point(|it| it.starts.end <= start);
        if (self.patches.get(at)).is_none_or(|it| start < it.starts.start) {
            let patch = self.search(self.starts_round(start, at));
            self.patches.insert(at, patch);
        }
        let spans = &self.patches[at].spans;
        let begun = &spans[..spans.partition_point(|it| it.start <= start)];
        begun.last().is_some_and(|it| found.end() <= it.end)
    }

    /// The starts of a new patch that holds `start`, and will have position `at`.
    ///
    /// Its search goes an exception's length beyond it on both sides. It is no shorter than that
    /// unless it fills a gap, so the work is linear in whatever order the occurrences come.
    fn starts_round(&self, start: usize, at: usize) -> Range<usize> {
        let (exceptions, text) = (self.exceptions, self.text);
        let before = self.patches[..at]
            .last()
            .map_or(0..0, |it| it.starts.clone());
        // Where occurrences are dense, patches double, so that little is searched twice.
        let len = match start - before.end < before.len() {
            true => (2 * before.len()).min(Stretches::LONG),
            false => SHORTEST_PATCH,
        };
        let end = exceptions.stretch_end(text, start, len);
        match self.patches.get(at) {
            None => start..end,
            Some(after) => {
                let back = exceptions.reach().max(SHORTEST_PATCH);
                let first = exceptions.view().behind(text, start, back);
                first.max(before.end)..end.min(after.starts.start)
            }
        }
    }

    fn search(&mut self, starts: Range<usize>) -> Patch {
        let (exceptions, text) = (self.exceptions, self.text);
        let first = (exceptions.view()).behind(text, starts.start, exceptions.reach());
        let (order, mut found) = (Order::ByStart(Preference::Longest), Spans(Vec::new()));
        let stretch = first..starts.end;
        let _ = exceptions.search_keywords(text, stretch, order, &mut self.buffer, &mut found);
        found.keep_outermost();
        let Spans(spans) = found;
        Patch { starts, spans }
    }
}

/// Takes at least the longest occurrence at each start.
struct Spans(Vec<Range<usize>>);

impl Spans {
    /// Sorts them, and drops each that lies within another.
    fn keep_outermost(&mut self) {
        (self.0).sort_unstable_by_key(|it| (it.start, Reverse(it.end)));
        self.0.dedup_by(|later, kept| later.end <= kept.end);
    }
}

impl Collector for Spans {
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        // Thinning them out before each growth keeps nested exceptions from filling the memory.
        if self.0.len() == self.0.capacity() {
            self.keep_outermost();
            self.0.reserve(self.0.len());
        }
        self.0.push(found.range());
        ControlFlow::Continue(())
    }

    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize> {
        self.add(found).map_continue(|()| found.start() + 1)
    }

    fn retract(&mut self) {
        self.0.clear();
    }
}
