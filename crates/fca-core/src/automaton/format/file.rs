//! All that reading a file gives.

use std::borrow::Cow;

use super::ReadError;
use super::parts::Names;
use crate::automaton::{Automaton, StateId};

/// An automaton as [`ReadOptions`](super::ReadOptions) reads it, with its states' names. Needs the
/// feature `formats`.
#[derive(Clone, Debug)]
pub struct AutomatonFile {
    automaton: Automaton,
    names: StateNames,
}

#[derive(Clone, Debug)]
pub(super) enum StateNames {
    Positions,
    Numbers(Vec<u64>),
    Words(Names),
}

impl AutomatonFile {
    /// `byte_mark` is the line that says that the automaton reads bytes, if one does.
    pub(super) fn new(
        automaton: impl Into<Automaton>,
        names: StateNames,
        byte_mark: Option<u64>,
    ) -> Result<Self, ReadError> {
        let mut automaton = automaton.into();
        if let Some(line) = byte_mark {
            automaton = automaton.over_bytes().map_err(|cause| {
                ReadError::at(
                    line,
                    format!("the file says that it reads bytes, but {cause}"),
                )
            })?;
        }
        Ok(Self { automaton, names })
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
            StateNames::Words(words) => words.get(state.index()).into(),
        }
    }
}
