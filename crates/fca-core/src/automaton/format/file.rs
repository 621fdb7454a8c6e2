//! All that reading a file gives.

use std::borrow::Cow;

use super::ReadWarning;
use crate::automaton::{Automaton, StateId};

/// An automaton as [`ReadOptions`](super::ReadOptions) reads it, with its states' names and with
/// what was in doubt. Needs the feature `formats`.
#[derive(Clone, Debug)]
pub struct AutomatonFile {
    pub(super) automaton: Automaton,
    pub(super) names: StateNames,
    pub(super) warnings: Vec<ReadWarning>,
}

#[derive(Clone, Debug)]
pub(super) enum StateNames {
    Positions,
    Numbers(Vec<u64>),
    Words(Vec<Box<str>>),
}

impl AutomatonFile {
    pub(super) fn new(automaton: impl Into<Automaton>, names: StateNames) -> Self {
        Self {
            automaton: automaton.into(),
            names,
            warnings: Vec::new(),
        }
    }

    /// The automaton.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The automaton alone.
    pub fn into_automaton(self) -> Automaton {
        self.automaton
    }

    /// What the file calls a state. It may panic on a state past the end.
    pub fn state_name(&self, state: StateId) -> Cow<'_, str> {
        match &self.names {
            StateNames::Positions => state.index().to_string().into(),
            StateNames::Numbers(numbers) => numbers[state.index()].to_string().into(),
            StateNames::Words(words) => Cow::Borrowed(&words[state.index()]),
        }
    }

    /// What the file may have meant otherwise, at most one of each kind.
    pub fn warnings(&self) -> &[ReadWarning] {
        &self.warnings
    }
}
