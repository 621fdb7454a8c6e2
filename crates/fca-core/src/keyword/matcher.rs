//! What every search engine does, and what it reports.

use std::ops::{ControlFlow, Range};

use super::KeywordSet;

/// One occurrence of a keyword in a haystack.
///
/// Matches are ordered by end, then start, then keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Match {
    // The derived order depends on the order of these fields.
    end: usize,
    start: usize,
    keyword: usize,
}

impl Match {
    /// An occurrence of the keyword with this position in the list, over these haystack bytes.
    #[inline]
    pub fn new(keyword: usize, range: Range<usize>) -> Self {
        Self {
            end: range.end,
            start: range.start,
            keyword,
        }
    }

    /// The keyword's position in the list that the searcher was built from.
    #[inline]
    pub fn keyword(&self) -> usize {
        self.keyword
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just after the last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`, for slicing the haystack.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// A search engine: it reports every occurrence of its keywords in a byte slice.
///
/// ```
/// use std::ops::ControlFlow;
/// use fca_core::keyword::Matcher;
///
/// fn count(engine: &dyn Matcher, haystack: &[u8]) -> usize {
///     let mut count = 0;
///     let _ = engine.scan(haystack, &mut |_| {
///         count += 1;
///         ControlFlow::Continue(())
///     });
///     count
/// }
/// ```
pub trait Matcher: Send + Sync {
    /// The keywords searched for.
    fn keywords(&self) -> &KeywordSet;

    /// Calls `on_match` once for every occurrence, in any order. Equal keywords each get their own
    /// match. As soon as `on_match` breaks, so does the scan.
    fn scan(
        &self,
        haystack: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()>;

    /// The bytes of memory that the engine holds, keywords included.
    fn memory_usage(&self) -> usize;

    /// Whether any keyword occurs.
    fn is_match(&self, haystack: &[u8]) -> bool {
        self.scan(haystack, &mut |_| ControlFlow::Break(()))
            .is_break()
    }

    /// Every occurrence, by end, then start, then keyword.
    fn find_all(&self, haystack: &[u8]) -> Vec<Match> {
        let mut found = Vec::new();
        let _ = self.scan(haystack, &mut |m| {
            found.push(m);
            ControlFlow::Continue(())
        });
        found.sort_unstable();
        found
    }
}
