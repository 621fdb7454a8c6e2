//! States and transitions while they are being made.

use crate::{KeywordId, PositionedByte};

/// A state of an [`Adfa`](crate::Adfa).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(pub(super) u32);

impl StateId {
    pub(super) const START: Self = Self(0);

    /// The state's number, counted from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A [`PositionedByte`] in half the space, with its position counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Label {
    pub(super) offset: u32,
    pub(super) byte: u8,
}

impl From<PositionedByte> for Label {
    fn from(pair: PositionedByte) -> Self {
        Self {
            offset: pair.position() as u32 - 1,
            byte: pair.byte(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Transition {
    pub(super) from: StateId,
    pub(super) label: Label,
    pub(super) to: StateId,
}

/// Where a state's guards and outputs begin. They end where the next state's begin.
#[derive(Clone, Copy)]
pub(super) struct Starts {
    pub(super) guard: u32,
    pub(super) output: u32,
}

/// An acyclic graph whose first state is the start.
///
/// No state has two transitions with one label, because two children of a concept have only its
/// intent in common.
#[derive(Default)]
pub(super) struct Graph {
    pub(super) states: Vec<Starts>,
    pub(super) guards: Vec<Label>,
    pub(super) outputs: Vec<KeywordId>,
    pub(super) transitions: Vec<Transition>,
}

impl Graph {
    /// Adds a state that counts as reached only if the text also has all the guards.
    pub(super) fn add_state(
        &mut self,
        guards: impl IntoIterator<Item = PositionedByte>,
        outputs: impl IntoIterator<Item = KeywordId>,
    ) -> StateId {
        self.states.push(Starts {
            guard: self.guards.len() as u32,
            output: self.outputs.len() as u32,
        });
        self.guards.extend(guards.into_iter().map(Label::from));
        self.outputs.extend(outputs);
        StateId(self.states.len() as u32 - 1)
    }

    pub(super) fn connect(&mut self, from: StateId, label: PositionedByte, to: StateId) {
        let label = label.into();
        self.transitions.push(Transition { from, label, to });
    }
}
