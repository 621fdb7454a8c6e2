//! What may stand next to a host name or an address.

use std::ops::Range;

use super::chars::{base_at, is_unspaced, is_word_char};
use super::terminal;
use crate::address::{self, ipv4_may_end, ipv4_may_start, ipv6_passes};

/// A name needs a dot and a character.
const NAME_CONTEXT: usize = 1 + super::chars::CONTEXT;

pub(super) const CONTEXT: usize = match NAME_CONTEXT > address::CONTEXT {
    true => NAME_CONTEXT,
    false => address::CONTEXT,
};

/// The hex digits of an MD5.
const SHORTEST_HASH: usize = 32;

pub(super) fn allows(text: &[u8], range: Range<usize>) -> bool {
    if is_dotted_quad(&text[range.clone()]) {
        return ipv4_may_start(text, range.start) && ipv4_may_end(text, range.end);
    }
    ipv6_passes(text, range.clone()).unwrap_or_else(|| {
        (name_may_start(text, range.start) && name_may_end(text, range.end))
            || is_whole_hash(text, range)
    })
}

/// Files are named after their hashes, so a hash needs no more than that no hex digit touches it.
fn is_whole_hash(text: &[u8], range: Range<usize>) -> bool {
    range.len() >= SHORTEST_HASH
        && is_hex_edge(text, range.start, range.start.wrapping_sub(1))
        && is_hex_edge(text, range.end - 1, range.end)
        && text[range].iter().all(u8::is_ascii_hexdigit)
}

fn is_hex_edge(text: &[u8], inside: usize, outside: usize) -> bool {
    let is_hex = |at: usize| text.get(at).is_some_and(u8::is_ascii_hexdigit);
    is_hex(inside) && !is_hex(outside)
}

/// No strategy asks this, or [`may_end`], about an IPv6 address.
pub(super) fn may_start(text: &[u8], at: usize) -> bool {
    name_may_start(text, at)
        || (is_digit(text, at) && ipv4_may_start(text, at))
        || is_hex_edge(text, at, at.wrapping_sub(1))
}

pub(super) fn may_end(text: &[u8], at: usize) -> bool {
    name_may_end(text, at)
        || (is_digit(text, at.wrapping_sub(1)) && ipv4_may_end(text, at))
        || is_hex_edge(text, at.wrapping_sub(1), at)
}

fn is_dotted_quad(found: &[u8]) -> bool {
    let is_number =
        |part: &[u8]| matches!(part.len(), 1..=3) && part.iter().all(u8::is_ascii_digit);
    let parts = || found.split(|&byte| byte == b'.');
    found.len() <= 15 && is_digit(found, 0) && parts().all(is_number) && parts().count() == 4
}

fn is_digit(text: &[u8], at: usize) -> bool {
    text.get(at).is_some_and(u8::is_ascii_digit)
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
        || terminal::code_ends_at(text, at)
}

fn name_may_end(text: &[u8], at: usize) -> bool {
    let has_more_labels = text.get(at) == Some(&b'.') && is_alphanumeric(text, at + 1);
    !is_alphanumeric(text, at.wrapping_sub(1)) || !(in_label(text, at) || has_more_labels)
}
