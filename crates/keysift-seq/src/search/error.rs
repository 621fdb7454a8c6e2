//! Why a searcher for sequences cannot be built.

use keysift::KeywordError;

use super::MAX_MISMATCHES;

/// Why sequences cannot be searched for. A `name` is as [`List::shown`](crate::List::shown) gives it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SequenceError {
    /// A sequence of nucleotides holds a byte that is no IUPAC code.
    #[error("'{}' in the keyword '{name}' is not a nucleotide code", byte.escape_ascii())]
    NoCode {
        /// The sequence.
        name: String,
        /// The first such byte.
        byte: u8,
    },
    /// A sequence holds a byte that no record can hold.
    #[error("'{}' in the keyword '{name}' cannot stand in a sequence", byte.escape_ascii())]
    NoResidue {
        /// The sequence.
        name: String,
        /// The first such byte.
        byte: u8,
    },
    /// Every letter of a sequence could be a mismatch.
    #[error(
        "the keyword '{name}' is too short for {mismatches} mismatches: it would match anywhere"
    )]
    TooShort {
        /// The sequence.
        name: String,
        /// How many were allowed.
        mismatches: usize,
    },
    /// Every base of a k-mer could be a mismatch.
    #[error("{k}-mers are too short for {mismatches} mismatches: they would match anywhere")]
    ShortKmers {
        /// The length of the k-mers.
        k: usize,
        /// How many were allowed.
        mismatches: usize,
    },
    /// More than [`MAX_MISMATCHES`] were asked for.
    #[error("at most {MAX_MISMATCHES} mismatches can be allowed")]
    TooManyMismatches,
    /// The whole list has no k-mer.
    #[error("no sequence has {k} unambiguous bases in a row")]
    NoKmers {
        /// The length of the k-mers.
        k: usize,
    },
    /// The sequences and their reverse complements do not fit in one set of keywords.
    #[error("both strands take at most 2 GiB of keywords, since that doubles them")]
    TooLarge,
    /// The tables do not fit in memory, or the engine refuses the pieces.
    #[error(transparent)]
    Searcher(#[from] keysift::Error),
}

impl From<KeywordError> for SequenceError {
    fn from(error: KeywordError) -> Self {
        Self::Searcher(error.into())
    }
}
