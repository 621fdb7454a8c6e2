//! The strings and scalars of a line of JSON, which may be one of many lines of a value.
//!
//! It takes all valid JSON, and a little more. A line that it refuses is plain text.

use std::ops::Range;

use keysift_io::UTF_8_MARK;
use memchr::memchr;

use super::{Field, FieldKind};

/// That of `\uXXXX`.
const LONGEST_ESCAPE: usize = 6;

#[derive(Clone, Copy)]
pub(in crate::redact) struct Json {
    /// Unless the text is known to be JSON, a value must be an object or an array: a line may well be a number.
    is_known: bool,
    depth: usize,
    is_in_string: bool,
    follows_value: bool,
}

impl Json {
    pub(super) fn new(is_known: bool) -> Self {
        Self {
            is_known,
            depth: 0,
            is_in_string: false,
            follows_value: false,
        }
    }

    /// `None` if the bytes neither go on with the value so far nor start another.
    pub(super) fn fields(
        &mut self,
        bytes: &[u8],
        is_cut: bool,
        fields: &mut Vec<Field>,
    ) -> Option<usize> {
        for start in [*self, Self::new(self.is_known)] {
            *self = start;
            fields.clear();
            if let Some(len) = self.lex(bytes, is_cut, fields).filter(|&len| len > 0) {
                return Some(len);
            }
        }
        self.start_anew();
        None
    }

    pub(super) fn start_anew(&mut self) {
        *self = Self::new(self.is_known);
    }

    fn lex(&mut self, bytes: &[u8], is_cut: bool, fields: &mut Vec<Field>) -> Option<usize> {
        let has_mark = !self.is_in_string && bytes.starts_with(UTF_8_MARK);
        let mut at = if has_mark { UTF_8_MARK.len() } else { 0 };
        while let Some(&byte) = bytes.get(at) {
            if self.is_in_string {
                let end = string_end(bytes, at, is_cut)?;
                fields.push((at..end, FieldKind::JsonString));
                if bytes.get(end) != Some(&b'"') {
                    return Some(end);
                }
                (self.is_in_string, at) = (false, end + 1);
                continue;
            }
            let start = at;
            at += 1;
            match byte {
                b' ' | b'\t' | b'\r' | b'\n' => {}
                b'{' | b'[' if !self.follows_value || self.depth == 0 => {
                    (self.depth, self.follows_value) = (self.depth + 1, false);
                }
                _ if self.depth == 0 && !self.is_known => return None,
                b'}' | b']' => {
                    (self.depth, self.follows_value) = (self.depth.saturating_sub(1), true)
                }
                b',' | b':' => self.follows_value = false,
                _ if self.follows_value && self.depth > 0 => return None,
                b'"' => (self.is_in_string, self.follows_value) = (true, true),
                _ => {
                    let is_inside = |it: &&u8| it.is_ascii_alphanumeric() || b"+-.".contains(it);
                    at += bytes[at..].iter().take_while(is_inside).count();
                    if is_cut && at == bytes.len() {
                        return Some(start);
                    }
                    is_scalar(&bytes[start..at]).then_some(())?;
                    fields.push((start..at, FieldKind::JsonScalar));
                    self.follows_value = true;
                }
            }
        }
        (is_cut || !self.is_in_string).then_some(at)
    }
}

/// Whether a span of a line, if that is JSON, can only be whole characters and escapes of one string.
pub(in crate::redact) fn is_string_content(line: &[u8], span: Range<usize>) -> bool {
    /// Beside digits and punctuation, these are the letters of the scalars, and a byte-order mark.
    static MAY_BE_OUTSIDE: [bool; 256] = {
        let bytes = b"0123456789{}[],:+-. \t\r\naefilnrstuyEIN\xef\xbb\xbf";
        let (mut table, mut at) = ([false; 256], 0);
        while at < bytes.len() {
            (table[bytes[at] as usize], at) = (true, at + 1);
        }
        table
    };
    let cuts_no_escape = |at: usize| {
        let near = at.saturating_sub(LONGEST_ESCAPE - 1)..at;
        line[near].iter().all(|&it| it != b'\\')
            || FieldKind::JsonString.edges_round(line, 0, at).is_empty()
    };
    let bytes = &line[span.clone()];
    memchr(b'"', bytes).is_none()
        && !bytes.iter().all(|&it| MAY_BE_OUTSIDE[usize::from(it)])
        && cuts_no_escape(span.start)
        && cuts_no_escape(span.end)
}

/// Where the closing quote is or, in a line that is cut, the last whole character or escape ends.
fn string_end(bytes: &[u8], mut at: usize, is_cut: bool) -> Option<usize> {
    while let Some(skipped) = quote_or_backslash(bytes.get(at..)?) {
        at += skipped;
        if bytes[at] == b'"' || (is_cut && at + LONGEST_ESCAPE > bytes.len()) {
            return Some(at);
        }
        at += 2;
    }
    is_cut.then_some(bytes.len())
}

/// Most strings are too short to pay for a call of `memchr2`, so this looks at eight bytes at a time.
#[inline(always)]
fn quote_or_backslash(bytes: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // The lowest bit that this sets is in the first byte that is zero.
    let zeros = |word: u64| word.wrapping_sub(ONES) & !word & (ONES << 7);
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(word);
        let found =
            zeros(word ^ (ONES * u64::from(b'"'))) | zeros(word ^ (ONES * u64::from(b'\\')));
        if found != 0 {
            return Some(8 * index + found.trailing_zeros() as usize / 8);
        }
    }
    let in_rest = rest.iter().position(|it| matches!(it, b'"' | b'\\'));
    in_rest.map(|at| 8 * words.len() + at)
}

/// Python's encoder writes the last three too.
fn is_scalar(word: &[u8]) -> bool {
    let is_number = || str::from_utf8(word).is_ok_and(|it| it.parse::<f64>().is_ok());
    match word {
        b"true" | b"false" | b"null" | b"NaN" | b"Infinity" | b"-Infinity" => true,
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => {
            word.iter().all(u8::is_ascii_digit) || is_number()
        }
        _ => false,
    }
}
