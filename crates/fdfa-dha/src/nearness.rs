//! Orders states by their distance from the start.

use fca_core::automaton::{Dfa, StateId, Symbol};

/// Shortest paths from the start.
pub(crate) struct Nearness {
    /// The nearest first, ties to the lowest number. Unreachable states come last.
    pub(crate) order: Vec<StateId>,
    /// For each state, the last transition of a shortest path to it.
    pub(crate) arrivals: Vec<Option<(StateId, Symbol)>>,
}

impl Nearness {
    pub(crate) fn new(dfa: &Dfa) -> Self {
        let mut arrivals = vec![None; dfa.state_count()];
        let mut order = Vec::from_iter(dfa.start());
        let mut level = 0..order.len();
        while !level.is_empty() {
            for at in level.clone() {
                let state = order[at];
                for &(symbol, target) in dfa.transitions(state) {
                    if target != StateId::START && arrivals[target.index()].is_none() {
                        arrivals[target.index()] = Some((state, symbol));
                        order.push(target);
                    }
                }
            }
            level = level.end..order.len();
            order[level.clone()].sort_unstable();
        }
        let others = dfa.states().skip(1);
        order.extend(others.filter(|state| arrivals[state.index()].is_none()));
        Self { order, arrivals }
    }

    /// Each state's position in the order.
    pub(crate) fn ranks(&self) -> Vec<usize> {
        let mut ranks = vec![0; self.order.len()];
        for (rank, state) in self.order.iter().enumerate() {
            ranks[state.index()] = rank;
        }
        ranks
    }
}
