//! Case folding for every engine: the engine searches folded text for folded keywords.

mod ascii;
mod ragged;
mod scan;
mod unicode;

use std::ops::{ControlFlow, Range};
use std::sync::OnceLock;

use qgram_filter::meter::Lone;
use ragged::Ragged;

use crate::engine::{Built, IfBehind};
use crate::guarded::Guarded;
use crate::order::Unshadowed;
use crate::{Engine, Error, KeywordError, KeywordLimits, KeywordSet, Match};

/// Which letters match each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CaseMode {
    /// Only equal bytes match.
    Sensitive,
    /// See [`SearcherBuilder::ascii_case_insensitive`](crate::SearcherBuilder::ascii_case_insensitive).
    AsciiInsensitive,
    /// See [`SearcherBuilder::case_insensitive`](crate::SearcherBuilder::case_insensitive).
    UnicodeInsensitive,
}

/// An engine together with the folding that its keywords went through.
pub(crate) struct Folded {
    pub(crate) case: CaseMode,
    pub(crate) built: Built,
    /// The keywords as listed, where folding changed any.
    pub(crate) listed: Option<KeywordSet>,
    ragged: Option<Ragged>,
    /// Stands in for the default engine in calls on a slice, and folds as it goes.
    pub(crate) lone: Option<Lone>,
    /// Made when a leftmost-first search first finds the filter behind.
    pub(crate) unshadowed: OnceLock<Option<Unshadowed>>,
    /// No match is longer than this many bytes of text.
    pub(crate) reach: usize,
}

impl Folded {
    pub(crate) fn build(
        keywords: KeywordSet,
        case: CaseMode,
        engine: &Engine,
    ) -> Result<Self, Error> {
        let folded = match case {
            CaseMode::Sensitive => None,
            CaseMode::UnicodeInsensitive if !keywords.as_bytes().is_ascii() => {
                unicode::fold_keywords(&keywords)?
            }
            _ => ascii::fold_keywords(&keywords)?,
        };
        let (searched, listed) = match folded {
            Some(folded) => (folded, Some(keywords)),
            None => (keywords, None),
        };
        Self::around(engine.build(searched)?, listed, case)
    }

    /// Completes an engine that was built for the folded keywords.
    pub(crate) fn around(
        mut built: Built,
        listed: Option<KeywordSet>,
        case: CaseMode,
    ) -> Result<Self, Error> {
        if case != CaseMode::Sensitive {
            built.expect_folded_text();
        }
        let longest = built.matcher().keywords().max_len();
        let mut folded = Self {
            reach: match case {
                CaseMode::UnicodeInsensitive => longest.saturating_mul(unicode::MOST_SHRINKING),
                _ => longest,
            },
            lone: built
                .tuned()
                .filter(|_| case != CaseMode::UnicodeInsensitive)
                .and_then(|filter| filter.lone(case == CaseMode::AsciiInsensitive)),
            case,
            built,
            listed,
            ragged: None,
            unshadowed: OnceLock::new(),
        };
        if case == CaseMode::UnicodeInsensitive {
            folded.ragged = Ragged::build(folded.keywords(), &folded.built.engine)?;
        }
        Ok(folded)
    }

    pub(crate) fn keywords(&self) -> &KeywordSet {
        self.listed
            .as_ref()
            .unwrap_or(self.built.matcher().keywords())
    }

    /// The default engine, if its filter is behind.
    #[inline]
    pub(crate) fn behind(&self) -> Option<&Guarded> {
        self.built.guarded().filter(|guarded| guarded.is_behind())
    }

    /// Whether the default engine's automata can take this text as it is.
    #[inline]
    pub(crate) fn is_plain(&self, text: &[u8]) -> bool {
        self.case != CaseMode::UnicodeInsensitive || text.is_ascii()
    }

    pub(crate) fn memory_usage(&self) -> usize {
        self.built.matcher().memory_usage()
            + self.listed.as_ref().map_or(0, KeywordSet::memory_usage)
            + self.lone.as_ref().map_or(0, Lone::keyword_len)
            + self.ragged.as_ref().map_or(0, Ragged::memory_usage)
            + self
                .unshadowed
                .get()
                .and_then(Option::as_ref)
                .map_or(0, Unshadowed::memory_usage)
    }

    /// Reports the occurrences that lie wholly in `span`.
    #[inline(always)]
    pub(crate) fn scan(
        &self,
        text: &[u8],
        span: Range<usize>,
        if_behind: IfBehind,
        mut on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if self.case != CaseMode::Sensitive {
            return self.fold_and_scan(text, span, if_behind, &mut on_match);
        }
        let base = span.start;
        self.built.scan(&text[span], if_behind, &mut move |m| {
            on_match(moved(m, base))
        })
    }
}

/// The match in a text of which the searched one is the part from `base` on.
#[inline]
pub(crate) fn moved(m: Match, base: usize) -> Match {
    Match::new(m.keyword(), base + m.start()..base + m.end())
}

/// A set derived from one that was already accepted, and so under no limit of the user's.
pub(crate) fn derived_set(
    keywords: impl Iterator<Item: AsRef<[u8]>>,
) -> Result<KeywordSet, KeywordError> {
    let limits = KeywordLimits::default().max_keywords(usize::MAX);
    KeywordSet::with_limits(keywords, limits.max_bytes(usize::MAX))
}
