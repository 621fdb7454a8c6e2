//! The public face of the three layers: the searcher, its options and its calls.

mod builder;
mod letter_case;
mod piece;
mod rebuild;
mod replace;
mod splice;
mod streams;
mod threads;
mod unions;
#[cfg(all(test, feature = "engines"))]
mod work_tests;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

pub use builder::SearcherBuilder;
pub use letter_case::in_case_of;
pub use piece::Piece;
pub use replace::Replacer;
pub use unions::{Union, Unions};

use crate::selection::{Escaping, Finder, Query};
use crate::tags::Tags;
use crate::view::Spelling;
use crate::{
    Boundary, CaseMode, Engine, Error, Fallback, FindIter, FindOverlappingIter, KeywordError,
    KeywordSet, Match, MatchKind, StrategyKind,
};

/// Finds a fixed list of keywords in any number of haystacks.
///
/// It serves every kind of call without being rebuilt, from any number of threads. Clones share
/// their memory.
#[derive(Clone)]
pub struct Searcher {
    pub(crate) query: Query,
    pub(crate) tags: Option<Arc<Tags>>,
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
    #[inline]
    pub fn scan<B>(
        &self,
        haystack: &(impl AsRef<[u8]> + ?Sized),
        mut on_match: impl FnMut(Match) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut outcome = ControlFlow::Continue(());
        let _ = self.query.scan(
            haystack.as_ref(),
            #[inline(always)]
            |found| on_match(found).map_break(|value| outcome = ControlFlow::Break(value)),
        );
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
            &self.query,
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
        FindIter::new(&self.query, self.query.kind, haystack.as_ref())
    }

    /// The first match of [`find_iter`](Self::find_iter).
    ///
    /// ```
    /// let searcher = keysift::Searcher::new(["car", "cartoon"])?;
    /// assert_eq!(searcher.find("a cartoon car").map(|m| m.range()), Some(2..9));
    /// assert_eq!(searcher.find("a bus"), None);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    #[inline]
    pub fn find(&self, haystack: &(impl AsRef<[u8]> + ?Sized)) -> Option<Match> {
        self.find_iter(haystack).next()
    }

    /// Whether any keyword occurs.
    #[inline]
    pub fn is_match(&self, haystack: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        self.query.is_match(haystack.as_ref())
    }

    /// The keywords as they were listed.
    pub fn keywords(&self) -> &KeywordSet {
        self.query.finder.keywords()
    }

    /// The [exceptions](SearcherBuilder::except) as they were listed, if there are any.
    pub fn exceptions(&self) -> Option<&KeywordSet> {
        self.query.exceptions().map(|it| it.finder.keywords())
    }

    /// The positions of the keywords that are equal to this one in the searcher's text view, rising
    /// and with its own. Under [the host boundary](Boundary::host), so are two spellings of one host,
    /// address or range. The exceptions play no part. A position past the last keyword gives none.
    ///
    /// It takes about as long as a search of the keyword's own bytes, and builds nothing.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().case_insensitive(true).build(["Ann", "Anne", "ANN"])?;
    /// assert!(searcher.equal_keywords(2).eq([0, 2]));
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn equal_keywords(&self, keyword: usize) -> impl Iterator<Item = usize> + use<> {
        let strategy = &self.query.finder.main.strategy;
        let seen = strategy.keywords().get(keyword);
        (seen.map(|it| strategy.positions_of(it)).unwrap_or_default()).into_iter()
    }

    /// A keyword as the text view has it, which is the same for all [equal keywords](Self::equal_keywords).
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().case_insensitive(true).ignore_accents(true).build(["Zoë"])?;
    /// assert_eq!(searcher.keyword_in_view(0), Some(&b"zoe"[..]));
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn keyword_in_view(&self, keyword: usize) -> Option<&[u8]> {
        self.query.finder.main.strategy.keywords().get(keyword)
    }

    /// The engine in use: the one forced, or the one that `auto` picked.
    pub fn engine(&self) -> Engine {
        self.query.finder.main.strategy.engine()
    }

    /// How the searcher finds occurrences. This is for diagnosis: a later release may choose otherwise.
    pub fn strategy(&self) -> StrategyKind {
        self.query.finder.main.strategy.kind(&self.query.terms)
    }

    /// Whether a search, by this searcher or a clone, has needed the fallback automaton.
    pub fn fallback(&self) -> Fallback {
        (self.query.finders().map(Finder::fallback)).fold(Fallback::Unneeded, Ord::max)
    }

    /// The bytes of memory that the searcher holds, keywords and exceptions included.
    pub fn memory_usage(&self) -> usize {
        self.query.memory_usage()
    }

    /// Which letters match each other.
    pub fn case_mode(&self) -> CaseMode {
        self.query.finder.view.case
    }

    /// Whether [canonically equivalent](SearcherBuilder::normalize) text matches.
    pub fn normalizes(&self) -> bool {
        self.query.finder.view.spelling != Spelling::Exact
    }

    /// Whether [accents](SearcherBuilder::ignore_accents) are ignored.
    pub fn ignores_accents(&self) -> bool {
        self.query.finder.view.spelling == Spelling::Unaccented
    }

