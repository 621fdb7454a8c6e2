//! Files with a word on each line, for an automaton to judge or to be trained on.

mod error;
mod spelling;

use std::fmt;
use std::io::{self, BufRead};

use keysift_io::{Decoded, Encoding, decode};

pub use self::error::{WordError, WordFault};
pub use self::spelling::Spelling;
use super::lines::{ByteLines, LineEnds, LineError};
use crate::automaton::{Alphabet, Automaton, FdfaTrainer, Symbol};

/// How a line stands for a word. Needs the feature `formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WordForm {
    /// Labels, by their [`Spelling`].
    Labels,
    /// Text, in which each byte stands for the label of its number. A byte-order mark and a carriage
    /// return at a line's end are no part of a word, and a text in another encoding is made UTF-8.
    Bytes,
    /// Every byte between two line feeds, as it is.
    RawBytes,
}

/// Reads words, one on each line. Needs the feature `formats`.
///
/// ```
/// use fca_core::automaton::{Automaton, AutomatonLimits, Fdfa, Words};
/// use fca_core::keyword::KeywordSet;
///
/// let (keywords, all_bytes) = (KeywordSet::new(["cat"])?, Vec::from_iter(0..=255));
/// let cat = Automaton::from(Fdfa::from_keywords(&keywords, &all_bytes, AutomatonLimits::default())?);
/// let mut words = Words::new(&b"a dog\nthe cat\n"[..], cat.alphabet(), None, None)?;
/// assert_eq!(words.next_accepted(&cat)?, Some(&b"the cat"[..]));
/// assert_eq!(words.next_accepted(&cat)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Words<'a> {
    lines: ByteLines<Box<dyn BufRead + 'a>>,
    /// `None` for an alphabet that may be meant as bytes, but does not say so.
    form: Option<WordForm>,
    spelling: Spelling,
    byte_symbols: Vec<Option<Symbol>>,
    has_all_bytes: bool,
    rejects_unknown: bool,
}

/// What [`Words::train`] has read. Needs the feature `formats`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SampleCounts {
    /// The number of lines.
    pub lines: u64,
    /// How many of them hold something outside the alphabet.
    pub foreign: u64,
    /// The first of those, counted from 1.
    pub first_foreign: Option<u64>,
}

impl<'a> Words<'a> {
    /// The limit on a line unless another is set: 128 MiB.
    pub const DEFAULT_MAX_LINE_BYTES: usize = 128 << 20;

    /// Starts on words over an alphabet. Unless a form is given, they are bytes if the alphabet
    /// [reads bytes](Alphabet::reads_bytes), and otherwise labels. The encoding is that of a text
    /// with no byte-order mark.
    ///
    /// # Errors
    ///
    /// The reader fails, or the text is in UTF-32.
    pub fn new(
        mut text: impl BufRead + 'a,
        alphabet: &Alphabet,
        form: Option<WordForm>,
        encoding: Option<Encoding>,
    ) -> io::Result<Self> {
        let form = form.or(match alphabet.reads_bytes() {
            true => Some(WordForm::Bytes),
            false => (!may_read_text(alphabet)).then_some(WordForm::Labels),
        });
        let text: Box<dyn BufRead> = match form {
            Some(WordForm::Labels) => Box::new(decode(text, encoding)),
            Some(WordForm::RawBytes) => Box::new(text),
            _ => match text.fill_buf()? {
                [] => Box::new(io::empty()),
                start => match Encoding::of_mark(start)?.or(encoding) {
                    Some(it) if it != Encoding::UTF_8 => Box::new(Decoded::lossy(text, it)),
                    _ => Box::new(text),
                },
            },
        };
        let ends = match form {
            Some(WordForm::Bytes | WordForm::RawBytes) => LineEnds::LineFeed,
            _ => LineEnds::Any,
        };
        let byte_symbols = (0..=u8::MAX).map(|it| alphabet.symbol(&it.to_string()));
        Ok(Self {
            lines: ByteLines::new(text, ends, Self::DEFAULT_MAX_LINE_BYTES),
            form,
            spelling: Spelling::new(alphabet),
            has_all_bytes: byte_symbols.clone().all(|it| it.is_some()),
            byte_symbols: byte_symbols.collect(),
            rejects_unknown: false,
        })
    }

    /// Sets the most bytes on a line, which is held whole.
    #[must_use]
    pub fn max_line_bytes(mut self, bytes: usize) -> Self {
        self.lines.max_bytes = bytes;
        self
    }

    /// Whether to reject a line that would be a [`WordFault::UnknownByte`].
    #[must_use]
    pub fn reject_unknown(mut self, yes: bool) -> Self {
        self.rejects_unknown = yes;
        self
    }

