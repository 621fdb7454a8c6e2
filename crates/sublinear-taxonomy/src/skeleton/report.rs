//! From a state of the guard to the keywords that have matched.

use std::ops::{ControlFlow, Range};

use crate::guard::Draft;
use crate::modifier::Tails;
use crate::table::State;
use crate::{KeywordId, KeywordSet, Match, Observer};

pub(super) struct Reporter {
    keywords: KeywordSet,
    /// State `s` has the `ids` from `starts[s]` up to `starts[s + 1]`. Their words are equal.
    starts: Box<[u32]>,
    ids: Box<[KeywordId]>,
    /// Whether other strings of a word's length can reach its state.
    must_compare: bool,
    /// Present if some word is only the head of its keyword.
    tails: Option<Tails>,
}

impl Reporter {
    pub(super) fn new(
        keywords: KeywordSet,
        draft: &Draft,
        must_compare: bool,
        tails: Option<Tails>,
    ) -> Self {
        let mut words = draft.words.clone();
        words.sort_unstable();
        let mut starts = vec![0; draft.state_count() + 1];
        for (state, _) in &words {
            starts[state.index() + 1] += 1;
        }
        for state in 0..draft.state_count() {
            starts[state + 1] += starts[state];
        }
        Self {
            keywords,
            starts: starts.into(),
            ids: words.iter().map(|&(_, id)| id).collect(),
            must_compare,
            tails,
        }
    }

    #[inline]
    pub(super) fn keywords(&self) -> &KeywordSet {
        &self.keywords
    }

    #[inline(always)]
    pub(super) fn has_word(&self, state: State) -> bool {
        self.starts[state.index()] != self.starts[state.index() + 1]
    }

    /// Reports the matches, if any, when the text at `read` has led to a state that has a word.
    #[cold]
    #[inline(never)]
    pub(super) fn report(
        &self,
        state: State,
        haystack: &[u8],
        read: Range<usize>,
        observer: &mut impl Observer,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let bound = |state: usize| self.starts[state] as usize;
        let ids = &self.ids[bound(state.index())..bound(state.index() + 1)];
        let word = match self.tails {
            Some(_) => &self.keywords[ids[0]][..self.keywords.min_len()],
            None => &self.keywords[ids[0]],
        };
        if word.len() != read.len() {
            return ControlFlow::Continue(());
        }
        if self.must_compare {
            let pairs = word.iter().zip(&haystack[read.clone()]);
            let agreeing = pairs.take_while(|(a, b)| a == b).count();
            observer.read(word.len().min(agreeing + 1));
            if agreeing < word.len() {
                return ControlFlow::Continue(());
            }
        }
        match &self.tails {
            Some(tails) => tails.report(ids[0], haystack, read, observer, on_match),
            None => ids
                .iter()
                .try_for_each(|id| on_match(Match::new(id.index(), read.clone()))),
        }
    }

    /// Without the keywords.
    pub(super) fn memory_usage(&self) -> usize {
        let tails = self.tails.as_ref().map_or(0, Tails::memory_usage);
        size_of_val(&*self.starts) + size_of_val(&*self.ids) + tails
    }
}
