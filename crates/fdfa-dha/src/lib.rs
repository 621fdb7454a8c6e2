//! Compresses a DFA into a failure DFA on the same states.
//!
//! A state whose row of transitions resembles another's keeps only the differences, and a failure
//! arc to that state. Every state and symbol still lead where they did. The size, transitions and
//! failure arcs together, never grows. A partial DFA gets no sink: where a state must not inherit a
//! transition, it holds a reject entry.
//!
//! ```
//! use fdfa_dha::{AutomatonLimits, Compressor, Dfa, KeywordSet, Method};
//!
//! let keywords = KeywordSet::new(["he", "she", "his", "hers"])?;
//! let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default())?;
//! assert_eq!(dfa.transition_count(), 50);
//!
//! let compressed = Compressor::new(Method::Auto).compress(&dfa)?;
//! assert_eq!(compressed.fdfa().size(), 21);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod compressor;
mod cycles;
mod draft;
mod forest;
mod keywords;
mod lattice;
mod nearness;
mod rows;

pub use compressor::{Compressed, Compressor, Error, Method};
/// The crate whose types this one uses.
pub use fca_core;
pub use fca_core::automaton::{
    Alphabet, AutomatonError, AutomatonLimits, BudgetError, Dfa, DfaBuilder, Fdfa, FdfaTable,
    FdfaTrainer, LimitError, StateId, Symbol,
};
pub use fca_core::concept::LatticeError;
pub use fca_core::keyword::{KeywordError, KeywordSet};
