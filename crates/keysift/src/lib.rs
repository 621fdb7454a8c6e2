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
//! Keywords and haystacks are any bytes. Every option and call works with every other:
//!
//! | For | See |
//! |---|---|
//! | case, accents, spacing, boundaries, match kinds, engines | [`SearcherBuilder`] |
//! | text from a reader, or in chunks | [`Searcher::stream_find_iter`], [`Searcher::stream`] |
//! | several threads | [`Searcher::par_for_each`] |
//! | replacement | [`Replacer`], [`Searcher::replace_with`] |
//! | saved indexes | [`Searcher::save`], [`Searcher::open`] |

mod address;
mod boundary;
mod char_class;
mod error;
mod index;
mod searcher;
mod selection;
mod spool;
mod strategy;
mod tags;
mod utf8;
mod view;

pub use address::{AddressRange, AddressRangeError};
pub use boundary::Boundary;
#[doc(hidden)]
pub use boundary::Side;
pub use error::Error;
pub use fca_core::keyword::{
    KeywordError, KeywordId, KeywordLimits, KeywordSet, KeywordSetBuilder, Match,
};
pub use index::{IndexError, PieceTable, Place, Saved, SavedSequences};
#[doc(hidden)]
pub use searcher::in_case_of;
pub use searcher::{Piece, Replacer, Searcher, SearcherBuilder, Union, Unions};
pub use selection::{FindIter, FindOverlappingIter, MatchKind, Stream, StreamFindIter};
pub use spool::Spool;
pub use strategy::{Engine, Fallback, StrategyKind};
pub use tags::{Listing, Tags, TagsBuilder};
pub use view::CaseMode;
