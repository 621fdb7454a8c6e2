//! A searcher's options.

use crate::fold::Folded;
use crate::{CaseMode, Engine, Error, KeywordLimits, KeywordSet, MatchKind, Searcher};

/// The options of a [`Searcher`].
///
/// ```
/// let searcher = keysift::Searcher::builder()
///     .ascii_case_insensitive(true)
///     .build(["mimikatz"])?;
/// assert!(searcher.is_match("Invoke-Mimikatz.ps1"));
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SearcherBuilder {
    ascii_case_insensitive: bool,
    case_insensitive: bool,
    whole_words: bool,
    match_kind: MatchKind,
    engine: Engine,
    limits: KeywordLimits,
}

impl SearcherBuilder {
    /// Lets `A` to `Z` and `a` to `z` match each other. Off by default.
    pub fn ascii_case_insensitive(&mut self, yes: bool) -> &mut Self {
        self.ascii_case_insensitive = yes;
        self
    }

    /// Lets letters of any script match their other cases, by Unicode simple case folding. Off by
    /// default.
    ///
    /// Offsets count the haystack's own bytes, and a match may be longer or shorter than its
    /// keyword. What is not valid UTF-8 matches byte for byte. One letter never matches two, so `ß`
    /// matches `ẞ` but not `ss`.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().case_insensitive(true).build(["straße", "ΟΔΟΣ"])?;
    /// let text = "STRAẞE οδος";
    /// let found: Vec<_> = searcher.find_iter(text).map(|m| &text[m.range()]).collect();
    /// assert_eq!(found, ["STRAẞE", "οδος"]);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn case_insensitive(&mut self, yes: bool) -> &mut Self {
        self.case_insensitive = yes;
        self
    }

    /// Takes only occurrences that no word character touches, before or after. Off by default.
    ///
    /// Word characters are Unicode's, as in a regular expression's `\w`: letters, marks, digits and
    /// connectors such as `_`. An occurrence that fails the test hides no other.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().whole_words(true).build(["new", "new york"])?;
    /// assert_eq!(searcher.find_iter("new yorker").next().unwrap().range(), 0..3);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn whole_words(&mut self, yes: bool) -> &mut Self {
        self.whole_words = yes;
        self
    }

    /// Says which matches [`Searcher::find_iter`], streams and threads report.
    pub fn match_kind(&mut self, kind: MatchKind) -> &mut Self {
        self.match_kind = kind;
        self
    }

    /// Forces an engine.
    pub fn engine(&mut self, engine: Engine) -> &mut Self {
        self.engine = engine;
        self
    }

    /// Sets the largest list that [`build`](Self::build) accepts.
    pub fn limits(&mut self, limits: KeywordLimits) -> &mut Self {
        self.limits = limits;
        self
    }

    /// Builds a searcher for these keywords.
    ///
    /// # Errors
    ///
    /// A keyword is empty, the list is past a limit, or the engine cannot run here or take the keywords.
    pub fn build(&self, keywords: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Searcher, Error> {
        self.build_from_set(KeywordSet::with_limits(keywords, self.limits)?)
    }

    /// Builds a searcher that shares the memory of a set made earlier, under that set's limits.
    ///
    /// # Errors
    ///
    /// The engine cannot run here or take the keywords.
    pub fn build_from_set(&self, keywords: KeywordSet) -> Result<Searcher, Error> {
        let case = match (self.case_insensitive, self.ascii_case_insensitive) {
            (true, _) => CaseMode::UnicodeInsensitive,
            (false, true) => CaseMode::AsciiInsensitive,
            (false, false) => CaseMode::Sensitive,
        };
        let folded = Folded::build(keywords, case, &self.engine)?;
        Ok(Searcher::from_parts(
            folded,
            self.match_kind,
            self.whole_words,
        ))
    }
}
