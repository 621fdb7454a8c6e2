//! Follows every transition that the text allows, from each place where a keyword could lie.

use std::ops::{ControlFlow, Range};

use super::graph::{Graph, StateId};
use super::stats::{Meter, ScanStats};
use super::tables::Tables;
use crate::{Direction, KeywordSet, Match, PositionLattice};

/// Whether a state can have several paths to it. All of them then have one length.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Tree,
    Merging,
}

#[derive(Clone)]
pub(super) struct Scanner {
    pub(super) keywords: KeywordSet,
    pub(super) tables: Tables,
    pub(super) direction: Direction,
    shape: Shape,
}

/// The text as seen from where a keyword would start or, if `REVERSED`, end.
#[derive(Clone, Copy)]
struct View<'a, const REVERSED: bool> {
    haystack: &'a [u8],
    anchor: usize,
}

impl<const REVERSED: bool> View<'_, REVERSED> {
    /// Outside the text there is no byte, which matches nothing.
    #[inline(always)]
    fn probe(self, offset: u32, meter: &mut impl Meter) -> Option<u8> {
        let at = match REVERSED {
            false => self.anchor + offset as usize,
            true => self.anchor.wrapping_sub(offset as usize + 1),
        };
        let byte = *self.haystack.get(at)?;
        meter.count_probe();
        Some(byte)
    }

    fn span(self, len: usize) -> Range<usize> {
        match REVERSED {
            false => self.anchor..self.anchor + len,
            true => self.anchor - len..self.anchor,
        }
    }
}

impl Scanner {
    pub(super) fn new(lattice: &PositionLattice, graph: Graph, shape: Shape) -> Self {
        Self {
            keywords: lattice.keywords().clone(),
            tables: Tables::new(graph),
            direction: lattice.direction(),
            shape,
        }
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.keywords.memory_usage() + self.tables.memory_usage()
    }

    /// The number of places where the shortest keyword fits.
    pub(super) fn places(&self, haystack: &[u8]) -> usize {
        match self.keywords.min_len() {
            0 => 0,
            shortest => haystack.len().saturating_sub(shortest - 1),
        }
    }

    pub(super) fn stats(&self, haystack: &[u8]) -> ScanStats {
        let mut stats = ScanStats::default();
        let _ = self.scan(haystack, &mut stats, &mut |_| ControlFlow::Continue(()));
        stats
    }

    pub(super) fn scan(
        &self,
        haystack: &[u8],
        meter: &mut impl Meter,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut queue = vec![StateId::START; 64];
        let mut places = 0..self.places(haystack);
        match self.direction {
            Direction::Forward => places.try_for_each(|anchor| {
                self.descend(
                    View::<false> { haystack, anchor },
                    &mut queue,
                    meter,
                    on_match,
                )
            }),
            Direction::Reversed => places.try_for_each(|place| {
                let anchor = place + self.keywords.min_len();
                self.descend(
                    View::<true> { haystack, anchor },
                    &mut queue,
                    meter,
                    on_match,
                )
            }),
        }
    }

    /// Goes breadth first. The start stays first in `queue`, and the rest is room to work in.
    #[inline(always)]
    fn descend<const REVERSED: bool>(
        &self,
        view: View<'_, REVERSED>,
        queue: &mut Vec<StateId>,
        meter: &mut impl Meter,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (mut head, mut level_end, mut tail) = (0, 1, 1);
        while head < tail {
            if self.shape == Shape::Merging && head == level_end {
                tail = head + keep_distinct(&mut queue[head..tail]);
                level_end = tail;
            }
            let state = self.tables.entries(queue[head]);
            head += 1;
            let mut guards = state.guards.iter();
            if !guards.all(|guard| view.probe(guard.offset, meter) == Some(guard.byte)) {
                continue;
            }
            for &keyword in state.outputs {
                let span = view.span(self.keywords.span(keyword).len());
                on_match(Match::new(keyword.index(), span))?;
            }
            meter.count_attempts(state.transitions);
            if queue.len() < tail + state.rows.len() {
                queue.resize(2 * (tail + state.rows.len()), StateId::START);
            }
            for row in state.rows {
                let Some(byte) = view.probe(row.offset, meter) else {
                    break;
                };
                let (present, target) = self.tables.follow(row, byte);
                queue[tail] = target;
                tail += usize::from(present);
            }
        }
        ControlFlow::Continue(())
    }
}

/// Moves one of each state to the front, and returns how many those are. There is at least one.
fn keep_distinct(states: &mut [StateId]) -> usize {
    states.sort_unstable();
    let mut last = 0;
    for next in 1..states.len() {
        last += usize::from(states[next] != states[last]);
        states[last] = states[next];
    }
    last + 1
}
