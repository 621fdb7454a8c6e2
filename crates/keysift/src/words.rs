//! Whole words.

use std::ops::Range;

use crate::utf8;

/// Whether no word character touches these bytes from outside. This is grep's rule: unlike `\b`,
/// it also suits keywords that begin or end with punctuation.
#[inline(always)]
pub(crate) fn stands_alone(text: &[u8], span: Range<usize>) -> bool {
    may_start(text, span.start) && may_end(text, span.end)
}

#[inline(always)]
pub(crate) fn may_start(text: &[u8], at: usize) -> bool {
    at == 0 || !in_word(text, at - 1)
}

#[inline(always)]
pub(crate) fn may_end(text: &[u8], at: usize) -> bool {
    at == text.len() || !in_word(text, at)
}

#[inline(always)]
fn in_word(text: &[u8], at: usize) -> bool {
    match text[at] {
        byte @ 0..0x80 => byte.is_ascii_alphanumeric() | (byte == b'_'),
        _ => in_wide_word(text, at),
    }
}

#[inline(never)]
fn in_wide_word(text: &[u8], at: usize) -> bool {
    utf8::char_covering(text, at).is_some_and(|(_, found)| regex_syntax::is_word_character(found))
}
