//! The peer of a trained table: a dense table over classes of bytes, in its two good layouts.
//!
//! Neither loop has a branch on the state or a bounds check. Rejection is a row like any other.

#![allow(unsafe_code, reason = "hot table look-ups")]

use std::collections::HashMap;

use fca_core::automaton::Dfa;

enum Columns {
    One(Vec<u8>),
    Two(Vec<u16>),
    Four(Vec<u32>),
}

pub(super) struct Dense {
    classes: [u8; 256],
    class_count: usize,
    finals: Vec<bool>,
    /// By class, in the narrowest cells: the smallest layout.
    columns: Columns,
    /// By state, each cell holding the offset of its target's row: the fewest instructions.
    rows: Vec<u32>,
}

/// Reads a word from state 0, four bytes a turn.
#[inline(always)]
fn fold(word: &[u8], step: impl Fn(usize, &u8) -> usize + Copy) -> usize {
    let (blocks, rest) = word.as_chunks::<4>();
    let state = (blocks.iter()).fold(0, |state, block| block.iter().fold(state, step));
    rest.iter().fold(state, step)
}

impl Dense {
    /// The DFA has a state, and its labels are bytes.
    pub(super) fn new(dfa: &Dfa) -> Self {
        let dead = dfa.state_count();
        let height = dead + usize::from(!dfa.is_complete() || dfa.alphabet().len() < 256);
        let (mut numbers, mut cells) = (HashMap::new(), Vec::new());
        let classes = std::array::from_fn(|byte| {
            let symbol = dfa.alphabet().symbol(&byte.to_string());
            let targets = dfa.states().map(|state| dfa.next_state(state, symbol?));
            let targets = targets.chain([None]).take(height);
            let column = Vec::from_iter(targets.map(|to| to.map_or(dead, |to| to.index()) as u32));
            let fresh = numbers.len() as u8;
            *numbers.entry(column).or_insert_with_key(|column| {
                cells.extend_from_slice(column);
                fresh
            })
        });
        let class_count = numbers.len();
        assert!(
            u32::try_from(cells.len()).is_ok(),
            "offsets fit their cells"
        );
        let offset =
            |at: usize| cells[at % class_count * height + at / class_count] * class_count as u32;
        let finals = dfa.states().map(|state| dfa.is_final(state));
        Self {
            classes,
            class_count,
            finals: finals.chain([false]).take(height).collect(),
            rows: (0..cells.len()).map(offset).collect(),
            columns: match height - 1 {
                ..=0xff => Columns::One(cells.iter().map(|&cell| cell as u8).collect()),
                0x100..=0xffff => Columns::Two(cells.iter().map(|&cell| cell as u16).collect()),
                _ => Columns::Four(cells),
            },
        }
    }

    /// The bytes of the smaller layout, with a bit for each final state.
    pub(super) fn bytes(&self) -> usize {
        let cells = match &self.columns {
            Columns::One(cells) => size_of_val(&**cells),
            Columns::Two(cells) => size_of_val(&**cells),
            Columns::Four(cells) => size_of_val(&**cells),
        };
        cells + self.classes.len() + self.finals.len().div_ceil(8)
    }

    pub(super) fn accepts_by_row(&self, word: &[u8]) -> bool {
        let offset = fold(word, |offset, &byte| {
            let class = usize::from(self.classes[usize::from(byte)]);
            // SAFETY: an offset is that of a row, which has a cell for each class.
            unsafe { *self.rows.get_unchecked(class..).get_unchecked(offset) as usize }
        });
        self.finals[offset / self.class_count]
    }

    pub(super) fn accepts_by_column(&self, word: &[u8]) -> bool {
        match &self.columns {
            Columns::One(cells) => self.run_columns(cells, word),
            Columns::Two(cells) => self.run_columns(cells, word),
            Columns::Four(cells) => self.run_columns(cells, word),
        }
    }

    fn run_columns<C: Copy + Into<u32>>(&self, cells: &[C], word: &[u8]) -> bool {
        let end = fold(word, |state, &byte| {
            let start = usize::from(self.classes[usize::from(byte)]) * self.finals.len();
            // SAFETY: each class has a column, which has a cell for each state.
            unsafe { (*cells.get_unchecked(start..).get_unchecked(state)).into() as usize }
        });
        self.finals[end]
    }
}
