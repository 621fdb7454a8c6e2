//! The preferred occurrence at each start, taken greedily from the left where matches must not overlap.

use std::ops::{ControlFlow, Range};

use fca_core::keyword::Match;

use super::best::{BestByStart, rank};
use super::ready::Ready;
use super::{Cursor, Query};
use crate::strategy::{Collector, Order, Preference};

/// Up to this many occurrences are sorted, and more go to a table.
const FEW: usize = 32;

/// The leftmost rule, for occurrences that come by start with the preferred one first.
#[derive(Clone, Copy)]
pub(super) struct Leftmost {
    /// The first offset at which the next match may start.
    pub(super) free: usize,
    pub(super) may_overlap: bool,
}

impl Leftmost {
    /// Whether the next occurrence is a match.
    #[inline(always)]
    pub(super) fn takes(&mut self, found: Match) -> bool {
        let is_match = found.start() >= self.free;
        if is_match {
            self.free = match self.may_overlap {
                true => found.start() + 1,
                false => found.end(),
            };
        }
        is_match
    }
}

/// How a stretch's occurrences are held.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Held {
    /// In the list, where each lies after the one before. They are thus the matches.
    InOrder,
    /// In the list.
    Unsorted,
    /// In the table.
    ByStart,
}

struct Candidates<'a> {
    starts: Range<usize>,
    preference: Preference,
    rule: Leftmost,
    held: Held,
    list: &'a mut Ready,
    table: &'a mut Option<Box<BestByStart>>,
}

impl Cursor {
    /// Collects the matches that start in the next stretch.
    #[inline(always)]
    pub(super) fn collect_leftmost(
        &mut self,
        query: &Query,
        text: &[u8],
        horizon: usize,
        preference: Preference,
    ) {
        let starts = self.stretches.next(query, text, horizon);
        let mut candidates = Candidates {
            starts: starts.clone(),
            preference,
            rule: Leftmost {
                free: starts.start,
                may_overlap: self.kind.may_overlap(),
            },
            held: Held::InOrder,
            list: &mut self.ready,
            table: &mut self.best,
        };
        let _ = query.search(
            text,
            starts.clone(),
            Order::ByStart(preference),
            &mut self.buffer,
            &mut candidates,
        );
        if candidates.held != Held::InOrder {
            candidates.thin_out();
        }
        self.stretches.done = starts.end.max(candidates.rule.free);
        if starts.end < horizon {
            self.stretches.lengthen(query, self.ready.len());
        }
    }
}

impl Collector for Candidates<'_> {
    #[inline(always)]
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        match (self.held, &mut self.table) {
            (Held::ByStart, Some(table)) => table.offer(found, self.preference),
            (Held::InOrder, _) if self.rule.takes(found) => self.list.push(found),
            _ if self.list.len() < FEW => {
                self.list.push(found);
                self.held = Held::Unsorted;
            }
            _ => self.move_to_table(found),
        }
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize> {
        if self.rule.takes(found) {
            self.list.push(found);
        }
        ControlFlow::Continue(self.rule.free)
    }

    fn retract(&mut self) {
        self.list.clear();
        (self.held, self.rule.free) = (Held::InOrder, self.starts.start);
    }
}

impl Candidates<'_> {
    #[inline(never)]
    fn move_to_table(&mut self, found: Match) {
        let table = self.table.get_or_insert_default();
        table.reset(self.starts.clone());
        (self.list.drain(..).chain([found])).for_each(|found| table.offer(found, self.preference));
        self.held = Held::ByStart;
    }

    /// Leaves the matches in the list.
    #[inline(never)]
    fn thin_out(&mut self) {
        self.rule.free = self.starts.start;
        match self.table.as_deref() {
            Some(table) if self.held == Held::ByStart => {
                while let Some(found) = table
                    .first_from(self.rule.free)
                    .filter(|&it| self.rule.takes(it))
                {
                    self.list.push(found);
                }
            }
            _ => {
                (self.list)
                    .sort_unstable_by_key(|&found| (found.start(), rank(found, self.preference)));
                self.list.retain(|found| self.rule.takes(*found));
            }
        }
    }
}
