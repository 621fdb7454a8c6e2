//! An Aho-Corasick automaton over numbered symbols, which Baker-Bird steps by hand.

use std::collections::VecDeque;

use hashbrown::HashMap;

pub(super) type State = u32;
pub(super) const START: State = 0;

/// The most entries of a full transition table: 16 MiB.
const DENSE: usize = 1 << 22;

pub(super) struct Automaton {
    symbols: usize,
    /// Full rows for the shallowest states, and for all of them if they fit.
    table: Vec<State>,
    /// The trie's arcs, and the failure arcs, which the states without a row use.
    arcs: HashMap<(State, u32), State>,
    failures: Vec<State>,
    /// The words that end at each state, by their position.
    outputs: Vec<Vec<u32>>,
}

impl Automaton {
    /// The words are not empty, and their symbols are below `symbols`.
    pub(super) fn new(words: &[Vec<u32>], symbols: usize) -> Self {
        let mut this = Self {
            symbols,
            table: Vec::new(),
            arcs: HashMap::new(),
            failures: vec![START],
            outputs: vec![Vec::new()],
        };
        // All words grow a symbol at a time, so states are numbered by depth.
        let mut children = vec![Vec::new()];
        let mut growing = VecDeque::from_iter((0..words.len()).map(|word| (word, 0, START)));
        while let Some((word, depth, state)) = growing.pop_front() {
            let Some(&symbol) = words[word].get(depth) else {
                this.outputs[state as usize].push(word as u32);
                continue;
            };
            let child = *this.arcs.entry((state, symbol)).or_insert_with(|| {
                let child = children.len() as State;
                children[state as usize].push((symbol, child));
                children.push(Vec::new());
                this.outputs.push(Vec::new());
                child
            });
            growing.push_back((word, depth + 1, child));
        }
        this.failures.resize(children.len(), START);
        this.table.resize(symbols, START);
        for (state, children) in children.iter().enumerate() {
            let failure = this.failures[state];
            if state > 0 {
                let inherited = this.outputs[failure as usize].clone();
                this.outputs[state].extend(inherited);
                for &(symbol, child) in children {
                    this.failures[child as usize] = this.step(failure, symbol);
                }
                if (state + 1) * symbols > DENSE {
                    continue;
                }
                let row = failure as usize * symbols;
                this.table.extend_from_within(row..row + symbols);
            }
            for &(symbol, child) in children {
                this.table[state * symbols + symbol as usize] = child;
            }
        }
        this
    }

    #[inline]
    pub(super) fn step(&self, mut state: State, symbol: u32) -> State {
        loop {
            let row = state as usize * self.symbols;
            let next = self.table.get(row + symbol as usize);
            if let Some(&next) = next.or_else(|| self.arcs.get(&(state, symbol))) {
                return next;
            }
            state = self.failures[state as usize];
        }
    }

    pub(super) fn outputs(&self, state: State) -> &[u32] {
        &self.outputs[state as usize]
    }

    pub(super) fn states(&self) -> impl Iterator<Item = State> {
        0..self.outputs.len() as State
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn states_with_and_without_a_row_find_every_word() {
        let words = [vec![0, 1, 0], vec![1, 0], vec![0, 1, 1, 0], vec![1, 0]];
        let text = [0, 1, 0, 1, 1, 0, 2, 1, 0, 0, 1, 0];
        for symbols in [3, DENSE / 3] {
            let (automaton, mut state) = (Automaton::new(&words, symbols), START);
            for end in 1..=text.len() {
                state = automaton.step(state, text[end - 1]);
                let mut found = automaton.outputs(state).to_vec();
                found.sort_unstable();
                let expected = (0..4).filter(|&at| text[..end].ends_with(&words[at as usize]));
                assert_eq!(found, Vec::from_iter(expected));
            }
        }
    }
}
