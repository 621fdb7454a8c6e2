//! Unicode simple case folding: one character for one, though not always in as many bytes.

use bstr::ByteSlice;

use super::derived_set;
use crate::{KeywordError, KeywordSet};

/// A character has at most this many times the bytes of its folding: the Kelvin sign and `k`.
pub(super) const MOST_SHRINKING: usize = 3;

fn fold_char(original: char) -> char {
    let folded = unicode_case_mapping::case_folded(original);
    folded
        .and_then(|code| char::from_u32(code.get()))
        .unwrap_or(original)
}

/// The folded keywords, or `None` if they are so already.
pub(super) fn fold_keywords(keywords: &KeywordSet) -> Result<Option<KeywordSet>, KeywordError> {
    let mut text = FoldedText::default();
    let mut ends = vec![0];
    for keyword in keywords.iter() {
        text.push(keyword);
        ends.push(text.bytes.len());
    }
    let folded = || ends.windows(2).map(|pair| &text.bytes[pair[0]..pair[1]]);
    if folded().eq(keywords.iter()) {
        return Ok(None);
    }
    derived_set(folded()).map(Some)
}

/// An offset of the folded text, just after a character that changed its length, and the same
/// place in the original.
#[derive(Clone, Copy, Default)]
struct Shift {
    folded: usize,
    original: usize,
}

/// A text folded, with invalid bytes left as they are, and the way back to its offsets.
#[derive(Default)]
pub(super) struct FoldedText {
    bytes: Vec<u8>,
    shifts: Vec<Shift>,
}

impl FoldedText {
    pub(super) fn set(&mut self, text: &[u8]) {
        self.bytes.clear();
        self.shifts.clear();
        self.push(text);
    }

    fn push(&mut self, text: &[u8]) {
        // Runs without a non-ASCII capital, which is nearly all of any text, are copied whole.
        let (mut copied, mut at) = (0, 0);
        while let Some(&byte) = text.get(at) {
            if byte.is_ascii() {
                at += text[at..].find_non_ascii_byte().unwrap_or(text.len() - at);
                continue;
            }
            let (original, len) = bstr::decode_utf8(&text[at..]);
            at += len;
            let Some(folded) = original
                .map(fold_char)
                .filter(|&folded| Some(folded) != original)
            else {
                continue;
            };
            self.bytes
                .extend(text[copied..at - len].iter().map(u8::to_ascii_lowercase));
            self.bytes.extend(folded.encode_utf8(&mut [0; 4]).bytes());
            copied = at;
            if folded.len_utf8() != len {
                self.shifts.push(Shift {
                    folded: self.bytes.len(),
                    original: at,
                });
            }
        }
        self.bytes
            .extend(text[copied..].iter().map(u8::to_ascii_lowercase));
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The original offset of one that lies between characters of the folded text.
    pub(super) fn original_offset(&self, offset: usize) -> usize {
        let passed = self.shifts.partition_point(|shift| shift.folded <= offset);
        let shift = self.shifts[..passed].last().copied().unwrap_or_default();
        shift.original + (offset - shift.folded)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_folds_once_and_within_the_bound() {
        for original in '\0'..=char::MAX {
            let folded = fold_char(original);
            assert_eq!(fold_char(folded), folded);
            assert!(original.len_utf8() <= MOST_SHRINKING * folded.len_utf8());
            assert!(!original.is_ascii() || folded == original.to_ascii_lowercase());
        }
    }
}
