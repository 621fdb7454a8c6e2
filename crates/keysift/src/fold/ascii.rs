//! ASCII case folding, which leaves every offset as it is.

use super::derived_set;
use crate::{KeywordError, KeywordSet};

/// The keywords in lower case, or `None` if they are so already.
pub(super) fn fold_keywords(keywords: &KeywordSet) -> Result<Option<KeywordSet>, KeywordError> {
    let has_upper = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(false, |any, byte| any | byte.is_ascii_uppercase())
    };
    if !keywords.as_bytes().chunks(1024).any(has_upper) {
        return Ok(None);
    }
    let lower = keywords.as_bytes().to_ascii_lowercase();
    derived_set(keywords.ids().map(|id| &lower[keywords.span(id)])).map(Some)
}

/// Writes the text in lower case to a buffer as long, and says whether it was all ASCII.
pub(super) fn fold(text: &[u8], buffer: &mut [u8]) -> bool {
    let mut all_bits = 0;
    for (folded, byte) in buffer.iter_mut().zip(text) {
        *folded = byte.to_ascii_lowercase();
        all_bits |= byte;
    }
    all_bits.is_ascii()
}
