//! Position-encoded pattern lattices (Venter, 2021), and keyword search with them.
//!
//! A keyword is the set of its bytes, each with its position: `abc` is {`1a`, `2b`, `3c`}. The
//! concepts of these sets are all that some keywords have in common, wherever in them it lies.
//!
//! | Type | Is |
//! |---|---|
//! | [`PositionLattice`] | that lattice, with positions from the start (PEPL) or the end (RPEPL) |
//! | [`PrefixLattice`] | the lattice of the keywords' prefixes, which is their trie |
//! | [`PMatch`] | a search that descends the lattice at each position of the text |
//! | [`Adfa`] | an acyclic automaton made from the lattice, and its search |
//!
//! ```
//! use pepl::{Direction, KeywordSet, Matcher, PMatch, PositionLattice};
//!
//! let keywords = KeywordSet::new(["abc", "aabc", "abcc"])?;
//! let pepl = PositionLattice::new(keywords, Direction::Forward)?;
//! assert_eq!(pepl.lattice().len(), 6);
//!
//! let found = PMatch::new(&pepl).find_all(b"aaabcdabccd");
//! assert_eq!(Vec::from_iter(found.iter().map(|m| m.range())), [1..5, 2..5, 6..9, 6..10]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A lattice can be exponential in its keywords, so each is built under [`LatticeLimits`]. These
//! searches are for study: they are slower than a trie's.

#![forbid(unsafe_code)]

mod lattice;
mod limits;
mod matcher;

/// The crate whose types this one uses.
pub use fca_core;
pub use fca_core::concept::{AttributeId, ConceptId, Context, Lattice, ObjectId};
pub use fca_core::keyword::{
    Direction, KeywordError, KeywordId, KeywordLimits, KeywordSet, LatticeLimits, Match, Matcher,
    PositionedByte,
};
pub use lattice::{PositionLattice, PrefixLattice};
pub use limits::{LimitError, Quantity};
pub use matcher::{Adfa, Construction, PMatch, ScanStats, StateId};
