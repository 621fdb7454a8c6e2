//! Finite automata over labelled symbols: nondeterministic, deterministic, and with failure arcs.
//!
//! ```
//! use fca_core::automaton::{Automaton, AutomatonLimits, Dfa, Fdfa};
//! use fca_core::keyword::KeywordSet;
//!
//! let (keywords, limits) = (KeywordSet::new(["he", "she", "his", "hers"])?, AutomatonLimits::default());
//! let dfa = Dfa::from_keywords(&keywords, b"", limits)?;
//! let fdfa = Fdfa::from_keywords(&keywords, b"", limits)?;
//! assert_eq!((dfa.transition_count(), fdfa.size()), (50, 21));
//! assert_eq!(Automaton::from(dfa).counter_example(&fdfa.into(), limits)?, None);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Methods panic on a state that is past the end, as indexing a slice does.

mod alphabet;
mod any;
mod dfa;
mod equivalence;
mod error;
mod fdfa;
#[cfg(feature = "formats")]
mod format;
mod keywords;
mod limits;
mod nfa;
mod rows;
// Shared with `nfa-fca`, and no part of the stable API.
#[doc(hidden)]
pub mod subsets;
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;

pub use alphabet::{Alphabet, Symbol};
pub use any::Automaton;
// Shared by `fdfa-dha` and `fdfa-lha`, and no part of the stable API.
#[doc(hidden)]
pub use dfa::{Bundle, Bundles};
pub use dfa::{Dfa, DfaBuilder};
pub use error::AutomatonError;
pub use fdfa::{BudgetError, Fdfa, FdfaBuilder, FdfaTable, FdfaTrainer};
#[cfg(feature = "formats")]
pub use format::{
    AttLabels, AutomatonFile, AutomatonFormat, OpenError, ReadError, ReadOptions, ReadSetting,
    SampleCounts, Spelling, SymbolTable, WordError, WordFault, WordForm, Words, WriteError,
};
pub use limits::{AutomatonLimits, LimitError};
pub use nfa::Nfa;

crate::ids::id! {
    /// A state's position in its automaton.
    StateId
}

impl StateId {
    /// The start of a deterministic automaton that has any state.
    pub const START: Self = Self(0);
}
