//! Distances for the suffix guard, from the failure function of the reversed keywords' trie.
//!
//! A node's string occurs `n` symbols before the end of a keyword exactly if a node `n` deeper
//! fails to it, in one step or several.

use super::{Distances, FAR};
use crate::guard::Draft;
use crate::shift::Window;
use crate::table::{FrozenRows, GrowingRows};
use crate::{BuildError, TableLimits};

pub struct TrieDistances {
    nodes: Box<[Node]>,
    /// The finite values of `d_opt`, if they were asked for.
    coupled: FrozenRows,
}

#[derive(Clone, Copy)]
struct Node {
    d_i: u32,
    d_vi: u32,
    d_sp: u32,
}

impl Distances for TrieDistances {
    fn new(draft: &Draft, coupled: bool, limits: TableLimits) -> Result<Self, BuildError> {
        let (count, depths) = (draft.state_count(), &draft.depths);
        let size = count * size_of::<Node>() + draft.transitions.frozen_size();
        limits.check(size)?;
        let far = Node {
            d_i: FAR,
            d_vi: FAR,
            d_sp: FAR,
        };
        let mut nodes = vec![far; count];

        let mut is_word = vec![false; count];
        for (state, _) in &draft.words {
            is_word[state.index()] = true;
        }
        for (node, failure) in draft.links_upwards() {
            let gap = depths[node] - depths[failure];
            let to_word = if is_word[node] { 0 } else { nodes[node].d_sp };
            let failure = &mut nodes[failure];
            failure.d_i = failure.d_i.min(gap);
            failure.d_sp = failure.d_sp.min(to_word.saturating_add(gap));
        }

        let mut d_opt = GrowingRows::new(if coupled { count } else { 0 });
        for node in 0..count {
            for (byte, child) in draft.transitions.row(node) {
                let child = child as usize;
                nodes[child].d_sp = nodes[child].d_sp.min(nodes[node].d_sp);
                // The walk that finds the child's failure, so linear in all.
                let suffixes = std::iter::successors(draft.link(node), |&node| draft.link(node));
                for suffix in suffixes.take_while(|&at| draft.transitions.get(at, byte).is_none()) {
                    let gap = depths[node] - depths[suffix];
                    nodes[suffix].d_vi = nodes[suffix].d_vi.min(gap);
                    if coupled {
                        // Nodes come by depth, so the first gap is the least.
                        d_opt.add(suffix, byte, gap);
                    }
                }
            }
            limits.check(size + d_opt.frozen_size())?;
        }
        // Most of the spare memory is left to the guard, which is consulted more often.
        let spare = limits.spare(size + d_opt.frozen_size()) / 4;
        Ok(Self {
            nodes: nodes.into(),
            coupled: FrozenRows::new(&d_opt, spare),
        })
    }

    #[inline(always)]
    fn next_note(&self, _: &Window) -> usize {
        0
    }

    #[inline(always)]
    fn d_i(&self, v: &Window) -> usize {
        self.nodes[v.state.index()].d_i as usize
    }

    #[inline(always)]
    fn d_vi(&self, v: &Window) -> usize {
        self.nodes[v.state.index()].d_vi as usize
    }

    #[inline(always)]
    fn d_opt(&self, v: &Window, a: u8) -> usize {
        self.coupled.get(v.state, a).unwrap_or(FAR) as usize
    }

    #[inline(always)]
    fn d_sp(&self, v: &Window) -> usize {
        self.nodes[v.state.index()].d_sp as usize
    }

    fn memory_usage(&self) -> usize {
        size_of_val(&*self.nodes) + self.coupled.memory_usage()
    }
}
