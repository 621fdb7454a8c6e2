//! A graph in flat tables.
//!
//! A state has a *row* for each position that its transitions test, so one read of the text decides
//! them all. The rows interlock in one array of cells (Tarjan and Yao, 1979).

use super::graph::{Graph, Label, StateId, Transition};
use crate::{KeywordId, PositionedByte};

/// The cells that a row spans: one for each byte.
const ROW_SPAN: usize = 256;

/// How far from the end a row looks for room. It bounds the time to place one.
const REACH: usize = 2 * ROW_SPAN;

/// Where a state's entries begin. They end where the next state's begin.
#[derive(Clone, Copy)]
struct State {
    row: u32,
    guard: u32,
    output: u32,
    transition: u32,
}

/// A state's transitions at one position.
#[derive(Clone, Copy)]
pub(super) struct Row {
    base: usize,
    pub(super) offset: u32,
    id: u32,
}

#[derive(Clone, Copy, PartialEq)]
struct Cell {
    row: u32,
    target: StateId,
}

const VACANT: Cell = Cell {
    row: u32::MAX,
    target: StateId::START,
};

/// What the tables hold for one state.
pub(super) struct Entries<'a> {
    /// By rising position.
    pub(super) rows: &'a [Row],
    pub(super) guards: &'a [Label],
    pub(super) outputs: &'a [KeywordId],
    pub(super) transitions: usize,
}

#[derive(Clone)]
pub(super) struct Tables {
    /// With one more at the end.
    states: Box<[State]>,
    rows: Box<[Row]>,
    cells: Box<[Cell]>,
    guards: Box<[Label]>,
    outputs: Box<[KeywordId]>,
}

impl Tables {
    pub(super) fn new(mut graph: Graph) -> Self {
        graph.add_state([], []);
        graph.transitions.sort_unstable();
        let same_row =
            |a: &Transition, b: &Transition| (a.from, a.label.offset) == (b.from, b.label.offset);
        let mut groups = graph.transitions.chunk_by(same_row).peekable();
        let (mut states, mut rows) = (Vec::with_capacity(graph.states.len()), Vec::new());
        let (mut cells, mut transition) = (Cells::default(), 0);
        for (state, starts) in graph.states.iter().enumerate() {
            states.push(State {
                row: rows.len() as u32,
                guard: starts.guard,
                output: starts.output,
                transition,
            });
            while let Some(group) = groups.next_if(|group| group[0].from.index() == state) {
                rows.push(cells.place(rows.len() as u32, group));
                transition += group.len() as u32;
            }
        }
        Self {
            states: states.into(),
            rows: rows.into(),
            cells: cells.cells.into(),
            guards: graph.guards.into(),
            outputs: graph.outputs.into(),
        }
    }

    pub(super) fn state_count(&self) -> usize {
        self.states.len() - 1
    }

    pub(super) fn transition_count(&self) -> usize {
        self.states[self.state_count()].transition as usize
    }

    #[inline(always)]
    pub(super) fn entries(&self, state: StateId) -> Entries<'_> {
        let (next, this) = (self.states[state.index() + 1], self.states[state.index()]);
        Entries {
            rows: &self.rows[this.row as usize..next.row as usize],
            guards: &self.guards[this.guard as usize..next.guard as usize],
            outputs: &self.outputs[this.output as usize..next.output as usize],
            transitions: (next.transition - this.transition) as usize,
        }
    }

    /// Whether a row has a transition on this byte, and if so its target. An `Option` would cost
    /// the scan a branch that cannot be predicted.
    #[inline(always)]
    pub(super) fn follow(&self, row: &Row, byte: u8) -> (bool, StateId) {
        let cell = self.cells[row.base + usize::from(byte)];
        (cell.row == row.id, cell.target)
    }

    pub(super) fn transitions(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = (PositionedByte, StateId)> {
        self.entries(state).rows.iter().flat_map(move |row| {
            (0..=u8::MAX).filter_map(move |byte| {
                let (present, target) = self.follow(row, byte);
                present.then(|| (PositionedByte::new(row.offset as usize + 1, byte), target))
            })
        })
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&*self.states)
            + size_of_val(&*self.rows)
            + size_of_val(&*self.cells)
            + size_of_val(&*self.guards)
            + size_of_val(&*self.outputs)
    }
}

/// The cells while rows are being placed.
#[derive(Default)]
struct Cells {
    cells: Vec<Cell>,
    /// Cells before this are taken or given up.
    settled: usize,
}

impl Cells {
    fn is_vacant(&self, cell: usize) -> bool {
        self.cells.get(cell).is_none_or(|&cell| cell == VACANT)
    }

    /// Puts a row's transitions, which are sorted by byte, at the first place where they fit.
    fn place(&mut self, id: u32, transitions: &[Transition]) -> Row {
        let byte = |transition: &Transition| usize::from(transition.label.byte);
        self.settled = self.settled.max(self.cells.len().saturating_sub(REACH));
        while !self.is_vacant(self.settled) {
            self.settled += 1;
        }
        let mut base = self.settled.saturating_sub(byte(&transitions[0]));
        while !transitions.iter().all(|t| self.is_vacant(base + byte(t))) {
            base += 1;
        }
        self.cells
            .resize(self.cells.len().max(base + ROW_SPAN), VACANT);
        for transition in transitions {
            self.cells[base + byte(transition)] = Cell {
                row: id,
                target: transition.to,
            };
        }
        let offset = transitions[0].label.offset;
        Row { base, offset, id }
    }
}
