//! The most redundancy that a concept of a branch can have, if it is to give an arc.
//!
//! Such a concept holds both ends of the arc, so it adds only the columns that both have. Bounding
//! each arc by itself keeps the search away from the countless concepts that are nearly as good as
//! one already taken, and have no state left to serve.

use std::cmp::Reverse;

use fca_core::automaton::{Bundle, StateId};
use fca_core::concept::LatticeError;

use super::arcs::Arcs;
use super::block::{ColumnId, Member};
use super::bound::Knapsack;
use super::branch::Branch;

/// A bound, and the candidates that the concept behind it seems to add.
pub(super) struct Prospect {
    pub(super) bound: u64,
    pub(super) added: Vec<ColumnId>,
}

struct Appraisal<'a> {
    arcs: &'a Arcs<'a, 'a>,
    branch: &'a Branch,
    /// Of all the states but the target.
    all: Knapsack,
    /// Of the free states, which are all that count under the refinements.
    free: Option<Knapsack>,
    best: Option<Prospect>,
}

/// The prospect of the best arc, or of the first whose bound reaches `enough`. There is none if no
/// concept of the branch can give an arc, now or later.
pub(super) fn best(
    arcs: &Arcs<'_, '_>,
    branch: &Branch,
    enough: u64,
) -> Result<Option<Prospect>, LatticeError> {
    let width = arcs.bundles.width(&branch.intent);
    let knapsack =
        |states, spared| Knapsack::new(&branch.block, states, spared, width, &branch.candidates);
    let mut appraisal = Appraisal {
        arcs,
        branch,
        all: knapsack(branch.extent.clone(), 1),
        free: arcs.refine.then(|| knapsack(branch.free.clone(), 0)),
        best: None,
    };
    for (source, at_most) in appraisal.sources() {
        if appraisal.bound() >= at_most.min(enough) {
            break;
        }
        appraisal.try_source(source, enough)?;
    }
    Ok(appraisal.best)
}

impl Appraisal<'_> {
    fn bound(&self) -> u64 {
        self.best.as_ref().map_or(0, |it| it.bound)
    }

    fn bound_within(&self, is_allowed: impl Fn(ColumnId) -> bool + Copy) -> u64 {
        self.arcs.bundles.spend(4 + self.branch.candidates.len());
        let bound = |knapsack: &Knapsack| knapsack.fill(is_allowed, drop);
        self.free.iter().map(bound).fold(bound(&self.all), u64::min)
    }

    fn added_within(&self, is_allowed: impl Fn(ColumnId) -> bool) -> Vec<ColumnId> {
        let mut added = Vec::new();
        (self.free.as_ref().unwrap_or(&self.all)).fill(is_allowed, |it| added.push(it));
        added
    }

    /// The free states from the most promising down, each under the bound without the best column
    /// that it lacks.
    fn sources(&self) -> Vec<(Member, u64)> {
        let (block, mut rest) = (&self.branch.block, self.branch.free.clone());
        let mut wanted = self.added_within(|_| true);
        wanted.retain(|&column| !rest.is_within(&block[column].members));
        let without = |column| (self.bound_within(|other| other != column), column);
        let mut wanted = Vec::from_iter(wanted.into_iter().map(without));
        wanted.sort_unstable_by_key(|&(bound, column)| (bound, Reverse(column)));
        let mut sources = Vec::new();
        for (bound, column) in wanted {
            let members = &block[column].members;
            sources.extend(rest.outside(members).map(|source| (source, bound)));
            rest.intersect(members);
        }
        let bound = self.bound_within(|_| true);
        sources.extend(rest.iter().map(|source| (source, bound)));
        sources.reverse();
        sources
    }

    /// Raises the best prospect to that of any arc from this state.
    fn try_source(&mut self, from: Member, enough: u64) -> Result<(), LatticeError> {
        let (arcs, branch) = (self.arcs, self.branch);
        let (bundles, block) = (arcs.bundles, &*branch.block);
        let has = |member, column: ColumnId| block[column].members.has(member);
        let at_most = self.bound_within(|it| has(from, it)).min(enough);
        if self.bound() >= at_most {
            return Ok(());
        }
        let mut targets = branch.extent.clone();
        while self.bound() < at_most
            && let Some(to) = targets.pop_nearest()
        {
            let (source, target) = (block.state(from), block.state(to));
            if arcs.may_fail_to(source, target)
                && self.bound_within(|it| has(from, it) && has(to, it)) > self.bound()
            {
                self.try_arc(source, target);
            }
            // This state is preferred to all the rest for good, in every concept that holds it.
            if !(arcs.refine && arcs.is_free(target)) && self.bound() < at_most {
                let candidates = branch.candidates.iter().copied();
                let lacked = candidates.filter(|&it| has(from, it) && !has(to, it));
                bundles.spend(targets.steps() * lacked.clone().count());
                targets.intersect(&block.holders_of_any(lacked));
            }
            bundles.spend(targets.steps());
            bundles.check()?;
        }
        Ok(())
    }

    fn try_arc(&mut self, source: StateId, target: StateId) {
        let (arcs, branch) = (self.arcs, self.branch);
        let own = arcs.bundles.shared(&branch.allowed, source);
        let Some(traded) = arcs.tradable(source, target, arcs.bundles.shared(&own, target)) else {
            return;
        };
        let is_traded = |bundle: &Bundle| traded.binary_search(bundle).is_ok();
        let is_allowed = |column: ColumnId| is_traded(&branch.block[column].bundle);
        let bound = self.bound_within(is_allowed);
        if bound > self.bound()
            && branch.intent.iter().all(is_traded)
            && !arcs.is_outranked(target, &traded)
        {
            let added = self.added_within(is_allowed);
            self.best = Some(Prospect { bound, added });
        }
    }
}
