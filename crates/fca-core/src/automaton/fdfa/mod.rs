//! Deterministic automata with failure arcs.

mod classes;
mod layout;
mod table;
mod tiers;
mod trainer;

use std::sync::OnceLock;

pub use table::FdfaTable;
pub use trainer::{BudgetError, FdfaTrainer};

use super::limits;
use super::rows::{Rows, deterministic};
use super::{Alphabet, AutomatonError, AutomatonLimits, Dfa, LimitError, StateId, Symbol};

/// A failure DFA. Where a state has no transition on a symbol, the state that it fails to is asked
/// instead, and so on. Its first state is the start.
///
/// A word is rejected where that chain ends, or meets a *reject entry*: a transition without a
/// target. Finality never passes along a failure arc. Failure arcs may form a cycle if each symbol
/// is taken somewhere on it, so a step always ends.
///
/// ```
/// use fca_core::automaton::{Alphabet, Fdfa, StateId, Symbol};
///
/// let ([a, b], [p, q]) = ([0, 1].map(Symbol::new), [0, 1].map(StateId::new));
/// let mut builder = Fdfa::builder(Alphabet::new(["a", "b"]));
/// builder.push_state(false, [(a, Some(p)), (b, Some(q))], None);
/// builder.push_state(true, [(b, None)], Some(p));
/// let fdfa = builder.build()?;
/// assert!(fdfa.accepts([b, a, b]) && !fdfa.accepts([b, b]));
/// assert_eq!(fdfa.size(), 4);
/// # Ok::<(), fca_core::automaton::AutomatonError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fdfa(Rows<Option<StateId>>, Vec<Option<StateId>>, LazyTable);

/// The table that `accepts` runs. The rest of the automaton decides it, so comparisons pass it over.
#[derive(Clone, Debug, Default)]
struct LazyTable(OnceLock<Box<FdfaTable>>);

impl PartialEq for LazyTable {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for LazyTable {}

deterministic!(Fdfa);

impl Fdfa {
    /// Starts an automaton, to which states are then added in order.
    pub fn builder(alphabet: Alphabet) -> FdfaBuilder {
        FdfaBuilder(Self(Rows::new(alphabet), Vec::new(), LazyTable::default()))
    }

    /// A state's own transitions, by symbol. `None` is a reject entry.
    #[inline]
    pub fn transitions(&self, state: StateId) -> &[(Symbol, Option<StateId>)] {
        &self.0.rows[state.index()]
    }

    /// The state that one fails to.
    #[inline]
    pub fn failure(&self, state: StateId) -> Option<StateId> {
        self.1[state.index()]
    }

    #[cfg(feature = "formats")]
    pub(super) fn rows(&self) -> &Rows<Option<StateId>> {
        &self.0
    }

    /// The number of failure arcs.
    pub fn failure_count(&self) -> usize {
        self.1.iter().flatten().count()
    }

    /// The transitions, reject entries included, and the failure arcs together.
    pub fn size(&self) -> usize {
        self.transition_count() + self.failure_count()
    }

    /// Where a symbol leads from a state, after any failure arcs.
    #[inline]
    pub fn next_state(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        // No state takes a foreign symbol, so it would go round a cycle for ever.
        if symbol.index() >= self.alphabet().len() {
            return None;
        }
        self.chain(state)
            .find_map(|asked| self.0.entry(asked, symbol))?
    }

    /// Whether the word leads from the start to a final state. The first call builds an [`FdfaTable`].
    pub fn accepts(&self, word: impl IntoIterator<Item = Symbol>) -> bool {
        let table = self.2.0.get_or_init(|| Box::new(FdfaTable::new(self)));
        table.accepts(word)
    }

    /// The same steps, with the chosen states storing an entry for every symbol and no failure arc.
    /// For the crates that build automata, and no part of the stable API.
    #[doc(hidden)]
    #[must_use]
    pub fn with_full_rows(&self, is_chosen: impl Fn(StateId) -> bool) -> Self {
        let mut builder = Self::builder(self.alphabet().clone());
        for state in self.states() {
            let is_final = self.is_final(state);
            if is_chosen(state) {
                let entry = |symbol| (symbol, self.next_state(state, symbol));
                builder.push_state(is_final, self.alphabet().symbols().map(entry), None);
            } else {
                let row = self.transitions(state).iter().copied();
                builder.push_state(is_final, row, self.failure(state));
            }
        }
        builder.0
    }

    /// A state and those that it fails to. On a cycle it never ends.
    #[inline]
    fn chain(&self, state: StateId) -> impl Iterator<Item = StateId> {
        std::iter::successors(Some(state), |&state| self.failure(state))
    }

    /// The states on the cycle through one, from it on.
    fn cycle(&self, state: StateId) -> impl Iterator<Item = StateId> {
        std::iter::once(state).chain(
            self.chain(state)
                .skip(1)
                .take_while(move |&other| other != state),
        )
    }

