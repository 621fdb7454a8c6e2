//! Closes paths of a forest into non-divergent cycles, where that lowers the size.
//!
//! A cycle needs no root. Each of its states stores where it differs from the next, and a symbol on
//! which they all agree is stored once. So closing a path costs an arc and the whole alphabet, less
//! the symbols that *return*: those that change along the path, yet agree at its two ends. It saves
//! what the path's highest state cost before.
//!
//! These four states take 13 as a forest and 12 as a cycle:
//!
//! | State | a | b | c | d | Stores | Fails to |
//! |---|---|---|---|---|---|---|
//! | 0 | 1 | 2 | 0 | 0 | a, b | 1 |
//! | 1 | 2 | 3 | 0 | 0 | c, d | 2 |
//! | 2 | 2 | 3 | 1 | 1 | a, b | 3 |
//! | 3 | 1 | 2 | 1 | 1 | c, d | 0 |
//!
//! A cycle that leaves the forest's arcs may be missed.

use std::cmp::Reverse;

use fca_core::automaton::{Dfa, StateId, Symbol};

use crate::draft::{Draft, Failure};
use crate::forest::Forest;
use crate::rows::{differences, root_cost};

/// The paths to try from all states together: every path, up to 1,024 states.
const PATHS: usize = 1 << 20;
const MIN_PATHS_FROM_A_STATE: usize = 32;

/// Turns the draft of a forest into one that is no larger.
pub(crate) fn close(draft: &mut Draft<'_>, forest: &Forest, max_chain: Option<usize>) {
    let (dfa, max_chain) = (draft.dfa, max_chain.unwrap_or(usize::MAX));
    let trees = Trees::new(draft, forest);
    let mut search = Search {
        trees: &trees,
        max_chain,
        origin: StateId::START,
        changes: vec![Changes::default(); dfa.alphabet().len()],
        returned: 0,
    };
    let paths = (PATHS / dfa.state_count().max(1)).max(MIN_PATHS_FROM_A_STATE);
    let mut found = Vec::from_iter(dfa.states().filter_map(|state| search.best(state, paths)));
    found.sort_by_key(|(saving, path)| (Reverse(*saving), path.len()));

    // Paths that share no state leave each other's savings as they are.
    let mut on_cycle = vec![false; dfa.state_count()];
    for (_, path) in found {
        if path.iter().all(|state| !on_cycle[state.index()])
            && trees.longest_chain(&path) <= max_chain
            && close_path(draft, &path)
        {
            path.iter().for_each(|state| on_cycle[state.index()] = true);
        }
    }
}

/// Makes a cycle of a path, unless one of its arcs would cost as much as the row that it replaces.
fn close_path(draft: &mut Draft<'_>, path: &[StateId]) -> bool {
    let dfa = draft.dfa;
    let (mut failures, mut stored) = (Vec::new(), vec![false; dfa.alphabet().len()]);
    for (&state, &target) in path.iter().zip(path.iter().cycle().skip(1)) {
        let entries = differences(dfa, state, target);
        if entries.len() + 1 >= root_cost(dfa, state) {
            return false;
        }
        entries
            .iter()
            .for_each(|entry| stored[entry.0.index()] = true);
        failures.push(Failure { target, entries });
    }
    let agreed = dfa
        .alphabet()
        .symbols()
        .filter(|symbol| !stored[symbol.index()]);
    failures[0]
        .entries
        .extend(agreed.map(|symbol| (symbol, dfa.next_state(path[0], symbol))));
    for (&state, failure) in path.iter().zip(failures) {
        draft.set_failure(state, failure);
    }
    true
}

/// A forest that can be walked both ways.
struct Trees<'a> {
    dfa: &'a Dfa,
    forest: &'a Forest,
    heights: Vec<usize>,
    /// Each state's parent, then its children from the tallest down.
    neighbours: Vec<Vec<StateId>>,
    /// The symbols on which each state differs from its parent.
    differing: Vec<Vec<Symbol>>,
}

