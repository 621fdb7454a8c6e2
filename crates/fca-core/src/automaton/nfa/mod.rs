//! Nondeterministic automata.

mod union;

use super::{Alphabet, AutomatonError, Dfa, StateId, Symbol};
use crate::concept::Context;
use crate::ids;
use crate::lists::Lists;

/// A nondeterministic finite automaton, with ε-moves and any number of starts.
///
/// ```
/// use fca_core::automaton::{Alphabet, Nfa, StateId, Symbol};
///
/// let ([p, q, r], a) = ([0, 1, 2].map(StateId::new), Symbol::new(0));
/// let nfa = Nfa::new(Alphabet::new(["a"]), 3, [p], [r], [(p, None, q), (q, Some(a), r)])?;
/// assert!(nfa.accepts([a]) && !nfa.accepts([a, a]));
/// # Ok::<(), fca_core::automaton::AutomatonError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    alphabet: Alphabet,
    starts: Vec<StateId>,
    finals: Vec<bool>,
    rows: Lists<(Symbol, StateId)>,
    epsilons: Lists<StateId>,
}

impl Nfa {
    /// An automaton with this many states. An arc is a source, a symbol or `None` for ε, and a
    /// target. Order and repeats do not matter.
    ///
    /// # Errors
    ///
    /// A state or a symbol is past the end.
    pub fn new(
        alphabet: Alphabet,
        states: usize,
        starts: impl IntoIterator<Item = StateId>,
        finals: impl IntoIterator<Item = StateId>,
        arcs: impl IntoIterator<Item = (StateId, Option<Symbol>, StateId)>,
    ) -> Result<Self, AutomatonError> {
        u32::try_from(states).map_err(|_| AutomatonError::TooLarge)?;
        let (starts, final_states, arcs) = (as_set(starts), as_set(finals), as_set(arcs));
        let ends = arcs.iter().flat_map(|(source, _, target)| [source, target]);
        if let Some(&state) = starts
            .iter()
            .chain(&final_states)
            .chain(ends)
            .find(|state| state.index() >= states)
        {
            return Err(AutomatonError::NoSuchState(state));
        }
        if let Some(symbol) = arcs
            .iter()
            .filter_map(|arc| arc.1)
            .find(|symbol| symbol.index() >= alphabet.len())
        {
            return Err(AutomatonError::NoSuchSymbol(symbol));
        }
        let mut finals = vec![false; states];
        final_states
            .iter()
            .for_each(|state| finals[state.index()] = true);
        Ok(Self::from_sorted(
            alphabet,
            starts,
            finals,
            arcs.iter().copied(),
        ))
    }

    /// For starts and arcs that are in order, each once, and within the states and the alphabet.
    pub(super) fn from_sorted(
        alphabet: Alphabet,
        starts: Vec<StateId>,
        finals: Vec<bool>,
        arcs: impl Iterator<Item = (StateId, Option<Symbol>, StateId)> + Clone,
    ) -> Self {
        let labelled = (arcs.clone())
            .filter_map(|(source, symbol, target)| Some((source.index(), (symbol?, target))));
        let silent = arcs
            .filter(|arc| arc.1.is_none())
            .map(|(source, _, target)| (source.index(), target));
        Self {
            alphabet,
            starts,
            rows: Lists::grouped(finals.len(), labelled),
            epsilons: Lists::grouped(finals.len(), silent),
            finals,
        }
    }

    pub(super) fn alphabet_mut(&mut self) -> &mut Alphabet {
        &mut self.alphabet
    }

    /// The symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The number of transitions, ε-moves included.
    pub fn transition_count(&self) -> usize {
        self.rows.total() + self.epsilons.total()
    }

    /// The states in order.
    pub fn states(
        &self,
    ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        ids::first(self.state_count())
    }

    /// The start states, in order.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether a state accepts.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    /// A state's transitions on symbols, in order.
    #[inline]
    pub fn transitions(&self, state: StateId) -> &[(Symbol, StateId)] {
        &self.rows[state.index()]
    }

    /// The targets of a state's ε-moves, in order.
    #[inline]
    pub fn epsilon_moves(&self, state: StateId) -> &[StateId] {
        &self.epsilons[state.index()]
    }

    /// These states and all that ε-moves lead to, in order.
    pub fn epsilon_closure(&self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut closure = as_set(states);
        let mut pending = Vec::from_iter(
            closure
                .iter()
                .flat_map(|&state| self.epsilon_moves(state))
                .copied(),
        );
        if pending.is_empty() {
            return closure;
        }
        let mut seen = hashbrown::HashSet::<StateId>::from_iter(closure.iter().copied());
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                closure.push(state);
                pending.extend(self.epsilon_moves(state));
            }
        }
        closure.sort_unstable();
        closure
    }

    /// The state/out-transition context, as [`Dfa::context`] gives it. `None` is ε.
    ///
    /// # Panics
    ///
    /// There are 2³² different pairs of a symbol and a target.
    pub fn context(&self) -> Context<StateId, (Option<Symbol>, StateId)> {
        let rows = self.states().map(|state| (state, self.arcs(state)));
        Context::from_rows(rows).expect("fewer than 2^32 different transitions")
    }

    /// A state's transitions, and then its ε-moves.
    pub(super) fn arcs(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = (Option<Symbol>, StateId)> + Clone {
        let row = self
            .transitions(state)
            .iter()
            .map(|arc| (Some(arc.0), arc.1));
        row.chain(self.epsilon_moves(state).iter().map(|&it| (None, it)))
    }

    /// Whether some path from a start to a final state spells the word.
    pub fn accepts(&self, word: impl IntoIterator<Item = Symbol>) -> bool {
        let mut current = self.epsilon_closure(self.starts.iter().copied());
        for symbol in word {
            let targets = current.iter().flat_map(|&state| {
                let row = self.transitions(state);
                let from = row[row.partition_point(|arc| arc.0 < symbol)..].iter();
                from.take_while(|arc| arc.0 == symbol).map(|arc| arc.1)
            });
            current = self.epsilon_closure(targets);
        }
        current.into_iter().any(|state| self.is_final(state))
    }
}

impl From<&Dfa> for Nfa {
    fn from(dfa: &Dfa) -> Self {
        Self {
            alphabet: dfa.alphabet().clone(),
            starts: Vec::from_iter(dfa.start()),
            finals: dfa.0.finals.clone(),
            rows: dfa.0.rows.clone(),
            epsilons: Lists::grouped(dfa.state_count(), std::iter::empty()),
        }
    }
}

fn as_set<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}
