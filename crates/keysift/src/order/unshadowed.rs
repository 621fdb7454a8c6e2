//! The keywords that can be leftmost-first matches.
//!
//! A keyword is *shadowed* by a prefix of it that is listed before it: wherever it occurs, the
//! prefix wins. In a sorted list that is most of them, and the rest may be far quicker to find.

use fca_core::keyword::Trie;

use crate::fold::{Folded, derived_set};
use crate::{CaseMode, KeywordId, KeywordSet, Match, MatchKind, Searcher};

#[derive(Debug)]
pub(crate) struct Unshadowed {
    pub(super) searcher: Searcher,
    /// The positions of its keywords in the whole list.
    ids: Vec<KeywordId>,
}

impl Unshadowed {
    /// A searcher for [plain](Folded::is_plain) text, if it would save half the keywords' bytes.
    pub(super) fn new(folded: &Folded) -> Option<Self> {
        let keywords = folded.built.matcher().keywords();
        let ids = unshadowed(keywords);
        let kept = derived_set(ids.iter().map(|&id| &keywords[id])).ok()?;
        if 2 * kept.as_bytes().len() > keywords.as_bytes().len() {
            return None;
        }
        let searcher = Searcher::builder()
            .engine(folded.built.engine.clone())
            .ascii_case_insensitive(folded.case != CaseMode::Sensitive)
            .match_kind(MatchKind::LeftmostFirst)
            .build_from_set(kept)
            .ok()?;
        Some(Self { searcher, ids })
    }

    /// One of its searcher's matches, with the keyword's position in the whole list.
    #[inline]
    pub(super) fn as_listed(&self, found: Match) -> Match {
        Match::new(self.ids[found.keyword()].index(), found.range())
    }

    /// The one that stands in for this searcher on any text, if it has been made.
    #[inline]
    pub(super) fn serving(searcher: &Searcher, kind: MatchKind) -> Option<&Self> {
        let serves = kind == MatchKind::LeftmostFirst
            && !searcher.whole_words()
            && searcher.case_mode() != CaseMode::UnicodeInsensitive;
        serves.then(|| searcher.folded().unshadowed.get()?.as_ref())?
    }

    pub(crate) fn memory_usage(&self) -> usize {
        self.searcher.memory_usage() + size_of_val(&self.ids[..])
    }
}

/// Their positions, in order.
fn unshadowed(keywords: &KeywordSet) -> Vec<KeywordId> {
    let trie = Trie::new(keywords);
    // For each node, the first keyword among its prefixes. Parents come before their children.
    let (mut firsts, mut ids) = (vec![None; trie.node_count()], Vec::new());
    for node in trie.nodes() {
        let above = trie.parent(node).and_then(|parent| firsts[parent.index()]);
        let own = trie.keywords(node).first().copied();
        let own = own.filter(|&own| above.is_none_or(|above| own < above));
        firsts[node.index()] = own.or(above);
        ids.extend(own);
    }
    ids.sort_unstable();
    ids
}

#[cfg(test)]
mod tests {
    use fca_core::keyword::testing::{Case, check};

    use super::*;

    #[test]
    fn exactly_the_keywords_with_no_earlier_prefix_are_kept() {
        fn property(case: Case) {
            let (list, set) = (&case.keywords, case.keyword_set());
            let is_kept =
                |id: &KeywordId| !list[..id.index()].iter().any(|it| set[*id].starts_with(it));
            assert_eq!(unshadowed(&set), Vec::from_iter(set.ids().filter(is_kept)));
        }
        check(300, property as fn(Case));
    }
}
