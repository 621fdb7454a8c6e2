//! An automaton under construction, with all that the shifts' tables are computed from.

use fca_core::keyword::Trie;

use crate::table::{FrozenRows, GrowingRows, State, bounded_trie};
use crate::{BuildError, KeywordId, KeywordSet, TableLimits};

/// Every guard's automaton grows from the trie of the reversed words.
pub struct Draft {
    pub(crate) transitions: GrowingRows,
    /// The failure function, suffix links or supply links. Each leads to an earlier state, and the
    /// start's to itself.
    pub(crate) links: Vec<u32>,
    /// The length of the longest string that reaches each state.
    pub(crate) depths: Vec<u32>,
    /// The state of each node of the trie.
    pub(crate) nodes: Vec<State>,
    /// The state that each whole word reaches.
    pub(crate) words: Vec<(State, KeywordId)>,
}

impl Draft {
    /// The trie to start from, unless an automaton with no more than that is past the limit.
    pub(super) fn trie(words: &KeywordSet, limits: TableLimits) -> Result<Trie, BuildError> {
        bounded_trie(words, |edges| Self::check_size(edges + 1, edges, limits))
    }

    /// Refuses what the finished matcher would be refused for: the transitions, and for each state
    /// where its keywords are.
    pub(super) fn check_size(
        states: usize,
        transitions: usize,
        limits: TableLimits,
    ) -> Result<(), BuildError> {
        let rows = FrozenRows::sparse_size(states, transitions);
        limits.check(rows.saturating_add(states.saturating_mul(size_of::<u32>())))
    }

    pub(super) fn check(&self, limits: TableLimits) -> Result<(), BuildError> {
        Self::check_size(self.state_count(), self.transitions.entry_count(), limits)
    }

    /// The trie's own states and transitions, with every link leading to the start.
    pub(super) fn of_trie(trie: &Trie) -> Self {
        let count = trie.node_count();
        let mut draft = Self {
            transitions: GrowingRows::new(count),
            links: vec![0; count],
            depths: vec![0; count],
            nodes: Vec::from_iter((0..count as u32).map(State)),
            words: Vec::new(),
        };
        for (parent, byte, child) in edges(trie) {
            draft.transitions.add(parent, byte, child as u32);
            draft.depths[child] = draft.depths[parent] + 1;
        }
        for node in trie.nodes() {
            let word = |&id| (State(node.index() as u32), id);
            draft.words.extend(trie.keywords(node).iter().map(word));
        }
        draft
    }

    pub(crate) fn state_count(&self) -> usize {
        self.links.len()
    }

    /// Where a state's link leads. The start has none.
    pub(crate) fn link(&self, state: usize) -> Option<usize> {
        (state != 0).then(|| self.links[state] as usize)
    }

    /// Each state but the start with its link, a state before the one it links to.
    pub(crate) fn links_upwards(&self) -> impl Iterator<Item = (usize, usize)> {
        let with_link = |state| (state, self.links[state] as usize);
        (1..self.state_count()).rev().map(with_link)
    }
}

/// A trie's edges as parent, byte and child, breadth first.
pub(super) fn edges(trie: &Trie) -> impl Iterator<Item = (usize, u8, usize)> {
    trie.nodes().flat_map(|parent| {
        let children = trie.children(parent);
        children.map(move |(byte, child)| (parent.index(), byte, child.index()))
    })
}
