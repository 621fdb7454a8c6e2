//! Formal concept analysis, and what the keysift crates share.
//!
//! [`concept`] has formal contexts, concept enumeration and lattices.
//!
//! [`keyword`] has keyword sets, matches and the [`Matcher`](keyword::Matcher) trait that every
//! search engine implements.

pub mod concept;
pub mod keyword;
#[cfg(feature = "formats")]
mod text;

// Shared between this workspace's crates, and no part of the stable API.
#[doc(hidden)]
pub mod escape;
#[doc(hidden)]
pub mod table;
