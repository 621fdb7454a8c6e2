//! Keyword sets, their occurrences in a text, and the trait of the engines that find them.

mod builder;
mod error;
mod limits;
mod matcher;
mod position;
mod set;
mod trie;

#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;

pub use builder::KeywordSetBuilder;
pub use error::KeywordError;
pub use limits::{KeywordLimits, LatticeLimits};
pub use matcher::{Match, Matcher};
pub use position::{Direction, PositionedByte};
pub use set::{KeywordId, KeywordSet};
pub use trie::{NodeId, Trie};
