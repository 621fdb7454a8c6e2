//! Where each state goes in an [`FdfaTable`](super::FdfaTable), and how many bytes that takes.
//!
//! The automaton alone decides, so a trained one has the same table after it was saved and read.

use super::Fdfa;
use super::classes::Classes;
use crate::automaton::StateId;

pub(super) struct Layout<'a> {
    pub(super) fdfa: &'a Fdfa,
    pub(super) classes: Classes,
    /// The bytes of a cell, which holds a state or a class.
    pub(super) width: usize,
}

/// The fewest bytes that hold this number.
fn width_of(number: usize) -> usize {
    match number {
        ..=0xff => 1,
        0x100..=0xffff => 2,
        _ => 4,
    }
}

impl<'a> Layout<'a> {
    pub(super) fn new(fdfa: &'a Fdfa) -> Self {
        let classes = Classes::new(fdfa);
        // A cell's highest value is no state, and its two highest are no classes.
        let width = width_of(fdfa.state_count().max(classes.len() + 1));
        Self {
            fdfa,
            classes,
            width,
        }
    }

    pub(super) fn full_row_bytes(&self) -> usize {
        self.classes.len() * self.width
    }

    fn sparse_row_bytes(&self, state: StateId) -> usize {
        let list = match self.classes.entries(self.fdfa, state).count() {
            0 | 1 => 0,
            entries => size_of::<u32>() + 2 * entries * self.width,
        };
        3 * self.width + list
    }

    /// A state has a full row if it inherits nothing, and a sparse row would be no smaller.
    pub(super) fn is_full(&self, state: StateId) -> bool {
        self.fdfa.failure(state).is_none() && self.full_row_bytes() <= self.sparse_row_bytes(state)
    }

    pub(super) fn row_bytes(&self, state: StateId) -> usize {
        match self.is_full(state) {
            true => self.full_row_bytes(),
            false => self.sparse_row_bytes(state),
        }
    }

    /// The classes of the symbols and of the bytes, the final states, and the lists' first bound.
    fn fixed_bytes(&self) -> usize {
        (self.fdfa.alphabet().len() + 256) * self.width
            + self.fdfa.state_count().div_ceil(8)
            + size_of::<u32>()
    }

    pub(super) fn bytes(&self) -> usize {
        let rows = self.fdfa.states().map(|state| self.row_bytes(state));
        self.fixed_bytes() + rows.sum::<usize>()
    }

    /// The bytes of a table that has nothing but full rows, the symbols' classes and the final states.
    pub(super) fn dense_bytes(&self) -> usize {
        let (states, classes) = (self.fdfa.state_count(), self.classes.len());
        let others =
            self.fdfa.alphabet().len() * width_of(classes.saturating_sub(1)) + states.div_ceil(8);
        (states.saturating_mul(classes * width_of(states))).saturating_add(others)
    }
}
