//! Finds every occurrence of thousands to millions of keywords.
//!
//! ```
//! let searcher = keysift::Searcher::new(["he", "she", "hers"])?;
//!
//! let first = searcher.find_iter("ushers").next().unwrap();
//! assert_eq!((first.keyword(), first.start(), first.end()), (1, 1, 4));
//! assert_eq!(searcher.find_overlapping_iter("ushers").count(), 3);
//! # Ok::<(), keysift::Error>(())
//! ```
//!
//! Keywords and haystacks are any bytes. [`Searcher::builder`] has the options.

#![forbid(unsafe_code)]

mod builder;
mod engine;
mod error;
mod fold;
mod order;
mod searcher;

pub use builder::SearcherBuilder;
pub use engine::Engine;
pub use error::Error;
pub use fca_core::keyword::{KeywordError, KeywordId, KeywordLimits, KeywordSet, Match};
pub use order::{FindIter, FindOverlappingIter};
pub use searcher::Searcher;

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;
