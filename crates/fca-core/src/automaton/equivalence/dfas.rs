//! Two deterministic automata, which are searched as they are.

use std::borrow::Cow;

use super::{Node, Space, translation};
use crate::automaton::{Alphabet, Automaton, AutomatonLimits, Dfa, LimitError, StateId, Symbol};
use crate::ids::Id;

/// The second's states are numbered after the first's.
pub(super) struct Dfas<'a> {
    dfas: [Cow<'a, Dfa>; 2],
    symbols: [Vec<Symbol>; 2],
}

impl<'a> Dfas<'a> {
    /// `None` if either is an NFA.
    pub(super) fn new(
        automata: [&'a Automaton; 2],
        alphabet: &Alphabet,
        limits: AutomatonLimits,
    ) -> Result<Option<Self>, LimitError> {
        if automata.iter().any(|it| matches!(it, Automaton::Nfa(_))) {
            return Ok(None);
        }
        let [a, b] = automata.map(|automaton| match automaton {
            Automaton::Dfa(dfa) => Ok(Some(Cow::Borrowed(dfa))),
            Automaton::Fdfa(fdfa) => fdfa.to_dfa(limits).map(|it| Some(Cow::Owned(it))),
            Automaton::Nfa(_) => Ok(None),
        });
        let symbols = automata.map(|it| translation(it.alphabet(), alphabet));
        Ok(a?.zip(b?).map(|(a, b)| Self {
            dfas: [a, b],
            symbols,
        }))
    }

    fn shared(&self, side: usize, state: StateId) -> StateId {
        StateId::at(side * self.dfas[0].state_count() + state.index())
    }

    fn own(&self, state: StateId) -> (usize, StateId) {
        match state.index().checked_sub(self.dfas[0].state_count()) {
            Some(index) => (1, StateId::at(index)),
            None => (0, state),
        }
    }
}

impl Space for Dfas<'_> {
    fn starts(&mut self) -> Result<[Node; 2], LimitError> {
        Ok([0, 1].map(|side| Node::of(self.dfas[side].start().map(|it| self.shared(side, it)))))
    }

    fn is_final(&self, state: StateId) -> bool {
        let (side, state) = self.own(state);
        self.dfas[side].is_final(state)
    }

    fn transitions(
        &mut self,
        side: usize,
        state: StateId,
        mut visit: impl FnMut(Symbol, StateId),
    ) -> Result<(), LimitError> {
        let (_, state) = self.own(state);
        for &(symbol, target) in self.dfas[side].transitions(state) {
            visit(
                self.symbols[side][symbol.index()],
                self.shared(side, target),
            );
        }
        Ok(())
    }
}
