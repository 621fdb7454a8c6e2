//! What a view makes of one character, or of one with its combining marks.

use std::iter;
use std::sync::LazyLock;
use std::sync::atomic::AtomicU16;
use std::sync::atomic::Ordering::Relaxed;

use caseless::Caseless;
use smallvec::SmallVec;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::{CaseMode, Spelling, TextView, ascii, variants};
use crate::boundary::is_word_char;
use crate::char_class::CharClass;

/// A character has at most this many times the bytes of its simple folding: the Kelvin sign and `k`.
pub(super) const MOST_SHRINKING: usize = 3;

/// Of a letter and its marks, so many characters count. No language has nearly as many.
pub(super) const MOST_CHARS: usize = 32;

pub(super) type Chars = SmallVec<[char; 8]>;

/// Whether a character is a mark, or can be composed with the one before it.
fn joins(found: char) -> bool {
    let joins = |first: char| {
        canonical_combining_class(first) != 0
            || is_nfc_quick(iter::once(first)) == IsNormalized::Maybe
    };
    found >= '\u{300}' && found.nfd().next().is_some_and(joins)
}

pub(super) fn takes_marks(found: char) -> bool {
    !found.is_whitespace() && !found.is_control()
}

fn fold_simply(original: char) -> char {
    let folded = unicode_case_mapping::case_folded(original);
    (folded.and_then(|code| char::from_u32(code.get()))).unwrap_or(original)
}

/// One of the characters that have the same capital.
fn fold_by_capital(original: char) -> char {
    let capital = |it: char| match Chars::from_iter(it.to_uppercase())[..] {
        // The standard library may know letters that the other tables do not.
        [only] if is_word_char(only) == is_word_char(it) => only,
        // Such as a Greek letter with an iota below it, whose capital in one character is its title case.
        _ if fold_simply(it).len_utf8() == it.len_utf8() => fold_simply(it),
        _ => it,
    };
    let small = fold_simply(capital(original));
    if capital(small) == capital(original) {
        small
    } else {
        capital(original)
    }
}

fn has_accents(base: char) -> bool {
    static SCRIPTS: LazyLock<CharClass> =
        LazyLock::new(|| CharClass::new(r"[\p{Latin}\p{Greek}\p{Cyrillic}]"));
    // Some marks, such as Cyrillic's small letters above, count as letters of their script.
    base.is_alphabetic() && canonical_combining_class(base) == 0 && SCRIPTS.contains(base)
}

fn drop_accents(chars: &mut Chars) {
    let mut is_accented = false;
    chars.retain(|it| {
        if canonical_combining_class(*it) != 0 {
            return !is_accented;
        }
        is_accented = has_accents(*it);
        *it = if *it == 'ı' { 'i' } else { *it };
        true
    });
}

impl TextView {
    /// Whether the view takes a character together with the one before it, if that [takes marks](takes_marks).
    pub(super) fn joins(self, found: char) -> bool {
        self.spelling != Spelling::Exact
            && (joins(found) || (self.ignores_variants && variants::is_sound_mark(found)))
    }

    /// Whether the view leaves a character out.
    #[inline]
    pub(super) fn drops(self, found: char) -> bool {
        self.ignores_variants && variants::is_invisible(found)
    }

    /// Rewrites a character and the marks that [join](Self::joins) it.
    pub(super) fn rewrite_chars(self, original: &[char]) -> Chars {
        let mut chars = Chars::from_slice(original);
        if self.spelling != Spelling::Exact {
            chars = chars.into_iter().nfd().collect();
            if self.ignores_variants {
                // Decomposing would take some of the typographic signs apart, and brings others to light.
                let decomposed = chars.into_iter().map(variants::plain).nfkd();
                chars = decomposed.map(variants::plain).collect();
            }
            if self.case == CaseMode::UnicodeInsensitive {
                chars = chars.into_iter().default_case_fold().collect();
            }
            // Folding comes first, since it makes a letter of the iota below a Greek vowel.
            if self.spelling == Spelling::Unaccented {
                drop_accents(&mut chars);
            }
            chars = chars.into_iter().nfc().collect();
        }
        for it in &mut chars {
            *it = match self.case {
                _ if self.ignores_spacing && it.is_whitespace() => ' ',
                CaseMode::Sensitive => *it,
                _ if it.is_ascii() => ascii::fold_byte(*it as u8).into(),
                CaseMode::UnicodeInsensitive if self.spelling == Spelling::Exact => {
                    fold_simply(*it)
                }
                CaseMode::SameCapital => fold_by_capital(*it),
                _ => *it,
            };
        }
        chars
    }
}

/// What one view makes of each character of the basic plane, as far as texts have shown them.
#[derive(Clone, Copy)]
pub(super) struct Memo(&'static [AtomicU16; 1 << 16]);

impl Memo {
    pub(super) fn of(view: TextView) -> Self {
        /// Zeros take no memory until they are touched.
        static MEMOS: [[[[AtomicU16; 1 << 16]; 4]; 3]; 4] =
            [const { [const { [const { [const { AtomicU16::new(0) }; 1 << 16] }; 4] }; 3] }; 4];
        let flags = usize::from(view.ignores_spacing) + 2 * usize::from(view.ignores_variants);
        Self(&MEMOS[view.case as usize][view.spelling as usize][flags])
    }

    /// The code of the one character that takes a character's place, or zero.
    #[inline(always)]
    pub(super) fn get(self, code: u16) -> u16 {
        self.0[usize::from(code)].load(Relaxed)
    }

    pub(super) fn note(self, original: char, rewritten: char) {
        if let (Ok(code), Ok(rewritten)) = (u16::try_from(original), u16::try_from(rewritten)) {
            self.0[usize::from(code)].store(rewritten, Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_vanishes_with_the_accents() {
        let view = TextView {
            case: CaseMode::UnicodeInsensitive,
            spelling: Spelling::Unaccented,
            ignores_spacing: true,
            ignores_variants: true,
        };
        for original in '\0'..=char::MAX {
            assert!(!view.rewrite_chars(&[original, '\u{301}']).is_empty());
        }
        assert_eq!(view.rewrite_chars(&['\u{2de0}'])[..], ['\u{2de0}']);
        assert_eq!(view.rewrite_chars(&['а', '\u{2de0}'])[..], ['а']);
    }

    #[test]
    fn every_character_folds_once_within_the_bound_and_keeps_its_class() {
        for fold in [fold_simply, fold_by_capital] {
            for original in '\0'..=char::MAX {
                let folded = fold(original);
                assert_eq!(fold(folded), folded);
                assert!(original.len_utf8() <= MOST_SHRINKING * folded.len_utf8());
                assert_eq!(is_word_char(folded), is_word_char(original), "{original:?}");
                assert!(!original.is_ascii() || folded == original.to_ascii_lowercase());
            }
        }
    }
}