impl<'a> Trees<'a> {
    fn new(draft: &Draft<'a>, forest: &'a Forest) -> Self {
        let (dfa, heights) = (draft.dfa, forest.heights());
        let mut neighbours = Vec::from_iter(
            dfa.states()
                .map(|state| Vec::from_iter(forest.parent(state))),
        );
        let mut tallest_first = Vec::from_iter(dfa.states());
        tallest_first.sort_by_key(|state| Reverse(heights[state.index()]));
        for state in tallest_first {
            if let Some(parent) = forest.parent(state) {
                neighbours[parent.index()].push(state);
            }
        }
        let symbols = |state| {
            let entries = draft
                .failure(state)
                .map_or(&[][..], |failure| &failure.entries);
            entries.iter().map(|entry| entry.0).collect()
        };
        let differing = dfa.states().map(symbols).collect();
        Self {
            dfa,
            forest,
            heights,
            neighbours,
            differing,
        }
    }

    /// What a state adds to the forest's size.
    fn cost(&self, state: StateId) -> usize {
        match self.forest.parent(state) {
            Some(_) => 1 + self.differing[state.index()].len(),
            None => root_cost(self.dfa, state),
        }
    }

    /// The most arcs that a symbol could follow into a path and round it, were it a cycle.
    fn longest_chain(&self, path: &[StateId]) -> usize {
        let way_in = |(at, &state): (usize, &StateId)| {
            let beside = &path[at.saturating_sub(1)..path.len().min(at + 2)];
            let mut others = self.neighbours[state.index()]
                .iter()
                .filter(|other| !beside.contains(other));
            let child = others.find(|&&other| self.forest.parent(other) == Some(state))?;
            Some(self.heights[child.index()] + 1)
        };
        path.len() - 1
            + path
                .iter()
                .enumerate()
                .filter_map(way_in)
                .max()
                .unwrap_or(0)
    }
}

/// What has happened to a symbol along the current path.
#[derive(Clone, Copy, Default)]
struct Changes {
    count: u32,
    has_returned: bool,
}

/// A state on the current path.
struct Step {
    state: StateId,
    /// The path's highest state so far.
    top: StateId,
    neighbours_tried: usize,
}

/// A depth-first search of the paths from one state.
struct Search<'a> {
    trees: &'a Trees<'a>,
    max_chain: usize,
    origin: StateId,
    changes: Vec<Changes>,
    returned: usize,
}

impl Search<'_> {
    /// Of the first `paths` paths from a state, the one that saves most, with its saving.
    fn best(&mut self, origin: StateId, mut paths: usize) -> Option<(usize, Vec<StateId>)> {
        let trees = self.trees;
        let step = |state, top| Step {
            state,
            top,
            neighbours_tried: 0,
        };
        let (mut path, mut best_saving, mut best) = (vec![step(origin, origin)], 0, None);
        self.origin = origin;
        loop {
            let arcs = path.len() - 1;
            let previous = arcs.checked_sub(1).map(|at| path[at].state);
            let Step {
                state,
                top,
                neighbours_tried,
            } = path[arcs];
            path[arcs].neighbours_tried += 1;
            let next = trees.neighbours[state.index()].get(neighbours_tried);
            match next.filter(|_| paths > 0 && arcs < self.max_chain) {
                Some(&next) if Some(next) == previous => {}
                Some(&next) => {
                    paths -= 1;
                    self.travel(state, next, 1);
                    let top = if trees.forest.parent(top) == Some(next) {
                        next
                    } else {
                        top
                    };
                    path.push(step(next, top));
                    let saving =
                        (trees.cost(top) + self.returned).saturating_sub(1 + self.changes.len());
                    if saving > best_saving {
                        best_saving = saving;
                        best = Some((saving, path.iter().map(|step| step.state).collect()));
                    }
                }
                None => {
                    let Some(previous) = previous else {
                        return best;
                    };
                    self.travel(state, previous, -1);
                    path.pop();
                }
            }
        }
    }

    /// Moves the path's end to a neighbour, which makes it one arc longer or shorter.
    fn travel(&mut self, from: StateId, to: StateId, growth: i32) {
        let Trees {
            dfa,
            forest,
            differing,
            ..
        } = self.trees;
        let child = if forest.parent(from) == Some(to) {
            from
        } else {
            to
        };
        for &symbol in &differing[child.index()] {
            let changes = &mut self.changes[symbol.index()];
            self.returned -= usize::from(changes.has_returned);
            changes.count = changes.count.wrapping_add_signed(growth);
            changes.has_returned = changes.count > 1
                && dfa.next_state(to, symbol) == dfa.next_state(self.origin, symbol);
            self.returned += usize::from(changes.has_returned);
        }
    }
}
