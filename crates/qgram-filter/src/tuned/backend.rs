//! The instruction sets that the tuned engine is written for.

use std::fmt;

use super::kernel::Cpu;

/// An instruction set for [`TunedFilter`](crate::TunedFilter). All find the same matches.
///
/// ```
/// use qgram_filter::Backend;
///
/// assert!(Backend::available().any(|backend| backend == Backend::Portable));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// Indexes hold a back end's position here, so a new one goes last.
pub enum Backend {
    /// x86-64 with AVX-512 F, BW and VBMI: Ice Lake, Zen 4 and later.
    Avx512,
    /// x86-64 with AVX2 and BMI2: Haswell, Zen and later.
    Avx2,
    /// Any CPU.
    Portable,
    /// 64-bit ARM.
    Neon,
}

impl Backend {
    pub(super) const ALL: [Self; 4] = [Self::Avx512, Self::Avx2, Self::Neon, Self::Portable];

    /// The back ends that this CPU runs, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL
            .into_iter()
            .filter(|&backend| Cpu::new(backend).is_some())
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Neon => "neon",
            Self::Portable => "portable",
        })
    }
}

/// A back end was forced on a CPU that lacks its instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this CPU cannot run the {0} back end")]
pub struct UnavailableBackend(pub(super) Backend);
