//! The occurrences in every reading of a stretch that has [escapes](crate::view::escapes).
//!
//! [`Query::search_keywords`] comes here for a searcher that unescapes. The stretch is searched as it is
//! written, and each cluster of escapes is searched again in its readings. The occurrences are pooled
//! with the original's offsets, so that each is given out once.

use std::ops::{ControlFlow, Range};

use fca_core::keyword::Match;

use super::Query;
use super::ready::MOST_MATCHES;
use crate::strategy::{Collector, Order, Preference};
use crate::view::ViewBuffer;
use crate::view::escapes::{self, Escape, Families, LONGEST, MOST_SHRINKING, Reading};

/// Escaped white space and marks are many segments as they are written, and may be part of one in a
/// reading. An occurrence has room for this many, beyond the longest spelling of the longest keyword.
const ROOM_FOR_RUNS: usize = 1024;

/// Escapes with fewer bytes between them are one cluster. Searching those costs less than another search.
const SHORTEST_GAP: usize = 512;

/// How a query treats escapes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Escaping {
    /// Whether to see through them, if the user has said.
    pub(crate) asked: Option<bool>,
    /// Whether an occurrence takes in the whole of each escape that it cuts.
    pub(crate) widens: bool,
}

/// One stretch, and the escapes in the part of the text that decides its occurrences.
struct Escaped<'a> {
    query: &'a Query,
    text: &'a [u8],
    stretch: Range<usize>,
    order: Order,
    part: Range<usize>,
    escapes: Vec<Escape>,
}

impl Query {
    /// How far [ahead](crate::view::TextView::ahead) an occurrence in any reading may go.
    pub(super) fn escaped_reach(&self) -> usize {
        let runs = ROOM_FOR_RUNS * usize::from(self.view().is_elastic());
        (self.finder.reach.saturating_mul(MOST_SHRINKING)).saturating_add(2 * LONGEST + runs)
    }

    /// The context of an occurrence in any reading. Beyond that, an escape may be cut and misread.
    pub(super) fn escaped_context(&self) -> usize {
        self.edge_context() * MOST_SHRINKING + 2 * LONGEST
    }

    /// Whether reading a `+` as a space can give other occurrences.
    fn minds_plus(&self) -> bool {
        let ends_at = |text: &[u8; 2]| self.terms.boundary.allows(text, 0..1);
        self.finder.signs().has_space
            || self.view().is_elastic()
            || ends_at(b"a+") != ends_at(b"a ")
    }

    /// A span, with room for the occurrences that it holds in this order and for their context.
    fn surroundings(
        &self,
        text: &[u8],
        span: &Range<usize>,
        order: Order,
        reach: usize,
        context: usize,
    ) -> Range<usize> {
        let (back, on) = match order {
            Order::ByStart(_) => (context, context.saturating_add(reach)),
            _ => (context.saturating_add(reach), context),
        };
        self.view().behind(text, span.start, back)..self.view().ahead(text, span.end, on)
    }

    #[inline(never)]
    pub(super) fn search_escaped(
        &self,
        text: &[u8],
        stretch: Range<usize>,
        order: Order,
        buffer: &mut ViewBuffer,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        // One occurrence at each start is enough to say whether there is any.
        let own_order = match order {
            Order::First => Order::ByStart(Preference::Longest),
            _ => order,
        };
        let (reach, context) = (self.finder.reach, self.edge_context() + 2 * LONGEST);
        // A strategy may give the first occurrence to the stretch of either of its ends.
        let near = match order {
            Order::First => self.surroundings(text, &stretch, order, 0, reach + context),
            _ => self.surroundings(text, &stretch, order, reach, context),
        };
        let start = buffer.run.escape_start(text, near.start);
        match escapes::find(text, start..near.end, self.minds_plus()).next() {
            None => self.search_as_written(text, stretch, order, buffer, collector),
            Some(_) if order == Order::First => {
                self.search_as_written(text, stretch.clone(), order, buffer, collector)?;
                self.search_readings(text, stretch, own_order, buffer, collector)
            }
            Some(_) => self.search_readings(text, stretch, order, buffer, collector),
        }
    }

    fn search_readings(
        &self,
        text: &[u8],
        stretch: Range<usize>,
        order: Order,
        buffer: &mut ViewBuffer,
        collector: &mut dyn Collector,
    ) -> ControlFlow<()> {
        let (reach, context) = (self.escaped_reach(), self.escaped_context());
        let mut part = self.surroundings(text, &stretch, order, reach, context);
        part.start = buffer.run.escape_start(text, part.start);
        let escaped = Escaped {
            query: self,
            text,
            stretch: stretch.clone(),
            order,
            escapes: escapes::find(text, part.clone(), self.minds_plus()).collect(),
            part,
        };
        if let Some(mut found) = escaped.occurrences(buffer) {
            return collector.add_all(&mut found);
        }
        let middle = stretch.start.midpoint(stretch.end);
        self.search_readings(text, stretch.start..middle, order, buffer, collector)?;
        self.search_readings(text, middle..stretch.end, order, buffer, collector)
    }
}

