//! Case folding for every engine: the engine searches folded text for folded keywords.

mod ascii;

use std::ops::ControlFlow;
use std::sync::Arc;

use fca_core::keyword::Matcher;

use crate::{Engine, Error, KeywordLimits, KeywordSet, Match};

/// Receives matches, and may stop the scan.
pub(crate) type Sink<'a> = dyn FnMut(Match) -> ControlFlow<()> + 'a;

/// Which letters match each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Exact,
    IgnoreAscii,
}

/// An engine together with the folding that its keywords went through.
#[derive(Clone)]
pub(crate) struct Folded {
    pub(crate) case: Case,
    pub(crate) engine: Engine,
    matcher: Arc<dyn Matcher>,
    /// The keywords as listed, where folding changed any.
    listed: Option<KeywordSet>,
}

impl Folded {
    pub(crate) fn build(keywords: KeywordSet, case: Case, engine: &Engine) -> Result<Self, Error> {
        let folded = match case {
            Case::Exact => None,
            Case::IgnoreAscii => ascii::fold_keywords(&keywords)?,
        };
        let (searched, listed) = match folded {
            Some(folded) => (folded, Some(keywords)),
            None => (keywords, None),
        };
        let (engine, matcher) = engine.build(searched)?;
        Ok(Self {
            case,
            engine,
            matcher,
            listed,
        })
    }

    pub(crate) fn keywords(&self) -> &KeywordSet {
        self.listed.as_ref().unwrap_or(self.matcher.keywords())
    }

    /// No match is longer than this many bytes of text.
    pub(crate) fn reach(&self) -> usize {
        self.matcher.keywords().max_len()
    }

    pub(crate) fn memory_usage(&self) -> usize {
        self.matcher.memory_usage() + self.listed.as_ref().map_or(0, KeywordSet::memory_usage)
    }

    #[inline]
    pub(crate) fn scan(&self, text: &[u8], sink: &mut Sink<'_>) -> ControlFlow<()> {
        match self.case {
            Case::Exact => self.matcher.scan(text, sink),
            Case::IgnoreAscii => ascii::scan(&*self.matcher, text, sink),
        }
    }
}

/// The limits for keywords derived from a set that was already accepted.
fn no_limits() -> KeywordLimits {
    KeywordLimits::default()
        .max_keywords(usize::MAX)
        .max_bytes(usize::MAX)
}
