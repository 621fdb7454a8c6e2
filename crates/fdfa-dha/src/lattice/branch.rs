//! The branches of the search for `mar`: which concepts one holds, and how it is split.

use std::cmp::Reverse;
use std::rc::Rc;

use fca_core::automaton::Bundle;

use super::arcs::Arcs;
use super::block::{Block, ColumnId, Members};
use super::bound::redundancy;

/// A branch that has been split around one guess at its best concept (Lawler, 1972).
///
/// Part `n` agrees with the guess on the first `n` columns, differs on the next, and leaves the rest
/// open. The last part is the guess itself.
pub(super) struct Fork {
    block: Rc<Block>,
    intent: Vec<ColumnId>,
    /// The states that were free when it was split.
    free: Members,
    guess: Vec<Choice>,
}

#[derive(Clone, Copy)]
struct Choice {
    column: ColumnId,
    is_added: bool,
}

/// The concepts whose intents are one intent with some of the candidates.
pub(super) struct Branch {
    pub(super) block: Rc<Block>,
    pub(super) extent: Members,
    /// Those of the extent that have no failure arc yet.
    pub(super) free: Members,
    columns: Vec<ColumnId>,
    /// From the commonest down.
    pub(super) candidates: Vec<ColumnId>,
    /// The bundles of the intent, and those of the intent and the candidates.
    pub(super) intent: Vec<Bundle>,
    pub(super) allowed: Vec<Bundle>,
}

impl Fork {
    /// Its first part holds the whole block.
    pub(super) fn above(block: Block) -> Self {
        let left_out = |column| Choice {
            column,
            is_added: false,
        };
        let guess = Vec::from_iter(block.column_ids().rev().map(left_out));
        Self {
            intent: Vec::new(),
            free: block.extent(&[guess[0].column]),
            guess,
            block: Rc::new(block),
        }
    }

    /// One of the parts, unless it holds no concept with a free state.
    pub(super) fn part(&self, arcs: &Arcs<'_, '_>, part: usize) -> Option<Branch> {
        let block = &*self.block;
        let (agreed, rest) = self.guess.split_at(part);
        let agreed = agreed.iter().filter(|it| it.is_added);
        let added = agreed.chain(rest.first().filter(|it| !it.is_added));
        let mut columns = self.intent.clone();
        columns.extend(added.map(|it| it.column));
        let extent = block.extent(&columns);
        let (support, mut free) = (extent.len(), self.free.clone());
        free.intersect(&extent);
        (arcs.bundles).spend(64 + free.len() + extent.steps() * columns.len());
        let free = block.filter(&free, |it| arcs.is_free(it));
        if support < 2 || free.len() == 0 {
            return None;
        }
        arcs.bundles.spend(4 * extent.steps() * rest.len());
        let mut candidates = Vec::new();
        for &Choice { column, .. } in rest.iter().skip(1) {
            match [&extent, &free].map(|it| it.common(&block[column].members)) {
                [all, _] if all == support => columns.push(column),
                [..=1, _] | [_, 0] => {}
                [all, free] => {
                    candidates.push(((if arcs.refine { free } else { all }, all), column))
                }
            }
        }
        candidates.sort_unstable_by_key(|&(holders, column)| (Reverse(holders), column));
        let candidates = Vec::from_iter(candidates.into_iter().map(|it| it.1));
        let branch = Branch {
            block: Rc::clone(&self.block),
            extent,
            free,
            intent: block.bundles(&columns),
            allowed: block.bundles(columns.iter().chain(&candidates)),
            columns,
            candidates,
        };
        (!branch.lies_elsewhere(arcs)).then_some(branch)
    }
}

impl Branch {
    /// Close-by-One's test: all the states have a bundle that the branch may not add.
    fn lies_elsewhere(&self, arcs: &Arcs<'_, '_>) -> bool {
        let (bundles, states) = (arcs.bundles, self.block.states(&self.extent));
        let row = states.clone().take(1).flat_map(|first| bundles.row(first));
        let mut barred = row.filter(|bundle| self.allowed.binary_search(bundle).is_err());
        barred.any(|&bundle| states.clone().all(|state| bundles.has(state, bundle)))
    }

    /// Splits the branch around the concept that adds these candidates. Each part comes with a quick
    /// bound on its redundancy, which is 0 if it plainly holds no concept with a free state.
    pub(super) fn split(self, arcs: &Arcs<'_, '_>, added: &[ColumnId]) -> (Fork, Vec<u64>) {
        let block = &*self.block;
        let mut guessed = self.extent.clone();
        (added.iter()).for_each(|&column| guessed.intersect(&block[column].members));
        let choice = |&column: &ColumnId| Choice {
            column,
            is_added: guessed.is_within(&block[column].members),
        };
        // The rarest columns that are added come first, which leaves few states to the later parts.
        let mut guess = Vec::from_iter(self.candidates.iter().rev().map(choice));
        guess.sort_by_key(|it| !it.is_added);

        let (mut extent, mut free) = (self.extent, self.free.clone());
        let mut width = arcs.bundles.width(&self.allowed);
        let mut bounds = Vec::new();
        for &Choice { column, is_added } in &guess {
            let (members, own_width) = (&block[column].members, block[column].width);
            if is_added {
                let can_differ = !extent.is_within(members);
                let sources = if can_differ { extent.len() - 1 } else { 0 };
                bounds.push(redundancy(sources, width - own_width));
                extent.intersect(members);
                free.intersect(members);
            } else {
                let can_differ = free.common(members) > 0;
                let sources = if can_differ {
                    extent.common(members) - 1
                } else {
                    0
                };
                bounds.push(redundancy(sources, width));
                width -= own_width;
            }
        }
        bounds.push(redundancy(extent.len() - 1, width));
        (arcs.bundles).spend(bounds.len() * (64 + 4 * extent.steps()));
        let fork = Fork {
            block: self.block,
            intent: self.columns,
            free: self.free,
            guess,
        };
        (fork, bounds)
    }
}