    /// The states, each after the one that it fails to. Only one state of each cycle comes before
    /// that, and is paired with `true`.
    fn inheritance_order(&self) -> Vec<(StateId, bool)> {
        let mut walk_of = vec![None; self.state_count()];
        let (mut order, mut path) = (Vec::with_capacity(self.state_count()), Vec::new());
        for first in self.states() {
            let mut closes = false;
            for state in self.chain(first) {
                if let Some(walk) = walk_of[state.index()] {
                    closes = walk == first;
                    break;
                }
                walk_of[state.index()] = Some(first);
                path.push(state);
            }
            order.extend(
                path.drain(..)
                    .rev()
                    .map(|state| (state, std::mem::take(&mut closes))),
            );
        }
        order
    }

    /// The DFA on the same states, with every failure arc followed.
    ///
    /// # Errors
    ///
    /// It is past the limits, or the memory for it is refused.
    pub fn to_dfa(&self, limits: AutomatonLimits) -> Result<Dfa, LimitError> {
        let (mut entries, mut spans) = (
            Vec::<(Symbol, StateId)>::new(),
            vec![0..0; self.state_count()],
        );
        let mut row = Vec::new();
        for (state, closes_cycle) in self.inheritance_order() {
            if closes_cycle {
                row.extend(self.cycle(state).flat_map(|state| self.transitions(state)));
            } else {
                row.extend_from_slice(self.transitions(state));
                let inherited = self
                    .failure(state)
                    .map_or(0..0, |it| spans[it.index()].clone());
                row.extend(
                    entries[inherited]
                        .iter()
                        .map(|&(symbol, target)| (symbol, Some(target))),
                );
            }
            // The sort is stable, so the nearest entry for each symbol is kept.
            row.sort_by_key(|entry: &(Symbol, Option<StateId>)| entry.0);
            row.dedup_by_key(|entry| entry.0);
            let start = entries.len();
            entries
                .try_reserve(row.len())
                .map_err(|_| LimitError::OutOfMemory)?;
            entries.extend(
                row.drain(..)
                    .filter_map(|(symbol, target)| Some((symbol, target?))),
            );
            spans[state.index()] = start..entries.len();
            limits.check(self.state_count(), entries.len())?;
        }
        entries.shrink_to_fit();
        limits::check_memory(entries.len() + entries.len() / 8)?;
        let mut rows = Rows::new(self.alphabet().clone());
        for (state, span) in self.states().zip(spans) {
            rows.push(self.is_final(state), entries[span].iter().copied());
        }
        rows.rows.shrink_to_fit();
        Ok(Dfa(rows))
    }
}

impl From<&Dfa> for Fdfa {
    fn from(dfa: &Dfa) -> Self {
        let mut builder = Self::builder(dfa.alphabet().clone());
        for state in dfa.states() {
            let row = dfa
                .transitions(state)
                .iter()
                .map(|&(symbol, target)| (symbol, Some(target)));
            builder.push_state(dfa.is_final(state), row, None);
        }
        builder.0
    }
}

/// An [`Fdfa`] under construction.
#[derive(Clone, Debug)]
pub struct FdfaBuilder(Fdfa);

impl FdfaBuilder {
    /// Adds the next state. Its transitions come in any order. They and its failure arc may lead to
    /// states yet to be added.
    pub fn push_state(
        &mut self,
        is_final: bool,
        transitions: impl IntoIterator<Item = (Symbol, Option<StateId>)>,
        failure: Option<StateId>,
    ) -> StateId {
        self.0.1.push(failure);
        self.0.0.push(is_final, transitions)
    }

    /// Makes room for a state with this many transitions, unless the memory is refused.
    #[cfg(feature = "formats")]
    pub(super) fn reserve(&mut self, transitions: usize) -> Result<(), crate::table::NoMemory> {
        let mut budget = crate::table::MemoryBudget::UNLIMITED;
        budget.reserve(&mut self.0.1, 1)?;
        budget.reserve(&mut self.0.0.finals, 1)?;
        self.0.0.rows.reserve(transitions)
    }

    /// Ends the construction.
    ///
    /// # Errors
    ///
    /// A state or a symbol is past the end, a state has two transitions on one symbol, or a cycle of
    /// failure arcs is divergent.
    pub fn build(self) -> Result<Fdfa, AutomatonError> {
        let fdfa = self.0;
        fdfa.0.check(fdfa.1.iter().flatten().copied())?;
        for (state, _) in fdfa
            .inheritance_order()
            .into_iter()
            .filter(|&(_, closes_cycle)| closes_cycle)
        {
            let mut taken = Vec::from_iter(
                fdfa.cycle(state)
                    .flat_map(|state| fdfa.transitions(state))
                    .map(|entry| entry.0),
            );
            taken.sort_unstable();
            taken.dedup();
            if let Some(symbol) = fdfa
                .alphabet()
                .symbols()
                .find(|symbol| taken.get(symbol.index()) != Some(symbol))
            {
                return Err(AutomatonError::DivergentCycle {
                    state,
                    label: fdfa.alphabet().label(symbol).into(),
                });
            }
        }
        Ok(fdfa)
    }
}