impl Escaped<'_> {
    /// The stretch's occurrences, unless there are too many to hold and it can be halved.
    fn occurrences(&self, buffer: &mut ViewBuffer) -> Option<Vec<Match>> {
        let (mut found, mut reading) = (Vec::new(), Reading::default());
        // Widening may bring an occurrence into the stretch.
        let more = LONGEST * usize::from(self.query.escaping.widens);
        let written =
            self.stretch.start.saturating_sub(more)..self.text.len().min(self.stretch.end + more);
        self.search(None, written, buffer, &mut found)?;

        let (query, near) = (self.query, self.query.edge_context() + 1);
        let (reach, signs) = (query.finder.reach, query.finder.signs().families);
        let margin = reach + 2 * near;
        let is_close = |last: &Escape, next: &Escape| {
            next.span.start - last.span.end < SHORTEST_GAP.max(2 * margin)
                || next.span.start < query.view().ahead(self.text, last.span.end, margin)
        };
        let within =
            |span: Range<usize>| span.start.max(self.part.start)..span.end.min(self.part.end);
        for cluster in self.escapes.chunk_by(is_close) {
            let span = cluster[0].span.start..cluster[cluster.len() - 1].span.end;
            // The occurrences that an escape can change start before it, or end after it.
            let side = match self.order {
                Order::ByStart(_) => Order::ByEnd,
                _ => Order::ByStart(Preference::Longest),
            };
            let changed = within(query.surroundings(self.text, &span, side, reach, near));
            let patch = within(query.surroundings(self.text, &span, side, 0, margin));
            for families in Families::readings(cluster, signs) {
                reading.set(self.text, patch.clone(), cluster, families);
                let end = reading.bytes().len() - (patch.end - changed.end);
                let stretch = changed.start - patch.start..end;
                self.search(Some(&reading), stretch, buffer, &mut found)?;
            }
        }
        Some(self.own(found))
    }

    /// Those of the readings' occurrences that are the stretch's, each once.
    fn own(&self, mut found: Vec<Match>) -> Vec<Match> {
        let thin_out = |found: &mut Vec<Match>| {
            found.sort_unstable();
            found.dedup();
        };
        thin_out(&mut found);
        if self.query.escaping.widens {
            for it in &mut found {
                *it = Match::new(it.keyword(), escapes::widened(it.range(), &self.escapes));
            }
            thin_out(&mut found);
        }
        found.retain(|it| self.holds(&it.range()));
        found
    }

    /// Adds the occurrences in a stretch of a reading, or of the text as it is written.
    fn search(
        &self,
        reading: Option<&Reading>,
        stretch: Range<usize>,
        buffer: &mut ViewBuffer,
        found: &mut Vec<Match>,
    ) -> Option<()> {
        let text = reading.map_or(self.text, Reading::bytes);
        let pool = &mut Pool {
            most: match self.stretch.len() > self.query.finder.reach {
                true => MOST_MATCHES,
                false => usize::MAX,
            },
            reading,
            earlier: found.len(),
            found,
        };
        (self.query)
            .search_as_written(text, stretch, self.order, buffer, pool)
            .continue_value()
    }

    /// Whether an occurrence over these bytes of the text is one of the stretch's.
    fn holds(&self, span: &Range<usize>) -> bool {
        let (view, reach) = (self.query.view(), self.query.escaped_reach());
        let anchor = match self.order {
            Order::ByStart(_) => span.start,
            _ => span.end - 1,
        };
        self.stretch.contains(&anchor)
            && (span.len() <= reach || span.end <= view.ahead(self.text, span.start, reach))
    }
}

/// Takes the occurrences of one reading, after those of others.
struct Pool<'a> {
    reading: Option<&'a Reading>,
    found: &'a mut Vec<Match>,
    earlier: usize,
    /// With more than so many, the search stops.
    most: usize,
}

impl Collector for Pool<'_> {
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        let span = (self.reading).map_or(found.range(), |it| it.original_span(found.range()));
        self.found.push(Match::new(found.keyword(), span));
        match self.found.len() > self.most {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize> {
        self.add(found).map_continue(|()| found.start() + 1)
    }

    fn retract(&mut self) {
        self.found.truncate(self.earlier);
    }
}
