//! OKW: there is one keyword.
//!
//! The suffix guard then needs no automaton, and the oracle no comparison with the text: the only
//! string of the keyword's length that it accepts is the keyword.

use crate::{BuildError, KeywordSet};

pub(crate) fn require_one_keyword(keywords: &KeywordSet) -> Result<(), BuildError> {
    match keywords.len() {
        1 => Ok(()),
        keywords => Err(BuildError::NotOneKeyword { keywords }),
    }
}
