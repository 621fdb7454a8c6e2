//! Merging the states that have the same transitions and the same finality.

use hashbrown::HashMap;

use crate::{Dfa, StateId};

/// One pass, so states that become equal by it stay apart. States keep their order.
pub(crate) fn equal_states(dfa: &Dfa) -> Dfa {
    let (mut numbers, mut kept) = (HashMap::new(), Vec::new());
    let merged = Vec::from_iter(dfa.states().map(|state| {
        *numbers
            .entry((dfa.is_final(state), dfa.transitions(state)))
            .or_insert_with_key(|&key| {
                kept.push(key);
                StateId::new(kept.len() as u32 - 1)
            })
    }));
    let mut builder = Dfa::builder(dfa.alphabet().clone());
    for (is_final, row) in kept {
        builder.push_state(
            is_final,
            row.iter()
                .map(|&(symbol, target)| (symbol, merged[target.index()])),
        );
    }
    builder
        .build()
        .expect("every state is merged into a kept one")
}
