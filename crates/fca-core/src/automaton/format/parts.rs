//! What a reader has found of an NFA.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::ReadError;
use super::bounds::Bounds;
use crate::automaton::{Alphabet, Nfa, StateId, Symbol};
use crate::ids::{self, Id};

/// Names, numbered in order of first appearance.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    /// All names, end to end.
    text: String,
    ends: Vec<usize>,
    positions: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Names {
    /// The state of this name, which line `at` has.
    pub(super) fn state(
        &mut self,
        at: u64,
        name: &str,
        bounds: Bounds,
    ) -> Result<StateId, ReadError> {
        if let Some(known) = self.find(name) {
            return Ok(known);
        }
        bounds.check_size(at, self.len() + 1, 0)?;
        bounds.check_state_names(at, self.text.len() + name.len())?;
        Ok(self.push(name))
    }

    /// The same for a label.
    pub(super) fn label(&mut self, at: u64, name: &str) -> Result<Symbol, ReadError> {
        if let Some(known) = self.find(name) {
            return Ok(known);
        }
        Bounds::check_labels(at, self.len() + 1, self.text.len() + name.len())?;
        Ok(self.push(name))
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.find::<Symbol>(name).is_some()
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, position: usize) -> &str {
        name_at(&self.text, &self.ends, position)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|it| self.get(it))
    }

    fn find<T: Id>(&self, name: &str) -> Option<T> {
        let is_it = |&position: &u32| self.get(position as usize) == name;
        let position = self.positions.find(self.hasher.hash_one(name), is_it)?;
        Some(T::at(*position as usize))
    }

    fn push<T: Id>(&mut self, name: &str) -> T {
        let position = self.len();
        self.text.push_str(name);
        self.ends.push(self.text.len());
        let hash = |&it: &u32| (self.hasher).hash_one(name_at(&self.text, &self.ends, it as usize));
        (self.positions).insert_unique(self.hasher.hash_one(name), position as u32, hash);
        T::at(position)
    }
}

fn name_at<'a>(text: &'a str, ends: &[usize], position: usize) -> &'a str {
    let start = position.checked_sub(1).map_or(0, |before| ends[before]);
    &text[start..ends[position]]
}

/// A set of states. It does not grow when a file lists one again.
#[derive(Default)]
pub(super) struct StateSet(Vec<bool>);

impl StateSet {
    pub(super) fn set(&mut self, state: StateId, is_member: bool) {
        self.0.resize(self.0.len().max(state.index() + 1), false);
        self.0[state.index()] = is_member;
    }

    pub(super) fn contains(&self, state: StateId) -> bool {
        self.0.get(state.index()) == Some(&true)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = StateId> {
        ids::first(self.0.len()).filter(|&it| self.contains(it))
    }
}

impl Extend<StateId> for StateSet {
    fn extend<I: IntoIterator<Item = StateId>>(&mut self, states: I) {
        states.into_iter().for_each(|it| self.set(it, true));
    }
}

/// An arc's symbol is a position among the file's own names for labels, of which some may mean ε.
#[derive(Default)]
pub(super) struct Parts {
    pub(super) starts: StateSet,
    pub(super) finals: StateSet,
    pub(super) arcs: Vec<(StateId, Symbol, StateId)>,
}

impl Parts {
    pub(super) fn add_arc(
        &mut self,
        at: u64,
        arc: (StateId, Symbol, StateId),
        bounds: Bounds,
    ) -> Result<(), ReadError> {
        bounds.check_size(at, 0, self.arcs.len() + 1)?;
        self.arcs.push(arc);
        Ok(())
    }

    /// Gives each state the number at its position.
    pub(super) fn renumber(&mut self, numbers: &[StateId]) {
        for set in [&mut self.starts, &mut self.finals] {
            let old = std::mem::take(set);
            set.extend(old.iter().map(|it| numbers[it.index()]));
        }
        for (source, _, target) in &mut self.arcs {
            (*source, *target) = (numbers[source.index()], numbers[target.index()]);
        }
    }

    /// `labels` has the meaning of each of the file's names, with `None` for ε.
    pub(super) fn into_nfa(mut self, states: usize, labels: &[Option<impl AsRef<str>>]) -> Nfa {
        let alphabet = Alphabet::new(labels.iter().flatten());
        // The arcs are most of the memory, so they are changed in place, with a symbol past the end for ε.
        let epsilon = Symbol::at(alphabet.len());
        let symbols = labels
            .iter()
            .map(|it| alphabet.symbol(it.as_ref()?.as_ref()));
        let symbols = Vec::from_iter(symbols.map(|it| it.unwrap_or(epsilon)));
        (self.arcs.iter_mut()).for_each(|arc| arc.1 = symbols[arc.1.index()]);
        self.arcs.sort_unstable();
        self.arcs.dedup();
        self.arcs.shrink_to_fit();
        let arcs =
            (self.arcs.iter()).map(|&(from, it, to)| (from, (it != epsilon).then_some(it), to));
        let finals = ids::first(states).map(|it| self.finals.contains(it));
        Nfa::from_sorted(
            alphabet,
            self.starts.iter().collect(),
            finals.collect(),
            arcs,
        )
    }
}
