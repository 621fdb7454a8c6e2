//! Why a file of words gets no verdicts.

use std::io;

use crate::automaton::format::error::excerpt;

/// Why a line of words cannot be judged. It is displayed without its [`line`](Self::line). Needs the
/// feature `formats`.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub struct WordError {
    pub(super) line: u64,
    pub(super) cause: WordFault,
}

impl WordError {
    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// What is wrong there.
    pub fn into_fault(self) -> WordFault {
        self.cause
    }
}

/// What a [`WordError`] is about. Needs the feature `formats`.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WordFault {
    /// The line may be text for an automaton over bytes. Naming the [`WordForm`](super::WordForm) cures it.
    #[error(
        "{} may be text or a word of labels, since the automaton's labels are numbers and it does not say that it reads bytes",
        excerpt(.start)
    )]
    #[non_exhaustive]
    LabelsOrBytes {
        /// How the line starts.
        start: String,
    },
    /// The line ends in a keyword, but the keywords' automaton lacks one of its other bytes.
    /// [`Words::reject_unknown`](super::Words::reject_unknown) cures it.
    #[error("the automaton accepts the end of this line, but has no label for its byte {byte}")]
    #[non_exhaustive]
    UnknownByte {
        /// The last such byte.
        byte: u8,
    },
    /// The text may be several lines or one. [`WordForm::RawBytes`](super::WordForm::RawBytes) takes it as one.
    #[error("the text has carriage returns but no line feed")]
    OnlyReturns,
    /// The line is past [`Words::max_line_bytes`](super::Words::max_line_bytes).
    #[error("the line has more than {limit} bytes")]
    #[non_exhaustive]
    TooLong {
        /// The limit in force.
        limit: usize,
    },
    /// The reader failed, or words of labels do not decode ([`keysift_io::TextError`]).
    #[error(transparent)]
    Io(io::Error),
}
