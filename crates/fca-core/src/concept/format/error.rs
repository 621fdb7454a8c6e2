//! Why a context cannot be read or written.

use std::io;

use super::{Ambiguity, ContextFormat, text};

/// Why a context cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The reader failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is past the limit of 2 GiB.
    #[error("the file is larger than the limit of {} GiB", text::MAX_BYTES >> 30)]
    TooLarge,
    /// Reading would take more memory than [`max_memory`](super::ContextReader::max_memory).
    #[error("reading the context takes more than the limit of {limit} bytes of memory")]
    #[non_exhaustive]
    TooMuchMemory {
        /// The limit in force.
        limit: usize,
    },
    /// The file has several readings, and no setting says which is meant.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Ambiguous {
        /// The line, counted from 1.
        line: u64,
        /// The readings, with the setting for each.
        cause: Ambiguity,
    },
    /// The file breaks its format's rules.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// The line, counted from 1.
        line: u64,
        /// What is wrong there.
        cause: Malformation,
    },
    /// A setting of the reader is for another format.
    #[error("{} has no {what}", format.description())]
    #[non_exhaustive]
    Inapplicable {
        /// The file's format.
        format: ContextFormat,
        /// What the setting is about, in words.
        what: &'static str,
    },
    /// A column that a setting names is not in the table.
    #[error("there is no column {:?}; the table has {}", excerpt(.name), excerpts(.headings))]
    #[non_exhaustive]
    NoSuchColumn {
        /// The heading or the number that was asked for.
        name: String,
        /// Those that the table has.
        headings: Vec<String>,
    },
    /// A ConExp file has fewer contexts than the number that was asked for.
    #[error("there is no context {number}; the file has {count}")]
    #[non_exhaustive]
    NoSuchContext {
        /// The number that was asked for.
        number: usize,
        /// How many the file has.
        count: usize,
    },
    /// A column to scale holds the objects' names, or is skipped.
    #[error("the column {:?} cannot be scaled: it is left out, or holds the objects' names", excerpt(.name))]
    #[non_exhaustive]
    UnscaledColumn {
        /// The heading or the number that was asked for.
        name: String,
    },
    /// Scaling would make more crosses than [`max_crosses`](super::ContextReader::max_crosses).
    #[error("scaling makes more than {limit} crosses, most of them for {:?}", excerpt(.column))]
    #[non_exhaustive]
    TooManyCrosses {
        /// The limit in force.
        limit: usize,
        /// The column that makes the most.
        column: String,
    },
}

/// What is wrong with a line. Text from the file is cut short, and columns are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Malformation {
    /// There is a NUL character, as in a binary file, or in UTF-16 with no byte-order mark.
    #[error("this is not text: it holds a NUL")]
    NotText,
    /// The bytes are not valid in the encoding that they were read in.
    #[error("invalid {encoding}")]
    #[non_exhaustive]
    Encoding {
        /// That encoding.
        encoding: keysift_io::Encoding,
    },
    /// Something else stands where the format needs a certain thing.
    #[error("expected {expected}, found {found:?}")]
    #[non_exhaustive]
    Unexpected {
        /// What the format needs, in words.
        expected: &'static str,
        /// What is there.
        found: String,
    },
    /// The file ends too soon.
    #[error("expected {expected}, found the end of the file")]
    #[non_exhaustive]
    Truncated {
        /// What the format needs, in words.
        expected: &'static str,
    },
    /// A Burmeister file's counts do not fit the rest of it.
    #[error("the header calls for {stated} {what}, but the file has {found}")]
    #[non_exhaustive]
    WrongCount {
        /// What is counted, in words.
        what: &'static str,
        /// The number that follows from the header.
        stated: u64,
        /// The number in the file.
        found: u64,
    },
    /// A row has too few or too many cells.
    #[error("the row has {found} cells, but the header calls for {expected}")]
    #[non_exhaustive]
    RaggedRow {
        /// The number that follows from the header.
        expected: usize,
        /// The number in the row.
        found: usize,
    },
    /// A cell is neither a cross nor a blank.
    #[error(
        "{value:?} under {attribute:?} is neither a cross (X, 1, true, yes) nor a blank (., 0, false, no)"
    )]
    #[non_exhaustive]
    UnknownCell {
        /// What the cell holds.
        value: String,
        /// The name of its column.
        attribute: String,
    },
    /// A column of a table has a value but no name.
    #[error("column {column} has a value, but no name in the header")]
    #[non_exhaustive]
    UnnamedColumn {
        /// The column.
        column: usize,
    },
    /// A table starts with crosses.
    #[error("the header is missing: the first row holds crosses")]
    NoHeader,
    /// Every cell of a table is a cross, but some are `x` and some are not, so `x` may stand for no.
    #[error("no cell is a blank, so {value:?} may stand for one")]
    #[non_exhaustive]
    NoBlanks {
        /// How that cross is spelled.
        value: String,
    },
    /// A table's lines do not split into cells.
    #[error("found no commas, semicolons or tabs between the cells of a cross table")]
    NoSeparator,
    /// A quoted cell runs to the end of the file.
    #[error("a quote is never closed")]
    UnclosedQuote,
    /// The file is of another kind.
    #[error("expected {expected}, but this looks like {found}")]
    #[non_exhaustive]
    OtherFormat {
        /// What was to be read, in words.
        expected: &'static str,
        /// What the file seems to be, in words.
        found: String,
    },
    /// The file breaks the rules of XML or JSON.
    #[error("invalid {language}: {cause}")]
    #[non_exhaustive]
    Syntax {
        /// Which of the two.
        language: &'static str,
        /// The parser's words.
        cause: String,
    },
    /// A value has no place on its column's scale.
    #[error("{value:?} under {column:?} is not {expected}")]
    #[non_exhaustive]
    OffScale {
        /// What the cell holds.
        value: String,
        /// The name of its column.
        column: String,
        /// What the scale takes, in words.
        expected: &'static str,
    },
}

