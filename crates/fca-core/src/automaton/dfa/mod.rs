//! Deterministic automata.

mod bundles;

pub use bundles::{Bundle, Bundles};

use super::rows::{Rows, deterministic};
use super::{Alphabet, AutomatonError, StateId, Symbol};
use crate::concept::Context;

/// A deterministic finite automaton. Its first state is the start.
///
/// It may be partial: a missing transition rejects the word. With no state it accepts nothing.
///
/// ```
/// use fca_core::automaton::{Alphabet, Dfa, StateId, Symbol};
///
/// let a = Symbol::new(0);
/// let mut builder = Dfa::builder(Alphabet::new(["a"]));
/// builder.push_state(true, [(a, StateId::new(1))]);
/// builder.push_state(false, [(a, StateId::START)]);
/// let even = builder.build()?;
/// assert!(even.accepts([a, a]) && !even.accepts([a]));
/// # Ok::<(), fca_core::automaton::AutomatonError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa(pub(super) Rows<StateId>);

deterministic!(Dfa);

impl Dfa {
    /// Starts an automaton, to which states are then added in order.
    pub fn builder(alphabet: Alphabet) -> DfaBuilder {
        DfaBuilder(Rows::new(alphabet))
    }

    /// A state's transitions, by symbol.
    #[inline]
    pub fn transitions(&self, state: StateId) -> &[(Symbol, StateId)] {
        &self.0.rows[state.index()]
    }

    /// Where a symbol leads from a state.
    #[inline]
    pub fn next_state(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.0.entry(state, symbol)
    }

    /// Whether the word leads from the start to a final state.
    pub fn accepts(&self, word: impl IntoIterator<Item = Symbol>) -> bool {
        let step = |state, symbol| self.next_state(state, symbol);
        let end = (self.start()).and_then(|start| word.into_iter().try_fold(start, step));
        end.is_some_and(|state| self.is_final(state))
    }

    /// Whether every state has a transition on every symbol.
    pub fn is_complete(&self) -> bool {
        self.0
            .rows
            .iter()
            .all(|row| row.len() == self.alphabet().len())
    }

    /// The state/out-transition context: each state has its pairs of a symbol and a target for
    /// attributes. Objects are in the states' order.
    ///
    /// # Panics
    ///
    /// There are 2³² different such pairs.
    pub fn context(&self) -> Context<StateId, (Symbol, StateId)> {
        let rows = self
            .states()
            .map(|state| (state, self.transitions(state).iter().copied()));
        Context::from_rows(rows).expect("fewer than 2^32 different transitions")
    }
}

/// A [`Dfa`] under construction.
#[derive(Clone, Debug)]
pub struct DfaBuilder(Rows<StateId>);

impl DfaBuilder {
    /// Adds the next state. Its transitions come in any order, and may lead to states yet to be added.
    pub fn push_state(
        &mut self,
        is_final: bool,
        transitions: impl IntoIterator<Item = (Symbol, StateId)>,
    ) -> StateId {
        self.0.push(is_final, transitions)
    }

    /// The number of transitions so far.
    pub fn transition_count(&self) -> usize {
        self.0.rows.total()
    }

    /// Ends the construction.
    ///
    /// # Errors
    ///
    /// A state or a symbol is past the end, or a state has two transitions on one symbol.
    pub fn build(mut self) -> Result<Dfa, AutomatonError> {
        self.0.rows.shrink_to_fit();
        self.0.check(std::iter::empty())?;
        Ok(Dfa(self.0))
    }
}
