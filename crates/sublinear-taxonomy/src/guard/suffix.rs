//! The suffix guard (Commentz-Walter, 1979): the trie of the reversed keywords.

use super::{Draft, Exact, Guard, Identifies, Recogniser, SingleSuffix, table_driven};
use crate::shift::TrieDistances;
use crate::table::{FrozenRows, State};
use crate::{BuildError, KeywordSet, TableLimits};

/// Reads on while the text read is a suffix of a keyword.
pub struct Suffix(FrozenRows);

impl Guard for Suffix {
    type Single = SingleSuffix;
}

impl Exact for Suffix {}

impl Identifies for Suffix {
    type Distances = TrieDistances;
}

impl Recogniser for Suffix {
    fn draft(reversed: &KeywordSet, limits: TableLimits) -> Result<Draft, BuildError> {
        let trie = Draft::trie(reversed, limits)?;
        let failures = trie.failure_function();
        Ok(Draft {
            links: Vec::from_iter(failures.iter().map(|node| node.index() as u32)),
            ..Draft::of_trie(&trie)
        })
    }

    table_driven!();
}
