//! The automaton's tables.
//!
//! A state is the position of its *head* cell, which holds its failure arc and its first output.
//! Its arc for a byte, if it has one, lies as many cells further on as the byte's class. That cell
//! names the class, so another state's cell in the same place is never taken for it.

use std::ops::ControlFlow;

use bytemuck::{Pod, Zeroable};
use fca_core::keyword::Match;
use fca_core::table::Table;

use super::StateId;
use super::order::Condition;

pub(super) const START: StateId = StateId(0);

/// Bytes that the keywords do not tell apart. Classes count from 1.
pub(super) type Class = u16;

/// The class of the bytes that no keyword has.
pub(super) const FOREIGN: Class = 1;

/// The position of an output, counted from 1, or 0 for none.
pub(super) type OutputId = u32;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Cell {
    target: u32,
    /// In a head, `HEAD` and an output, with the halves swapped. In an arc, the low half is twice the
    /// class, plus 1 if the target has outputs, and the high half is the target's depth.
    label: u32,
}

impl Cell {
    /// Cells and outputs are numbered below this.
    pub(super) const HEAD: u32 = 1 << 31;

    pub(super) fn head(failure: StateId, output: OutputId) -> Self {
        Self {
            target: failure.0,
            label: (Self::HEAD | output).rotate_left(16),
        }
    }

    pub(super) fn arc(class: Class, target: StateId, depth: u16, has_outputs: bool) -> Self {
        Self {
            target: target.0,
            label: u32::from(depth) << 16 | (2 * u32::from(class) + u32::from(has_outputs)),
        }
    }

    #[inline(always)]
    pub(super) fn target(self) -> StateId {
        StateId(self.target)
    }

    /// Of an arc: the length of its target's prefix, or `u16::MAX` if that is less.
    #[inline(always)]
    pub(super) fn depth(self) -> usize {
        (self.label >> 16) as usize
    }

    /// 0 if this is the arc for a class and its target has no outputs, 1 if it has, and otherwise more.
    #[inline(always)]
    pub(super) fn difference_from_plain_arc(self, class: Class) -> u16 {
        self.label as u16 ^ (2 * class)
    }

    #[inline(always)]
    pub(super) fn is_arc_for(self, class: Class) -> bool {
        self.difference_from_plain_arc(class) < 2
    }

    /// Whether this is the arc for a class, and leads to a state with outputs.
    #[inline(always)]
    pub(super) fn ends_keyword(self, class: Class) -> bool {
        self.difference_from_plain_arc(class) == 1
    }

    /// Of a head.
    #[inline(always)]
    pub(super) fn first_output(self) -> OutputId {
        self.label.rotate_left(16) & !Self::HEAD
    }
}

/// A keyword that ends in a state. States share the tails of their lists.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Output {
    pub(super) keyword: u32,
    pub(super) len: u32,
    pub(super) next: OutputId,
}

#[derive(Clone)]
pub(super) struct Tables {
    pub(super) classes: [Class; 256],
    /// Every target is a head, and the table goes on for as many cells after it as there are
    /// classes. The scan relies on both.
    pub(super) cells: Table<Cell>,
    pub(super) outputs: Table<Output>,
    pub(super) states: usize,
}

impl Tables {
    /// The state after a byte, and whether it has outputs.
    #[inline(always)]
    pub(super) fn next_state(&self, state: StateId, byte: u8) -> (StateId, bool) {
        let (arc, has_outputs) = self.next_arc(state, byte);
        (arc.target(), has_outputs)
    }

    /// The same with the arc that leads there.
    #[inline(always)]
    pub(super) fn next_arc(&self, mut state: StateId, byte: u8) -> (Cell, bool) {
        let class = self.classes[usize::from(byte)];
        loop {
            let cell = self.cells[state.0 as usize + usize::from(class)];
            if cell.is_arc_for(class) {
                return (cell, cell.ends_keyword(class));
            }
            state = self.cells[state.0 as usize].target();
        }
    }

    #[inline(always)]
    pub(super) fn outputs(&self, state: StateId) -> impl Iterator<Item = &Output> {
        let output = |id: OutputId| (id != 0).then(|| &self.outputs[id as usize]);
        std::iter::successors(
            output(self.cells[state.0 as usize].first_output()),
            move |last| output(last.next),
        )
    }

    /// Reports a state's keywords as ending at `end`, in order.
    #[inline(always)]
    pub(super) fn report(
        &self,
        state: StateId,
        end: usize,
        condition: &impl Condition,
        on_match: &mut impl FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if !condition.may_end(end) {
            return ControlFlow::Continue(());
        }
        for output in self.outputs(state) {
            let found = Match::new(output.keyword as usize, end - output.len as usize..end);
            if condition.allows(found) {
                on_match(found)?;
            }
        }
        ControlFlow::Continue(())
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of::<Self>() + self.cells.memory_usage() + self.outputs.memory_usage()
    }
}
