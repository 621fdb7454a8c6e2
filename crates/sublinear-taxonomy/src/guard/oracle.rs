//! The factor oracle of the reversed keywords (Allauzen and Raffinot, 1999).
//!
//! The taxonomy says that a state tells whether a keyword was read. It does not, even with the
//! length, so the skeleton compares the text with the keyword.

use super::draft::edges;
use super::{AllFactors, Draft, Guard, Recogniser, table_driven};
use crate::table::{FrozenRows, State};
use crate::{BuildError, KeywordSet, TableLimits};

/// Reads on over every factor of a keyword and some other strings, with only the states of a trie.
pub struct Oracle(FrozenRows);

impl Guard for Oracle {
    type Single = Self;
}

impl AllFactors for Oracle {}

impl Recogniser for Oracle {
    const PROVES_MATCH: bool = false;

    fn draft(reversed: &KeywordSet, limits: TableLimits) -> Result<Draft, BuildError> {
        let trie = Draft::trie(reversed, limits)?;
        let mut draft = Draft::of_trie(&trie);
        for (parent, byte, child) in edges(&trie) {
            let mut supply = draft.link(parent);
            while let Some(state) = supply {
                if let Some(known) = draft.transitions.add(state, byte, child as u32) {
                    draft.links[child] = known;
                    break;
                }
                supply = draft.link(state);
            }
            draft.check(limits)?;
        }
        Ok(draft)
    }

    table_driven!();
}
