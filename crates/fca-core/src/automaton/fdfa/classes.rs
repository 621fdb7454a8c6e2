//! Classes of the symbols that no state tells apart, so that a table needs one column for each.

use hashbrown::HashMap;

use super::Fdfa;
use crate::automaton::{StateId, Symbol};
use crate::ids;
use crate::lists::Lists;

/// Classes are numbered in the order of their first symbols.
pub(super) struct Classes {
    of_symbol: Vec<usize>,
    firsts: Vec<Symbol>,
}

impl Classes {
    pub(super) fn new(fdfa: &Fdfa) -> Self {
        let entries = fdfa.states().flat_map(|state| {
            let row = fdfa.transitions(state).iter();
            row.map(move |&(symbol, target)| (symbol.index(), (state, target)))
        });
        let columns = Lists::grouped(fdfa.alphabet().len(), entries);
        let (mut numbers, mut firsts) = (HashMap::new(), Vec::new());
        let number = |(column, symbol)| {
            *numbers.entry(column).or_insert_with(|| {
                firsts.push(symbol);
                firsts.len() - 1
            })
        };
        let symbols = ids::first::<Symbol>(columns.len());
        let of_symbol = columns.iter().zip(symbols).map(number).collect();
        Self { of_symbol, firsts }
    }

    pub(super) fn len(&self) -> usize {
        self.firsts.len()
    }

    pub(super) fn of(&self, symbol: Symbol) -> usize {
        self.of_symbol[symbol.index()]
    }

    /// What a state stores, by class.
    pub(super) fn entries<'a>(
        &'a self,
        fdfa: &'a Fdfa,
        state: StateId,
    ) -> impl Iterator<Item = (usize, Option<StateId>)> + 'a {
        (fdfa.transitions(state).iter())
            .filter(|entry| self.firsts[self.of(entry.0)] == entry.0)
            .map(|&(symbol, target)| (self.of(symbol), target))
    }
}
