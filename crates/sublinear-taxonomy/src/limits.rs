//! How large a matcher's tables may be.

use crate::BuildError;

/// The most memory for a matcher's tables: by default 256 MiB. The keywords themselves do not count.
///
/// Tables are numbered in 32 bits, so a limit past 2³² − 1 stands for that. While it is built, a
/// matcher may need several times the memory of its tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TableLimits {
    bytes: usize,
}

impl Default for TableLimits {
    fn default() -> Self {
        Self {
            bytes: Self::DEFAULT_MAX_BYTES,
        }
    }
}

impl TableLimits {
    /// The default of [`max_bytes`](Self::max_bytes).
    pub const DEFAULT_MAX_BYTES: usize = 256 << 20;

    /// Sets the most bytes in all tables together.
    #[must_use]
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.bytes = bytes.min(u32::MAX as usize);
        self
    }

    /// Refuses tables of this many bytes if they are past the limit.
    pub(crate) fn check(self, bytes: usize) -> Result<(), BuildError> {
        if bytes > self.bytes {
            return Err(BuildError::TableTooLarge { limit: self.bytes });
        }
        Ok(())
    }

    /// The bytes left beside tables of this size.
    pub(crate) fn spare(self, bytes: usize) -> usize {
        self.bytes.saturating_sub(bytes)
    }
}
