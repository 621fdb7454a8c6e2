//! Arc redundancy, and a bound on that of many concepts.

use super::block::{Block, ColumnId, Members};

/// What this many arcs save, each in place of `width` transitions.
pub(super) fn redundancy(sources: usize, width: usize) -> u64 {
    sources as u64 * (width as u64).saturating_sub(1)
}

/// A bound on the redundancy of the concepts that add some candidate columns to an intent.
///
/// Each state is charged to the first candidate that it lacks. Adding candidates then loses at least
/// their charges, and at best the cheapest transitions come first, as in a fractional knapsack.
pub(super) struct Knapsack {
    sources: usize,
    width: usize,
    /// By rising charge for each transition.
    items: Vec<Item>,
}

struct Item {
    column: ColumnId,
    charge: usize,
    width: usize,
}

impl Knapsack {
    /// Only these states count, less `spared` of them. The intent has `width` transitions.
    pub(super) fn new(
        block: &Block,
        mut states: Members,
        spared: usize,
        width: usize,
        candidates: &[ColumnId],
    ) -> Self {
        let mut left = states.len();
        let sources = left.saturating_sub(spared);
        let item = |&column: &ColumnId| {
            states.intersect(&block[column].members);
            let kept = states.len();
            Item {
                column,
                charge: std::mem::replace(&mut left, kept) - kept,
                width: block[column].width,
            }
        };
        let mut items = Vec::from_iter(candidates.iter().map(item));
        items.sort_unstable_by(|a, b| (a.charge * b.width).cmp(&(b.charge * a.width)));
        Self {
            sources,
            width,
            items,
        }
    }

    /// The bound if only some candidates may be added. `on_taken` gets those that seem worth adding.
    #[inline]
    pub(super) fn fill(
        &self,
        is_allowed: impl Fn(ColumnId) -> bool,
        mut on_taken: impl FnMut(ColumnId),
    ) -> u64 {
        let (mut sources, mut width) = (self.sources, self.width);
        for item in self.items.iter().filter(|it| is_allowed(it.column)) {
            let left = sources.saturating_sub(item.charge);
            // Redundancy rises to one peak, and this is the item within which it starts to fall.
            if left * item.width < item.charge * (width + item.width - 1) {
                let with = |part: usize| {
                    let lost = (item.charge * part).div_ceil(item.width);
                    redundancy(sources.saturating_sub(lost), width + part)
                };
                if with(item.width) > with(0) {
                    on_taken(item.column);
                }
                return (0..=item.width).map(with).fold(0, u64::max);
            }
            on_taken(item.column);
            (sources, width) = (left, width + item.width);
        }
        redundancy(sources, width)
    }
}
