//! Shifts: how far the window moves once its guard has failed.
//!
//! | Shift | Looks at | Guards |
//! |---|---|---|
//! | [`One`] | nothing | any |
//! | [`Bmh`] | the window's last symbol | any |
//! | [`Nla`] | the string read | [`Exact`](crate::guard::Exact) |
//! | [`Dsl`], [`Cw`], [`Bm`], [`Bmcw`], [`Opt`] | that, and the symbol on which the guard failed | [`Exact`](crate::guard::Exact) |
//! | [`Lskp`] | the longest keyword prefix that ends the window | [`AllFactors`](crate::guard::AllFactors) |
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
