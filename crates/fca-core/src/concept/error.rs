//! Why a context or a lattice cannot be made.

use crate::table::{MemoryBudget, NoMemory};

/// Why a context cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ContextError {
    /// A cross names an object or an attribute that the context does not have.
    #[error("the cross at object {object} and attribute {attribute} is outside the context")]
    #[non_exhaustive]
    CrossOutOfRange {
        /// The cross's object, counted from 0.
        object: usize,
        /// The cross's attribute, counted from 0.
        attribute: usize,
    },
    /// There are 2³² or more objects or attributes.
    #[error("a context has fewer than 2^32 objects and attributes")]
    TooLarge,
    /// The system would not give the memory.
    #[error("out of memory for the context")]
    OutOfMemory,
}

impl From<NoMemory> for ContextError {
    fn from(_: NoMemory) -> Self {
        Self::OutOfMemory
    }
}

/// A lattice past the limit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LatticeError {
    /// There are more concepts than [`max_concepts`](super::Concepts::max_concepts).
    #[error("more than {limit} concepts; raise `max_concepts`, or set `min_support`")]
    #[non_exhaustive]
    TooManyConcepts {
        /// The limit in force.
        limit: usize,
    },
    /// The concepts are few enough, but their intents are too long to hold.
    #[error(
        "more than {limit} attributes in all intents together; raise `max_concepts`, or set `min_support`"
    )]
    #[non_exhaustive]
    IntentsTooLarge {
        /// The limit in force, which grows with `max_concepts`.
        limit: usize,
    },
    /// The lattice is within the limits, but the system would not give it the memory.
    #[error("out of memory for the lattice; keep fewer concepts with a minimum support")]
    OutOfMemory,
}

impl From<NoMemory> for LatticeError {
    fn from(_: NoMemory) -> Self {
        Self::OutOfMemory
    }
}

/// Asks the system for so many bytes, and gives them back. It goes before work of a known size whose
/// own allocations would end the process if they failed.
pub(super) fn ensure_room(bytes: usize) -> Result<(), NoMemory> {
    let room = { MemoryBudget::UNLIMITED }.with_capacity::<u8>(bytes)?;
    std::hint::black_box(room);
    Ok(())
}
