//! Why some states and arcs are no automaton.

use super::{StateId, Symbol};

/// Why some states and arcs are no automaton.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AutomatonError {
    /// A state is named that the automaton does not have.
    #[error("there is no state {}", .0.index())]
    NoSuchState(StateId),
    /// A symbol is named that the alphabet does not have.
    #[error("there is no symbol {}", .0.index())]
    NoSuchSymbol(Symbol),
    /// A deterministic state has two transitions on one symbol.
    #[error("state {} has two transitions on {label:?}", state.index())]
    #[non_exhaustive]
    Nondeterministic {
        /// The state.
        state: StateId,
        /// The symbol's label.
        label: String,
    },
    /// Failure arcs form a cycle on which no state takes some symbol, so reading it would never end.
    #[error("state {} is on a divergent cycle of failure arcs: no state on it takes {label:?}", state.index())]
    #[non_exhaustive]
    DivergentCycle {
        /// A state on the cycle.
        state: StateId,
        /// The symbol's label.
        label: String,
    },
    /// An automaton that is to read bytes has another label.
    #[error("the label {label:?} is no number from 0 to 255")]
    #[non_exhaustive]
    NotAByte {
        /// The label, or the start of a long one.
        label: String,
    },
    /// There are 2³² states or more.
    #[error("an automaton has fewer than 2^32 states")]
    TooLarge,
}
