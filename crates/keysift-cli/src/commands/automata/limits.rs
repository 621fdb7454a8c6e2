//! The libraries' limits, in terms of our flags.

use fca_core::automaton::LimitError;
use fca_core::concept::LatticeError;

pub(super) fn of_automaton(error: LimitError) -> String {
    passed_by("the DFA", error)
}

pub(super) fn passed_by(subject: &str, error: LimitError) -> String {
    let (limit, what, flag) = match error {
        LimitError::States { limit, .. } => (limit, "states", "states"),
        LimitError::Transitions { limit, .. } => (limit, "transitions", "transitions"),
        LimitError::SubsetMembers { limit, .. } => (
            limit,
            "NFA states in all its subsets together",
            "transitions",
        ),
        other => return other.to_string(),
    };
    format!("{subject} has more than {limit} {what}; raise --max-{flag}")
}

pub(super) fn of_lattice(error: LatticeError) -> String {
    let (limit, what) = match error {
        LatticeError::TooManyConcepts { limit, .. } => (limit, "concepts"),
        LatticeError::IntentsTooLarge { limit, .. } => (limit, "attributes in its intents"),
        other => return other.to_string(),
    };
    format!("the lattice has more than {limit} {what}; raise --max-concepts, or use --method auto")
}
