//! Formal concept analysis: contexts, their concepts, and the lattice that orders them.
//!
//! A [`Context`] says which objects have which attributes. A *concept* is a set of objects (its
//! *extent*) with a set of attributes (its *intent*), where each is all that the other has in common.
//! Its *support* is the size of its extent.
//!
//! ```
//! use fca_core::concept::Context;
//!
//! let context = Context::from_rows([
//!     ("duck", vec!["flies", "swims"]),
//!     ("owl", vec!["flies", "hunts"]),
//!     ("pike", vec!["swims", "hunts"]),
//! ])?;
//! assert_eq!(context.concepts().count()?, 8);
//!
//! let lattice = context.concepts().min_support(2).lattice()?;
//! let top = lattice.top().unwrap();
//! let first = lattice.children(top)[0];
//! assert_eq!(Vec::from_iter(lattice.extent(first).iter().map(|&g| context[g])), ["duck", "owl"]);
//! assert_eq!(Vec::from_iter(lattice.intent(first).iter().map(|&m| context[m])), ["flies"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chains;
mod context;
mod distinct;
mod enumerate;
mod error;
#[cfg(feature = "formats")]
mod export;
#[cfg(feature = "formats")]
mod format;
mod ids;
#[cfg(feature = "implications")]
mod implication;
mod incidence;
mod lattice;
mod reduce;

pub use context::Context;
pub use enumerate::{Concept, Concepts};
pub use error::{ContextError, LatticeError};
#[cfg(feature = "formats")]
pub use export::LatticeFormat;
#[cfg(feature = "formats")]
pub use format::{
    Ambiguity, ContextFormat, ContextReader, DecimalMark, Malformation, ReadError, ReadWarning,
    Scale, Setting, Spellings, WriteError,
};
pub use ids::{AttributeId, ConceptId, ObjectId};
#[cfg(all(feature = "implications", feature = "formats"))]
pub use implication::RuleFormat;
#[cfg(feature = "implications")]
pub use implication::{Basis, BasisError, Implications, Rule, Rules};
pub use lattice::Lattice;
