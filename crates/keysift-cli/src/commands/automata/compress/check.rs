//! Holds a result to what it was made from, before it is written.

use fca_core::automaton::{Automaton, AutomatonLimits, Dfa, Fdfa, StateId, Symbol};

use crate::commands::automata::limits;
use crate::progress::Progress;

pub(super) enum Reference {
    Dfa(Dfa),
    /// The keywords' trie with its failure function. It stands for a complete DFA on the result's states.
    Trie(Fdfa),
}

impl Reference {
    pub(super) fn dfa_size(&self) -> usize {
        match self {
            Self::Dfa(dfa) => dfa.transition_count(),
            Self::Trie(trie) => trie.state_count().saturating_mul(trie.alphabet().len()),
        }
    }

    /// The result, if it has the same language.
    pub(super) fn check(self, result: Fdfa) -> Result<Automaton, String> {
        let progress = Progress::start();
        progress.say("checking the result".into());
        let bug = |place| {
            format!(
                "a bug in keysift: the result differs from the DFA {place}, so nothing is written"
            )
        };
        match self {
            Self::Trie(trie) => match differing_state(&trie, &result) {
                None => Ok(result.into()),
                Some(state) => Err(bug(format!("at state {}", state.index()))),
            },
            Self::Dfa(dfa) if has_same_steps(&dfa, &result) => Ok(result.into()),
            Self::Dfa(dfa) => {
                // The limits are for the DFA, which has passed them. States that `lha` adds do not count.
                let unlimited =
                    (AutomatonLimits::default().max_states(usize::MAX)).max_transitions(usize::MAX);
                let result = result.into();
                let word = Automaton::from(dfa).counter_example(&result, unlimited);
                match word.map_err(limits::of_automaton)? {
                    None => Ok(result),
                    Some(word) => Err(bug(format!("on {word:?}"))),
                }
            }
        }
    }
}

/// Whether each state takes the DFA's step on every symbol, or passes it to a state that has the same
/// step in the DFA. Since every look-up ends, that proves the result without expanding it.
fn has_same_steps(dfa: &Dfa, fdfa: &Fdfa) -> bool {
    let is_faithful = |state| {
        let (own, row) = (fdfa.transitions(state), dfa.transitions(state));
        let is_inherited =
            |arc: &&(Symbol, StateId)| own.binary_search_by_key(&arc.0, |it| it.0).is_err();
        let asked = fdfa
            .failure(state)
            .map_or(&[][..], |it| dfa.transitions(it));
        fdfa.is_final(state) == dfa.is_final(state)
            && own
                .iter()
                .all(|&(symbol, target)| dfa.next_state(state, symbol) == target)
            && row
                .iter()
                .filter(is_inherited)
                .eq(asked.iter().filter(is_inherited))
    };
    (dfa.state_count(), dfa.alphabet()) == (fdfa.state_count(), fdfa.alphabet())
        && fdfa.states().all(is_faithful)
}

/// A state that is stored alike in both passes a look-up on alike, so only the others are tried.
fn differing_state(a: &Fdfa, b: &Fdfa) -> Option<StateId> {
    if a.state_count() != b.state_count() || a.alphabet() != b.alphabet() {
        return Some(StateId::START);
    }
    a.states().find(|&state| {
        let is_alike =
            (a.transitions(state), a.failure(state)) == (b.transitions(state), b.failure(state));
        let differs = |symbol| a.next_state(state, symbol) != b.next_state(state, symbol);
        a.is_final(state) != b.is_final(state) || !is_alike && a.alphabet().symbols().any(differs)
    })
}

#[cfg(test)]
mod tests {
    use fca_core::keyword::KeywordSet;

    use super::*;

    #[test]
    fn other_steps_are_caught_and_other_storage_is_not() {
        let limits = AutomatonLimits::default();
        let trie = |keyword| {
            Fdfa::from_keywords(&KeywordSet::new([keyword]).unwrap(), b"", limits).unwrap()
        };
        let expanded = Fdfa::from(&trie("aba").to_dfa(limits).unwrap());
        assert!(Reference::Trie(trie("aba")).check(expanded).is_ok());
        for other in ["abb", "ab", "aca"] {
            assert!(Reference::Trie(trie("aba")).check(trie(other)).is_err());
        }
        let dfa = trie("aba").to_dfa(limits).unwrap();
        assert!(has_same_steps(&dfa, &trie("aba")));
        for other in ["abb", "aab", "bab", "ab", "aca"] {
            assert!(Reference::Dfa(dfa.clone()).check(trie(other)).is_err());
        }
    }
}
