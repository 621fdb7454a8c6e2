//! The occurrences in every reading of a stretch that has [escapes](crate::view::escapes).
//!
//! [`Query::search_keywords`] comes here for a searcher that unescapes. The stretch is searched as it is
//! written. Then the text round each cluster of escapes, a *patch*, is searched again in its readings. Patches
//! are short, so they are joined into one text for that. The occurrences are pooled with the original's
//! offsets, so that each is given out once.

use std::ops::{ControlFlow, Range};

use fca_core::keyword::Match;

use super::Query;
use super::ready::MOST_MATCHES;
use crate::strategy::{Collector, Order, Preference};
use crate::view::ViewBuffer;
use crate::view::escapes::{self, Escape, Families, LONGEST, MOST_SHRINKING, Patch, Readings};

/// Escaped white space and marks are many segments as they are written, and may be part of one in a
/// reading. An occurrence has room for this many, beyond the longest spelling of the longest keyword.
const ROOM_FOR_RUNS: usize = 1024;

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
        // Few texts have more escapes than this, so the list seldom has to grow.
        let mut escapes = Vec::with_capacity(part.len() / 64);
        escapes.extend(escapes::find(text, part.clone(), self.minds_plus()));
        let escaped = Escaped {
            query: self,
            text,
            stretch: stretch.clone(),
            order,
            escapes,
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
        let (mut found, mut readings) = (
            Vec::with_capacity(self.escapes.len()),
            Readings::for_escapes(self.escapes.len()),
        );
        // Widening may bring an occurrence into the stretch.
        let more = LONGEST * usize::from(self.query.escaping.widens);
        let written =
            self.stretch.start.saturating_sub(more)..self.text.len().min(self.stretch.end + more);
        self.search(None, written, buffer, &mut found)?;

        let (signs, mut rest) = (self.query.finder.signs().families, &self.escapes[..]);
        while !rest.is_empty() {
            let patch = self.first_patch(rest);
            rest = &rest[patch.escapes.len()..];
            // A patch that the text's edge cuts short has no margin there, so no other may touch it.
            let is_cut = [
                patch.bytes.start == self.part.start,
                patch.bytes.end == self.part.end,
            ];
            for families in Families::readings(patch.escapes, signs) {
                if is_cut[0] {
                    self.search_all(&mut readings, buffer, &mut found)?;
                }
                readings.push(self.text, &patch, families);
                if is_cut[1] {
                    self.search_all(&mut readings, buffer, &mut found)?;
                }
            }
        }
        self.search_all(&mut readings, buffer, &mut found)?;
        Some(self.own(found))
    }

    /// The patch of the first escape, and of those that follow it too closely to have their own.
    fn first_patch<'e>(&self, escapes: &'e [Escape]) -> Patch<'e> {
        let (view, text) = (self.query.view(), self.text);
        let near = self.query.edge_context() + 1;
        let far = self.query.finder.reach + near;
        // The occurrences that an escape can change start before it, or end after it.
        let (back, on) = match self.order {
            Order::ByStart(_) => (far, near),
            _ => (near, far),
        };
        let within = |at: usize| at.clamp(self.part.start, self.part.end);
        let changed_start = view.behind(text, escapes[0].span.start, back);
        let start = view.behind(text, changed_start, on);
        let mut count = 0;
        loop {
            let last_end = escapes[count].span.end;
            count += 1;
            let next = escapes.get(count).map_or(usize::MAX, |it| it.span.start);
            if next - last_end < 2 * (near + far) {
                continue;
            }
            let changed_end = view.ahead(text, last_end, on);
            let end = view.ahead(text, changed_end, back);
            if end <= next {
                return Patch {
                    escapes: &escapes[..count],
                    bytes: within(start)..within(end),
                    changed: within(changed_start)..within(changed_end),
                };
            }
        }
    }

    /// Adds the occurrences of the patches that have been read, and forgets those patches.
    fn search_all(
        &self,
        readings: &mut Readings,
        buffer: &mut ViewBuffer,
        found: &mut Vec<Match>,
    ) -> Option<()> {
        if !readings.bytes().is_empty() {
            self.search(Some(readings), 0..readings.bytes().len(), buffer, found)?;
            readings.clear();
        }
        Some(())
    }

    /// Those of the readings' occurrences that are the stretch's. Each is there once, unless the
    /// collector picks one at each start anyway.
    fn own(&self, mut found: Vec<Match>) -> Vec<Match> {
        if self.query.escaping.widens {
            for it in &mut found {
                *it = Match::new(
                    it.keyword(),
                    escapes::widened(self.text, it.range(), &self.escapes),
                );
            }
        }
        if !matches!(self.order, Order::ByStart(_)) {
            found.sort_unstable();
            found.dedup();
        }
        found.retain(|it| self.holds(&it.range()));
        found
    }

    /// Adds the occurrences in a stretch of some readings, or of the text as it is written.
    fn search(
        &self,
        reading: Option<&Readings>,
        stretch: Range<usize>,
        buffer: &mut ViewBuffer,
        found: &mut Vec<Match>,
    ) -> Option<()> {
        let text = reading.map_or(self.text, Readings::bytes);
        let pool = &mut Pool {
            most: match self.stretch.len() > self.query.finder.reach {
                true => MOST_MATCHES,
                false => usize::MAX,
            },
            reading,
            order: self.order,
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
        self.stretch.contains(&self.order.anchor(span))
            && (span.len() <= reach || span.end <= view.ahead(self.text, span.start, reach))
    }
}

/// Takes the occurrences of one search, after those of others.
struct Pool<'a> {
    reading: Option<&'a Readings>,
    order: Order,
    found: &'a mut Vec<Match>,
    earlier: usize,
    /// With more than so many, the search stops.
    most: usize,
}

impl Collector for Pool<'_> {
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        let anchor = self.order.anchor(&found.range());
        let span = (self.reading).map_or(Some(found.range()), |it| {
            it.original_span(found.range(), anchor)
        });
        self.found
            .extend(span.map(|span| Match::new(found.keyword(), span)));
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
