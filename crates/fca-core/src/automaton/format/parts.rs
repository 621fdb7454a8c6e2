//! What a reader has found of an NFA.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::file::StateNames;
use crate::automaton::{Alphabet, Nfa, StateId, Symbol};
use crate::ids::Id;

/// Names, numbered in order of first appearance.
#[derive(Default)]
pub(super) struct Names<'a> {
    positions: HashMap<Cow<'a, str>, u32>,
    names: Vec<Cow<'a, str>>,
}

impl<'a> Names<'a> {
    pub(super) fn add<T: Id>(&mut self, name: impl Into<Cow<'a, str>>) -> T {
        let position = self.positions.entry(name.into()).or_insert_with_key(|it| {
            self.names.push(it.clone());
            self.names.len() as u32 - 1
        });
        T::at(*position as usize)
    }

    pub(super) fn of_states(&self) -> StateNames {
        StateNames::Words(self.iter().map(Box::from).collect())
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.names.iter().map(|name| &**name)
    }
}

/// An arc's symbol is a position among the file's own names for labels, of which some may mean ε.
#[derive(Default)]
pub(super) struct Parts {
    pub(super) starts: Vec<StateId>,
    pub(super) finals: Vec<StateId>,
    pub(super) arcs: Vec<(StateId, Symbol, StateId)>,
}

impl Parts {
    /// `labels` has the meaning of each of the file's names, with `None` for ε.
    pub(super) fn into_nfa(self, states: usize, labels: &[Option<impl AsRef<str>>]) -> Nfa {
        let alphabet = Alphabet::new(labels.iter().flatten());
        let symbols = labels
            .iter()
            .map(|it| alphabet.symbol(it.as_ref()?.as_ref()));
        let symbols = Vec::from_iter(symbols);
        let arcs =
            (self.arcs.into_iter()).map(|(from, name, to)| (from, symbols[name.index()], to));
        Nfa::new(alphabet, states, self.starts, self.finals, arcs)
            .expect("a reader numbers what it meets, and 2 GiB name fewer than 2^32 states")
    }
}
