//! The subset construction (Rabin and Scott, 1959), on demand.
//!
//! This is Algorithm 17 of Venter (2021) without its lattice: the intent that it would look up is
//! just the set of successors.

mod candidate;
mod classes;
mod table;

use self::candidate::Candidate;
use self::classes::Classes;
use self::table::{Member, Subsets};
use crate::buckets::Buckets;
use crate::{AutomatonLimits, Dfa, LimitError, Nfa, StateId};

/// The DFA whose states are the sets of NFA states that some word leads to, closed under ε-moves.
///
/// The empty set is left out, so there is no sink, and an NFA without a start gives no state. States
/// are numbered breadth first, by rising symbol. Time is linear in the NFA transitions that leave
/// the subsets, where symbols that the NFA treats alike count once, and in the DFA's transitions.
///
/// ```
/// use nfa_fca::{Alphabet, AutomatonLimits, Nfa, StateId, Symbol, determinize};
///
/// let ([p, q, r], a) = ([0, 1, 2].map(StateId::new), Symbol::new(0));
/// let nfa = Nfa::new(Alphabet::new(["a"]), 3, [p], [r], [(p, None, q), (q, Some(a), r)])?;
/// assert_eq!(determinize(&nfa, AutomatonLimits::default())?.state_count(), 2);
/// assert!(determinize(&nfa, AutomatonLimits::default().max_states(1)).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The DFA, which can have exponentially many states, is past the limits.
pub fn determinize(nfa: &Nfa, limits: AutomatonLimits) -> Result<Dfa, LimitError> {
    match nfa.state_count() {
        ..=0x100 => construct::<u8>(nfa, limits),
        0x101..=0x1_0000 => construct::<u16>(nfa, limits),
        _ => construct::<u32>(nfa, limits),
    }
}

fn construct<M: Member>(nfa: &Nfa, limits: AutomatonLimits) -> Result<Dfa, LimitError> {
    let mut classes = Classes::new(nfa);
    let mut successors = Buckets::new(nfa.alphabet().len());
    let (mut candidate, mut subsets) = (Candidate::new(nfa), Subsets::<M>::new(limits));
    if !nfa.starts().is_empty() {
        subsets.intern(candidate.close(nfa.starts()))?;
    }
    let mut builder = Dfa::builder(nfa.alphabet().clone());
    let (mut source, mut row) = (0, Vec::new());
    while source < subsets.len() {
        let mut is_final = false;
        for state in subsets.members(StateId::new(source as u32)) {
            is_final |= nfa.is_final(state);
            successors.add(classes.transitions(state));
        }
        let mut within_limits = Ok(());
        successors.sort();
        successors.drain(|symbol, states| {
            within_limits = within_limits.and_then(|()| {
                row.push((symbol, subsets.intern(candidate.close(states))?));
                Ok(())
            });
        });
        within_limits?;
        classes.expand(&mut row);
        limits.check(subsets.len(), builder.transition_count() + row.len())?;
        builder.push_state(is_final, row.drain(..));
        source += 1;
    }
    Ok(builder.build().expect("every subset became a state"))
}
