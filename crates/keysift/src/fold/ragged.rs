//! Keywords that begin or end with a piece of a character.
//!
//! Such a keyword can match part of a character in the text, and folding that character would lose
//! the match. So they are also searched for in text whose ASCII letters alone are folded.

use std::ops::ControlFlow;

use super::derived_set;
use crate::engine::Built;
use crate::{Engine, Error, KeywordId, KeywordSet, Match, utf8};

pub(super) struct Ragged {
    built: Built,
    /// The positions of these keywords in the whole list.
    ids: Vec<KeywordId>,
}

impl Ragged {
    pub(super) fn build(keywords: &KeywordSet, engine: &Engine) -> Result<Option<Self>, Error> {
        if keywords.as_bytes().is_ascii() {
            return Ok(None);
        }
        let ids: Vec<_> = keywords
            .ids()
            .filter(|&id| is_ragged(&keywords[id]))
            .collect();
        if ids.is_empty() {
            return Ok(None);
        }
        let set = derived_set(ids.iter().map(|&id| keywords[id].to_ascii_lowercase()))?;
        Ok(Some(Self {
            built: engine.build(set)?,
            ids,
        }))
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.built.matcher().memory_usage() + size_of_val(&self.ids[..])
    }

    pub(super) fn scan(
        &self,
        lowered: &[u8],
        mut on_match: impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut renumber =
            |m: Match| on_match(Match::new(self.ids[m.keyword()].index(), m.range()));
        self.built.matcher().scan(lowered, &mut renumber)
    }
}

fn is_ragged(keyword: &[u8]) -> bool {
    let last = keyword.len() - 1;
    utf8::is_continuation(keyword[0]) || utf8::char_covering(keyword, last).is_none()
}
