//! What the keysift crates share.
//!
//! [`keyword`] has keyword sets, matches and the [`Matcher`](keyword::Matcher) trait that every
//! search engine implements.

pub mod keyword;

// Shared between this workspace's crates, and no part of the stable API.
#[doc(hidden)]
pub mod table;
