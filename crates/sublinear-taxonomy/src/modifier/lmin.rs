//! LMIN: the guard knows only each keyword's head, which is as long as the shortest keyword.
//!
//! Every table then comes from the heads. Tables of the whole keywords would skip matches.

use std::ops::{ControlFlow, Range};

use fca_core::keyword::{NodeId, Trie};

use crate::table::bounded_trie;
use crate::{BuildError, KeywordId, KeywordLimits, KeywordSet, Match, Observer, TableLimits};

/// What the tables are made from: a word for each keyword, either all of it or its head.
pub struct Words {
    pub(crate) reversed: KeywordSet,
    /// Whether they are the heads.
    pub(crate) are_cut: bool,
}

impl Words {
    pub(crate) fn new(keywords: &KeywordSet, are_cut: bool) -> Self {
        let bytes = Vec::from_iter(keywords.as_bytes().iter().rev().copied());
        let words = keywords.ids().map(|id| {
            let span = keywords.span(id);
            let len = if are_cut {
                keywords.min_len()
            } else {
                span.len()
            };
            let end = bytes.len() - span.start;
            &bytes[end - len..end]
        });
        let unlimited = KeywordLimits::default()
            .max_keywords(usize::MAX)
            .max_bytes(usize::MAX);
        let reversed = KeywordSet::with_limits(words, unlimited);
        Self {
            reversed: reversed.expect("the words are not empty, and no larger than the keywords"),
            are_cut,
        }
    }

    pub(crate) fn shortest(&self) -> usize {
        self.reversed.min_len()
    }
}

/// Finds the keywords that go on from a head. A trie reads the text once, however many share it.
pub(crate) struct Tails {
    trie: Trie,
    /// The node of each keyword's head.
    heads: Box<[NodeId]>,
}

impl Tails {
    pub(crate) fn new(keywords: &KeywordSet, limits: TableLimits) -> Result<Self, BuildError> {
        let trie = bounded_trie(keywords, |edges| limits.check(edges.saturating_mul(9)))?;
        let head = |keyword: &[u8]| trie.find(&keyword[..keywords.min_len()]);
        let heads = keywords.iter().map(head).collect::<Option<_>>();
        Ok(Self {
            heads: heads.expect("a trie has its keywords' prefixes"),
            trie,
        })
    }

    /// Reports the keywords that begin with the head of `id`, which is at `start..end`.
    pub(crate) fn report(
        &self,
        id: KeywordId,
        haystack: &[u8],
        Range { start, mut end }: Range<usize>,
        observer: &mut impl Observer,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut reached = Some(self.heads[id.index()]);
        while let Some(node) = reached {
            for id in self.trie.keywords(node) {
                on_match(Match::new(id.index(), start..end))?;
            }
            if end == haystack.len() || self.trie.children(node).len() == 0 {
                break;
            }
            observer.read(1);
            reached = self.trie.child(node, haystack[end]);
            end += 1;
        }
        ControlFlow::Continue(())
    }

    pub(crate) fn memory_usage(&self) -> usize {
        self.trie.memory_usage() + size_of_val(&*self.heads)
    }
}
