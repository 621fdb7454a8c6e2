//! Counts the memory that reading a context takes, before it is taken.

use std::cell::Cell;

use super::ReadError;
use super::rows::FEWEST_SAMPLED;

/// What a cross takes: once as it is read, and then in its row and in its column.
pub(super) const CROSS_BYTES: usize = 16;

/// What an object or an attribute takes besides its text: a string, and its lists in the context.
pub(super) const NAME_BYTES: usize = 96;

/// The most that a row takes for each byte of its line, which may be a cell of its own.
const CELL_BYTES: usize = 16;

pub(super) struct Budget {
    limit: usize,
    left: Cell<usize>,
}

impl Budget {
    pub(super) fn new(limit: usize) -> Self {
        Self {
            limit,
            left: Cell::new(limit),
        }
    }

    pub(super) fn limit(&self) -> usize {
        self.limit
    }

    pub(super) fn exceeded(&self) -> ReadError {
        ReadError::TooMuchMemory { limit: self.limit }
    }

    /// Fails unless there is room for bytes that are needed only for a while.
    #[inline]
    pub(super) fn check(&self, bytes: usize) -> Result<(), ReadError> {
        match bytes <= self.left.get() {
            true => Ok(()),
            false => Err(self.exceeded()),
        }
    }

    /// Fails unless there is room to split a few lines as long as the text's longest into cells.
    pub(super) fn check_lines(&self, text: &str) -> Result<(), ReadError> {
        let longest = text.split('\n').map(str::len).max().unwrap_or(0);
        self.check(longest.saturating_mul(FEWEST_SAMPLED * CELL_BYTES))
    }

    #[inline]
    pub(super) fn spend(&self, bytes: usize) -> Result<(), ReadError> {
        self.check(bytes)?;
        self.left.set(self.left.get() - bytes);
        Ok(())
    }

    pub(super) fn spend_each(&self, count: usize, bytes: usize) -> Result<(), ReadError> {
        self.spend(count.saturating_mul(bytes))
    }

    /// For an object or an attribute whose name has this length.
    pub(super) fn spend_on_name(&self, len: usize) -> Result<(), ReadError> {
        self.spend(NAME_BYTES + len)
    }
}
