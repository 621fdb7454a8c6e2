//! Two automata as one, to compare them.

use super::{Nfa, as_set};
use crate::automaton::{Alphabet, StateId, Symbol};
use crate::ids::Id;
use crate::lists::Lists;

impl Nfa {
    pub(in crate::automaton) fn empty(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            starts: Vec::new(),
            finals: Vec::new(),
            rows: Lists::new(),
            epsilons: Lists::new(),
        }
    }

    /// Adds another's states, given our symbol for each of its own. Returns its starts among them.
    pub(in crate::automaton) fn append(
        &mut self,
        other: &Self,
        symbols: &[Symbol],
    ) -> Vec<StateId> {
        let first = self.state_count();
        let moved = |state: &StateId| StateId::at(first + state.index());
        self.finals.extend(&other.finals);
        for state in other.states() {
            let row = other.transitions(state).iter();
            self.rows.grow_gently(row.len());
            (self
                .rows
                .push(row.map(|(symbol, to)| (symbols[symbol.index()], moved(to)))))
            .sort_unstable();
            (self.epsilons).push(other.epsilon_moves(state).iter().map(moved));
        }
        other.starts.iter().map(moved).collect()
    }

    /// Gives each state the arcs and the finality of its ε-closure, unless that is much more to hold.
    pub(in crate::automaton) fn remove_epsilons(&mut self) {
        if self.epsilons.total() == 0 {
            return;
        }
        let mut budget = 4 * (self.state_count() + self.transition_count()) + 1_000_000;
        let (mut rows, mut finals) = (Lists::new(), Vec::new());
        for state in self.states() {
            let closure = self.epsilon_closure([state]);
            let size = closure
                .iter()
                .map(|&it| 1 + self.transitions(it).len() + self.epsilon_moves(it).len());
            let Some(left) = budget.checked_sub(size.sum()) else {
                return;
            };
            budget = left;
            rows.push(as_set(
                closure.iter().flat_map(|&it| self.transitions(it)).copied(),
            ));
            finals.push(closure.iter().any(|&it| self.is_final(it)));
        }
        self.epsilons = Lists::grouped(finals.len(), std::iter::empty());
        (self.rows, self.finals) = (rows, finals);
    }

    /// Leads each arc to the state that stands for its target. The others lose their arcs.
    pub(in crate::automaton) fn redirect(&mut self, representatives: &[StateId]) {
        if self.states().eq(representatives.iter().copied()) {
            return;
        }
        let (mut rows, mut epsilons) = (Lists::new(), Lists::new());
        let moved = |state: &StateId| representatives[state.index()];
        for state in self.states() {
            let is_kept = moved(&state) == state;
            let row = self.transitions(state).iter().filter(|_| is_kept);
            rows.push(as_set(row.map(|(symbol, to)| (*symbol, moved(to)))));
            epsilons.push(as_set(
                self.epsilon_moves(state)
                    .iter()
                    .filter(|_| is_kept)
                    .map(moved),
            ));
        }
        (self.rows, self.epsilons) = (rows, epsilons);
    }

    pub(in crate::automaton) fn is_deterministic(&self) -> bool {
        let is_function = |row: &[(Symbol, StateId)]| row.windows(2).all(|it| it[0].0 != it[1].0);
        self.starts.len() <= 1 && self.epsilons.total() == 0 && self.rows.iter().all(is_function)
    }
}
