//! The searcher and its calls.

use std::fmt;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use crate::engine::IfBehind;
use crate::fold::Folded;
use crate::order::LoneMatches;
use crate::{
    CaseMode, Engine, Error, FindIter, FindOverlappingIter, KeywordSet, Match, MatchKind,
    SearcherBuilder, utf8, words,
};

/// Finds a fixed list of keywords in any number of haystacks.
///
/// It serves every kind of call without being rebuilt, from any number of threads. Clones share
/// their memory.
#[derive(Clone)]
pub struct Searcher {
    folded: Arc<Folded>,
    match_kind: MatchKind,
    whole_words: bool,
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
        if let Some(mut matches) = LoneMatches::new(self, MatchKind::Overlapping, haystack) {
            return matches.try_for_each(on_match);
        }
        let mut outcome = ControlFlow::Continue(());
        let Some(start) = self.folded.earliest(haystack) else {
            return outcome;
        };
        let stopped = &mut outcome;
        let _ = self.scan_within(haystack, start..haystack.len(), IfBehind::GoOn, move |m| {
            on_match(m).map_break(|value| *stopped = ControlFlow::Break(value))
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
    #[inline(always)]
    pub fn find_overlapping_iter<'s, 'h>(
        &'s self,
        haystack: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> FindOverlappingIter<'s, 'h> {
        FindOverlappingIter(FindIter::new(
            self,
            MatchKind::Overlapping,
            haystack.as_ref(),
        ))
    }

    /// The matches of the searcher's [`MatchKind`], from left to right. By default they do not
    /// overlap: each is the leftmost one left, and the longest of those.
    ///
    /// ```
    /// let searcher = keysift::Searcher::new(["car", "cartoon", "on"])?;
    /// let spans: Vec<_> = searcher.find_iter("cartoon cart").map(|m| m.range()).collect();
    /// assert_eq!(spans, [0..7, 8..11]);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    #[inline(always)]
    pub fn find_iter<'s, 'h>(
        &'s self,
        haystack: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> FindIter<'s, 'h> {
        FindIter::new(self, self.match_kind, haystack.as_ref())
    }

    /// Whether any keyword occurs.
    #[inline]
    pub fn is_match(&self, haystack: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        if let Some(mut matches) = LoneMatches::new(self, self.match_kind, haystack.as_ref()) {
            return matches.next().is_some();
        }
        let known = if self.whole_words {
            None
        } else {
            self.folded.is_match(haystack.as_ref())
        };
        known.unwrap_or_else(|| self.scans_to_a_match(haystack.as_ref()))
    }

    #[inline(never)]
    fn scans_to_a_match(&self, haystack: &[u8]) -> bool {
        let Some(start) = self.folded.earliest(haystack) else {
            return false;
        };
        // Nested keywords can occur far more often inside words than the text has bytes. The
        // leftmost search passes over those, but is slower to find an early match.
        let (span, mut patience) = (start..haystack.len(), haystack.len());
        let outcome = self.folded.scan(haystack, span, IfBehind::GoOn, |m| {
            if patience == 0 || !self.whole_words || words::stands_alone(haystack, m.range()) {
                return ControlFlow::Break(());
            }
            patience -= 1;
            ControlFlow::Continue(())
        });
        let leftmost = || FindIter::new(self, MatchKind::LeftmostLongest, haystack).next();
        outcome.is_break() && (patience > 0 || leftmost().is_some())
    }

    /// The keywords as they were listed.
    pub fn keywords(&self) -> &KeywordSet {
        self.folded.keywords()
    }

    /// The engine in use: the one forced, or the one that `auto` picked.
    pub fn engine(&self) -> Engine {
        self.folded.built.engine.clone()
    }

    /// The bytes of memory that the searcher holds, keywords included.
    pub fn memory_usage(&self) -> usize {
        self.folded.memory_usage()
    }

    /// Which letters match each other.
    pub fn case_mode(&self) -> CaseMode {
        self.folded.case
    }

    /// Which matches [`find_iter`](Self::find_iter), streams and threads report.
    pub fn match_kind(&self) -> MatchKind {
        self.match_kind
    }

    /// Whether only [whole words](SearcherBuilder::whole_words) match.
    #[inline]
    pub fn whole_words(&self) -> bool {
        self.whole_words
    }

    /// No match is longer than this many bytes of text.
    #[inline]
    pub fn max_match_len(&self) -> usize {
        self.folded.reach
    }

    /// The same searcher with another match kind. Nothing is rebuilt or copied.
    #[must_use]
    pub fn with_match_kind(&self, match_kind: MatchKind) -> Self {
        Self {
            match_kind,
            ..self.clone()
        }
    }

    /// The same searcher with whole words on or off. Nothing is rebuilt or copied.
    #[must_use]
    pub fn with_whole_words(&self, whole_words: bool) -> Self {
        Self {
            whole_words,
            ..self.clone()
        }
    }

    /// The same searcher with another engine, built from the keywords unless it is in use already.
    ///
    /// # Errors
    ///
    /// The engine cannot run here or take the keywords.
    pub fn with_engine(&self, engine: Engine) -> Result<Self, Error> {
        if self.folded.built.serves(&engine) {
            return Ok(self.clone());
        }
        let folded = Folded::build(self.keywords().clone(), self.case_mode(), &engine)?;
        Ok(Self::from_parts(folded, self.match_kind, self.whole_words))
    }

    pub(crate) fn from_parts(folded: Folded, match_kind: MatchKind, whole_words: bool) -> Self {
        Self {
            folded: Arc::new(folded),
            match_kind,
            whole_words,
        }
    }

    #[inline]
    pub(crate) fn folded(&self) -> &Folded {
        &self.folded
    }

    /// Whether an occurrence counts depends on this many bytes on either side of it.
    pub(crate) fn context(&self) -> usize {
        let reads_chars = self.whole_words || self.case_mode() == CaseMode::UnicodeInsensitive;
        if reads_chars { utf8::CONTEXT } else { 0 }
    }

    /// Reports the occurrences that lie wholly in `span`.
    #[inline(always)]
    pub(crate) fn scan_within(
        &self,
        haystack: &[u8],
        span: Range<usize>,
        if_behind: IfBehind,
        mut on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // Deciding here keeps the call for each match as short as it can be.
        if !self.whole_words {
            return self.folded.scan(haystack, span, if_behind, on_match);
        }
        self.folded.scan(haystack, span, if_behind, move |m| {
            if !words::stands_alone(haystack, m.range()) {
                return ControlFlow::Continue(());
            }
            on_match(m)
        })
    }
}

impl fmt::Debug for Searcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher")
            .field("keywords", self.keywords())
            .field("case_mode", &self.folded.case)
            .field("match_kind", &self.match_kind)
            .field("whole_words", &self.whole_words)
            .field("engine", &self.folded.built.engine)
            .finish_non_exhaustive()
    }
}
