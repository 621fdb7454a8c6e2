//! Puts an engine's unordered occurrences in order, a stretch of text at a time.

mod best;
mod cursor;
mod iter;
mod leftmost;
mod lone;
mod overlapping;
mod unshadowed;

pub(crate) use cursor::Cursor;
pub use iter::{FindIter, FindOverlappingIter};
pub(crate) use lone::LoneMatches;
pub(crate) use unshadowed::Unshadowed;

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
}
