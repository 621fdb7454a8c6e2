//! Minimisation by partition refinement (Hopcroft, 1971).
//!
//! As Valmari and Lehtinen (2008) do for partial DFAs, it drops the useless states first and visits
//! only transitions that exist. Without a sink no first block is implied by the other, so both
//! serve as splitters.

mod incoming;
mod partition;

use fca_core::automaton::subsets::Buckets;

use self::incoming::Incoming;
use self::partition::Partition;
use crate::{Dfa, StateId, Symbol};

/// The smallest DFA of the same language, in O(m log n) time for m transitions and n states.
///
/// Every state lies on a path from the start to a final state. So there is no sink, and the empty
/// language has no state. States are numbered breadth first, by rising symbol: over one alphabet,
/// equal languages give equal values.
///
/// ```
/// use nfa_fca::{Alphabet, Dfa, StateId, Symbol, minimize};
///
/// let mut builder = Dfa::builder(Alphabet::new(["a"]));
/// builder.push_state(true, [(Symbol::new(0), StateId::new(1))]);
/// builder.push_state(true, [(Symbol::new(0), StateId::START)]);
/// assert_eq!(minimize(&builder.build()?).state_count(), 1);
/// # Ok::<(), nfa_fca::AutomatonError>(())
/// ```
pub fn minimize(dfa: &Dfa) -> Dfa {
    let reachable = search(dfa, dfa.start(), |state| dfa.transitions(state));
    let incoming = Incoming::new(dfa, &reachable);
    let finals = Vec::from_iter(reachable.into_iter().filter(|&state| dfa.is_final(state)));
    let useful = search(dfa, finals.iter().copied(), |state| incoming.of(state));

    let mut partition = Partition::new(dfa.state_count(), useful);
    partition.split(&finals);
    let mut sources = Buckets::new(dfa.alphabet().len());
    // A split numbers its smaller half last, so each state is in O(log n) splitters.
    let mut splitter = 0;
    while splitter < partition.len() {
        for &state in partition.members(splitter) {
            sources.add(incoming.of(state));
        }
        sources.drain(|_, states| partition.split(states));
        splitter += 1;
    }
    drop((incoming, sources));
    quotient(dfa, &partition)
}

/// These different states, and all that arcs lead to from them.
fn search<'a>(
    dfa: &Dfa,
    roots: impl IntoIterator<Item = StateId>,
    arcs: impl Fn(StateId) -> &'a [(Symbol, StateId)],
) -> Vec<StateId> {
    let (mut found, mut seen) = (Vec::from_iter(roots), vec![false; dfa.state_count()]);
    found.iter().for_each(|root| seen[root.index()] = true);
    let mut next = 0;
    while let Some(&state) = found.get(next) {
        let ends = arcs(state).iter().map(|arc| arc.1);
        found.extend(ends.filter(|end| !std::mem::replace(&mut seen[end.index()], true)));
        next += 1;
    }
    found
}

/// The DFA with a state for each block.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut builder = Dfa::builder(dfa.alphabet().clone());
    let (mut numbers, mut examples) = (vec![None; partition.len()], Vec::new());
    let mut number = |state, examples: &mut Vec<StateId>| {
        Some(*numbers[partition.block_of(state)?].get_or_insert_with(|| {
            examples.push(state);
            StateId::new(examples.len() as u32 - 1)
        }))
    };
    if let Some(start) = dfa.start() {
        number(start, &mut examples);
    }
    let mut next = 0;
    while let Some(&state) = examples.get(next) {
        let row = (dfa.transitions(state).iter())
            .filter_map(|&(symbol, target)| Some((symbol, number(target, &mut examples)?)));
        builder.push_state(dfa.is_final(state), row);
        next += 1;
    }
    builder
        .build()
        .expect("every numbered block became a state")
}
