//! Merging the states that have the same transitions and the same finality.

use std::borrow::Cow;

use fca_core::concept::LatticeError;
use hashbrown::HashMap;

use crate::{Dfa, StateId};

/// One pass, so states that become equal by it stay apart. States keep their order.
pub(crate) fn equal_states(dfa: &Dfa) -> Result<Cow<'_, Dfa>, LatticeError> {
    let (mut numbers, mut kept) = (HashMap::new(), Vec::new());
    let merged = Vec::from_iter(dfa.states().map(|state| {
        *numbers
            .entry((dfa.is_final(state), dfa.transitions(state)))
            .or_insert_with_key(|&key| {
                kept.push(key);
                StateId::new(kept.len() as u32 - 1)
            })
    }));
    if kept.len() == dfa.state_count() {
        return Ok(Cow::Borrowed(dfa));
    }
    // A builder ends the process if memory is refused, so room for it to grow is asked for first.
    let bytes: usize = kept.iter().map(|(_, row)| size_of_val(*row)).sum();
    let mut room = Vec::<u8>::new();
    (room.try_reserve_exact(bytes + bytes / 2)).or(Err(LatticeError::OutOfMemory))?;
    drop(std::hint::black_box(room));
    let mut builder = Dfa::builder(dfa.alphabet().clone());
    for (is_final, row) in kept {
        builder.push_state(
            is_final,
            row.iter()
                .map(|&(symbol, target)| (symbol, merged[target.index()])),
        );
    }
    let merged = builder.build();
    Ok(Cow::Owned(
        merged.expect("every state is merged into a kept one"),
    ))
}
