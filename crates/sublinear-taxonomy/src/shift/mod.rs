//! Shifts: how far the window moves once its guard has failed.
//!
//! Below, *v* is the string read, *a* the symbol on which the guard failed, and *lmin* the length of
//! the shortest keyword. occ(*y*) is the least *n* ≥ 1 such that *y* occurs in a keyword with *n*
//! symbols after it.
//!
//! | Shift | Distance |
//! |---|---|
//! | [`One`] | 1 |
//! | [`Bmh`] | occ of the window's last symbol, capped at *lmin* |
//! | [`Opt`] | occ(*av*) |
//! | [`Bmcw`] | The greater of occ(*a*) − \|*v*\| and the least occ(*bv*) where *bv* ends no keyword |
//! | [`Bm`] | As `Bmcw`, with occ(*a*) capped at *lmin* |
//! | [`Cw`] | The greater of occ(*a*) − \|*v*\| and occ(*v*) |
//! | [`Dsl`] | As `Cw`, with occ(*a*) capped at *lmin* |
//! | [`Nla`] | occ(*v*) |
//! | [`Lskp`] | *lmin* less the longest suffix of *v* that starts a keyword, and at least 1 |
//!
//! `Opt` to `Nla` are capped at the nearest place where a keyword could start within or after *v*, and
//! are `Nla` when there is no *a*. They need an [`Exact`](crate::guard::Exact) guard, since an oracle's
//! state does not tell which string was read. `Lskp` needs [`AllFactors`](crate::guard::AllFactors):
//! the suffix guard can fail in the middle of a keyword, and would then miss `ab` in `aaba`.
//!
//! In any one window, opt ≥ bmcw ≥ bm, cw ≥ dsl ≥ nla.

mod distance;
mod horspool;
mod keyword_prefix;
mod mismatch;
mod one;
#[cfg(test)]
mod tests;

pub(crate) use distance::{Distances, FactorDistances, SymbolDistances, TrieDistances};
pub use horspool::Bmh;
pub use keyword_prefix::Lskp;
pub use mismatch::{Bm, Bmcw, Cw, Dsl, Nla, Opt};
pub use one::One;
pub(crate) use sealed::{Rule, Window};

use crate::guard::Guard;

/// A shift that skips no match under the guard `G`.
///
/// The suffix guard may fail in the middle of a keyword, which [`Lskp`] would jump over:
///
/// ```compile_fail,E0599
/// use sublinear_taxonomy::{Skeleton, guard, shift};
/// Skeleton::<guard::Suffix, shift::Lskp>::builder();
/// ```
///
/// An oracle's state does not tell which string was read, which most shifts need to know:
///
/// ```compile_fail,E0599
/// use sublinear_taxonomy::{Skeleton, guard, shift};
/// Skeleton::<guard::Oracle, shift::Cw>::builder();
/// ```
///
/// The factor guard takes both:
///
/// ```
/// use sublinear_taxonomy::{Skeleton, guard, shift};
/// Skeleton::<guard::Factor, shift::Lskp>::builder();
/// Skeleton::<guard::Factor, shift::Cw>::builder();
/// ```
#[diagnostic::on_unimplemented(message = "the shift `{Self}` could skip a match under `{G}`")]
pub trait Shift<G: Guard>: Rule<G> {}

impl<G: Guard, S: Rule<G>> Shift<G> for S {}

mod sealed {
    use crate::guard::Draft;
    use crate::modifier::Words;
    use crate::table::State;
    use crate::{BuildError, TableLimits};

    /// What the skeleton knows of a window.
    #[derive(Clone, Copy)]
    pub struct Window {
        /// The guard's state after the string read.
        pub(crate) state: State,
        /// The length of the string read.
        pub(crate) len: usize,
        /// What the shift has noted along the way.
        pub(crate) note: usize,
        pub(crate) last: u8,
        /// The symbol on which the guard failed. There is none at the start of the text.
        pub(crate) mismatch: Option<u8>,
    }

    impl Window {
        /// A window of which nothing is read yet.
        #[inline(always)]
        pub(crate) fn new(last: u8, note: usize) -> Self {
            Self {
                state: State::START,
                len: 0,
                note,
                last,
                mismatch: None,
            }
        }
    }

    pub trait Rule<G> {
        type Tables: Send + Sync;

        fn tables(
            draft: &Draft,
            words: &Words,
            limits: TableLimits,
        ) -> Result<Self::Tables, BuildError>;

        /// The note for a window of which nothing is read yet.
        #[inline(always)]
        fn first_note(_tables: &Self::Tables) -> usize {
            0
        }

        /// The note for a window of which one more symbol has just been read.
        #[inline(always)]
        fn next_note(_tables: &Self::Tables, _window: &Window) -> usize {
            0
        }

        /// At least 1.
        fn distance(tables: &Self::Tables, window: &Window) -> usize;

        fn memory_usage(_tables: &Self::Tables) -> usize {
            0
        }
    }
}
