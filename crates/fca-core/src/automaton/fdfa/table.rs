//! The form in which a failure DFA reads words.

use super::Fdfa;
use super::layout::Layout;
use super::tiers::Tiers;
use crate::automaton::{StateId, Symbol};

#[derive(Clone, Debug)]
enum Width {
    One(Tiers<u8>),
    Two(Tiers<u16>),
    Four(Tiers<u32>),
}

/// Evaluates `$body` with `$tiers` bound to the tiers inside.
macro_rules! with_tiers {
    ($table:expr, $tiers:ident => $body:expr) => {
        match &$table.tiers {
            Width::One($tiers) => $body,
            Width::Two($tiers) => $body,
            Width::Four($tiers) => $body,
        }
    };
}

/// An [`Fdfa`] laid out for reading words quickly.
///
/// A state that stores a transition on every symbol and has no failure arc gets a *full row*, on
/// which a step is one look-up, as in a dense table. So does any other state without an arc, if
/// that takes no more room. The rest keep their failure arcs. Symbols that no state tells apart
/// share a column. [`FdfaTrainer`](super::FdfaTrainer) gives full rows to the states that need them.
///
/// ```
/// use fca_core::automaton::{AutomatonLimits, Fdfa, FdfaTable};
/// use fca_core::keyword::KeywordSet;
///
/// let fdfa = Fdfa::from_keywords(&KeywordSet::new(["he", "she"])?, b" ", AutomatonLimits::default())?;
/// let table = FdfaTable::new(&fdfa);
/// assert!(table.accepts_bytes(b"he she") && !table.accepts_bytes(b"she "));
/// assert_eq!(table.full_rows(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FdfaTable {
    tiers: Width,
    dense_bytes: usize,
}

impl FdfaTable {
    /// Lays an automaton out, in time linear in its size.
    ///
    /// # Panics
    ///
    /// It stores 2³² transitions or more.
    pub fn new(fdfa: &Fdfa) -> Self {
        Self::with_states(&Layout::new(fdfa)).0
    }

    /// The table, and the state of each row.
    pub(super) fn with_states(layout: &Layout<'_>) -> (Self, Vec<StateId>) {
        fn wrap<T>(
            (tiers, states): (T, Vec<StateId>),
            width: fn(T) -> Width,
        ) -> (Width, Vec<StateId>) {
            (width(tiers), states)
        }
        let (tiers, states) = match layout.width {
            1 => wrap(Tiers::new(layout), Width::One),
            2 => wrap(Tiers::new(layout), Width::Two),
            _ => wrap(Tiers::new(layout), Width::Four),
        };
        let dense_bytes = layout.dense_bytes();
        (Self { tiers, dense_bytes }, states)
    }

    /// Whether the word leads from the start to a final state.
    pub fn accepts(&self, word: impl IntoIterator<Item = Symbol>) -> bool {
        self.run(word.into_iter(), |_| {})
    }

    /// The same for a word of bytes, each of which stands for the label of its decimal number.
    pub fn accepts_bytes(&self, word: &[u8]) -> bool {
        self.run_bytes(word, |_| {})
    }

    #[inline]
    pub(super) fn run(&self, word: impl Iterator<Item = Symbol>, visit: impl FnMut(usize)) -> bool {
        with_tiers!(self, tiers => tiers.run(word, visit))
    }

    #[inline]
    pub(super) fn run_bytes(&self, word: &[u8], visit: impl FnMut(usize)) -> bool {
        with_tiers!(self, tiers => tiers.run_bytes(word, visit))
    }

    /// The number of states that have a full row.
    pub fn full_rows(&self) -> usize {
        with_tiers!(self, tiers => tiers.full_rows())
    }

    /// The bytes of its tables.
    pub fn memory_usage(&self) -> usize {
        with_tiers!(self, tiers => tiers.bytes())
    }

    /// The bytes of a dense table of the same states and columns, with the narrowest cells that serve.
    pub fn dense_memory_usage(&self) -> usize {
        self.dense_bytes
    }
}