    /// Whether [any white space](SearcherBuilder::ignore_spacing) matches any other.
    pub fn ignores_spacing(&self) -> bool {
        self.query.finder.view.ignores_spacing
    }

    /// Whether [compatibility forms and typographic variants](SearcherBuilder::ignore_variants) match.
    pub fn ignores_variants(&self) -> bool {
        self.query.finder.view.ignores_variants
    }

    /// Whether keywords also match [through escapes](SearcherBuilder::unescape).
    #[inline]
    pub fn unescapes(&self) -> bool {
        self.query.unescapes()
    }

    /// Whether a match or an exception can hold one. For the command line, and no part of the stable API.
    #[doc(hidden)]
    pub fn matches_line_feeds(&self) -> bool {
        let wanted = if self.ignores_spacing() { b' ' } else { b'\n' };
        (self.query.finders())
            .any(|it| memchr::memchr(wanted, it.main.strategy.keywords().as_bytes()).is_some())
    }

    /// Which matches [`find_iter`](Self::find_iter), streams and threads report.
    pub fn match_kind(&self) -> MatchKind {
        self.query.kind
    }

    /// Whether only [whole words](SearcherBuilder::whole_words) match.
    #[inline]
    pub fn whole_words(&self) -> bool {
        self.boundary().keeps_words_whole()
    }

    /// The rule for what may stand next to a match.
    #[inline]
    pub fn boundary(&self) -> &Boundary {
        &self.query.terms.boundary
    }

    /// No match is longer than this many bytes of text. It is `usize::MAX` if a match can hold a run
    /// of white space or combining marks, which may have any length.
    #[inline]
    pub fn max_match_len(&self) -> usize {
        self.query.max_len()
    }

    /// Whether an occurrence counts depends on no more than this many bytes on either side of it,
    /// for the boundary, the text view and the exceptions. So a search of a part of a text is right
    /// about the occurrences that lie so far from where it was cut. It is `usize::MAX` if runs of
    /// white space, combining marks or backslashes matter, which may have any length.
    ///
    /// ```
    /// use keysift::{KeywordSet, Searcher};
    ///
    /// assert_eq!(Searcher::new(["cat"])?.max_context_len(), 0);
    /// let searcher = Searcher::builder().except(KeywordSet::new(["catalog"])?).build(["cat"])?;
    /// assert!(searcher.max_context_len() >= "alog".len());
    /// # Ok::<(), keysift::Error>(())
    /// ```
    #[inline]
    pub fn max_context_len(&self) -> usize {
        match self.query.view().is_elastic() || self.unescapes() {
            true => usize::MAX,
            false => self.query.context(),
        }
    }

    /// The same searcher with another match kind. Nothing is rebuilt or copied.
    #[must_use]
    pub fn with_match_kind(&self, match_kind: MatchKind) -> Self {
        let mut searcher = self.clone();
        searcher.query.kind = match_kind;
        searcher
    }

    /// The same searcher, with each match widened to the whole of any escape that it begins or ends
    /// inside, so that replacing it leaves no half of one. Nothing is rebuilt or copied.
    ///
    /// It changes nothing unless the searcher [unescapes](Self::unescapes). A [`Replacer`] does this itself,
    /// and an index does not store it.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().unescape(true).build(["40"])?;
    /// assert_eq!(searcher.find("a%40b").unwrap().range(), 2..4);
    /// assert_eq!(searcher.with_whole_escapes().find("a%40b").unwrap().range(), 1..4);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    #[must_use]
    pub fn with_whole_escapes(&self) -> Self {
        let mut searcher = self.clone();
        searcher.query.set_escaping(Escaping {
            widens: true,
            ..self.query.escaping()
        });
        searcher
    }

    /// The same searcher with whole words on or off. Nothing is rebuilt or copied, unless it had
    /// [the host boundary](Self::with_boundary).
    ///
    /// A long list has one table for [whole words](StrategyKind::Tokens) and one for anything else.
    /// Searches add the one that it was not built with, once for all clones: the former only when they have gone
    /// through enough text to pay for it.
    #[must_use]
    pub fn with_whole_words(&self, whole_words: bool) -> Self {
        self.with_boundary(Boundary::whole_words(whole_words))
    }

    /// The same searcher under a [memory budget](crate::KeywordLimits::max_memory), as for one that was
    /// opened from an index. Nothing is rebuilt or copied.
    ///
    /// Clones share the tables that searches add. One that did not fit is not tried again.
    ///
    /// # Errors
    ///
    /// The searcher holds more than that already.
    pub fn with_max_memory(&self, bytes: usize) -> Result<Self, Error> {
        if self.memory_usage() > bytes {
            let cause = fca_core::table::NoMemory::OverBudget;
            return Err(KeywordError::of_tables(cause, 0, bytes).into());
        }
        let mut searcher = self.clone();
        searcher.query.set_max_memory(bytes);
        Ok(searcher)
    }
}

impl fmt::Debug for Searcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.query.fmt(f)
    }
}
