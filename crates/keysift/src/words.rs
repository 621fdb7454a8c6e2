//! Whole words.

use std::ops::Range;

use crate::utf8;

/// Whether no word character touches these bytes from outside. This is grep's rule: unlike `\b`,
/// it also suits keywords that begin or end with punctuation.
#[inline]
pub(crate) fn stands_alone(text: &[u8], span: Range<usize>) -> bool {
    (span.start == 0 || !in_word(text, span.start - 1))
        && (span.end == text.len() || !in_word(text, span.end))
}

#[inline]
fn in_word(text: &[u8], at: usize) -> bool {
    match text[at] {
        byte @ 0..0x80 => regex_syntax::is_word_byte(byte),
        _ => utf8::char_covering(text, at)
            .is_some_and(|(_, found)| regex_syntax::is_word_character(found)),
    }
}
