//! `mar`, from the top down, by best-first branch and bound.
//!
//! The concept of most arc redundancy is a largest biclique, which is NP-hard to find. The search
//! walks a Close-by-One tree (Kuznetsov, 1993), in which each concept appears once. A branch waits
//! under a bound on its concepts' redundancy, and is cut once none of its states can gain an arc.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fca_core::automaton::{Bundle, StateId};
use fca_core::concept::LatticeError;

use super::arcs::Arcs;
use super::block::Block;
use super::bound::redundancy;
use super::branch::Fork;

/// The greatest comes first, so a concept is taken only once nothing could hide its equal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Take(Reverse<Vec<StateId>>, Vec<Bundle>),
    /// Find the extent of a fork's own concept.
    Open {
        fork: usize,
    },
    Branch {
        fork: usize,
        branch: usize,
    },
    /// Start on the concepts whose rarest bundle this is.
    Enter(Bundle),
}

/// Each task under the most redundancy that it could bring.
#[derive(Default)]
struct Queue(BinaryHeap<(u64, Task)>);

impl Queue {
    fn push(&mut self, bound: u64, task: Task) {
        if bound > 0 {
            self.0.push((bound, task));
        }
    }
}

pub(super) fn run(arcs: &mut Arcs<'_, '_>) -> Result<(), LatticeError> {
    let (bundles, dfa) = (arcs.bundles, arcs.draft.dfa);
    let widths = dfa.states().map(|state| dfa.transitions(state).len());
    let widest = widths.max().unwrap_or(0);
    let (mut queue, mut forks) = (Queue::default(), Vec::<Fork<'_>>::new());
    for bundle in bundles.all() {
        let bound = redundancy(bundles.holders(bundle).len() - 1, widest);
        queue.push(bound, Task::Enter(bundle));
    }
    let mut slots = vec![None; bundles.all().len()];
    while let Some((bound, task)) = queue.0.pop() {
        bundles.hold_concept()?;
        match task {
            Task::Enter(rarest) if bundles.holders(rarest).iter().any(|&it| arcs.is_free(it)) => {
                let top = Fork::above(Block::new(bundles, rarest, &mut slots));
                let (fork, branch) = (forks.len(), top.candidates.len() - 1);
                queue.push(bound, Task::Branch { fork, branch });
                forks.push(top);
            }
            Task::Enter(_) => {}
            Task::Branch { fork, branch } => {
                let Some((below, bounds)) = forks[fork].branch(arcs, branch)? else {
                    continue;
                };
                let most = bounds.branches.iter().copied().fold(bounds.own, u64::max);
                // By its next turn the branch may have lost its free states, so it is split only then.
                if most < bound && queue.0.peek().is_some_and(|rival| most < rival.0) {
                    queue.push(most, task);
                    continue;
                }
                let fork = forks.len();
                queue.push(bounds.own, Task::Open { fork });
                bundles.spend(64 * bounds.branches.len());
                for (branch, most) in bounds.branches.into_iter().enumerate() {
                    queue.push(most.min(bound), Task::Branch { fork, branch });
                }
                forks.push(below);
            }
            Task::Open { fork } => {
                let Fork { block, intent, .. } = &forks[fork];
                let extent = Vec::from_iter(block.states(&block.extent(intent)));
                bundles.spend(4 * extent.len());
                queue.push(bound, Task::Take(Reverse(extent), block.bundles(intent)));
            }
            Task::Take(Reverse(ref extent), ref intent) => {
                // Algorithm 12, done lazily: redundancy only falls, so only the leader's is updated.
                let counted = (extent.iter()).filter(|&&it| !arcs.refine || arcs.is_free(it));
                let now = redundancy(counted.count().min(extent.len() - 1), bundles.width(intent));
                match now < bound {
                    true => queue.push(now, task),
                    false => drop(arcs.take(extent, intent)),
                }
            }
        }
    }
    Ok(())
}
