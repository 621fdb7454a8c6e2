//! The smallest forest of a keyword set's DFA, read off the failure function of Aho and Corasick (1975).
//!
//! A trie edge leads to a state that no other edge does. So two states differ on exactly the symbols
//! of the trie edges along their path in the failure tree, which are no fewer than those of any one
//! arc on it. Hence that tree is a minimum spanning tree, once the arcs that cost a whole row are gone.

use fca_core::automaton::{AutomatonLimits, Fdfa, LimitError};
use fca_core::keyword::KeywordSet;

pub(crate) fn smallest_forest(
    keywords: &KeywordSet,
    more_bytes: &[u8],
    limits: AutomatonLimits,
) -> Result<Fdfa, LimitError> {
    let trie = Fdfa::from_keywords(keywords, more_bytes, limits)?;
    let symbols = trie.alphabet().len();
    let forest = trie.with_full_rows(|state| trie.transitions(state).len() + 1 >= symbols);
    limits.check(forest.state_count(), forest.transition_count())?;
    Ok(forest)
}
