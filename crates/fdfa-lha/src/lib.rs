//! From a DFA to a failure DFA whose states are concepts of its state/out-transition lattice.
//!
//! Transitions that several states share move to one state, often a new one, and they fail to it.
//!
//! ```
//! use fdfa_lha::{AutomatonLimits, Compressor, Dfa, KeywordSet};
//!
//! let keywords = KeywordSet::new(["he", "she", "his", "hers"])?;
//! let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default())?;
//! let fdfa = Compressor::new().compress(&dfa)?;
//! assert_eq!((dfa.transition_count(), fdfa.size()), (50, 25));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This is the lattice-homomorphic algorithm (LHA) of Venter (2021), Algorithms 14 and 15, which as
//! printed change the language. Here states merge only if they agree on finality, finality never
//! passes along a failure arc, and a concept fails to just one concept above it and keeps what that
//! one lacks. Any concept that saves space may become a state.

#![forbid(unsafe_code)]

mod climb;
mod compressor;
mod forest;
mod merge;

pub use compressor::Compressor;
/// The crate whose types this one uses.
pub use fca_core;
pub use fca_core::automaton::{
    Alphabet, AutomatonError, AutomatonLimits, Dfa, DfaBuilder, Fdfa, LimitError, StateId, Symbol,
};
pub use fca_core::concept::LatticeError;
pub use fca_core::keyword::{KeywordError, KeywordSet};
