//! Classes of symbols that label the same arcs. The lowest symbol of a class, its *leader*, stands
//! for it.

use hashbrown::HashMap;

use crate::automaton::{Nfa, StateId, Symbol};

pub(super) struct Classes {
    leaders: Vec<Symbol>,
    /// For a leader, the rest of its class.
    followers: Vec<Vec<Symbol>>,
    /// The NFA's transitions on leaders. Those of state `i` start at `bounds[i]`.
    arcs: Vec<(Symbol, StateId)>,
    bounds: Vec<usize>,
    /// Scratch space by leader, all `None` between calls.
    targets: Vec<Option<StateId>>,
}

impl Classes {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let leaders = leaders(nfa);
        let mut followers = vec![Vec::new(); leaders.len()];
        for (symbol, &leader) in nfa.alphabet().symbols().zip(&leaders) {
            if symbol != leader {
                followers[leader.index()].push(symbol);
            }
        }
        let (mut arcs, mut bounds) = (Vec::new(), vec![0]);
        for state in nfa.states() {
            let row = nfa.transitions(state).iter();
            arcs.extend(row.filter(|arc| leaders[arc.0.index()] == arc.0));
            bounds.push(arcs.len());
        }
        Self {
            targets: vec![None; leaders.len()],
            leaders,
            followers,
            arcs,
            bounds,
        }
    }

    /// A state's transitions on leaders.
    #[inline]
    pub(super) fn transitions(&self, state: StateId) -> &[(Symbol, StateId)] {
        &self.arcs[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }

    /// Turns a row on leaders into one on all symbols.
    pub(super) fn expand(&mut self, row: &mut Vec<(Symbol, StateId)>) {
        let added: usize = row
            .iter()
            .map(|arc| self.followers[arc.0.index()].len())
            .sum();
        if added * 8 <= self.leaders.len() {
            for at in 0..row.len() {
                let (leader, target) = row[at];
                row.extend(
                    self.followers[leader.index()]
                        .iter()
                        .map(|&symbol| (symbol, target)),
                );
            }
            return;
        }
        // A pass over the alphabet is cheaper than sorting a row this full.
        for (leader, target) in row.drain(..) {
            self.targets[leader.index()] = Some(target);
        }
        row.extend((0..).zip(&self.leaders).filter_map(|(symbol, leader)| {
            Some((Symbol::new(symbol), self.targets[leader.index()]?))
        }));
        self.targets.fill(None);
    }
}

/// Each symbol's leader.
fn leaders(nfa: &Nfa) -> Vec<Symbol> {
    let mut arcs = vec![Vec::new(); nfa.alphabet().len()];
    for source in nfa.states() {
        for &(symbol, target) in nfa.transitions(source) {
            arcs[symbol.index()].push((source, target));
        }
    }
    let mut first = HashMap::new();
    let symbols = nfa.alphabet().symbols().zip(arcs);
    symbols
        .map(|(symbol, arcs)| *first.entry(arcs).or_insert(symbol))
        .collect()
}
