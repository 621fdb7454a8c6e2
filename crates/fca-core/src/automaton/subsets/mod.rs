//! The sets of an NFA's states that words lead to, made on demand. Determinizing and comparing both
//! walk them.

mod buckets;
mod candidate;
mod classes;
mod table;

pub use self::buckets::Buckets;
use self::candidate::Candidate;
use self::classes::Classes;
pub use self::table::Member;
use self::table::Table;
use super::{AutomatonLimits, LimitError, Nfa, StateId, Symbol};

/// Sets of states that are closed under ε-moves, numbered as they come up. `M` holds a member.
pub struct Subsets<'a, M> {
    nfa: &'a Nfa,
    classes: Classes,
    successors: Buckets,
    candidate: Candidate<'a>,
    table: Table<M>,
}

impl<'a, M: Member> Subsets<'a, M> {
    /// None so far.
    pub fn new(nfa: &'a Nfa, limits: AutomatonLimits) -> Self {
        Self {
            nfa,
            classes: Classes::new(nfa),
            successors: Buckets::new(nfa.alphabet().len()),
            candidate: Candidate::new(nfa),
            table: Table::new(limits),
        }
    }

    /// How many have come up.
    pub fn count(&self) -> usize {
        self.table.len()
    }

    /// The closure of these states, unless it is empty.
    ///
    /// # Errors
    ///
    /// It is new, and past the limits.
    pub fn closure(&mut self, states: &[StateId]) -> Result<Option<StateId>, LimitError> {
        let closure = (!states.is_empty()).then(|| self.table.intern(self.candidate.close(states)));
        closure.transpose()
    }

    /// A subset's states, in no order.
    pub fn members(&self, subset: StateId) -> impl ExactSizeIterator<Item = StateId> {
        self.table.members(subset)
    }

    /// Whether a subset has a final state.
    pub fn is_final(&self, subset: StateId) -> bool {
        self.members(subset).any(|state| self.nfa.is_final(state))
    }

    /// Visits a subset's transitions by rising symbol. Of symbols that the NFA treats alike, only the
    /// lowest is visited.
    ///
    /// # Errors
    ///
    /// A target is new, and past the limits.
    pub fn transitions(
        &mut self,
        subset: StateId,
        mut visit: impl FnMut(Symbol, StateId),
    ) -> Result<(), LimitError> {
        for state in self.table.members(subset) {
            self.successors.add(self.classes.transitions(state));
        }
        let mut within_limits = Ok(());
        self.successors.sort();
        self.successors.drain(|symbol, states| {
            within_limits = within_limits.and_then(|()| {
                visit(symbol, self.table.intern(self.candidate.close(states))?);
                Ok(())
            });
        });
        within_limits
    }

    /// Adds the symbols that [`transitions`](Self::transitions) left out of a row.
    pub fn expand(&mut self, row: &mut Vec<(Symbol, StateId)>) {
        self.classes.expand(row);
    }
}
