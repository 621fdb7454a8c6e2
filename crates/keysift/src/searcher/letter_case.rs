//! The case that a match is written in, for its replacement to take.

use std::borrow::Cow;

use bstr::ByteSlice;

use crate::boundary::is_word_char;

/// A replacement in the case of its match. For the front ends, and no part of the stable API.
pub fn in_case_of<'a>(matched: &[u8], text: &'a [u8]) -> Cow<'a, [u8]> {
    match LetterCase::of(matched) {
        Some(case) => case.apply(text).into(),
        None => with_initial_of(matched, text),
    }
}

/// Mixed case cannot be carried over letter by letter, but it tells `fancyStuff` from `FancyStuff`.
fn with_initial_of<'a>(matched: &[u8], text: &'a [u8]) -> Cow<'a, [u8]> {
    let initial = |bytes: &[u8]| {
        bytes
            .char_indices()
            .find(|(.., it)| it.is_uppercase() || it.is_lowercase())
    };
    let (Some((.., model)), Some((start, end, old))) = (initial(matched), initial(text)) else {
        return text.into();
    };
    let new: String = match model.is_uppercase() {
        true => old.to_uppercase().collect(),
        false => old.to_lowercase().collect(),
    };
    [&text[..start], new.as_bytes(), &text[end..]]
        .concat()
        .into()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LetterCase {
    Lower,
    /// `New york`, and any one word with a capital.
    Sentence,
    /// `New York`.
    Title,
    Upper,
}

/// Follows a text, to say where its words start. An apostrophe starts none.
#[derive(Default)]
struct Words {
    is_inside: bool,
    count: usize,
}

impl Words {
    /// Whether the next character is its word's first.
    fn starts_at(&mut self, next: char) -> bool {
        let is_inside = is_word_char(next) || (self.is_inside && matches!(next, '\'' | '’'));
        let starts = is_inside && !std::mem::replace(&mut self.is_inside, is_inside);
        self.is_inside = is_inside;
        self.count += usize::from(starts);
        starts
    }
}

impl LetterCase {
    /// `None` for mixed case, or if no letter has a case.
    fn of(text: &[u8]) -> Option<Self> {
        let (mut words, mut letters, mut capitals) = (Words::default(), 0, 0);
        let (mut is_sentence, mut is_title) = (true, true);
        for next in text.utf8_chunks().flat_map(|chunk| chunk.valid().chars()) {
            let (starts, is_upper) = (words.starts_at(next), next.is_uppercase());
            if is_upper || next.is_lowercase() {
                is_sentence &= is_upper == (letters == 0);
                is_title &= is_upper == starts;
                (letters, capitals) = (letters + 1, capitals + usize::from(is_upper));
            }
        }
        match letters {
            0 => None,
            _ if capitals == 0 => Some(Self::Lower),
            _ if is_sentence => Some(Self::Sentence),
            _ if capitals == letters => Some(Self::Upper),
            _ => is_title.then_some(Self::Title),
        }
    }

    /// Bytes that are not UTF-8 stay as they are.
    fn apply(self, text: &[u8]) -> Vec<u8> {
        let (mut words, mut copy) = (Words::default(), Vec::with_capacity(text.len()));
        for chunk in text.utf8_chunks() {
            // The whole string at once, since a sigma's lower case depends on its place.
            let mut valid = match self {
                Self::Upper => chunk.valid().to_uppercase(),
                _ => chunk.valid().to_lowercase(),
            };
            if matches!(self, Self::Sentence | Self::Title) {
                for next in std::mem::take(&mut valid).chars() {
                    match words.starts_at(next) && (self == Self::Title || words.count == 1) {
                        true => valid.extend(next.to_uppercase()),
                        false => valid.push(next),
                    }
                }
            }
            copy.extend([valid.as_bytes(), chunk.invalid()].concat());
        }
        copy
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_replacement_takes_the_case_of_its_match() {
        for (matched, expected) in [
            ("cat", "<o'neil's οδος>"),
            ("Cat", "<O'neil's οδος>"),
            ("I", "<O'neil's οδος>"),
            ("New york", "<O'neil's οδος>"),
            ("Côte-Nord", "<O'neil's Οδος>"),
            ("ÉTÉ 2", "<O'NEIL'S ΟΔΟΣ>"),
            ("iPhone", "<o'Neil's ΟΔΟΣ>"),
            ("McCoy", "<O'Neil's ΟΔΟΣ>"),
            ("東京 42", "<o'Neil's ΟΔΟΣ>"),
        ] {
            let text = "<o'Neil's ΟΔΟΣ>".as_bytes();
            let copy = in_case_of(matched.as_bytes(), text).into_owned();
            assert_eq!(String::from_utf8(copy).unwrap(), expected, "{matched}");
        }
        assert_eq!(LetterCase::Upper.apply(b"a\xffb"), b"A\xffB");
    }
}
