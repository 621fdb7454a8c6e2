//! The subset that is being looked up.
//!
//! It is never sorted. Its hash is a sum, and it is compared through a mark on each NFA state.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use crate::automaton::{Nfa, StateId};

pub(super) struct Candidate<'a> {
    nfa: &'a Nfa,
    has_epsilons: bool,
    /// What each NFA state adds to the hash.
    keys: Vec<u32>,
    is_member: Vec<bool>,
    /// The first `len` are the members. There is room for all states and one more.
    members: Vec<StateId>,
    len: usize,
}

impl<'a> Candidate<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let hasher = DefaultHashBuilder::default();
        // Hashing twice leaves no linear relation between the keys of neighbouring states.
        let key = |state| (hasher.hash_one(hasher.hash_one(state)) >> 32) as u32;
        Self {
            nfa,
            has_epsilons: nfa
                .states()
                .any(|state| !nfa.epsilon_moves(state).is_empty()),
            keys: nfa.states().map(key).collect(),
            is_member: vec![false; nfa.state_count()],
            members: vec![StateId::START; nfa.state_count() + 1],
            len: 0,
        }
    }

    /// Becomes the ε-closure of these states, which may repeat.
    #[inline]
    pub(super) fn close(&mut self, states: &[StateId]) -> &Self {
        for state in &self.members[..std::mem::take(&mut self.len)] {
            self.is_member[state.index()] = false;
        }
        self.add(states);
        let mut next = 0;
        while self.has_epsilons && next < self.len {
            self.add(self.nfa.epsilon_moves(self.members[next]));
            next += 1;
        }
        self
    }

    #[inline]
    fn add(&mut self, states: &[StateId]) {
        let mut len = self.len;
        // Repeats are unpredictable, so they are written and then overwritten, without a branch.
        for &state in states {
            self.members[len] = state;
            len += usize::from(!std::mem::replace(&mut self.is_member[state.index()], true));
        }
        self.len = len;
    }

    #[inline]
    pub(super) fn members(&self) -> &[StateId] {
        &self.members[..self.len]
    }

    #[inline]
    pub(super) fn hash(&self) -> u32 {
        let keys = self.members().iter().map(|state| self.keys[state.index()]);
        keys.fold(0, u32::wrapping_add)
    }

    /// Whether these states, none repeated, are the members.
    pub(super) fn equals(&self, mut states: impl ExactSizeIterator<Item = StateId>) -> bool {
        states.len() == self.len && states.all(|state| self.is_member[state.index()])
    }
}
