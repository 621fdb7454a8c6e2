//! Guards: for how long the skeleton goes on reading a window backwards.
//!
//! | Guard | Goes on while the text read is | Automaton, of the reversed keywords |
//! |---|---|---|
//! | [`Suffix`] | the end of a keyword | trie |
//! | [`Factor`] | any part of a keyword | suffix automaton |
//! | [`Oracle`] | any part of a keyword, or one of a few other strings | factor oracle |
//!
//! A guard that holds for longer reads more of each window, and allows longer shifts.

mod draft;
mod factor;
mod oracle;
mod single_suffix;
mod suffix;

pub(crate) use draft::Draft;
pub use factor::Factor;
pub use oracle::Oracle;
pub use single_suffix::SingleSuffix;
pub use suffix::Suffix;

pub(crate) use sealed::{Identifies, Recogniser};

/// One of the guards of this module.
pub trait Guard: Recogniser {
    /// What the guard becomes for one keyword.
    type Single: Guard;
}

/// A guard whose state, with the number of symbols read, tells which string was read.
pub trait Exact: Guard + Identifies {}

/// A guard that fails only on a string that is part of no keyword.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can fail in the middle of a keyword, so LSKP and NFS would skip matches"
)]
pub trait AllFactors: Guard {}

mod sealed {
    use super::Draft;
    use crate::shift::Distances;
    use crate::table::State;
    use crate::{BuildError, KeywordSet, TableLimits};

    pub trait Recogniser: Sized + Send + Sync {
        /// Whether reaching a word's state in as many steps as it has symbols proves it was read.
        const PROVES_MATCH: bool = true;
        const ONE_KEYWORD: bool = false;

        /// The automaton of these reversed words.
        fn draft(reversed: &KeywordSet, limits: TableLimits) -> Result<Draft, BuildError>;

        /// Takes at most `spare` bytes more than the draft's transitions need.
        fn finish(draft: &Draft, spare: usize) -> Self;

        fn step(&self, state: State, byte: u8) -> Option<State>;

        fn memory_usage(&self) -> usize;
    }

    pub trait Identifies {
        type Distances: Distances;
    }
}

/// The rest of [`Recogniser`] for a guard that is a table of transitions.
macro_rules! table_driven {
    () => {
        fn finish(draft: &Draft, spare: usize) -> Self {
            Self(FrozenRows::new(&draft.transitions, spare))
        }

        #[inline(always)]
        fn step(&self, state: State, byte: u8) -> Option<State> {
            self.0.get(state, byte).map(State)
        }

        fn memory_usage(&self) -> usize {
            self.0.memory_usage()
        }
    };
}
use table_driven;
