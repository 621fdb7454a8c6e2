//! `mar`, from the top down, by best-first branch and bound.
//!
//! The concept of most arc redundancy is a largest biclique, which is NP-hard to find. The search
//! splits the lattice into [branches](super::branch), so that each concept is in one. A branch waits
//! under a [bound](super::prospect) on the redundancy of those of its concepts that can still give an
//! arc, and is cut once there is none.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fca_core::automaton::{Bundle, StateId};
use fca_core::concept::LatticeError;

use super::arcs::Arcs;
use super::block::Block;
use super::bound::redundancy;
use super::branch::Fork;
use super::prospect;

/// The greatest comes first, so a concept is taken only once nothing could hide its equal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Take(Reverse<Vec<StateId>>, Vec<Bundle>),
    Branch {
        fork: usize,
        part: usize,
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
    let (mut queue, mut forks) = (Queue::default(), Vec::<Fork>::new());
    for bundle in bundles.all() {
        let bound = redundancy(bundles.holders(bundle).len() - 1, widest);
        queue.push(bound, Task::Enter(bundle));
    }
    let mut slots = vec![None; bundles.all().len()];
    while let Some((bound, task)) = queue.0.pop() {
        bundles.hold_concept()?;
        match task {
            Task::Enter(rarest) if bundles.holders(rarest).iter().any(|&it| arcs.is_free(it)) => {
                let fork = forks.len();
                queue.push(bound, Task::Branch { fork, part: 0 });
                forks.push(Fork::above(Block::new(arcs, rarest, &mut slots)));
            }
            Task::Enter(_) => {}
            Task::Branch { fork, part } => {
                let Some(branch) = forks[fork].part(arcs, part) else {
                    continue;
                };
                let Some(best) = prospect::best(arcs, &branch, bound)? else {
                    continue;
                };
                let most = best.bound.min(bound);
                if branch.candidates.is_empty() {
                    let mut extent = Vec::from_iter(branch.block.states(&branch.extent));
                    extent.sort_unstable();
                    bundles.spend(4 * extent.len());
                    queue.push(best.bound, Task::Take(Reverse(extent), branch.intent));
                } else if queue.0.peek().is_some_and(|rival| most < rival.0) {
                    // By its next turn the branch may have lost its free states, so it is split then.
                    queue.push(most, task);
                } else {
                    let (fork, (below, bounds)) = (forks.len(), branch.split(arcs, &best.added));
                    for (part, bound) in bounds.into_iter().enumerate() {
                        queue.push(bound.min(most), Task::Branch { fork, part });
                    }
                    forks.push(below);
                }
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
