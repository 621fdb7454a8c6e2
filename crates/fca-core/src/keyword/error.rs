//! Why a list is not a keyword set.

/// A list of keywords that cannot be searched for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KeywordError {
    /// A keyword has no bytes.
    #[error("the keyword at position {position} is empty")]
    #[non_exhaustive]
    Empty {
        /// Its position in the list, from 0.
        position: usize,
    },
    /// The list is longer than [`KeywordLimits::max_keywords`](super::KeywordLimits::max_keywords).
    #[error("more than {limit} keywords; raise `KeywordLimits::max_keywords`")]
    #[non_exhaustive]
    TooMany {
        /// The limit in force.
        limit: usize,
    },
    /// The keywords are together longer than
    /// [`KeywordLimits::max_bytes`](super::KeywordLimits::max_bytes).
    #[error("more than {limit} bytes of keywords; raise `KeywordLimits::max_bytes`")]
    #[non_exhaustive]
    TooLarge {
        /// The limit in force.
        limit: usize,
    },
    /// The system has no memory for more keywords.
    #[error("out of memory after {bytes} bytes of keywords")]
    #[non_exhaustive]
    OutOfMemory {
        /// The bytes of the keywords that fitted.
        bytes: usize,
    },
}
