//! What deterministic automata share: for each state its finality, and at most one entry a symbol.

use super::{Alphabet, AutomatonError, StateId, Symbol};
use crate::ids::{self, Id};
use crate::lists::Lists;

/// `T` is what an entry leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Rows<T> {
    pub(super) alphabet: Alphabet,
    pub(super) finals: Vec<bool>,
    pub(super) rows: Lists<(Symbol, T)>,
}

impl<T: Copy + Default + Into<Option<StateId>>> Rows<T> {
    pub(super) fn new(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            finals: Vec::new(),
            rows: Lists::new(),
        }
    }

    pub(super) fn push(
        &mut self,
        is_final: bool,
        row: impl IntoIterator<Item = (Symbol, T)>,
    ) -> StateId {
        let row = row.into_iter();
        (self.rows).grow_gently(row.size_hint().1.unwrap_or(self.alphabet.len()));
        self.finals.push(is_final);
        self.rows.push(row).sort_unstable_by_key(|entry| entry.0);
        StateId::at(self.finals.len() - 1)
    }

    /// Checks the rows, and these other states that the automaton names.
    pub(super) fn check(
        &self,
        others: impl Iterator<Item = StateId>,
    ) -> Result<(), AutomatonError> {
        u32::try_from(self.finals.len()).map_err(|_| AutomatonError::TooLarge)?;
        let targets = self
            .rows
            .iter()
            .flatten()
            .filter_map(|entry| entry.1.into());
        if let Some(state) = targets
            .chain(others)
            .find(|state| state.index() >= self.finals.len())
        {
            return Err(AutomatonError::NoSuchState(state));
        }
        for (row, state) in self.rows.iter().zip(ids::first(self.finals.len())) {
            if let Some(&(symbol, _)) = row
                .last()
                .filter(|entry| entry.0.index() >= self.alphabet.len())
            {
                return Err(AutomatonError::NoSuchSymbol(symbol));
            }
            if let Some(pair) = row.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                return Err(AutomatonError::Nondeterministic {
                    state,
                    label: self.alphabet.label(pair[0].0).into(),
                });
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn entry(&self, state: StateId, symbol: Symbol) -> Option<T> {
        let row = &self.rows[state.index()];
        match row.len() == self.alphabet.len() {
            true => row.get(symbol.index()).map(|entry| entry.1),
            false => row
                .binary_search_by_key(&symbol, |entry| entry.0)
                .ok()
                .map(|at| row[at].1),
        }
    }
}

/// Implements the methods of a deterministic automaton whose field `0` is its [`Rows`].
macro_rules! deterministic {
    ($automaton:ident) => {
        impl $automaton {
            /// The symbols.
            pub fn alphabet(&self) -> &Alphabet {
                &self.0.alphabet
            }

            pub(super) fn alphabet_mut(&mut self) -> &mut Alphabet {
                &mut self.0.alphabet
            }

            /// The number of states.
            pub fn state_count(&self) -> usize {
                self.0.finals.len()
            }

            /// The number of transitions that are stored.
            pub fn transition_count(&self) -> usize {
                self.0.rows.total()
            }

            /// The states in order.
            pub fn states(
                &self,
            ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
                $crate::ids::first(self.state_count())
            }

            /// The first state, unless there is none.
            pub fn start(&self) -> Option<StateId> {
                self.states().next()
            }

            /// Whether a state accepts.
            #[inline]
            pub fn is_final(&self, state: StateId) -> bool {
                self.0.finals[state.index()]
            }
        }
    };
}
pub(super) use deterministic;
