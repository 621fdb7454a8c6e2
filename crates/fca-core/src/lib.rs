//! Formal concept analysis, and what the keysift crates share.
//!
//! [`concept`] has formal contexts, concept enumeration and lattices.
//!
//! [`automaton`] has finite automata, with and without failure arcs.
//!
//! [`keyword`] has keyword sets, matches and the [`Matcher`](keyword::Matcher) trait that every
//! search engine implements.
//!
//! The first two are behind default features of the same names.

#[cfg(feature = "automaton")]
pub mod automaton;
#[cfg(feature = "concept")]
pub mod concept;
mod ids;
pub mod keyword;
#[cfg(feature = "concept")]
mod lists;

// Shared between this workspace's crates, and no part of the stable API.
#[cfg(feature = "concept")]
#[doc(hidden)]
pub mod escape;
#[doc(hidden)]
pub mod table;

#[cfg(feature = "formats")]
pub use keysift_io::{Encoding, TextError};