impl Malformation {
    pub(super) fn unexpected(expected: &'static str, found: &str) -> Self {
        let found = excerpt(found);
        Self::Unexpected { expected, found }
    }

    pub(super) fn unknown_cell(value: &str, attribute: &str) -> Self {
        Self::UnknownCell {
            value: excerpt(value),
            attribute: excerpt(attribute),
        }
    }

    pub(super) fn other_format(expected: &'static str, found: &str) -> Self {
        let found = cut(found, MESSAGE_CHARS);
        Self::OtherFormat { expected, found }
    }

    pub(super) fn syntax(language: &'static str, cause: &str) -> Self {
        let cause = cut(cause, MESSAGE_CHARS);
        Self::Syntax { language, cause }
    }

    pub(super) fn off_scale(value: &str, column: &str, expected: &'static str) -> Self {
        Self::OffScale {
            value: excerpt(value),
            column: excerpt(column),
            expected,
        }
    }

    pub(super) fn at(self, line: u64) -> ReadError {
        ReadError::Malformed { line, cause: self }
    }
}

/// Why a context cannot be written. Unless the writer failed, nothing has been written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A name would read back as another.
    #[error("this format cannot hold the name {:?}, which {reason}", excerpt(.name))]
    #[non_exhaustive]
    Name {
        /// The name.
        name: String,
        /// What is in the way, in words.
        reason: &'static str,
    },
    /// FIMI would lose an attribute, since it lists only what objects have.
    #[error(
        "FIMI cannot hold the attribute {:?}, which no object has; write a Burmeister file or a cross table",
        excerpt(.name)
    )]
    #[non_exhaustive]
    UnusedAttribute {
        /// The attribute's name.
        name: String,
    },
    /// The format is one of those that are only read.
    #[error("a context cannot be written as {}", format.description())]
    #[non_exhaustive]
    ReadOnly {
        /// The format.
        format: ContextFormat,
    },
}

/// The most characters of a message that may quote the file.
const MESSAGE_CHARS: usize = 120;

/// The first of these names, each quoted.
pub(super) fn excerpts(names: &[String]) -> String {
    const MOST: usize = 12;
    let mut quoted = Vec::from_iter(names.iter().take(MOST).map(|it| quoted(it)));
    quoted.extend((names.len() > MOST).then(|| format!("and {} more", names.len() - MOST)));
    quoted.join(", ")
}

/// The start of a text from the file, in quotes.
pub(super) fn quoted(text: &str) -> String {
    format!("{:?}", excerpt(text))
}

fn excerpt(text: &str) -> String {
    cut(text, 40)
}

fn cut(text: &str, chars: usize) -> String {
    match text.char_indices().nth(chars) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
