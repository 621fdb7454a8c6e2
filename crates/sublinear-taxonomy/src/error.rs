//! Why a matcher cannot be built.

/// A keyword set that a matcher cannot take.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The matcher is for one keyword, and the set has none or several.
    #[error("it takes exactly one keyword, and was given {keywords}")]
    #[non_exhaustive]
    NotOneKeyword {
        /// The number of keywords, repeated ones included.
        keywords: usize,
    },
    /// The tables would pass [`TableLimits::max_bytes`](crate::TableLimits::max_bytes).
    #[error(
        "its tables would pass the memory limit of {limit} bytes, which `TableLimits::max_bytes` sets"
    )]
    #[non_exhaustive]
    TableTooLarge {
        /// The limit in force.
        limit: usize,
    },
}
