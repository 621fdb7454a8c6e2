//! Why an automaton cannot be read or written.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::bounds;
use crate::automaton::LimitError;
use crate::escape;

/// The most characters of a file that a message quotes.
const EXCERPT_CHARS: usize = 60;

/// Why an automaton or a symbol table cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The file breaks its format's rules.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// The line, counted from 1.
        line: u64,
        /// What is wrong there, in words.
        cause: String,
    },
    /// The file does not decode, or holds a NUL. Naming its encoding may cure that.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    NotText {
        /// The line, counted from 1.
        line: u64,
        /// Which of the two.
        cause: keysift_io::TextError,
    },
    /// The file has two readings, or says more than an automaton holds. A setting decides.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Undecided {
        /// The line, counted from 1.
        line: u64,
        /// What is in doubt there, in words.
        cause: String,
        /// What would decide it.
        setting: ReadSetting,
    },
    /// The automaton is past [`ReadOptions::limits`](super::ReadOptions::limits).
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Limit {
        /// The line, counted from 1.
        line: u64,
        /// The limit.
        cause: LimitError,
    },
    /// The format is DOT.
    #[error("DOT is only written; read AT&T text, .mata, .ba or .fdfa")]
    Picture,
    /// The file is in one of OpenFst's binary formats.
    #[error("this is OpenFst's binary format; make it text with `fstprint --acceptor`")]
    OpenFstBinary,
    /// A `.fdfa` file is past the limit of 2 GiB.
    #[error("the file is larger than the limit of 2 GiB")]
    TooLarge,
    /// The reader failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// The choice of [`ReadOptions`](super::ReadOptions) that cures a [`ReadError::Undecided`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadSetting {
    /// `att_labels`, with either column.
    AttLabels,
    /// `symbols`, with the table that was written beside the file, or else `att_labels` with the numbers.
    Symbols,
    /// `drop_weights`.
    DropWeights,
    /// `plain_labels`.
    PlainLabels,
}

impl ReadError {
    pub(super) fn at(line: u64, cause: impl ToString) -> Self {
        let cause = cause.to_string();
        Self::Malformed { line, cause }
    }

    pub(super) fn expected(line: u64, what: &str, found: &str) -> Self {
        Self::at(line, format!("expected {what}, found {}", excerpt(found)))
    }

    pub(super) fn undecided(line: u64, cause: impl ToString, setting: ReadSetting) -> Self {
        let cause = cause.to_string();
        Self::Undecided {
            line,
            cause,
            setting,
        }
    }

    /// For a label that other tools give a meaning, which `kind` names.
    pub(super) fn special_label(line: u64, label: &str, kind: &str) -> Self {
        let cause = format!("{} is {kind}, whose meaning would be lost", excerpt(label));
        Self::undecided(line, cause, ReadSetting::PlainLabels)
    }

    pub(super) fn long_line(line: u64, limit: usize) -> Self {
        bounds::past(line, "the line has", limit >> 20, "MiB")
    }

    pub(super) fn of_io(line: u64, error: io::Error) -> Self {
        match keysift_io::TextError::of(&error) {
            Some(cause) => Self::NotText { line, cause },
            None => error.into(),
        }
    }
}

/// A [`ReadError`], and the file that it is about: the automaton's, or its symbol table's.
#[derive(Debug, thiserror::Error)]
pub struct OpenError {
    path: PathBuf,
    cause: ReadError,
}

impl OpenError {
    pub(super) fn new(path: &Path, cause: ReadError) -> Self {
        let path = path.into();
        Self { path, cause }
    }

    /// The file at fault.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What went wrong.
    pub fn read_error(&self) -> &ReadError {
        &self.cause
    }
}

impl fmt::Display for OpenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&escape::visible(&self.path.to_string_lossy()))?;
        match &self.cause {
            ReadError::Malformed { line, cause } => write!(f, ":{line}: {cause}"),
            ReadError::NotText { line, cause } => write!(f, ":{line}: {cause}"),
            ReadError::Undecided { line, cause, .. } => write!(f, ":{line}: {cause}"),
            ReadError::Limit { line, cause } => write!(f, ":{line}: {cause}"),
            other => write!(f, ": {other}"),
        }
    }
}

/// Why an automaton cannot be written. Unless the writer failed, nothing has been written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no failure arcs.
    #[error("this format has no failure arcs; write .fdfa or DOT, or expand them first")]
    FailureArcs,
    /// The format is for deterministic automata.
    #[error("this format holds no NFA; determinize it first")]
    Nondeterministic,
    /// A label would read back as another.
    #[error("this format cannot hold the label {}, which {reason}; write .mata", excerpt(.label))]
    #[non_exhaustive]
    Label {
        /// The label.
        label: String,
        /// What is in the way, in words.
        reason: &'static str,
    },
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// The start of some text, in quotes.
pub(super) fn excerpt(text: &str) -> String {
    let start = String::from_iter(text.chars().take(EXCERPT_CHARS));
    let more = if start.len() < text.len() { "…" } else { "" };
    format!("{start:?}{more}")
}
