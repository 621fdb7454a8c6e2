//! Characters in text that may not be valid UTF-8. An invalid byte is part of no character.

/// Whether an offset lies between characters, and which characters touch it, depends on at most
/// this many bytes on either side.
pub(crate) const CONTEXT: usize = 4;

pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

/// The character that the byte at `at` is part of, and where it starts.
#[inline]
pub(crate) fn char_covering(text: &[u8], at: usize) -> Option<(usize, char)> {
    let mut starts = (at.saturating_sub(CONTEXT - 1)..=at).rev();
    let start = starts.find(|&start| !is_continuation(text[start]))?;
    let (found, len) = bstr::decode_utf8(&text[start..]);
    found
        .filter(|_| at < start + len)
        .map(|found| (start, found))
}

/// The bytes of the character that an offset falls inside of, if it does.
#[inline]
pub(crate) fn split_char(text: &[u8], offset: usize) -> Option<std::ops::Range<usize>> {
    text.get(offset).filter(|&&byte| is_continuation(byte))?;
    char_covering(text, offset).map(|(start, found)| start..start + found.len_utf8())
}
