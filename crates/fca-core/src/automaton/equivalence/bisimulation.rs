//! States that behave alike, found by refining a partition until the states of a block have arcs
//! into the same blocks. Merging them lets two automata share their common parts.

use hashbrown::HashMap;

use crate::automaton::{Nfa, StateId};
use crate::lists::Lists;

/// Refining is given up after this many passes' worth of arcs, and this many more.
const PASSES: usize = 32;
const SPARE_WORK: usize = 10_000_000;

type Block = u32;

/// For each state, one that has the same language. Only `free` states are merged, and their arcs
/// must stay among them.
pub(super) fn representatives(nfa: &Nfa, free: Vec<StateId>) -> Vec<StateId> {
    let mut representatives = Vec::from_iter(nfa.states());
    if let Some(blocks) = blocks(nfa, &free) {
        let mut firsts = HashMap::new();
        for state in free {
            representatives[state.index()] = *firsts.entry(blocks[state.index()]).or_insert(state);
        }
    }
    representatives
}

/// ε counts as one more symbol.
fn blocks(nfa: &Nfa, free: &[StateId]) -> Option<Vec<Block>> {
    let into = |&source: &StateId| nfa.arcs(source).map(move |arc| (arc.1.index(), source));
    let sources = Lists::grouped(nfa.state_count(), free.iter().flat_map(into));
    let mut budget = PASSES * (free.len() + sources.total()) + SPARE_WORK;
    let mut blocks = Vec::from_iter(nfa.states().map(|it| Block::from(nfa.is_final(it))));
    let mut sizes = vec![0; 2];
    (free.iter()).for_each(|it| sizes[blocks[it.index()] as usize] += 1);

    // Only a state with an arc to one that has just moved can have to move.
    let (mut touched, mut row) = (free.to_vec(), Vec::new());
    let mut is_touched = vec![false; nfa.state_count()];
    while !touched.is_empty() {
        let mut signatures = Lists::new();
        for &state in &touched {
            is_touched[state.index()] = false;
            row.extend(
                nfa.arcs(state)
                    .map(|(symbol, target)| (symbol, blocks[target.index()])),
            );
            budget = budget.checked_sub(1 + row.len())?;
            row.sort_unstable();
            row.dedup();
            signatures.push(row.drain(..));
        }
        let mut keyed = Vec::from_iter(
            (touched.drain(..).zip(signatures.iter()))
                .map(|(it, arcs)| (blocks[it.index()], arcs, it)),
        );
        keyed.sort_unstable();
        for block in keyed.chunk_by(|a, b| a.0 == b.0) {
            let old = block[0].0 as usize;
            let mut parts = Vec::from_iter(block.chunk_by(|a, b| a.1 == b.1));
            // The untouched states keep the block's number. If there are none, the largest part does.
            if block.len() == sizes[old] {
                parts.sort_unstable_by_key(|part| part.len());
                parts.pop();
            }
            for part in parts {
                for &(.., state) in part {
                    blocks[state.index()] = sizes.len() as Block;
                    let sources = sources[state.index()].iter();
                    touched.extend(
                        sources.filter(|it| !std::mem::replace(&mut is_touched[it.index()], true)),
                    );
                }
                sizes[old] -= part.len();
                sizes.push(part.len());
            }
        }
    }
    Some(blocks)
}
