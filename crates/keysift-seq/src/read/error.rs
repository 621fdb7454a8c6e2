//! What can be wrong with a text of sequences, and where.

use std::{fmt, io};

use keysift_io::escape;

/// A longer name is cut short in a message.
const SHOWN_BYTES: usize = 200;

/// Why the next record cannot be read. Its message leaves the [line](Self::line) out, so that a
/// caller can put it beside the file's name.
#[derive(Debug)]
pub struct Error {
    line: u64,
    kind: ErrorKind,
    record: Option<RecordLabel>,
}

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The error of the underlying reader, unchanged, or a lack of memory.
    #[error(transparent)]
    Io(io::Error),
    /// The text starts with something other than a header.
    #[error("not FASTA or FASTQ, whose records start with '>' or '@'")]
    NotSequences,
    /// The text is alignments in SAM.
    #[error("SAM, which `samtools fastq` converts")]
    Sam,
    /// The text is alignments in BAM.
    #[error("BAM, which `samtools fastq` converts")]
    Bam,
    /// Something other than a header follows a FASTQ record.
    #[error("expected '@' and a FASTQ header")]
    NoHeader,
    /// The next header comes before a FASTQ record's scores.
    #[error("the record has no '+' line")]
    NoScores,
    /// The text ends before a FASTQ record's scores.
    #[error("the record has no '+' line: it is cut off")]
    CutOff,
    /// A FASTQ record has more or fewer scores than bases.
    #[error("the record's quality scores do not match its {bases} bases")]
    ScoreCount {
        /// The length of its sequence.
        bases: usize,
    },
    /// A sequence holds this byte, which is no letter, `*`, `-` or `.`.
    #[error("'{}' in a sequence", .0.escape_ascii())]
    NoResidue(u8),
    /// A record is larger than [`max_record_bytes`](crate::ReaderBuilder::max_record_bytes).
    #[error("the record takes more than {limit} bytes")]
    TooLarge {
        /// The most that it may take.
        limit: usize,
    },
    /// A name is longer than [`MAX_NAME_BYTES`](crate::ReaderBuilder::MAX_NAME_BYTES).
    #[error(
        "the record's name is over the limit of {} bytes",
        crate::ReaderBuilder::MAX_NAME_BYTES
    )]
    LongName,
}

impl Error {
    pub(super) fn new(line: u64, kind: ErrorKind, record: Option<RecordLabel>) -> Self {
        Self { line, kind, record }
    }

    /// The line, from 1: that of a wrong byte, or else that where the record starts.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// The cause, from which an [`io::Error`] can be taken back.
    pub fn into_kind(self) -> ErrorKind {
        self.kind
    }

    /// The record that could not be read, unless the text has shown no header yet.
    pub fn record(&self) -> Option<&RecordLabel> {
        self.record.as_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.record {
            Some(record) => write!(f, "{} ({record})", self.kind),
            None => self.kind.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// A record as a message names it: `record 2, 'chr2'`, with control characters escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecordLabel {
    number: u64,
    name: Box<str>,
}

impl RecordLabel {
    pub(super) fn new(number: u64, name: &[u8]) -> Self {
        let name = escape(&name[..name.len().min(SHOWN_BYTES)]).into();
        Self { number, name }
    }

    /// The record's position in its text, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }
}

impl fmt::Display for RecordLabel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &*self.name {
            "" => write!(f, "record {}", self.number),
            name => write!(f, "record {}, '{name}'", self.number),
        }
    }
}
