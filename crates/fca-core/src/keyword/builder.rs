//! Makes a keyword set from keywords that come one at a time.

use super::{KeywordError, KeywordLimits, KeywordSet};

/// Makes a [`KeywordSet`] from keywords that come one at a time, as from a parser.
///
/// ```
/// use fca_core::keyword::{KeywordLimits, KeywordSetBuilder};
///
/// let mut builder = KeywordSetBuilder::new(KeywordLimits::default());
/// builder.push(b"cat")?;
/// assert_eq!(builder.finish().get(0), Some(&b"cat"[..]));
/// # Ok::<(), fca_core::keyword::KeywordError>(())
/// ```
#[derive(Clone, Debug)]
pub struct KeywordSetBuilder {
    bytes: Vec<u8>,
    bounds: Vec<u32>,
    limits: KeywordLimits,
}

impl KeywordSetBuilder {
    /// Starts with no keywords.
    pub fn new(limits: KeywordLimits) -> Self {
        Self {
            bytes: Vec::new(),
            bounds: vec![0],
            limits,
        }
    }

    /// Copies a keyword to the end of the set.
    ///
    /// # Errors
    ///
    /// The keyword is empty, passes a limit or does not fit in memory. The set is then as it was.
    #[inline]
    pub fn push(&mut self, keyword: &[u8]) -> Result<(), KeywordError> {
        let (position, bytes, limits) = (self.bounds.len() - 1, self.bytes.len(), self.limits);
        if keyword.is_empty() {
            return Err(KeywordError::Empty { position });
        }
        if position >= limits.keywords() {
            return Err(KeywordError::TooMany {
                limit: limits.keywords(),
            });
        }
        if keyword.len() > limits.bytes() - bytes {
            return Err(KeywordError::TooLarge {
                limit: limits.bytes(),
            });
        }
        if bytes + keyword.len() + 4 * (position + 2) > limits.memory() {
            return Err(KeywordError::OverBudget {
                limit: limits.memory(),
            });
        }
        if self
            .bytes
            .try_reserve(keyword.len())
            .and(self.bounds.try_reserve(1))
            .is_err()
        {
            return Err(KeywordError::OutOfMemory { bytes });
        }
        self.bytes.extend_from_slice(keyword);
        self.bounds.push(self.bytes.len() as u32);
        Ok(())
    }

    /// The set of the keywords in the order that they came.
    pub fn finish(self) -> KeywordSet {
        KeywordSet::from_tables(self.bytes.into(), self.bounds.into())
    }
}
