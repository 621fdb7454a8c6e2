//! The transition table by symbol, for comparing one row with all the others at once.

use fca_core::automaton::{Dfa, StateId};
use hashbrown::HashMap;

/// A target in a dense column. Sixteen bits fit twice as many into a vector as a `StateId` would.
type Cell = u16;
const MISSING: Cell = Cell::MAX;
const _: () = assert!(crate::Compressor::MAX_EXACT_STATES <= MISSING as usize);

/// A column is dense if at least one state in this many has its symbol.
const DENSE_FROM: usize = 16;

pub(super) struct Columns<'a> {
    dfa: &'a Dfa,
    /// Each distinct dense column, with the number of symbols that have it.
    dense: Vec<(Vec<Cell>, u16)>,
    /// For each symbol its sources and targets, or nothing if its column is dense.
    sparse: Vec<Vec<(StateId, StateId)>>,
    /// For each state, its transitions in sparse columns.
    sparse_counts: Vec<u32>,
    tallies: Vec<u16>,
}

impl<'a> Columns<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        let states = dfa.state_count();
        let mut sparse = vec![Vec::new(); dfa.alphabet().len()];
        for state in dfa.states() {
            for &(symbol, target) in dfa.transitions(state) {
                sparse[symbol.index()].push((state, target));
            }
        }
        let (mut repeats, mut sparse_counts) = (HashMap::new(), vec![0; states]);
        for column in &mut sparse {
            if column.len() * DENSE_FROM < states {
                for (state, _) in column {
                    sparse_counts[state.index()] += 1;
                }
                continue;
            }
            let mut cells = vec![MISSING; states];
            for (state, target) in std::mem::take(column) {
                cells[state.index()] = target.index() as Cell;
            }
            *repeats.entry(cells).or_insert(0_usize) += 1;
        }
        // Weights of at most 255, in groups of 256 columns, cannot overflow a tally.
        let split = |(cells, count): (Vec<Cell>, usize)| {
            let weight = move |done: usize| (count - done).min(255) as u16;
            (0..count)
                .step_by(255)
                .map(move |done| (cells.clone(), weight(done)))
        };
        Self {
            dfa,
            dense: repeats.into_iter().flat_map(split).collect(),
            sparse,
            sparse_counts,
            tallies: vec![0; states],
        }
    }

    /// Writes, for each state, the number of symbols on which it differs from `state`.
    pub(super) fn distances(&mut self, state: StateId, distances: &mut [u32]) {
        let own_count = self.sparse_counts[state.index()];
        for (distance, count) in distances.iter_mut().zip(&self.sparse_counts) {
            *distance = own_count + count;
        }
        for &(symbol, own) in self.dfa.transitions(state) {
            for &(other, target) in &self.sparse[symbol.index()] {
                distances[other.index()] -= 1 + u32::from(target == own);
            }
        }
        for group in self.dense.chunks(256) {
            for (cells, weight) in group {
                let (own, weight) = (cells[state.index()], *weight);
                for (tally, &cell) in self.tallies.iter_mut().zip(cells) {
                    *tally = tally.wrapping_add(if cell == own { 0 } else { weight });
                }
            }
            for (distance, tally) in distances.iter_mut().zip(&mut self.tallies) {
                *distance += u32::from(std::mem::take(tally));
            }
        }
    }
}
