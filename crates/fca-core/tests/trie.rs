//! The trie and its failure function, held to their definitions.

use std::collections::BTreeSet;

use fca_core::keyword::Trie;
use fca_core::keyword::testing::{Case, check};

#[test]
fn the_trie_is_the_sorted_prefixes() {
    fn property(case: Case) {
        let trie = Trie::new(&case.keyword_set());
        let prefixes = case
            .keywords
            .iter()
            .flat_map(|word| (1..=word.len()).map(|len| (len, &word[..len])));
        let prefixes = Vec::from_iter(BTreeSet::from_iter(prefixes.chain([(0, &[][..])])));
        let index = |word: &[u8]| prefixes.binary_search(&(word.len(), word)).ok();
        assert_eq!(trie.node_count(), prefixes.len());
        for ((node, failure), &(len, prefix)) in
            trie.nodes().zip(trie.failure_function()).zip(&prefixes)
        {
            assert_eq!((trie.depth(node), &trie.prefix(node)[..]), (len, prefix));
            assert_eq!(trie.find(prefix), Some(node));
            assert_eq!(
                trie.parent(node).map(|parent| parent.index()),
                prefix.split_last().and_then(|(_, rest)| index(rest))
            );
            let equal = (0..case.keywords.len()).filter(|&id| case.keywords[id] == prefix);
            assert!(trie.keywords(node).iter().map(|id| id.index()).eq(equal));
            assert_eq!(
                failure.index(),
                (1..=len).find_map(|cut| index(&prefix[cut..])).unwrap_or(0)
            );
        }
    }
    check(200, property as fn(Case));
}
