//! The way down: from a stretch of the original text, through the view, to the strategy.

use std::fmt;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use fca_core::keyword::Match;

use super::finder::{Finder, Pass};
use super::{Escaping, MatchKind};
use crate::boundary::{Boundary, WordBreaks};
use crate::strategy::{Collector, Cuts, Input, Order, Strategy, Terms};
use crate::view::{Offsets, TextView, ViewBuffer};

/// A finder, with the options that can change without building anything.
#[derive(Clone)]
pub(crate) struct Query {
    pub(crate) finder: Arc<Finder>,
    pub(crate) kind: MatchKind,
    pub(crate) terms: Terms,
    /// The query whose keywords are the exceptions. It has the same view and boundary.
    pub(super) exceptions: Option<Arc<Query>>,
    pub(super) escaping: Escaping,
    // The rest follows from those, and is set by `measure`.
    unescapes: bool,
    view: TextView,
    reach: usize,
}

impl Query {
    /// It has no memory for further tables until it is given [a budget](Self::set_max_memory).
    pub(crate) fn new(
        finder: Finder,
        exceptions: Option<Finder>,
        kind: MatchKind,
        boundary: &Boundary,
    ) -> Self {
        let exceptions = exceptions.map(|it| Arc::new(Self::new(it, None, kind, boundary)));
        let mut query = Self {
            finder: Arc::new(finder),
            kind,
            terms: Terms {
                boundary: boundary.clone(),
                spare_memory: 0,
            },
            exceptions,
            escaping: Escaping::default(),
            unescapes: false,
            view: TextView::default(),
            reach: 0,
        };
        query.measure();
        query
    }

    /// Works out what follows from the options, after any of them has changed.
    fn measure(&mut self) {
        self.unescapes = self.escaping.asked.unwrap_or(self.terms.boundary.is_host());
        self.view = self.finder.main.view;
        // A list that has no white space is searched without regard to it, and the other may have some.
        self.view.ignores_spacing |= self.exceptions().is_some_and(|it| it.view.ignores_spacing);
        self.reach = (self.own_reach()).max(self.exceptions().map_or(0, Self::reach));
    }

    pub(crate) fn escaping(&self) -> Escaping {
        self.escaping
    }

    pub(crate) fn set_escaping(&mut self, escaping: Escaping) {
        if let Some(exceptions) = &mut self.exceptions {
            Arc::make_mut(exceptions).set_escaping(escaping);
        }
        self.escaping = escaping;
        self.measure();
    }

    #[inline(always)]
    pub(crate) fn unescapes(&self) -> bool {
        self.unescapes
    }

    /// No occurrence of a keyword goes further [ahead](TextView::ahead) than this.
    #[inline]
    pub(super) fn own_reach(&self) -> usize {
        match self.unescapes {
            true => self.escaped_reach(),
            false => self.finder.reach,
        }
    }

    /// No occurrence has more bytes than this, which is `usize::MAX` if one can have any number.
    #[inline]
    pub(crate) fn max_len(&self) -> usize {
        match self.finder.main.view.is_elastic() {
            true => usize::MAX,
            false => self.own_reach(),
        }
    }

    #[inline(always)]
    pub(crate) fn exceptions(&self) -> Option<&Self> {
        self.exceptions.as_deref()
    }

    /// The keywords' finder, and then the exceptions'.
    pub(crate) fn finders(&self) -> impl Iterator<Item = &Finder> {
        std::iter::successors(Some(self), |it| it.exceptions()).map(|it| &*it.finder)
    }

    pub(crate) fn set_boundary(&mut self, boundary: Boundary) {
        if let Some(exceptions) = &mut self.exceptions {
            Arc::make_mut(exceptions).set_boundary(boundary.clone());
        }
        self.terms.boundary = boundary;
        self.measure();
    }

    /// The view that says how to count [`reach`](Self::reach) and [`context`](Self::context).
    #[inline(always)]
    pub(crate) fn view(&self) -> TextView {
        self.view
    }

