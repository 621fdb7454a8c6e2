//! The two tiers of an [`FdfaTable`](super::FdfaTable), full rows and sparse rows, and a step through them.

use std::hint::select_unpredictable;

use super::layout::Layout;
use crate::automaton::{StateId, Symbol};

/// An unsigned number that holds a row's position or a class.
pub(super) trait Cell: Copy + Ord {
    /// As a row, rejection. As a class, a symbol outside the alphabet, or the mark of a list.
    const MAX: Self;
    fn new(number: usize) -> Self;
    fn get(self) -> usize;
}

macro_rules! cell {
    ($($number:ty),*) => {$(
        impl Cell for $number {
            const MAX: Self = Self::MAX;

            fn new(number: usize) -> Self {
                number as Self
            }

            #[inline(always)]
            fn get(self) -> usize {
                self as usize
            }
        }
    )*};
}
cell!(u8, u16, u32);

/// Most states of a failure DFA store one entry or none, so one is held in place.
#[derive(Clone, Copy, Debug)]
struct SparseRow<C> {
    /// If it is `C::MAX`, `target` is the number of a list of entries.
    class: C,
    target: C,
    failure: C,
}

/// Rows are numbered with the full ones first, so one comparison tells the tiers apart.
#[derive(Clone, Debug)]
pub(super) struct Tiers<C> {
    symbol_classes: Box<[C]>,
    byte_classes: Box<[C; 256]>,
    start: C,
    full_rows: usize,
    /// The full rows, by class. A column's address does not depend on the state, so a step waits
    /// for one load and no arithmetic.
    columns: Box<[C]>,
    sparse: Vec<SparseRow<C>>,
    /// List `n` has the classes and targets from `bounds[n]` up to `bounds[n + 1]`.
    bounds: Vec<u32>,
    entries: Vec<[C; 2]>,
    /// A bit for each row.
    finals: Box<[u8]>,
}

impl<C: Cell> Tiers<C> {
    /// The tiers, and the state of each row.
    pub(super) fn new(layout: &Layout<'_>) -> (Self, Vec<StateId>) {
        let (fdfa, classes) = (layout.fdfa, &layout.classes);
        let (mut states, sparse): (Vec<_>, Vec<_>) =
            fdfa.states().partition(|&state| layout.is_full(state));
        let full_rows = states.len();
        states.extend(sparse);
        let mut rows = vec![C::MAX; states.len()];
        for (row, state) in states.iter().enumerate() {
            rows[state.index()] = C::new(row);
        }
        let row_of = |state: Option<StateId>| state.map_or(C::MAX, |state| rows[state.index()]);
        let class_of = |symbol| C::new(classes.of(symbol));
        let byte_class = |byte: usize| fdfa.alphabet().symbol(&byte.to_string()).map(class_of);
        let mut tiers = Self {
            symbol_classes: fdfa.alphabet().symbols().map(class_of).collect(),
            byte_classes: Box::new(std::array::from_fn(|it| byte_class(it).unwrap_or(C::MAX))),
            start: row_of(fdfa.start()),
            full_rows,
            columns: vec![C::MAX; full_rows * classes.len()].into(),
            sparse: Vec::with_capacity(states.len() - full_rows),
            bounds: vec![0],
            entries: Vec::new(),
            finals: vec![0; states.len().div_ceil(8)].into(),
        };
        for (row, &state) in states.iter().enumerate() {
            tiers.finals[row / 8] |= u8::from(fdfa.is_final(state)) << (row % 8);
            let entries = classes.entries(fdfa, state);
            if row < full_rows {
                entries.for_each(|(class, to)| tiers.columns[class * full_rows + row] = row_of(to));
            } else {
                let entries = entries.map(|(class, to)| [C::new(class), row_of(to)]);
                tiers.push_sparse(entries, row_of(fdfa.failure(state)));
            }
        }
        tiers.bounds.shrink_to_fit();
        tiers.entries.shrink_to_fit();
        (tiers, states)
    }

