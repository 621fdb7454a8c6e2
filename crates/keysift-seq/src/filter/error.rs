//! Why a filter did not finish.

use std::{fmt, io};

use super::Shortfall;
use crate::{Error, Record, RecordLabel, SequenceError};

/// One of a filter's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The only file, or that with the first read of each pair.
    First,
    /// The file of the mates.
    Second,
}

/// Why a [`ReadFilter`](super::ReadFilter) did not finish. The message leaves the file and the line
/// out, so that a caller can put the file's name beside them.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FilterError {
    /// A file cannot be read, or has a broken record.
    #[error("{1}")]
    Read(Side, Error),
    /// A file holds no nucleotides, so nothing in it could match.
    #[error("the records are not nucleotides")]
    NotNucleotides(Side),
    /// A record is well formed, but out of place among pairs.
    #[error("{fault} ({record})")]
    Pairs {
        /// The record's file.
        side: Side,
        /// The line of its header.
        line: u64,
        /// Its number and name.
        record: RecordLabel,
        /// What is wrong with it.
        fault: PairFault,
    },
    /// FASTA and FASTQ would go to one output.
    #[error("one file is FASTA and the other FASTQ")]
    MixedFormats,
    /// The reads were too short for what was asked.
    #[error("{0}")]
    Shortfall(Shortfall),
    /// The filter's tables do not fit in the searcher's memory budget.
    #[error(transparent)]
    Tables(#[from] SequenceError),
    /// The system has no memory for the records in hand.
    #[error("out of memory for the records")]
    OutOfMemory,
    /// The error of an output, unchanged.
    #[error(transparent)]
    Write(io::Error),
}

impl FilterError {
    pub(super) fn of_pairs(side: Side, record: Record, fault: PairFault) -> Self {
        Self::Pairs {
            side,
            line: record.line(),
            record: record.label(),
            fault,
        }
    }
}

/// How a record is out of place among pairs. A name in it is that of the record before, ready for a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairFault {
    /// Its name is not that of a mate. [`ignore_names`](super::ReadFilter::ignore_names) pairs them anyway.
    OutOfStep(String),
    /// The other file has ended.
    OtherEnded,
    /// It is the last of an odd number of records in one file.
    NoMate,
    /// The first names of a file could be those of mates, or not. A [`Pairing`](super::Pairing) decides.
    Undecided(String),
    /// Among single reads it follows its mate, and only one of the two is selected.
    /// [`Pairing::Unpaired`](super::Pairing::Unpaired) allows that.
    Orphan(String),
}

impl fmt::Display for PairFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::OutOfStep(name) => {
                write!(
                    f,
                    "the pairs are out of step: this is not the mate of '{name}'"
                )
            }
            Self::OtherEnded => f.write_str("the read has no mate, since the other file has ended"),
            Self::NoMate => f.write_str("the last read has no mate"),
            Self::Undecided(name) => {
                write!(
                    f,
                    "this may be the mate of '{name}', or a sequence of its own"
                )
            }
            Self::Orphan(name) => write!(
                f,
                "the file mixes single reads and pairs, and this read would be parted from its mate '{name}'"
            ),
        }
    }
}
