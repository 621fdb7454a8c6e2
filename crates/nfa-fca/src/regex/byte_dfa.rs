//! Minimal DFAs over classes of bytes, and their unions.

use std::hash::Hash;

use hashbrown::HashMap;

use super::classes::ByteClasses;
use crate::{Alphabet, AutomatonLimits, Dfa, LimitError, StateId, Symbol, minimize};

/// A deterministic automaton whose states are made on demand.
pub(super) trait Explore {
    type State: Copy + Eq + Hash;

    fn is_final(&mut self, state: Self::State) -> bool;

    fn next(&mut self, state: Self::State, byte: u8) -> Result<Option<Self::State>, LimitError>;
}

pub(super) struct ByteDfa {
    classes: ByteClasses,
    dfa: Dfa,
}

impl ByteDfa {
    /// The limits count a transition for each byte, as [`expand`](Self::expand) will make them.
    pub(super) fn new<E: Explore>(
        mut source: E,
        start: E::State,
        classes: ByteClasses,
        limits: AutomatonLimits,
    ) -> Result<Self, LimitError> {
        let leaders = classes.leaders();
        let mut builder = Dfa::builder(numbers(leaders.len()));
        let (mut states, mut ids) = (vec![start], HashMap::new());
        ids.insert(start, StateId::START);
        let (mut done, mut transitions, mut row) = (0, 0, Vec::new());
        while let Some(&state) = states.get(done) {
            for &(byte, size) in &leaders {
                let Some(target) = source.next(state, byte)? else {
                    continue;
                };
                let id = *ids.entry(target).or_insert_with(|| {
                    states.push(target);
                    StateId::new(states.len() as u32 - 1)
                });
                row.push((classes.class(byte), id));
                transitions += size;
            }
            limits.check(states.len(), transitions)?;
            builder.push_state(source.is_final(state), row.drain(..));
            done += 1;
        }
        drop((source, states, ids));
        let dfa = minimize(&builder.build().expect("every state was explored"));
        Ok(Self { classes, dfa })
    }

    pub(super) fn union(&self, other: &Self, limits: AutomatonLimits) -> Result<Self, LimitError> {
        let classes = self.classes.split_by(|byte| other.classes.class(byte));
        let union = Union {
            sides: [self, other],
            matched: [self, other].map(Self::matched),
        };
        Self::new(
            union,
            [self.dfa.start(), other.dfa.start()],
            classes,
            limits,
        )
    }

    /// The state from which every word is accepted.
    fn matched(&self) -> Option<StateId> {
        self.dfa.states().find(|&state| {
            let row = self.dfa.transitions(state);
            let is_full = row.len() == self.dfa.alphabet().len();
            self.dfa.is_final(state) && is_full && row.iter().all(|arc| arc.1 == state)
        })
    }

    fn next(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.dfa.next_state(state, self.classes.class(byte))
    }

    /// The same DFA with a symbol for each byte.
    pub(super) fn expand(&self) -> Dfa {
        let mut builder = Dfa::builder(Alphabet::of_bytes(0..=u8::MAX));
        for state in self.dfa.states() {
            let row = (0..=u8::MAX)
                .filter_map(|byte| Some((Symbol::new(byte.into()), self.next(state, byte)?)));
            builder.push_state(self.dfa.is_final(state), row);
        }
        builder.build().expect("the states are those of a DFA")
    }
}

fn numbers(count: usize) -> Alphabet {
    Alphabet::new((0..count).map(|number| number.to_string()))
}

struct Union<'a> {
    sides: [&'a ByteDfa; 2],
    matched: [Option<StateId>; 2],
}

impl Explore for Union<'_> {
    type State = [Option<StateId>; 2];

    fn is_final(&mut self, states: Self::State) -> bool {
        (self.sides.iter().zip(states)).any(|(side, it)| it.is_some_and(|it| side.dfa.is_final(it)))
    }

    fn next(&mut self, states: Self::State, byte: u8) -> Result<Option<Self::State>, LimitError> {
        // Once one side has matched, the other no longer matters.
        Ok(
            match [0, 1].map(|side| self.sides[side].next(states[side]?, byte)) {
                [None, None] => None,
                [left @ Some(_), _] if left == self.matched[0] => Some([left, None]),
                [_, right @ Some(_)] if right == self.matched[1] => Some([None, right]),
                both => Some(both),
            },
        )
    }
}
