//! Keyword sets, their occurrences in a text, and the trait of the engines that find them.

mod error;
mod limits;
mod matcher;
mod set;

#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;

pub use error::KeywordError;
pub use limits::KeywordLimits;
pub use matcher::{Match, Matcher};
pub use set::{KeywordId, KeywordSet};
