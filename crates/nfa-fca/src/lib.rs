//! From an NFA to a DFA, and to the smallest one.
//!
//! [`determinize`] and [`minimize`] are for use. [`NfaLattice`] reaches the same DFA through a
//! concept lattice, and is for study. With the feature `regex`, `Regexes` makes a DFA of regular
//! expressions.
//!
//! ```
//! use nfa_fca::{Alphabet, AutomatonLimits, Nfa, StateId, Symbol, determinize, minimize};
//!
//! // The words whose last symbol but one is `a`.
//! let ([p, q, r], [a, b]) = ([0, 1, 2].map(StateId::new), [0, 1].map(Symbol::new));
//! let arcs = [(p, a, p), (p, b, p), (p, a, q), (q, a, r), (q, b, r)];
//! let arcs = arcs.map(|(source, symbol, target)| (source, Some(symbol), target));
//! let nfa = Nfa::new(Alphabet::new(["a", "b"]), 3, [p], [r], arcs)?;
//!
//! let dfa = minimize(&determinize(&nfa, AutomatonLimits::default())?);
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.accepts([b, a, b]) && !dfa.accepts([a, b, b]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod lattice;
mod minimize;
#[cfg(feature = "regex")]
mod regex;
mod subset;

/// The crate whose types this one uses.
pub use fca_core;
pub use fca_core::automaton::{
    Alphabet, AutomatonError, AutomatonLimits, Dfa, DfaBuilder, LimitError, Nfa, StateId, Symbol,
};
pub use fca_core::concept::{AttributeId, ConceptId, Context, Lattice, ObjectId};
pub use lattice::{ContextLimits, LatticeDfa, NfaLattice, NfaLatticeError, Step};
pub use minimize::minimize;
#[cfg(feature = "regex")]
pub use regex::{RegexError, RegexFormat, RegexOptions, RegexSetting, Regexes, UnsupportedRegex};
pub use subset::determinize;
