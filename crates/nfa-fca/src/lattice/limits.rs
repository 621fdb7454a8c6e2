//! How large an NFA's context may be.

/// The largest context for an [`NfaLattice`](crate::NfaLattice) to accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ContextLimits {
    pub(super) objects: usize,
}

impl Default for ContextLimits {
    fn default() -> Self {
        Self {
            objects: Self::DEFAULT_MAX_OBJECTS,
        }
    }
}

impl ContextLimits {
    /// The default of [`max_objects`](Self::max_objects). It admits 16 states over three symbols.
    pub const DEFAULT_MAX_OBJECTS: usize = 200_000;

    /// Sets the most objects. No limit goes past 2³¹.
    #[must_use]
    pub fn max_objects(mut self, objects: usize) -> Self {
        self.objects = objects.min(1 << 31);
        self
    }
}

/// Why an [`NfaLattice`](crate::NfaLattice) was not built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NfaLatticeError {
    /// The context is past [`ContextLimits::max_objects`].
    #[error(
        "more than {limit} objects in the NFA's context; raise `ContextLimits::max_objects`, or use `determinize`"
    )]
    #[non_exhaustive]
    TooManyObjects {
        /// The most objects that were allowed.
        limit: usize,
    },
    /// The context is within the limit, but the system would not give it or its lattice the memory.
    #[error("out of memory for the NFA's lattice; use `determinize`")]
    OutOfMemory,
}
