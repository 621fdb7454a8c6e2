//! Reading, with all its choices and its warnings.

use std::io::Read;

use super::file::StateNames;
use super::{AttLabels, AutomatonFile, AutomatonFormat, ReadError, SymbolTable};
use super::{att, ba, fdfa, mata, read_text};
use crate::Encoding;

/// How to read an automaton, with its warnings and its states' names. Needs the feature `formats`.
///
/// ```
/// use fca_core::automaton::{AttLabels, ReadOptions, SymbolTable};
///
/// let (table, file) = (SymbolTable::read(&b"0 1\n1 2\n"[..])?, &b"0 1 1\n1\n"[..]);
/// let options = ReadOptions::default().symbols(Some(&table));
/// assert_eq!(options.read(file)?.warnings().len(), 1);
///
/// let automaton = options.att_labels(Some(AttLabels::Names)).read(file)?.into_automaton();
/// assert!(automaton.accepts(automaton.alphabet().symbol("1")));
/// # Ok::<(), fca_core::automaton::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<'a> {
    format: Option<AutomatonFormat>,
    symbols: Option<&'a SymbolTable>,
    att_labels: Option<AttLabels>,
    encoding: Option<Encoding>,
}

impl<'a> ReadOptions<'a> {
    /// Sets the format. Without one, the start of the text shows it.
    #[must_use]
    pub fn format(mut self, format: Option<AutomatonFormat>) -> Self {
        self.format = format;
        self
    }

    /// Sets the table that gives the labels of AT&T text. It means nothing to other formats.
    #[must_use]
    pub fn symbols(mut self, symbols: Option<&'a SymbolTable>) -> Self {
        self.symbols = symbols;
        self
    }

    /// Sets the column of that table that the text uses. Without one, it is the numbers if they all
    /// fit, and otherwise the names.
    #[must_use]
    pub fn att_labels(mut self, labels: Option<AttLabels>) -> Self {
        self.att_labels = labels;
        self
    }

    /// Sets the encoding of a file that has no byte-order mark. Without one, it is UTF-8.
    #[must_use]
    pub fn encoding(mut self, encoding: Option<Encoding>) -> Self {
        self.encoding = encoding;
        self
    }

    /// Reads an automaton.
    ///
    /// # Errors
    ///
    /// As for [`Automaton::read`](crate::automaton::Automaton::read), or a label is not in the table.
    pub fn read(self, reader: impl Read) -> Result<AutomatonFile, ReadError> {
        let text = read_text(reader, self.encoding)?;
        match (self.format).unwrap_or_else(|| AutomatonFormat::detect(&text)) {
            AutomatonFormat::Att => att::parse(&text, self.symbols, self.att_labels),
            AutomatonFormat::Mata => mata::parse(&text),
            AutomatonFormat::Ba => ba::parse(&text),
            AutomatonFormat::Fdfa => Ok(AutomatonFile::new(
                fdfa::parse(&text)?,
                StateNames::Positions,
            )),
            AutomatonFormat::Dot => Err(ReadError::Picture),
        }
    }
}