    /// The next line that an automaton over the alphabet accepts.
    ///
    /// # Errors
    ///
    /// A line cannot be read, or its verdict depends on a choice that was not made.
    pub fn next_accepted(&mut self, automaton: &Automaton) -> Result<Option<&[u8]>, WordError> {
        while self.advance()? {
            let verdict = match self.form {
                Some(WordForm::Labels) => Ok(self.labels().is_some_and(|it| automaton.accepts(it))),
                Some(WordForm::Bytes)
                    if self.lines.is_whole_text() && self.bytes().contains(&b'\r') =>
                {
                    Err(WordFault::OnlyReturns)
                }
                Some(_) => self.judge_bytes(automaton),
                None => self.judge_either(automaton),
            };
            if verdict.map_err(|cause| self.error(cause))? {
                return Ok(Some(self.line()));
            }
        }
        Ok(None)
    }

    /// Adds every word to the sample of a trainer over the alphabet. Training changes no verdict, so
    /// a line that may be labels or bytes is labels if it spells a word, and otherwise bytes.
    ///
    /// # Errors
    ///
    /// A line cannot be read.
    pub fn train(mut self, trainer: &mut FdfaTrainer<'_>) -> Result<SampleCounts, WordError> {
        let mut counts = SampleCounts::default();
        while self.advance()? {
            let may_be_labels = matches!(self.form, Some(WordForm::Labels) | None);
            let is_word = match may_be_labels.then(|| self.labels()).flatten() {
                Some(word) => {
                    trainer.read(word);
                    true
                }
                None if self.form == Some(WordForm::Labels) => false,
                None => {
                    trainer.read_bytes(self.bytes());
                    self.last_unknown().is_none()
                }
            };
            counts.lines += 1;
            if !is_word {
                counts.foreign += 1;
                counts.first_foreign.get_or_insert(counts.lines);
            }
        }
        Ok(counts)
    }

    fn judge_bytes(&self, automaton: &Automaton) -> Result<bool, WordFault> {
        let Some(at) = self.last_unknown() else {
            return Ok(self.accepts_from(automaton, 0));
        };
        let is_in_doubt = !self.rejects_unknown && starts_like_keywords(automaton);
        match is_in_doubt && self.accepts_from(automaton, at + 1) {
            true => Err(WordFault::UnknownByte {
                byte: self.bytes()[at],
            }),
            false => Ok(false),
        }
    }

    /// A line of numbers is labels, unless only its bytes would be accepted.
    fn judge_either(&self, automaton: &Automaton) -> Result<bool, WordFault> {
        if self.labels().is_some_and(|it| automaton.accepts(it)) {
            return Ok(true);
        }
        let is_numeric = |c: char| c.is_ascii_digit() || c.is_whitespace();
        let has_numbers = str::from_utf8(self.line()).is_ok_and(|it| it.chars().all(is_numeric));
        if has_numbers && matches!(self.judge_bytes(automaton), Ok(false)) {
            return Ok(false);
        }
        let start = String::from_utf8_lossy(&self.line()[..self.line().len().min(256)]).into();
        Err(WordFault::LabelsOrBytes { start })
    }

    /// Whether the line is accepted from this offset on, where every byte has a symbol.
    fn accepts_from(&self, automaton: &Automaton, offset: usize) -> bool {
        let bytes = self.bytes()[offset..].iter();
        automaton.accepts(bytes.filter_map(|&it| self.byte_symbols[usize::from(it)]))
    }

    fn last_unknown(&self) -> Option<usize> {
        if self.has_all_bytes {
            return None;
        }
        (self.bytes().iter()).rposition(|&it| self.byte_symbols[usize::from(it)].is_none())
    }

    fn line(&self) -> &[u8] {
        match self.form {
            Some(WordForm::RawBytes) => self.lines.raw_line(),
            _ => self.lines.line(),
        }
    }

    fn bytes(&self) -> &[u8] {
        let mut bytes = self.line();
        while let (Some(WordForm::Bytes), [rest @ .., b'\r']) = (self.form, bytes) {
            bytes = rest;
        }
        bytes
    }

    fn labels(&self) -> Option<Vec<Symbol>> {
        self.spelling.parse(str::from_utf8(self.line()).ok()?)
    }

    fn advance(&mut self) -> Result<bool, WordError> {
        let limit = self.lines.max_bytes;
        self.lines.advance().map_err(|error| match error {
            LineError::TooLong => self.error(WordFault::TooLong { limit }),
            LineError::Io(cause) => self.error(WordFault::Io(cause)),
        })
    }

    fn error(&self, cause: WordFault) -> WordError {
        let line = self.lines.number();
        WordError { line, cause }
    }
}

impl fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Words").field("form", &self.form)).finish_non_exhaustive()
    }
}

/// Whether every label is the number of a byte, and some byte is no control character.
fn may_read_text(alphabet: &Alphabet) -> bool {
    let mut bytes = alphabet.symbols().map(|it| alphabet.byte(it));
    bytes.clone().all(|it| it.is_some()) && bytes.any(|it| it >= Some(b' '))
}

/// Whether the automaton goes on from its start with every symbol, as that of some keywords does.
/// A byte that it lacks was then probably meant to be passed over.
fn starts_like_keywords(automaton: &Automaton) -> bool {
    let Automaton::Fdfa(fdfa) = automaton else {
        return false;
    };
    let mut symbols = fdfa.alphabet().symbols();
    (fdfa.start()).is_some_and(|start| symbols.all(|it| fdfa.next_state(start, it).is_some()))
}