    /// No occurrence of a keyword or an exception goes further [ahead](TextView::ahead) than this.
    #[inline(always)]
    pub(crate) fn reach(&self) -> usize {
        self.reach
    }

    /// Whether an occurrence counts depends on this many bytes on either side of it.
    #[inline]
    pub(crate) fn context(&self) -> usize {
        let own = match self.unescapes {
            true => self.escaped_context(),
            false => self.edge_context(),
        };
        own + self.exceptions().map_or(0, Self::reach)
    }

    /// What the boundary and the view need of that, in a text without escapes.
    #[inline]
    pub(super) fn edge_context(&self) -> usize {
        (self.terms.boundary.context_len()).max(self.finder.view.context())
    }

    /// Where a stretch of about `len` bytes is to end. Neighbouring ones overlap by a match's
    /// length, so being no shorter than that keeps the work linear.
    #[inline(always)]
    pub(super) fn stretch_end(&self, text: &[u8], start: usize, len: usize) -> usize {
        let (view, end) = (self.view(), start.saturating_add(len.max(self.reach())));
        if end >= text.len() || !view.is_elastic() {
            return end.min(text.len());
        }
        view.ahead(text, end, 0)
            .max(view.ahead(text, start, self.reach() + self.context()))
    }

    /// The strategy, if it can take a quick look at the text as it is.
    #[inline(always)]
    pub(super) fn plain_strategy(&self) -> Option<&Strategy> {
        let Pass { view, strategy, .. } = &self.finder.main;
        (view.is_identity() && !self.unescapes).then_some(strategy)
    }

    /// An offset before which no occurrence starts. It is the text's end if none can.
    #[inline(always)]
    pub(super) fn earliest(&self, text: &[u8]) -> usize {
        match self.plain_strategy() {
            Some(strategy) => strategy.earliest(text).unwrap_or(text.len()),
            None if text.len() < self.finder.shortest && !self.unescapes => text.len(),
            None => 0,
        }
    }

    /// Gives the collector a stretch's occurrences that are not excepted, with the text's own
    /// offsets, until it breaks.
    #[inline(always)]
    pub(super) fn search(
        &self,
        text: &[u8],
        stretch: Range<usize>,
        order: Order,
        buffer: &mut ViewBuffer,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        match self.exceptions() {
            None => self.search_keywords(text, stretch, order, buffer, collector),
            Some(exceptions) => {
                self.search_excepting(exceptions, text, stretch, order, buffer, collector)
            }
        }
    }

    /// The same without regard to exceptions.
    #[inline(always)]
    pub(super) fn search_keywords(
        &self,
        text: &[u8],
        stretch: Range<usize>,
        order: Order,
        buffer: &mut ViewBuffer,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        match self.unescapes {
            true => self.search_escaped(text, stretch, order, buffer, collector),
            false => self.search_as_written(text, stretch, order, buffer, collector),
        }
    }

    /// The same without regard to escapes.
    #[inline(always)]
    pub(super) fn search_as_written(
        &self,
        text: &[u8],
        stretch: Range<usize>,
        order: Order,
        buffer: &mut ViewBuffer,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        let (main, terms, cuts) = (&self.finder.main, &self.terms, Cuts::Allowed);
        let input = Input {
            text,
            stretch,
            order,
            terms,
            cuts,
            barred: &[],
            breaks: WordBreaks::default(),
            unfolded: None,
        };
        match main.view.is_identity() {
            true => main.strategy.search(&input, collector),
            false => self.search_in_views(&input, buffer, collector),
        }
    }

