//! Why a table cannot be read.

use std::collections::TryReserveError;
use std::io;

use crate::row::MAX_CELLS;

/// A fault, and the line at which its row starts.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {fault}")]
pub struct Error {
    pub(crate) line: u64,
    pub(crate) fault: Fault,
}

impl Error {
    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// What is wrong there.
    pub fn into_fault(self) -> Fault {
        self.fault
    }
}

/// What is wrong with a row.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The reader failed, the text is not UTF-8, or a line is past its limit.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A quoted cell runs to the end of the text, or into the middle of a later cell.
    #[error("a quote is never closed")]
    UnclosedQuote,
    /// A quoted cell spans lines, and is past the limit of 16 MiB.
    #[error("a quote is not closed within the limit of 16 MiB")]
    LongCell,
    /// A second table follows the first in Markdown.
    #[error("a second table starts here")]
    SecondTable,
    /// A row is past the limit on its cells.
    #[error("the row has more than the limit of {MAX_CELLS} cells")]
    TooManyCells,
}

impl From<TryReserveError> for Fault {
    fn from(error: TryReserveError) -> Self {
        Self::Io(error.into())
    }
}
