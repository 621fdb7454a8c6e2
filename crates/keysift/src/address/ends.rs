//! Where an address in a text begins and ends.
//!
//! Colons are also punctuation, so an IPv6 address is cut out of a *chain*: a whole run of colons and
//! groups of up to four hex digits, which a dotted quad may end. Any other run of letters and digits
//! is a *word*, and stops the chain. A chain holds one address at most, so none is part of a longer one.

use std::net::{Ipv4Addr, Ipv6Addr};
use std::ops::Range;

use super::spelling;

/// Whether some bytes are an address depends on no more than this many on either side. The furthest
/// is the byte after a colon and a dotted quad.
pub(crate) const CONTEXT: usize = 17;

const GROUP_LEN: usize = 4;

pub(crate) fn ipv4_may_start(text: &[u8], at: usize) -> bool {
    !matches!(text[..at], [.., b'0'..=b'9'] | [.., b'0'..=b'9', b'.'])
}

/// A dot and a number may follow, since tcpdump writes a port so.
pub(crate) fn ipv4_may_end(text: &[u8], at: usize) -> bool {
    !text.get(at).is_some_and(u8::is_ascii_digit)
}

/// The IPv4 address whose first dot is at this offset.
#[inline(always)]
pub(super) fn ipv4_round(text: &[u8], dot: usize) -> Option<(Range<usize>, Ipv4Addr)> {
    let is_digit = |back| {
        text.get(dot.wrapping_sub(back))
            .is_some_and(u8::is_ascii_digit)
    };
    let [one, two, three] = [1, 2, 3].map(|back| usize::from(is_digit(back)));
    let start = dot - (one + (one & two) + (one & two & three));
    let (address, len) = spelling::leading_ipv4(&text[start..])?;
    ipv4_may_start(text, start).then_some((start..start + len, address))
}

/// Whether these bytes are a whole address of the text, or `None` if they spell no IPv6 address.
pub(crate) fn ipv6_passes(text: &[u8], span: Range<usize>) -> Option<bool> {
    spelling::ipv6(&text[span.clone()])?;
    let base = span.start.saturating_sub(CONTEXT);
    let near = &text[base..text.len().min(span.end + CONTEXT)];
    let span = span.start - base..span.end - base;
    let colon = span.start + memchr::memchr(b':', &near[span.clone()])?;
    Some((Chain::round(near, colon).address(near)).is_some_and(|(found, _)| found == span))
}

pub(super) struct Chain {
    pub(super) span: Range<usize>,
    follows_word: bool,
    precedes_word: bool,
}

impl Chain {
    /// The chain that has a colon at this offset.
    pub(super) fn round(text: &[u8], colon: usize) -> Self {
        let (mut start, mut end) = (colon, colon);
        let follows_word = loop {
            start -= colons(text[..start].iter().rev());
            let run = start - run_len(text[..start].iter().rev())..start;
            if !is_group(text, run.clone()) {
                break !run.is_empty();
            }
            start = run.start;
        };
        let precedes_word = loop {
            end += colons(text[end..].iter());
            let run = end..end + run_len(text[end..].iter());
            if !is_group(text, run.clone()) {
                break !run.is_empty();
            }
            if text.get(run.end) == Some(&b'.')
                && let Some((_, len)) = spelling::leading_ipv4(&text[end..])
            {
                end += len;
                break false;
            }
            end = run.end;
        };
        Self {
            span: start..end,
            follows_word,
            precedes_word,
        }
    }

    /// The address that is left without the punctuation at the chain's ends, and without a port.
    pub(super) fn address(&self, text: &[u8]) -> Option<(Range<usize>, Ipv6Addr)> {
        let Range { mut start, mut end } = self.span;
        // netstat writes port 22 of the address `::` as `:::22`.
        if let Some(port) = text[start..end].strip_prefix(b":::")
            && (!self.follows_word && port.len() != 1 && is_decimal(port))
        {
            return Some((start..start + 2, Ipv6Addr::UNSPECIFIED));
        }
        start += punctuation(colons(text[start..end].iter()), self.follows_word);
        end -= punctuation(colons(text[start..end].iter().rev()), self.precedes_word);
        let up_to = |end| spelling::ipv6(&text[start..end]).map(|it| (start..end, it));
        up_to(end).or_else(|| {
            // The last field cannot belong to the address, so a number there is a port or another address.
            let colon = start + text[start..end].iter().rposition(|&it| it == b':')?;
            let last = &text[colon + 1..end];
            (!last.is_empty() && (is_decimal(last) || last.contains(&b'.')))
                .then(|| up_to(colon))?
        })
    }
}

/// How many of the colons at a chain's end are punctuation. Two that touch a word are, as in `std::cafe`.
fn punctuation(colons: usize, touches_word: bool) -> usize {
    match colons {
        1 | 3 => 1,
        2 if touches_word => 2,
        _ => 0,
    }
}

fn colons<'a>(bytes: impl Iterator<Item = &'a u8>) -> usize {
    bytes.take_while(|&&it| it == b':').count()
}

/// How many letters and digits come first, as far as it takes to tell a word from a group.
fn run_len<'a>(bytes: impl Iterator<Item = &'a u8>) -> usize {
    let run = bytes.take_while(|it| it.is_ascii_alphanumeric());
    run.take(GROUP_LEN + 1).count()
}

/// The last number of a dotted quad is no group.
fn is_group(text: &[u8], run: Range<usize>) -> bool {
    let digits = &text[run.clone()];
    matches!(digits.len(), 1..=GROUP_LEN)
        && digits.iter().all(u8::is_ascii_hexdigit)
        && (digits.len() == GROUP_LEN || !is_decimal(digits) || ipv4_may_start(text, run.start))
}

fn is_decimal(bytes: &[u8]) -> bool {
    bytes.iter().all(u8::is_ascii_digit)
}
