//! From a DFA to a failure DFA whose states are concepts of its state/out-transition lattice.
//!
//! Transitions that several states share move to one state, often a new one, and they fail to it.
//!
//! ```
//! use fdfa_lha::{AutomatonLimits, DEFAULT_MAX_CONCEPTS, Dfa, KeywordSet, compress};
//!
//! let keywords = KeywordSet::new(["he", "she", "his", "hers"])?;
//! let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default())?;
//! let fdfa = compress(&dfa, DEFAULT_MAX_CONCEPTS)?;
//! assert_eq!((dfa.transition_count(), fdfa.size()), (50, 25));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This is the lattice-homomorphic algorithm (LHA) of Venter (2021), Algorithms 14 and 15, which as
//! printed change the language. Here states merge only if they agree on finality, finality never
//! passes along a failure arc, and a concept fails to just one concept above it and keeps what that
//! one lacks. Any concept that saves space may become a state.

#![forbid(unsafe_code)]

mod forest;
mod merge;

pub use fca_core::automaton::{
    Alphabet, AutomatonError, AutomatonLimits, Dfa, DfaBuilder, Fdfa, StateId, Symbol,
};
pub use fca_core::concept::LatticeError;
pub use fca_core::keyword::KeywordSet;

use fca_core::concept::{ConceptId, Concepts};

use self::forest::Forest;

/// The usual limit for [`compress`].
pub const DEFAULT_MAX_CONCEPTS: usize = Concepts::DEFAULT_MAX_CONCEPTS;

/// A failure DFA of the same language, whose size is at most the DFA's number of transitions.
///
/// The DFA may be partial. States with equal transitions and finality become one, and new states
/// follow the old. The failure arcs form no cycle, and there is no reject entry.
///
/// # Errors
///
/// The lattice, which can be exponentially large, is past `max_concepts`.
pub fn compress(dfa: &Dfa, max_concepts: usize) -> Result<Fdfa, LatticeError> {
    let dfa = merge::equal_states(dfa);
    let context = dfa.context();
    let lattice = context.concepts().max_concepts(max_concepts).lattice()?;
    let forest = Forest::new(&lattice);

    let mut states = vec![None; lattice.len()];
    for (&concept, number) in forest.auxiliaries().iter().zip(dfa.state_count()..) {
        states[concept.index()] = Some(StateId::new(number as u32));
    }
    let state_of = |concept: ConceptId| match lattice.own_objects(concept) {
        [first, ..] => context[*first],
        [] => states[concept.index()].expect("only real and kept concepts are parents"),
    };
    let row = |concept, failure: Option<ConceptId>| {
        let inherited = failure.map_or(&[][..], |parent| lattice.intent(parent));
        (lattice.intent(concept).iter())
            .filter(move |attribute| inherited.binary_search(attribute).is_err())
            .map(|&attribute| (context[attribute].0, Some(context[attribute].1)))
    };

    let mut builder = Fdfa::builder(dfa.alphabet().clone());
    for object in context.object_ids() {
        let concept = (lattice.object_concept(object)).expect("the lattice is whole");
        let repeats_a_row = state_of(concept) != context[object];
        let failure = match repeats_a_row && forest::is_worth_an_arc(&lattice, concept) {
            true => Some(concept),
            false => forest.parent(concept),
        };
        builder.push_state(
            dfa.is_final(context[object]),
            row(concept, failure),
            failure.map(state_of),
        );
    }
    for &concept in forest.auxiliaries() {
        let failure = forest.parent(concept);
        builder.push_state(false, row(concept, failure), failure.map(state_of));
    }
    Ok(builder
        .build()
        .expect("failure arcs never lead down the lattice"))
}
