//! How large a keyword set may be.

/// Tables number keywords and their bytes in 32 bits.
const CEILING: usize = u32::MAX as usize;

/// The largest keyword set to accept: by default 50 million keywords and 2 GiB of them.
///
/// Neither limit can be raised past 2³² − 1; a larger value stands for that.
///
/// ```
/// use fca_core::keyword::{KeywordError, KeywordLimits, KeywordSet};
///
/// let limits = KeywordLimits::default().max_keywords(2);
/// let refused = KeywordSet::with_limits(["a", "b", "c"], limits);
/// assert!(matches!(refused, Err(KeywordError::TooMany { limit: 2, .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeywordLimits {
    pub(super) keywords: usize,
    pub(super) bytes: usize,
}

impl Default for KeywordLimits {
    fn default() -> Self {
        Self {
            keywords: 50_000_000,
            bytes: 2 << 30,
        }
    }
}

impl KeywordLimits {
    /// Sets the most keywords, repeated ones included.
    #[must_use]
    pub fn max_keywords(mut self, keywords: usize) -> Self {
        self.keywords = keywords.min(CEILING);
        self
    }

    /// Sets the most bytes in all keywords together.
    #[must_use]
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.bytes = bytes.min(CEILING);
        self
    }
}
