//! The subset construction (Rabin and Scott, 1959), on demand.
//!
//! This is Algorithm 17 of Venter (2021) without its lattice: the intent that it would look up is
//! just the set of successors.

use fca_core::automaton::subsets::{Member, Subsets};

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
    let mut subsets = Subsets::<M>::new(nfa, limits);
    subsets.closure(nfa.starts())?;
    let mut builder = Dfa::builder(nfa.alphabet().clone());
    let (mut done, mut row) = (0, Vec::new());
    while done < subsets.count() {
        let source = StateId::new(done as u32);
        subsets.transitions(source, |symbol, target| row.push((symbol, target)))?;
        subsets.expand(&mut row);
        limits.check(subsets.count(), builder.transition_count() + row.len())?;
        builder.push_state(subsets.is_final(source), row.drain(..));
        done += 1;
    }
    Ok(builder.build().expect("every subset became a state"))
}
