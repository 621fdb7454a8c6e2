//! The cells of a line of CSV, by their offsets, which a reader of tables does not give.

use keysift_io::UTF_8_MARK;
use memchr::{memchr, memchr3};

use super::{Field, FieldKind};

/// Of those that are equally common in the first line, the last is taken.
const SEPARATORS: [u8; 4] = *b"|\t;,";

#[derive(Default)]
pub(in crate::redact) struct Csv {
    separator: Option<u8>,
    is_in_quotes: bool,
    /// Whether the cell has begun, so that a quote opens nothing.
    is_in_cell: bool,
}

impl Csv {
    pub(super) fn fields(&mut self, bytes: &[u8], is_cut: bool, fields: &mut Vec<Field>) -> usize {
        let has_mark = self.separator.is_none() && bytes.starts_with(UTF_8_MARK);
        let separator = *self.separator.get_or_insert_with(|| separator_of(bytes));
        let mut at = if has_mark { UTF_8_MARK.len() } else { 0 };
        while let Some(&byte) = bytes.get(at) {
            if self.is_in_quotes {
                let end = closing_quote(bytes, at);
                fields.push((at..end, FieldKind::QuotedCell));
                // A quote just before a cut may be the first of two.
                if end + usize::from(is_cut) >= bytes.len() {
                    return end;
                }
                (self.is_in_quotes, at) = (false, end + 1);
            } else if [separator, b'\r', b'\n'].contains(&byte) {
                (self.is_in_cell, at) = (false, at + 1);
            } else if byte == b'"' && !self.is_in_cell {
                (self.is_in_quotes, self.is_in_cell, at) = (true, true, at + 1);
            } else {
                let len = memchr3(separator, b'\r', b'\n', &bytes[at..]);
                let is_whole = !self.is_in_cell && (len.is_some() || !is_cut);
                if !is_whole && !self.is_in_cell && at > 0 {
                    return at;
                }
                let end = len.map_or(bytes.len(), |len| at + len);
                // Only a whole cell can be put between quotes.
                let kind = if is_whole {
                    FieldKind::BareCell { separator }
                } else {
                    FieldKind::Text
                };
                fields.push((at..end, kind));
                (self.is_in_cell, at) = (true, end);
            }
        }
        at
    }
}

fn separator_of(line: &[u8]) -> u8 {
    let unquoted = || line.split(|&byte| byte == b'"').step_by(2).flatten();
    let count = |separator: &u8| unquoted().filter(|&byte| byte == separator).count();
    SEPARATORS.into_iter().max_by_key(count).unwrap_or(b',')
}

/// Or else the end of the bytes.
fn closing_quote(bytes: &[u8], mut at: usize) -> usize {
    while let Some(skipped) = memchr(b'"', &bytes[at..]) {
        at += skipped;
        if bytes.get(at + 1) != Some(&b'"') {
            return at;
        }
        at += 2;
    }
    bytes.len()
}
