//! Compares two states' rows of transitions.

use std::cmp::Ordering;

use fca_core::automaton::{Dfa, StateId, Symbol};

/// A stored transition. Without a target it is a reject entry.
pub(crate) type Entry = (Symbol, Option<StateId>);

/// What `state` must store to fail to `target`: its side of each difference, by symbol.
pub(crate) fn differences(dfa: &Dfa, state: StateId, target: StateId) -> Vec<Entry> {
    let mut entries = Vec::new();
    for_each_difference(dfa, state, target, |entry| entries.push(entry));
    entries
}

/// What `state` adds to the size if it fails to `target`. It is the same the other way round.
pub(crate) fn arc_cost(dfa: &Dfa, state: StateId, target: StateId) -> usize {
    let mut cost = 1;
    for_each_difference(dfa, state, target, |_| cost += 1);
    cost
}

/// The reject entries that `state` needs to fail to `target`.
pub(crate) fn rejects(dfa: &Dfa, state: StateId, target: StateId) -> usize {
    let mut count = 0;
    for_each_difference(dfa, state, target, |it| {
        count += usize::from(it.1.is_none())
    });
    count
}

/// What a state adds to the size if it has no failure arc.
pub(crate) fn root_cost(dfa: &Dfa, state: StateId) -> usize {
    dfa.transitions(state).len()
}

#[inline]
fn for_each_difference(dfa: &Dfa, state: StateId, target: StateId, mut visit: impl FnMut(Entry)) {
    let (mut own, mut other) = (dfa.transitions(state), dfa.transitions(target));
    if own.len().min(other.len()) == dfa.alphabet().len() {
        let differing = own.iter().zip(other).filter(|(a, b)| a.1 != b.1);
        return differing.for_each(|(a, _)| visit((a.0, Some(a.1))));
    }
    while let (Some(a), Some(b)) = (own.first(), other.first()) {
        let order = a.0.cmp(&b.0);
        match order {
            Ordering::Greater => visit((b.0, None)),
            _ if a != b => visit((a.0, Some(a.1))),
            _ => {}
        }
        own = &own[usize::from(order.is_le())..];
        other = &other[usize::from(order.is_ge())..];
    }
    own.iter().for_each(|a| visit((a.0, Some(a.1))));
    other.iter().for_each(|b| visit((b.0, None)));
}
