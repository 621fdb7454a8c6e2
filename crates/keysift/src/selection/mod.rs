//! The top layer: which occurrences are matches, and their order, in a slice, a stream or on threads.
//!
//! Every call cuts its text into stretches, and hands each to [`Query::search`] with a collector.
//! It knows nothing of which strategy runs.

mod best;
mod cursor;
mod escaped;
mod exceptions;
mod finder;
mod iter;
mod leftmost;
mod memory;
mod overlapping;
mod parallel;
mod query;
mod ready;
mod stream;
mod stretches;
mod unordered;

use cursor::Cursor;
pub(crate) use escaped::Escaping;
pub(crate) use finder::{Finder, Stored};
pub use iter::{FindIter, FindOverlappingIter};
pub(crate) use query::Query;
pub(crate) use stream::{INTAKE, Window, read_some};
pub use stream::{Stream, StreamFindIter};

/// Which occurrences count as matches.
///
/// ```
/// use keysift::{MatchKind, Searcher};
///
/// let searcher = Searcher::new(["sam", "samwise", "wise"])?;
/// let found = |kind| Vec::from_iter(searcher.with_match_kind(kind).find_iter("samwise").map(|m| m.keyword()));
/// assert_eq!(found(MatchKind::LeftmostLongest), [1]);
/// assert_eq!(found(MatchKind::LeftmostFirst), [0, 2]);
/// assert_eq!(found(MatchKind::Overlapping), [0, 1, 2]);
/// assert_eq!(found(MatchKind::OverlappingLongest), [1, 2]);
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MatchKind {
    /// No overlaps: the leftmost occurrence, the longest of those, and of equal keywords the first.
    /// This is what `grep -o` prints.
    #[default]
    LeftmostLongest,
    /// No overlaps: the leftmost occurrence, and of those the keyword listed first. This is what
    /// an alternation finds in most regular expression libraries.
    LeftmostFirst,
    /// Every occurrence, by end, then start, then keyword.
    Overlapping,
    /// The longest occurrence at each start, and of equal keywords the first, by start. These cover
    /// the same text as all occurrences do, and take linear time however deeply the keywords nest.
    OverlappingLongest,
}

impl MatchKind {
    /// Whether a match may start inside another.
    pub(crate) fn may_overlap(self) -> bool {
        matches!(self, Self::Overlapping | Self::OverlappingLongest)
    }
}
