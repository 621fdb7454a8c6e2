//! The classes of characters that boundaries are made of.

use std::sync::LazyLock;

use crate::char_class::CharClass;
use crate::utf8;

/// The character that a byte is part of, if the text has that byte and it is valid UTF-8.
#[inline]
fn char_at(text: &[u8], at: usize) -> Option<char> {
    match *text.get(at)? {
        byte @ ..0x80 => Some(byte.into()),
        _ => utf8::char_covering(text, at).map(|(_, found)| found),
    }
}

/// So many marks in a row are traced to their base. An emoji has two at most, and a longer run
/// counts as a word's, which keeps the context short.
const MOST_MARKS: usize = 3;

/// [`base_at`] looks at no more than this many bytes on either side of an end of an occurrence.
pub(super) const CONTEXT: usize = (MOST_MARKS + 1) * utf8::CONTEXT;

/// The character that a byte counts as. A combining mark, a joiner or a variation selector belongs to the
/// character before it. That makes none of an emoji, even of one whose base is a letter or a digit.
#[inline]
pub(super) fn base_at(text: &[u8], at: usize) -> Option<char> {
    match char_at(text, at)? {
        mark if is_attached(mark) => base_of_mark(text, at),
        other => Some(other),
    }
}

#[cold]
fn base_of_mark(text: &[u8], at: usize) -> Option<char> {
    const KEYCAP: char = '\u{20e3}';
    const EMOJI_STYLE: char = '\u{fe0f}';
    let ((mut start, mut found), mut is_emoji_style) = (utf8::char_covering(text, at)?, false);
    for _ in 0..MOST_MARKS {
        if found == KEYCAP {
            return None;
        }
        is_emoji_style |= found == EMOJI_STYLE;
        (start, found) = utf8::char_covering(text, start.checked_sub(1)?)?;
        if !is_attached(found) {
            break;
        }
    }
    (!(is_emoji_style && "ℹⓂ🅰🅱🅾🅿".contains(found))).then_some(found)
}

/// Whether a character takes the script of the one before it, as accents and variation selectors do.
#[inline]
fn is_attached(found: char) -> bool {
    static INHERITED: LazyLock<CharClass> =
        LazyLock::new(|| CharClass::new(r"\p{Script=Inherited}"));
    // Most letters lie between these blocks, and need no search.
    !matches!(found, '\0'..='\u{2ff}' | '\u{370}'..='\u{484}' | '\u{309b}'..='\u{fdff}')
        && INHERITED.contains(found)
}

/// Whether a character is of a script in which words touch: one that is written without spaces, or
/// Hangul, where a particle attaches to its word.
#[inline]
pub(super) fn is_unspaced(found: char) -> bool {
    /// The signs at the end, such as the long vowel, belong to no one script.
    static SCRIPTS: LazyLock<CharClass> = LazyLock::new(|| {
        CharClass::new(
            r"[\p{Han}\p{Hira}\p{Kana}\p{Hangul}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}〆ーｰﾞﾟ\u3099\u309a]",
        )
    });
    found >= '\u{e00}' && SCRIPTS.contains(found)
}

#[inline(always)]
pub(super) fn in_word(text: &[u8], at: usize) -> bool {
    match text[at] {
        byte @ ..0x80 => ASCII_WORD[usize::from(byte)],
        _ => in_wide_word(text, at),
    }
}

#[inline(never)]
fn in_wide_word(text: &[u8], at: usize) -> bool {
    base_at(text, at).is_some_and(is_word_char)
}

static ASCII_WORD: [bool; 128] = {
    let (mut table, mut byte) = ([false; 128], 0_u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

/// The characters that `\w` takes in Unicode's regular expressions.
fn word_chars() -> CharClass {
    CharClass::new(r"\w")
}

pub(crate) fn is_word_char(found: char) -> bool {
    /// A bit for each character of the basic plane: a tenth of the time of searching the ranges.
    static BASIC: LazyLock<[u64; 1024]> = LazyLock::new(|| {
        let mut bits = [0; 1024];
        for [first, last] in word_chars().ranges() {
            (first as usize..(last as usize + 1).min(1 << 16))
                .for_each(|code| bits[code / 64] |= 1 << (code % 64));
        }
        bits
    });
    match found as usize {
        code @ ..0x80 => ASCII_WORD[code],
        code @ ..0x1_0000 => BASIC[code / 64] >> (code % 64) & 1 != 0,
        _ => regex_syntax::is_word_character(found),
    }
}

/// Whether a character is part of a word wherever it stands. Tokens are runs of these, so that every
/// whole word is made of whole tokens.
pub(crate) fn is_token_char(found: char) -> bool {
    is_word_char(found) && !is_attached(found)
}

/// Changes with the tokens' characters, so that tokens saved under another Unicode are not trusted.
pub(crate) fn word_chars_digest() -> u32 {
    crc32fast::hash(
        String::from_iter(
            CharClass::new(r"[\w--\p{Script=Inherited}]")
                .ranges()
                .flatten(),
        )
        .as_bytes(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_rules_out_no_attached_character() {
        let inherited = CharClass::new(r"\p{Script=Inherited}");
        assert!(('\0'..=char::MAX).all(|it| is_attached(it) == inherited.contains(it)));
    }

    #[test]
    fn the_tables_have_unicodes_word_characters() {
        assert!(
            ('\0'..=char::MAX).all(|it| is_word_char(it) == regex_syntax::is_word_character(it))
        );
    }
}
