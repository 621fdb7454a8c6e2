//! The boundary of host names and IPv4 addresses.

use std::ops::Range;

use super::chars::{base_at, is_unspaced, is_word_char};

/// A dot and a character.
pub(super) const CONTEXT: usize = 1 + super::chars::CONTEXT;

pub(super) fn allows(text: &[u8], range: Range<usize>) -> bool {
    match is_address(&text[range.clone()]) {
        true => address_may_start(text, range.start) && address_may_end(text, range.end),
        false => name_may_start(text, range.start) && name_may_end(text, range.end),
    }
}

pub(super) fn may_start(text: &[u8], at: usize) -> bool {
    name_may_start(text, at) || (is_digit(text, at) && address_may_start(text, at))
}

pub(super) fn may_end(text: &[u8], at: usize) -> bool {
    name_may_end(text, at) || (is_digit(text, at.wrapping_sub(1)) && address_may_end(text, at))
}

fn is_address(found: &[u8]) -> bool {
    let is_number =
        |part: &[u8]| matches!(part.len(), 1..=3) && part.iter().all(u8::is_ascii_digit);
    let parts = || found.split(|&byte| byte == b'.');
    found.len() <= 15 && is_digit(found, 0) && parts().all(is_number) && parts().count() == 4
}

fn is_digit(text: &[u8], at: usize) -> bool {
    text.get(at).is_some_and(u8::is_ascii_digit)
}

fn address_may_start(text: &[u8], at: usize) -> bool {
    !matches!(text[..at], [.., b'0'..=b'9'] | [.., b'0'..=b'9', b'.'])
}

fn address_may_end(text: &[u8], at: usize) -> bool {
    !is_digit(text, at)
}

/// A combining mark counts as its letter. Chinese or Thai prose touches the names in it, so its letters are no part of one.
fn is_alphanumeric(text: &[u8], at: usize) -> bool {
    match text.get(at) {
        Some(byte @ ..0x80) => byte.is_ascii_alphanumeric(),
        _ => base_at(text, at).is_some_and(|it| it != '_' && is_word_char(it) && !is_unspaced(it)),
    }
}

fn in_label(text: &[u8], at: usize) -> bool {
    is_alphanumeric(text, at) || matches!(base_at(text, at), Some('-' | '_'))
}

fn name_may_start(text: &[u8], at: usize) -> bool {
    !is_alphanumeric(text, at)
        || !in_label(text, at.wrapping_sub(1))
        || matches!(text[..at], [.., b'%', a, b] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit())
}

fn name_may_end(text: &[u8], at: usize) -> bool {
    let has_more_labels = text.get(at) == Some(&b'.') && is_alphanumeric(text, at + 1);
    !is_alphanumeric(text, at.wrapping_sub(1)) || !(in_label(text, at) || has_more_labels)
}
