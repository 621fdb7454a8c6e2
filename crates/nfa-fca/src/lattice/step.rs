//! The objects of an NFA's context.

use std::fmt;

use crate::{Nfa, StateId, Symbol};

/// An object of an [`NfaLattice`](crate::NfaLattice): reading a symbol in a set of states, or starting.
///
/// It is displayed by numbers, as `{0,2} 1` or `start`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// A bit for each state.
    sources: u32,
    symbol: Option<Symbol>,
}

impl Step {
    const START: Self = Self {
        sources: 0,
        symbol: None,
    };

    /// The states that the step leaves, in order. The start leaves none.
    pub fn sources(self) -> impl Iterator<Item = StateId> {
        let bits = (0..u32::BITS).filter(move |bit| self.sources >> bit & 1 == 1);
        bits.map(StateId::new)
    }

    /// The symbol that it reads. The start reads none.
    pub fn symbol(self) -> Option<Symbol> {
        self.symbol
    }

    /// The start, and then `count` others: by set, and within a set by symbol.
    pub(super) fn all(count: u32, symbols: u32) -> impl Iterator<Item = Self> {
        std::iter::once(Self::START).chain((0..count).map(move |position| Self {
            sources: position / symbols,
            symbol: Some(Symbol::new(position % symbols)),
        }))
    }

    /// Where [`all`](Self::all) has this step.
    pub(super) fn position(
        sources: impl Iterator<Item = StateId>,
        symbol: Symbol,
        symbols: usize,
    ) -> u32 {
        let set: usize = sources.map(|state| 1 << state.index()).sum();
        (1 + set * symbols + symbol.index()) as u32
    }

    /// The states that it leads to, closed under ε-moves.
    pub(super) fn targets(self, nfa: &Nfa) -> Vec<StateId> {
        let Some(symbol) = self.symbol else {
            return nfa.epsilon_closure(nfa.starts().iter().copied());
        };
        nfa.epsilon_closure(self.sources().flat_map(|source| {
            let row = nfa.transitions(source);
            let [from, to] = [
                row.partition_point(|arc| arc.0 < symbol),
                row.partition_point(|arc| arc.0 <= symbol),
            ];
            row[from..to].iter().map(|arc| arc.1)
        }))
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(symbol) = self.symbol else {
            return f.write_str("start");
        };
        let sources = Vec::from_iter(self.sources().map(|state| state.index().to_string()));
        write!(f, "{{{}}} {}", sources.join(","), symbol.index())
    }
}
