//! The searcher and its calls.

use std::fmt;
use std::ops::{ControlFlow, Range};

use crate::fold::Folded;
use crate::{Engine, Error, FindIter, FindOverlappingIter, KeywordSet, Match, SearcherBuilder};

/// Finds a fixed list of keywords in any number of haystacks.
///
/// It serves every kind of call without being rebuilt, from any number of threads. Clones share
/// their memory.
#[derive(Clone)]
pub struct Searcher {
    folded: Folded,
}

impl Searcher {
    /// Builds a searcher with the default options. An empty list is valid and matches nothing.
    ///
    /// ```
    /// let searcher = keysift::Searcher::new(["ACGT", "TTGA"])?;
    /// assert!(searcher.is_match(b"CCACGTCC"));
    /// # Ok::<(), keysift::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A keyword is empty, or the list is past the default [limits](crate::KeywordLimits).
    pub fn new(keywords: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Self, Error> {
        Self::builder().build(keywords)
    }

    /// The default options, to change and then build from.
    pub fn builder() -> SearcherBuilder {
        SearcherBuilder::default()
    }

    /// Calls `on_match` once for every occurrence, in any order, until it breaks. This is the
    /// fastest call.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let searcher = keysift::Searcher::new(["he", "she", "hers"])?;
    /// let mut counts = [0; 3];
    /// let _ = searcher.scan("she and he", |m| {
    ///     counts[m.keyword()] += 1;
    ///     ControlFlow::<()>::Continue(())
    /// });
    /// assert_eq!(counts, [2, 1, 0]);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn scan<B>(
        &self,
        haystack: &(impl AsRef<[u8]> + ?Sized),
        mut on_match: impl FnMut(Match) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let haystack = haystack.as_ref();
        let mut outcome = ControlFlow::Continue(());
        let _ = self.scan_within(haystack, 0..haystack.len(), |m| {
            on_match(m).map_break(|value| outcome = ControlFlow::Break(value))
        });
        outcome
    }

    /// Every occurrence, by end, then start, then keyword. Equal keywords are each reported.
    ///
    /// ```
    /// let searcher = keysift::Searcher::new(["he", "she", "hers"])?;
    /// let spans: Vec<_> = searcher.find_overlapping_iter("ushers").map(|m| m.range()).collect();
    /// assert_eq!(spans, [1..4, 2..4, 2..6]);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn find_overlapping_iter<'s, 'h>(
        &'s self,
        haystack: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> FindOverlappingIter<'s, 'h> {
        FindOverlappingIter::new(self, haystack.as_ref())
    }

    /// Matches that do not overlap, from left to right: the leftmost one, and the longest of
    /// those. Of equal keywords the first is reported.
    ///
    /// ```
    /// let searcher = keysift::Searcher::new(["car", "cartoon", "on"])?;
    /// let spans: Vec<_> = searcher.find_iter("cartoon cart").map(|m| m.range()).collect();
    /// assert_eq!(spans, [0..7, 8..11]);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn find_iter<'s, 'h>(
        &'s self,
        haystack: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> FindIter<'s, 'h> {
        FindIter::new(self, haystack.as_ref())
    }

    /// Whether any keyword occurs.
    pub fn is_match(&self, haystack: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        self.scan(haystack, |_| ControlFlow::Break(())).is_break()
    }

    /// The keywords as they were listed.
    pub fn keywords(&self) -> &KeywordSet {
        self.folded.keywords()
    }

    /// The engine in use: the one forced, or the one that `auto` picked.
    pub fn engine(&self) -> Engine {
        self.folded.engine.clone()
    }

    /// The bytes of memory that the searcher holds, keywords included.
    pub fn memory_usage(&self) -> usize {
        self.folded.memory_usage()
    }

    pub(crate) fn from_folded(folded: Folded) -> Self {
        Self { folded }
    }

    /// No match is longer than this many bytes of text.
    pub(crate) fn reach(&self) -> usize {
        self.folded.reach()
    }

    /// Reports the occurrences that lie wholly in `span`. Every other call is built on this one.
    pub(crate) fn scan_within(
        &self,
        haystack: &[u8],
        span: Range<usize>,
        mut on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let base = span.start;
        self.folded.scan(&haystack[span], &mut |m| {
            on_match(Match::new(m.keyword(), base + m.start()..base + m.end()))
        })
    }
}

impl fmt::Debug for Searcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher")
            .field("keywords", self.keywords())
            .field("case", &self.folded.case)
            .field("engine", &self.folded.engine)
            .finish_non_exhaustive()
    }
}
