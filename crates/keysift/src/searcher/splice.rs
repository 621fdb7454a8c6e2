//! A copy of a text in memory, with new texts in the places of some matches.

use crate::{Match, Union, utf8};

/// `replacement` gets each union's first match, and all the bytes that it covers.
pub(super) fn splice<'h, R: AsRef<[u8]>>(
    haystack: &'h [u8],
    unions: impl IntoIterator<Item: Into<Union>>,
    mut replacement: impl FnMut(Match, &'h [u8]) -> R,
) -> Vec<u8> {
    let (mut copy, mut copied) = (Vec::with_capacity(haystack.len()), 0);
    for union in unions.into_iter().map(Into::into) {
        copy.extend_from_slice(&haystack[copied..union.range().start]);
        copy.extend_from_slice(replacement(union.first(), &haystack[union.range()]).as_ref());
        copied = union.range().end;
    }
    copy.extend_from_slice(&haystack[copied..]);
    copy
}

/// The same for a string, of which only whole characters are replaced.
pub(super) fn splice_str<'h, R: AsRef<str>>(
    haystack: &'h str,
    unions: impl IntoIterator<Item: Into<Union>>,
    mut replacement: impl FnMut(Match, &'h str) -> R,
) -> String {
    let (mut copy, mut copied) = (String::with_capacity(haystack.len()), 0);
    let split = |offset| utf8::split_char(haystack.as_bytes(), offset).unwrap_or(offset..offset);
    for union in unions.into_iter().map(Into::into) {
        let start = split(union.range().start).start.max(copied);
        let end = split(union.range().end).end;
        copy.push_str(&haystack[copied..start]);
        copy.push_str(replacement(union.first(), &haystack[start..end]).as_ref());
        copied = end;
    }
    copy + &haystack[copied..]
}
