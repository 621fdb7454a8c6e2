//! What a reader has to say about a file that it has read rightly.

use super::error::excerpts;

/// A remark on a context that is right and whole. Needs the feature `formats`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadWarning {
    /// Scaled columns have a different value in every row. That gives each object an attribute of its
    /// own, which makes the lattice large and the work slow.
    #[error("every row has a different value under {}", excerpts(.columns))]
    #[non_exhaustive]
    KeyColumns {
        /// Their headings.
        columns: Vec<String>,
    },
}
