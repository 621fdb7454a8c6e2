//! What ignoring variants does beyond Unicode's compatibility decomposition.

use unicode_normalization::UnicodeNormalization;

use crate::boundary::is_word_char;

/// Of the invisible characters, this one separates words.
pub(super) const ZERO_WIDTH_SPACE: &[u8] = "\u{200b}".as_bytes();

/// Whether a character is a sign whose plain form has letters or digits, such as `™`, `²` or `½`.
pub(super) fn is_spelt_out(found: char) -> bool {
    !is_word_char(found) && plain(found) == found && found.nfkd().any(char::is_alphanumeric)
}

/// Whether a character takes no room: a soft hyphen, a zero-width space or joiner, a mark of direction, a
/// variation selector or a tag.
#[inline]
pub(super) fn is_invisible(found: char) -> bool {
    matches!(
        found,
        '\u{ad}'
            | '\u{34f}'
            | '\u{61c}'
            | '\u{180b}'..='\u{180f}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}'
            | '\u{e0000}'..='\u{e0fff}'
    )
}

/// Whether a character is a half-width sound mark of katakana, whose plain form is a combining mark.
pub(super) fn is_sound_mark(found: char) -> bool {
    matches!(found, '\u{ff9e}' | '\u{ff9f}')
}

/// The ASCII form of a typographic apostrophe, quote or hyphen, and any other character as it is.
pub(super) fn plain(found: char) -> char {
    match found {
        '‘' | '’' | '‚' | '‛' | '‹' | '›' | '′' | '´' | 'ʹ' | 'ʻ' | 'ʼ' => '\'',
        '“' | '”' | '„' | '‟' | '«' | '»' | '″' => '"',
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        _ => found,
    }
}
