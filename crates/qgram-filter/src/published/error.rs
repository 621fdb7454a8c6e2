//! Why a value of q cannot be used.

/// A q-gram length that a filter cannot use.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GramLengthError {
    /// q is 0, or more than the filters support.
    #[error("q is {q}, but must be from 1 to {max}")]
    #[non_exhaustive]
    OutOfRange {
        /// The length asked for.
        q: usize,
        /// The greatest length supported.
        max: usize,
    },
    /// The shortest keyword does not hold one q-gram.
    #[error("q is {q}, but the shortest keyword has length {shortest}")]
    #[non_exhaustive]
    LongerThanKeyword {
        /// The length asked for.
        q: usize,
        /// The length of the shortest keyword.
        shortest: usize,
    },
}
