//! Keyword matchers that skip text.

#![forbid(unsafe_code)]

mod error;
mod limits;
mod observer;

pub use error::BuildError;
pub use fca_core::keyword::{KeywordError, KeywordId, KeywordLimits, KeywordSet, Match, Matcher};
pub use limits::TableLimits;
pub use observer::{Observable, Observer, Tally, Trace};
