//! How large a keyword set, and a lattice made of one, may be.

/// Tables number keywords and their bytes in 32 bits.
const CEILING: usize = u32::MAX as usize;

/// The largest keyword set to accept: by default 50 million keywords and 2 GiB of them, in any
/// amount of memory.
///
/// Neither of the first two limits can be raised past 2³² − 1; a larger value stands for that.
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
    keywords: usize,
    bytes: usize,
    memory: usize,
}

impl Default for KeywordLimits {
    fn default() -> Self {
        Self {
            keywords: Self::DEFAULT_MAX_KEYWORDS,
            bytes: Self::DEFAULT_MAX_BYTES,
            memory: usize::MAX,
        }
    }
}

impl KeywordLimits {
    /// The default of [`max_keywords`](Self::max_keywords).
    pub const DEFAULT_MAX_KEYWORDS: usize = 50_000_000;
    /// The default of [`max_bytes`](Self::max_bytes).
    pub const DEFAULT_MAX_BYTES: usize = 2 << 30;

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

    /// Sets the memory budget: the most bytes for the keywords, and for a `keysift` searcher's
    /// tables with the temporary arrays that building them takes.
    ///
    /// A searcher that does not fit is an error. Tables that a search would add to go faster, such
    /// as its fallback automaton, are left out if they do not fit.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.memory = bytes;
        self
    }

    /// The limit on keywords in force.
    pub fn keywords(self) -> usize {
        self.keywords
    }

    /// The limit on their bytes in force.
    pub fn bytes(self) -> usize {
        self.bytes
    }

    /// The memory budget in force.
    pub fn memory(self) -> usize {
        self.memory
    }
}

/// The largest lattice of keywords to accept: by default a million concepts.
///
/// The limits on its context, and on what is made from it, grow with this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LatticeLimits {
    concepts: usize,
}

impl Default for LatticeLimits {
    fn default() -> Self {
        Self {
            concepts: Self::DEFAULT_MAX_CONCEPTS,
        }
    }
}

impl LatticeLimits {
    /// The default of [`max_concepts`](Self::max_concepts).
    pub const DEFAULT_MAX_CONCEPTS: usize = 1_000_000;

    /// Sets the most concepts, top and bottom included. No limit goes past 2³¹ − 1.
    #[must_use]
    pub fn max_concepts(mut self, concepts: usize) -> Self {
        self.concepts = concepts.min(i32::MAX as usize);
        self
    }

    /// The limit in force. For the crates that build such lattices, and no part of the stable API.
    #[doc(hidden)]
    pub fn concepts(self) -> usize {
        self.concepts
    }
}
