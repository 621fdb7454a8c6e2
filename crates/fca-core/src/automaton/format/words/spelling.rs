//! Words as lines of text.

use crate::automaton::format::token;
use crate::automaton::{Alphabet, Symbol};

/// How the words over an alphabet are written on a line. Needs the feature `formats`.
///
/// A word is labels between spaces or, where every label is one character, just the characters. A
/// label that is empty or has white space is quoted, as in `"a\u{20}b"`.
///
/// ```
/// use fca_core::automaton::{Alphabet, Spelling};
///
/// let spelling = Spelling::new(&Alphabet::new(["a", "b"]));
/// assert_eq!(spelling.parse("a b"), spelling.parse("ab"));
/// assert_eq!(spelling.parse("abc"), None);
/// assert_eq!(spelling.spell(&["b", "a"]), "b a");
/// ```
#[derive(Clone, Debug)]
pub struct Spelling {
    alphabet: Alphabet,
    is_characters: bool,
}

impl Spelling {
    /// The spelling for an alphabet.
    pub fn new(alphabet: &Alphabet) -> Self {
        Self {
            alphabet: alphabet.clone(),
            is_characters: alphabet.labels().all(|it| it.chars().count() == 1),
        }
    }

    /// The word on a line, unless some of the line is no label.
    pub fn parse(&self, line: &str) -> Option<Vec<Symbol>> {
        let symbol = |label: &str| self.alphabet.symbol(label);
        let character = |c: char| symbol(c.encode_utf8(&mut [0; 4]));
        let field = |it| symbol(&token::from_field(it)).or_else(|| symbol(it));
        let characters = self
            .is_characters
            .then(|| line.chars().map(character).collect());
        (characters.flatten())
            .or_else(|| line.split_ascii_whitespace().map(field).collect())
            .or_else(|| line.split_whitespace().map(field).collect())
            .or_else(|| {
                self.is_characters
                    .then(|| line.trim().chars().map(character).collect())?
            })
    }

    /// A line that [`parse`](Self::parse) reads as the word with these labels.
    pub fn spell(&self, word: &[impl AsRef<str>]) -> String {
        let labels = || word.iter().map(AsRef::as_ref);
        // Where a space is a character of the alphabet, it cannot also part the others.
        let takes_spaces = self.is_characters && self.alphabet.symbol(" ").is_some();
        if takes_spaces && labels().all(|it| it == " " || token::to_field(it) == it) {
            return labels().collect();
        }
        Vec::from_iter(labels().map(token::to_field)).join(" ")
    }
}
