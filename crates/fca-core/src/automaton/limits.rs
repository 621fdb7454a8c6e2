//! How large a constructed automaton may be.

use super::{StateId, Symbol};

/// The largest automaton to construct: by default 5 million states and 100 million transitions.
///
/// Determinizing can multiply the states exponentially, and expanding failure arcs the transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AutomatonLimits {
    pub(super) states: usize,
    pub(super) transitions: usize,
}

impl Default for AutomatonLimits {
    fn default() -> Self {
        Self {
            states: Self::DEFAULT_MAX_STATES,
            transitions: Self::DEFAULT_MAX_TRANSITIONS,
        }
    }
}

impl AutomatonLimits {
    /// The limit on states unless another is set.
    pub const DEFAULT_MAX_STATES: usize = 5_000_000;
    /// The limit on transitions unless another is set.
    pub const DEFAULT_MAX_TRANSITIONS: usize = 100_000_000;

    /// Sets the most states, up to 2³¹ − 1.
    #[must_use]
    pub fn max_states(mut self, states: usize) -> Self {
        self.states = states.min(i32::MAX as usize);
        self
    }

    /// Sets the most transitions. It also bounds the members of all subsets in a subset
    /// construction, at twice as many.
    #[must_use]
    pub fn max_transitions(mut self, transitions: usize) -> Self {
        self.transitions = transitions;
        self
    }
}

// For the crates that build automata, and no part of the stable API.
#[doc(hidden)]
impl AutomatonLimits {
    /// Checks the size of an automaton.
    ///
    /// # Errors
    ///
    /// It is past a limit.
    #[inline]
    pub fn check(self, states: usize, transitions: usize) -> Result<(), LimitError> {
        if states > self.states {
            return Err(LimitError::States { limit: self.states });
        }
        if transitions > self.transitions {
            return Err(LimitError::Transitions {
                limit: self.transitions,
            });
        }
        Ok(())
    }

    /// Checks the members of all subsets together in a subset construction.
    ///
    /// # Errors
    ///
    /// They are past the limit.
    #[inline]
    pub fn check_subsets(self, members: usize) -> Result<(), LimitError> {
        let limit = self.transitions.saturating_mul(2);
        if members > limit {
            Err(LimitError::SubsetMembers { limit })
        } else {
            Ok(())
        }
    }
}

/// An automaton past the [`AutomatonLimits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitError {
    /// Too many states.
    #[error("more than {limit} states; raise `AutomatonLimits::max_states`")]
    #[non_exhaustive]
    States {
        /// The limit in force.
        limit: usize,
    },
    /// Too many transitions.
    #[error("more than {limit} transitions; raise `AutomatonLimits::max_transitions`")]
    #[non_exhaustive]
    Transitions {
        /// The limit in force.
        limit: usize,
    },
    /// The subsets of a subset construction are too large to hold.
    #[error(
        "more than {limit} states in all subsets together; raise `AutomatonLimits::max_transitions`"
    )]
    #[non_exhaustive]
    SubsetMembers {
        /// The limit in force.
        limit: usize,
    },
    /// The automaton is within the limits, but the system refuses the memory for it.
    #[error("the automaton is past the limit of the memory that is free")]
    OutOfMemory,
}

/// Checks that the system would grant the memory for this many transitions.
pub(super) fn check_memory(transitions: usize) -> Result<(), LimitError> {
    let mut room = Vec::<(Symbol, StateId)>::new();
    let outcome = room.try_reserve_exact(transitions);
    // An allocation that is never used may be optimized away, and would then always succeed.
    std::hint::black_box(room);
    outcome.map_err(|_| LimitError::OutOfMemory)
}