    #[inline(never)]
    fn search_in_views(
        &self,
        input: &Input<'_>,
        buffer: &mut ViewBuffer,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        let Finder { main, partial, .. } = &*self.finder;
        let Some(partial) = partial else {
            return self.search_in_view(main, input, buffer, collector);
        };
        // An occurrence either covers whole characters or cuts one. Each kind has its own pass.
        for (pass, is_first) in [(main, true), (partial, false)] {
            let collector = &mut *collector;
            self.search_in_view(
                pass,
                input,
                buffer,
                &mut Merged {
                    is_first,
                    collector,
                },
            )?;
        }
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn search_in_view(
        &self,
        pass: &Pass,
        input: &Input<'_>,
        buffer: &mut ViewBuffer,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        let (view, Range { start, end }) = (pass.view, input.stretch.clone());
        let near = self.edge_context();
        let far = near + self.finder.reach.saturating_sub(1);
        let part = match input.order {
            Order::ByStart(_) => {
                view.behind(input.text, start, near)..view.ahead(input.text, end, far)
            }
            _ => view.behind(input.text, start, far)..view.ahead(input.text, end, near),
        };
        pass.view.show(
            input.text,
            part,
            buffer,
            #[inline(always)]
            |text, offsets| {
                // A stretch of last bytes is one of ends, a byte further on.
                let past = usize::from(!matches!(input.order, Order::ByStart(_)));
                let seen = |original: usize| offsets.seen(original + past).saturating_sub(past);
                let mut stretch = seen(input.stretch.start)..seen(input.stretch.end);
                match pass.strategy.earliest(text) {
                    Some(earliest) if earliest < stretch.end => {
                        stretch.start = stretch.start.max(earliest)
                    }
                    _ => return ControlFlow::Continue(()),
                }
                let input = Input {
                    text,
                    stretch,
                    cuts: pass.cuts,
                    barred: offsets.inside,
                    breaks: WordBreaks::new(offsets.breaks),
                    ..input.clone()
                };
                pass.strategy
                    .search(&input, &mut Restored { offsets, collector })
            },
        )
    }
}

/// Gives occurrences in a view the original's offsets.
struct Restored<'a, C> {
    offsets: Offsets<'a>,
    collector: &'a mut C,
}

#[inline(always)]
fn original(found: Match, offsets: Offsets<'_>) -> Match {
    Match::new(found.keyword(), offsets.original_span(found.range()))
}

impl<C: Collector> Collector for Restored<'_, C> {
    #[inline(always)]
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        self.collector.add(original(found, self.offsets))
    }

    #[inline(always)]
    fn add_all(&mut self, batch: &mut [Match]) -> ControlFlow<()> {
        let offsets = self.offsets;
        batch
            .iter_mut()
            .for_each(|found| *found = original(*found, offsets));
        self.collector.add_all(batch)
    }

    #[inline(always)]
    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize> {
        let next = self.collector.add_next(original(found, self.offsets))?;
        ControlFlow::Continue(self.offsets.seen(next))
    }

    fn retract(&mut self) {
        self.collector.retract();
    }

    #[inline(always)]
    fn can_retract(&self) -> bool {
        self.collector.can_retract()
    }
}

/// One of two passes over a stretch. Together their occurrences have no order, and the second
/// pass must not retract the first one's.
struct Merged<'a> {
    is_first: bool,
    collector: &'a mut dyn Collector,
}

impl Collector for Merged<'_> {
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        self.collector.add(found)
    }

    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize> {
        self.collector
            .add(found)
            .map_continue(|()| found.start() + 1)
    }

    fn retract(&mut self) {
        if self.is_first {
            self.collector.retract();
        }
    }

    fn can_retract(&self) -> bool {
        self.is_first && self.collector.can_retract()
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher")
            .field("keywords", self.finder.keywords())
            .field(
                "exceptions",
                &self.exceptions().map(|it| it.finder.keywords()),
            )
            .field("case_mode", &self.finder.view.case)
            .field("match_kind", &self.kind)
            .field("whole_words", &self.terms.boundary.keeps_words_whole())
            .field("engine", &self.finder.main.strategy.engine())
            .finish_non_exhaustive()
    }
}
