//! Chooses the states that get full rows, by how often a sample visits them.

use std::cmp::Reverse;
use std::fmt;

use super::layout::Layout;
use super::{Fdfa, FdfaTable};
use crate::automaton::{StateId, Symbol};

/// Without a budget, a table may take one part in this many of the dense table's bytes.
const DEFAULT_SHARE: usize = 5;

/// Gives full rows to the states of a failure DFA that a sample visits most, within a memory budget.
///
/// Most texts spend most of their time in few states, so the result's [`FdfaTable`] is nearly as fast
/// as a dense table. The result is a plain [`Fdfa`], with the same states and the same steps.
/// States are ranked by their visits for each byte that a full row adds.
///
/// ```
/// use fca_core::automaton::{AutomatonLimits, Fdfa, FdfaTable, FdfaTrainer};
/// use fca_core::keyword::KeywordSet;
///
/// let keywords = KeywordSet::new(["select", "insert", "delete"])?;
/// let fdfa = Fdfa::from_keywords(&keywords, &Vec::from_iter(0..=255), AutomatonLimits::default())?;
/// let mut trainer = FdfaTrainer::new(&fdfa);
/// trainer.read_bytes(b"a sample of the text to come");
/// let table = FdfaTable::new(&trainer.train_within(1000)?);
/// assert!(table.full_rows() > 1 && table.memory_usage() <= 1000);
/// assert!(table.accepts_bytes(b"1; delete"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct FdfaTrainer<'a> {
    layout: Layout<'a>,
    table: FdfaTable,
    /// For each row of the table, its state and the symbols that it has read.
    states: Vec<StateId>,
    visits: Vec<u64>,
}

impl<'a> FdfaTrainer<'a> {
    /// Starts with an empty sample.
    ///
    /// # Panics
    ///
    /// As [`FdfaTable::new`].
    pub fn new(fdfa: &'a Fdfa) -> Self {
        let layout = Layout::new(fdfa);
        let (table, states) = FdfaTable::with_states(&layout);
        Self {
            layout,
            table,
            visits: vec![0; states.len()],
            states,
        }
    }

    /// Adds a word to the sample. It is read from the start, up to where it is rejected.
    pub fn read(&mut self, word: impl IntoIterator<Item = Symbol>) {
        self.table.run(word.into_iter(), counter(&mut self.visits));
    }

    /// The same for a word of bytes, as in [`FdfaTable::accepts_bytes`].
    pub fn read_bytes(&mut self, word: &[u8]) {
        self.table.run_bytes(word, counter(&mut self.visits));
    }

    /// The number of states in which the sample has read a symbol.
    pub fn visited_states(&self) -> usize {
        self.visits.iter().filter(|&&visits| visits > 0).count()
    }

    /// Trains within a fifth of [the dense table's bytes](FdfaTable::dense_memory_usage). If the
    /// table takes more than that untrained, it may grow by half instead.
    pub fn train(&self) -> Fdfa {
        let (untrained, budget) = (
            self.layout.bytes(),
            self.layout.dense_bytes() / DEFAULT_SHARE,
        );
        self.spend(budget.checked_sub(untrained).unwrap_or(untrained / 2))
    }

    /// Trains so that the result's [`FdfaTable`] takes at most this many bytes.
    ///
    /// # Errors
    ///
    /// It takes more without training.
    pub fn train_within(&self, budget: usize) -> Result<Fdfa, BudgetError> {
        let needed = self.layout.bytes();
        let spare = budget.checked_sub(needed);
        Ok(self.spend(spare.ok_or(BudgetError { needed })?))
    }

    fn spend(&self, mut spare: usize) -> Fdfa {
        let layout = &self.layout;
        let full = layout.full_row_bytes();
        let rows = self.visits.iter().zip(&self.states);
        let rows = rows.filter(|&(&visits, &state)| visits > 0 && !layout.is_full(state));
        let mut ranked = Vec::from_iter(rows.map(|(&visits, &state)| {
            let sparse = layout.row_bytes(state);
            let added = full.saturating_sub(sparse).max(1);
            let visits_a_byte = (u128::from(visits) << 32) / added as u128;
            (Reverse(visits_a_byte), state, sparse)
        }));
        ranked.sort_unstable();
        let mut is_chosen = vec![false; self.states.len()];
        for (_, state, sparse) in ranked {
            if let Some(left) = spare.saturating_add(sparse).checked_sub(full) {
                (spare, is_chosen[state.index()]) = (left, true);
            }
        }
        layout.fdfa.with_full_rows(|state| is_chosen[state.index()])
    }
}

/// Rejection is a row past the end.
fn counter(visits: &mut [u64]) -> impl FnMut(usize) {
    |row| visits.get_mut(row).into_iter().for_each(|it| *it += 1)
}

impl fmt::Debug for FdfaTrainer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("FdfaTrainer"))
            .field("visited_states", &self.visited_states())
            .finish_non_exhaustive()
    }
}

/// A memory budget that an automaton exceeds before it is trained.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the table takes {needed} bytes before it gains any full row; raise the budget")]
pub struct BudgetError {
    needed: usize,
}

impl BudgetError {
    /// The least budget that serves, in bytes.
    pub fn needed(&self) -> usize {
        self.needed
    }
}
