//! The factor guard: the suffix automaton (Blumer et al., 1987) of the reversed keywords, grown
//! from their trie breadth first.

mod size;

use self::size::LeastSize;
use super::draft::edges;
use super::{AllFactors, Draft, Exact, Guard, Identifies, Recogniser, table_driven};
use crate::shift::FactorDistances;
use crate::table::{FrozenRows, GrowingRows, State};
use crate::{BuildError, KeywordSet, TableLimits};

/// Reads on while the text read is a factor (any part) of a keyword.
pub struct Factor(FrozenRows);

impl Guard for Factor {
    type Single = Self;
}

impl Exact for Factor {}

impl AllFactors for Factor {}

impl Identifies for Factor {
    type Distances = FactorDistances;
}

impl Recogniser for Factor {
    fn draft(reversed: &KeywordSet, limits: TableLimits) -> Result<Draft, BuildError> {
        let trie = Draft::trie(reversed, limits)?;
        // It has at most two states and three transitions for each node.
        if Draft::check_size(2 * trie.node_count(), 3 * trie.node_count(), limits).is_err() {
            let least = LeastSize::of(&trie);
            Draft::check_size(least.states, least.transitions, limits)?;
        }
        let mut draft = Draft::of_trie(&trie);
        // A node's transitions must not exist before their turn, or a split would copy them.
        draft.transitions = GrowingRows::new(trie.node_count());
        for (parent, byte, child) in edges(&trie) {
            draft.links[child] = extend(&mut draft, parent, byte, child as u32);
            draft.check(limits)?;
        }
        sort_states(&mut draft);
        Ok(draft)
    }

    table_driven!();
}

/// Adds the suffixes of one more node of the trie, and returns that node's suffix link.
fn extend(draft: &mut Draft, parent: usize, byte: u8, child: u32) -> u32 {
    let mut suffix = Some(parent);
    while let Some(state) = suffix {
        match draft.transitions.add(state, byte, child) {
            Some(known) if draft.depths[known as usize] == draft.depths[state] + 1 => return known,
            Some(known) => return split(draft, state, byte, known),
            None => suffix = draft.link(state),
        }
    }
    0
}

/// Gives a new state to the strings of `target` that come by way of `source` or its suffixes.
fn split(draft: &mut Draft, source: usize, byte: u8, target: u32) -> u32 {
    let shorter = draft.state_count() as u32;
    draft.transitions.push_copy(target as usize);
    draft.depths.push(draft.depths[source] + 1);
    draft.links.push(draft.links[target as usize]);
    draft.links[target as usize] = shorter;
    let mut suffix = Some(source);
    while let Some(state) = suffix {
        match draft.transitions.get_mut(state, byte) {
            Some(next) if *next == target => *next = shorter,
            _ => break,
        }
        suffix = draft.link(state);
    }
    shorter
}

/// Numbers the states by their shortest strings, which puts links and busy states first.
fn sort_states(draft: &mut Draft) {
    let shortest = |state: u32| draft.link(state as usize).map(|link| draft.depths[link]);
    let mut order = Vec::from_iter(0..draft.state_count() as u32);
    order.sort_by_cached_key(|&state| shortest(state));
    let mut rank = vec![0; order.len()];
    for (new, &old) in order.iter().enumerate() {
        rank[old as usize] = new as u32;
    }
    draft.transitions.renumber(&order, &rank);
    let old = || order.iter().map(|&old| old as usize);
    draft.links = Vec::from_iter(old().map(|old| rank[draft.links[old] as usize]));
    draft.depths = Vec::from_iter(old().map(|old| draft.depths[old]));
    let words = draft.words.iter_mut().map(|(state, _)| state);
    for state in words.chain(&mut draft.nodes) {
        *state = State(rank[state.index()]);
    }
}
