//! A searcher's options.

use crate::fold::{Case, Folded};
use crate::{Engine, Error, KeywordLimits, KeywordSet, Searcher};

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
    engine: Engine,
    limits: KeywordLimits,
}

impl SearcherBuilder {
    /// Lets `A` to `Z` and `a` to `z` match each other. Off by default.
    pub fn ascii_case_insensitive(&mut self, yes: bool) -> &mut Self {
        self.ascii_case_insensitive = yes;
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
    /// A keyword is empty, the list is past a limit, or the engine cannot run here.
    pub fn build(&self, keywords: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Searcher, Error> {
        self.build_from_set(KeywordSet::with_limits(keywords, self.limits)?)
    }

    /// Builds a searcher that shares the memory of a set made earlier, under that set's limits.
    ///
    /// # Errors
    ///
    /// The engine cannot run here.
    pub fn build_from_set(&self, keywords: KeywordSet) -> Result<Searcher, Error> {
        let case = if self.ascii_case_insensitive {
            Case::IgnoreAscii
        } else {
            Case::Exact
        };
        Folded::build(keywords, case, &self.engine).map(Searcher::from_folded)
    }
}
