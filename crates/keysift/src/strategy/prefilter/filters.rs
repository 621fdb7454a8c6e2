//! The ordinary filter, and the one of tokens for whole words.
//!
//! A searcher is built with the one that its boundary needs. If the boundary is switched, searches
//! add the other: the ordinary one at once, and tokens when enough text has come to pay for them.

use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use fca_core::keyword::{KeywordSet, Matcher};
use fca_core::table::{MemoryBudget, NoMemory};
use qgram_filter::{Backend, TunedFilter};

use crate::boundary::is_token_char;

/// For fewer keywords than this, the ordinary filter may take short lines sooner than tokens do,
/// unless one is a single byte, which most lines have inside some word.
const FEW: usize = 500;

/// Each has `None` inside if it is not to be had. At least one is there from the start.
pub(crate) struct Filters {
    pub(crate) keywords: KeywordSet,
    pub(crate) backend: Backend,
    ordinary: OnceLock<Option<TunedFilter>>,
    tokens: OnceLock<Option<TunedFilter>>,
    /// The bytes that the ordinary one has searched for whole words.
    searched: AtomicUsize,
    /// Those after which tokens are worth building, if they are still to be built.
    enough: Option<usize>,
}

impl Filters {
    /// For any boundary.
    pub(crate) fn ordinary(filter: TunedFilter, tokens: Option<TunedFilter>) -> Self {
        let enough = match tokens {
            Some(_) => None,
            None => filter.bytes_that_pay_for_tokens(),
        };
        Self {
            keywords: filter.keywords().clone(),
            backend: filter.backend(),
            ordinary: Some(filter).into(),
            tokens: enough.map_or_else(|| tokens.into(), |_| OnceLock::new()),
            enough,
            searched: AtomicUsize::new(0),
        }
    }

    /// For one that keeps words whole.
    pub(crate) fn of_tokens(
        keywords: KeywordSet,
        backend: Backend,
        budget: &mut MemoryBudget,
    ) -> Result<Self, NoMemory> {
        let tokens =
            TunedFilter::for_whole_words(keywords.clone(), backend, is_token_char, budget)?;
        let ordinary = match (keywords.len(), keywords.min_len()) {
            (..FEW, 2..) => Some(TunedFilter::within(keywords.clone(), backend, budget)?).into(),
            _ => OnceLock::new(),
        };
        Ok(Self {
            keywords,
            backend,
            ordinary,
            tokens: Some(tokens).into(),
            enough: None,
            searched: AtomicUsize::new(0),
        })
    }

    /// The ordinary one and that of tokens, as far as they are built.
    pub(crate) fn built(&self) -> [Option<&TunedFilter>; 2] {
        [&self.ordinary, &self.tokens].map(|filter| filter.get()?.as_ref())
    }

    /// Whether a search needed the ordinary one, and there was no memory for it.
    pub(super) fn is_lacking(&self) -> bool {
        matches!(self.ordinary.get(), Some(None))
    }

    /// Without the keywords.
    pub(super) fn memory_usage(&self) -> usize {
        let built = self.built().into_iter().flatten();
        built
            .map(|it| it.memory_usage() - self.keywords.memory_usage())
            .sum()
    }

    /// The filter that is to search the next bytes.
    #[inline(always)]
    pub(crate) fn serving(
        &self,
        whole_words: bool,
        bytes: usize,
        spare: impl Fn() -> MemoryBudget,
    ) -> Option<&TunedFilter> {
        if whole_words
            && !self.built()[0].is_some_and(|ordinary| ordinary.takes_in(bytes))
            && let Some(Some(tokens)) = self
                .tokens
                .get()
                .or_else(|| self.tokens_if_due(bytes, &spare))
        {
            return Some(tokens);
        }
        let build = || TunedFilter::within(self.keywords.clone(), self.backend, &mut spare()).ok();
        self.ordinary.get_or_init(build).as_ref()
    }

    #[inline(never)]
    fn tokens_if_due(
        &self,
        bytes: usize,
        spare: &dyn Fn() -> MemoryBudget,
    ) -> Option<&Option<TunedFilter>> {
        let enough = self.enough?;
        let build = || {
            TunedFilter::for_whole_words(
                self.keywords.clone(),
                self.backend,
                is_token_char,
                &mut spare(),
            )
            .ok()
        };
        (self.searched.fetch_add(bytes, Relaxed) + bytes > enough)
            .then(|| self.tokens.get_or_init(build))
    }
}