    fn push_sparse(&mut self, entries: impl Iterator<Item = [C; 2]>, failure: C) {
        let start = self.entries.len();
        self.entries.extend(entries);
        let [class, target] = match self.entries.len() - start {
            0 => [C::new(C::MAX.get() - 1), C::MAX],
            1 => self.entries.remove(start),
            _ => {
                let end = u32::try_from(self.entries.len()).expect("fewer than 2^32 transitions");
                self.bounds.push(end);
                [C::MAX, C::new(self.bounds.len() - 2)]
            }
        };
        self.sparse.push(SparseRow {
            class,
            target,
            failure,
        });
    }

    /// Whether the word is accepted. `visit` is told each row that reads a symbol.
    #[inline]
    pub(super) fn run(
        &self,
        mut word: impl Iterator<Item = Symbol>,
        mut visit: impl FnMut(usize),
    ) -> bool {
        let end = word.try_fold(self.start.get(), |row, symbol| {
            self.step(row, *self.symbol_classes.get(symbol.index())?, &mut visit)
        });
        self.is_final(end)
    }

    /// The same for bytes.
    #[inline]
    pub(super) fn run_bytes(&self, word: &[u8], mut visit: impl FnMut(usize)) -> bool {
        let mut step =
            |row, &byte: &u8| self.step(row, self.byte_classes[usize::from(byte)], &mut visit);
        let (blocks, rest) = word.as_chunks::<4>();
        let row = (blocks.iter()).try_fold(self.start.get(), |row, block| {
            block.iter().try_fold(row, &mut step)
        });
        self.is_final(row.and_then(|row| rest.iter().try_fold(row, step)))
    }

    fn is_final(&self, row: Option<usize>) -> bool {
        row.is_some_and(|row| row != C::MAX.get() && self.finals[row / 8] >> (row % 8) & 1 == 1)
    }

    /// The next row, unless the word is known to be rejected.
    #[inline(always)]
    #[allow(unsafe_code, reason = "a hot table look-up")]
    fn step(&self, row: usize, class: C, visit: &mut impl FnMut(usize)) -> Option<usize> {
        if class == C::MAX {
            return None;
        }
        visit(row);
        let start = class.get() * self.full_rows;
        // SAFETY: the two maps of classes hold only `C::MAX` and classes of the layout, and `new`
        // gives each of those a column of `full_rows` cells.
        let column = unsafe { self.columns.get_unchecked(start..start + self.full_rows) };
        match column.get(row) {
            Some(next) => Some(next.get()),
            None if row == C::MAX.get() => None,
            None => Some(self.sparse_step(row, class, column)),
        }
    }

    /// Kept out of line, so that the loop over full rows keeps its registers.
    #[cold]
    #[inline(never)]
    fn sparse_step(&self, mut row: usize, class: C, column: &[C]) -> usize {
        while let Some(sparse) = self.sparse.get(row - column.len()) {
            let (own_class, target) = match sparse.class == C::MAX {
                true => self.search(sparse.target, class),
                false => (sparse.class, sparse.target),
            };
            row = sparse.failure.get();
            match column.get(row) {
                Some(&inherited) => {
                    return select_unpredictable(own_class == class, target, inherited).get();
                }
                None if own_class == class => return target.get(),
                None => {}
            }
        }
        C::MAX.get()
    }

    /// A list's entry for this class or, if it has none, another.
    fn search(&self, list: C, class: C) -> (C, C) {
        let [start, end] = [0, 1].map(|side| self.bounds[list.get() + side] as usize);
        let list = &self.entries[start..end];
        let [class, target] = list[list[1..].partition_point(|entry| entry[0] <= class)];
        (class, target)
    }

    pub(super) fn full_rows(&self) -> usize {
        self.full_rows
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.symbol_classes)
            + size_of_val(&*self.byte_classes)
            + size_of_val(&*self.columns)
            + size_of_val(&*self.sparse)
            + size_of_val(&*self.bounds)
            + size_of_val(&*self.entries)
            + size_of_val(&*self.finals)
    }
}
