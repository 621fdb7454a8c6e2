//! A place where a file has several readings, and the settings that choose between them.

use std::fmt::{self, Display};

use super::{ContextFormat, DecimalMark, ReadError, Spellings};

/// Something in a file that can be read in several ways. Needs the feature `formats`.
///
/// ```
/// use fca_core::concept::{ContextReader, ReadError, Setting};
///
/// let file = "1 2\n\n2\n".as_bytes();
/// let Err(ReadError::Ambiguous { line: 2, cause, .. }) = ContextReader::new().read(file) else { panic!() };
/// assert!(cause.settings().any(|it| *it == Setting::KeepBlankLines(true)));
///
/// let (context, _) = ContextReader::new().keep_blank_lines(true).read(file)?;
/// assert_eq!(context.objects().len(), 3);
/// # Ok::<(), ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    subject: String,
    readings: Vec<(String, Setting)>,
}

/// A call to a [`ContextReader`](super::ContextReader) that settles an [`Ambiguity`]. Needs the
/// feature `formats`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// [`format`](super::ContextReader::format).
    Format(ContextFormat),
    /// [`name_column`](super::ContextReader::name_column).
    NameColumn(String),
    /// [`keep_column`](super::ContextReader::keep_column).
    KeepColumn(String),
    /// [`names`](super::ContextReader::names) with `false`.
    NoNames,
    /// [`header`](super::ContextReader::header).
    Header(bool),
    /// [`header_line`](super::ContextReader::header_line).
    HeaderLine(u64),
    /// [`keep_extra_rows`](super::ContextReader::keep_extra_rows).
    KeepExtraRows(bool),
    /// [`keep_blank_lines`](super::ContextReader::keep_blank_lines).
    KeepBlankLines(bool),
    /// [`missing`](super::ContextReader::missing) with this one value.
    Missing(String),
    /// [`decimal_mark`](super::ContextReader::decimal_mark).
    DecimalMark(DecimalMark),
    /// [`column_spellings`](super::ContextReader::column_spellings) for this column, or with none
    /// [`spellings`](super::ContextReader::spellings).
    Spellings(Option<String>, Spellings),
    /// [`context`](super::ContextReader::context).
    Context(usize),
}

impl Ambiguity {
    /// The setting for each reading, in the order in which the message gives them.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.readings.iter().map(|(_, setting)| setting)
    }

    pub(super) fn of(subject: impl Into<String>) -> Self {
        Self {
            subject: subject.into(),
            readings: Vec::new(),
        }
    }

    pub(super) fn may_be(mut self, reading: impl Into<String>, setting: Setting) -> Self {
        self.readings.push((reading.into(), setting));
        self
    }

    pub(super) fn at(self, line: u64) -> ReadError {
        ReadError::Ambiguous { line, cause: self }
    }

    pub(super) fn blank_line() -> Self {
        Self::of("the blank line")
            .may_be(
                "an object without attributes",
                Setting::KeepBlankLines(true),
            )
            .may_be("only a gap", Setting::KeepBlankLines(false))
    }

    pub(super) fn first_row() -> Self {
        Self::of("the first row")
            .may_be("a header", Setting::Header(true))
            .may_be("data", Setting::Header(false))
    }
}

impl Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let readings = Vec::from_iter(self.readings.iter().map(|(words, _)| words.as_str()));
        write!(f, "{} may be {}", self.subject, readings.join(", or "))
    }
}
