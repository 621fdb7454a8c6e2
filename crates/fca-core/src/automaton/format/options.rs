//! Reading, with all its choices.

use std::io::{self, Read};

use keysift_io::decode;

use super::bounds::Bounds;
use super::lines::Lines;
use super::{AttLabels, AutomatonFile, AutomatonFormat, ReadError, SymbolTable};
use super::{att, ba, fdfa, mata};
use crate::Encoding;
use crate::automaton::AutomatonLimits;

/// How much of a file is looked at to tell its format.
const HEAD_BYTES: u64 = 1 << 20;

/// How OpenFst's binary automata and symbol tables start.
const OPENFST_MARKS: [&[u8]; 2] = [b"\xd6\xfd\xb2\x7e", b"\x74\xfb\xb2\x7e"];

/// How to read an automaton, with its states' names. Needs the feature `formats`.
///
/// ```
/// use fca_core::automaton::{AttLabels, ReadOptions, SymbolTable};
///
/// let (table, file) = (SymbolTable::read(&b"0 1\n1 2\n"[..])?, &b"0 1 1\n1\n"[..]);
/// let options = ReadOptions::default().symbols(Some(&table));
/// assert!(options.read(file).is_err(), "the label 1 is both a name and a number");
///
/// let automaton = options.att_labels(Some(AttLabels::Names)).read(file)?.into_automaton();
/// assert!(automaton.accepts(automaton.alphabet().symbol("1")));
/// # Ok::<(), fca_core::automaton::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<'a> {
    format: Option<AutomatonFormat>,
    encoding: Option<Encoding>,
    pub(super) symbols: Option<&'a SymbolTable>,
    pub(super) att_labels: Option<AttLabels>,
    pub(super) drops_weights: bool,
    pub(super) has_plain_labels: bool,
    pub(super) bounds: Bounds,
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

    /// Sets the column of that table that the text uses. Without one, it is the column that fits.
    /// Where there is no table, [`AttLabels::Numbers`] takes every number for its own label.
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

    /// Whether to drop the weights of AT&T text and a transducer's outputs. If not, they are an error.
    #[must_use]
    pub fn drop_weights(mut self, yes: bool) -> Self {
        self.drops_weights = yes;
        self
    }

    /// Whether to take foma's and HFST's wildcards and flags, and a formula in place of a symbol in
    /// `.mata`, for labels like any other. If not, they are an error.
    #[must_use]
    pub fn plain_labels(mut self, yes: bool) -> Self {
        self.has_plain_labels = yes;
        self
    }

    /// Sets the most states and transitions of AT&T text, `.mata` and `.ba`. A `.fdfa` file may have
    /// up to 2 GiB, whatever they are.
    #[must_use]
    pub fn limits(mut self, limits: AutomatonLimits) -> Self {
        self.bounds = Bounds(limits);
        self
    }

    /// Reads an automaton.
    ///
    /// # Errors
    ///
    /// As for [`Automaton::read`](crate::automaton::Automaton::read), or a label is not in the table.
    pub fn read(self, reader: impl Read) -> Result<AutomatonFile, ReadError> {
        let (head, lines) = open(reader, self.encoding, self.bounds)?;
        match (self.format).unwrap_or_else(|| AutomatonFormat::detect(&head)) {
            AutomatonFormat::Att => att::parse(lines, self),
            AutomatonFormat::Mata => mata::parse(lines, &self),
            AutomatonFormat::Ba => ba::parse(lines, self.bounds),
            AutomatonFormat::Fdfa => fdfa::parse(lines, self.bounds),
            AutomatonFormat::Dot => Err(ReadError::Picture),
        }
    }
}

/// The start of a file as text, and all its lines.
pub(super) fn open<'a>(
    mut reader: impl Read + 'a,
    encoding: Option<Encoding>,
    bounds: Bounds,
) -> Result<(String, Lines<'a>), ReadError> {
    let (mut start, mut head) = (Vec::new(), String::new());
    reader.by_ref().take(HEAD_BYTES).read_to_end(&mut start)?;
    if OPENFST_MARKS.iter().any(|it| start.starts_with(it)) {
        return Err(ReadError::OpenFstBinary);
    }
    // What does not decode is reported when its line is reached.
    _ = decode(&start[..], encoding).read_to_string(&mut head);
    // A terminal would be asked again after its end.
    let has_more = start.len() as u64 == HEAD_BYTES;
    let rest = reader.take(if has_more { u64::MAX } else { 0 });
    let text = decode(io::Cursor::new(start).chain(rest), encoding);
    Ok((head, Lines::new(text, bounds.line_bytes())))
}
