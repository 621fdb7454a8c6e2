//! Keyword matchers that skip text, all from one skeleton (Cleophas, Watson and Zwaan).
//!
//! The [`Skeleton`] reads a window of the text backwards for as long as its [`guard`] holds, and
//! then moves the window by its [`shift`]. Commentz-Walter, Boyer-Moore, Horspool, SBDM and SBOM are
//! each a choice of guard, shift and modifiers. Choose by name with a [`Member`]:
//!
//! ```
//! use sublinear_taxonomy::{KeywordSet, Matcher, Member};
//!
//! let member: Member = "commentz-walter".parse()?;
//! let matcher = member.build(KeywordSet::new(["he", "she", "hers"])?)?;
//! let spans = Vec::from_iter(matcher.find_all(b"ushers").iter().map(|m| m.range()));
//! assert_eq!(spans, [1..4, 2..4, 2..6]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Or by type, where a combination that could miss a match does not compile:
//!
//! ```
//! use sublinear_taxonomy::{KeywordSet, Observable, Skeleton, guard, shift};
//!
//! let keywords = KeywordSet::new(["needle", "thread"])?;
//! let matcher = Skeleton::<guard::Factor, shift::Lskp>::builder().lmin().build(keywords)?;
//! let trace = matcher.trace(b"this is mostly straw");
//! assert_eq!((trace.window_ends(), trace.symbols_read()), (&[6, 12, 17][..], 5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! These matchers gain most when even the shortest keyword is long. At worst, a scan takes time
//! proportional to the text's length times the longest keyword's.

#![forbid(unsafe_code)]

mod error;
mod extension;
pub mod guard;
mod limits;
mod member;
mod modifier;
mod observer;
pub mod shift;
mod skeleton;
mod table;

pub use error::BuildError;
pub use extension::{BitParallelSuffix, MultiBndm, Sunday, WuManber};
pub use fca_core::keyword::{KeywordError, KeywordId, KeywordLimits, KeywordSet, Match, Matcher};
pub use limits::TableLimits;
pub use member::{AnySkeleton, Member, MemberError};
pub use observer::{Observable, Observer, ScanStats, Trace};
pub use skeleton::{Skeleton, SkeletonBuilder};
