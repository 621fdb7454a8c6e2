//! From the lattice's forest to the failure DFA.

use fca_core::automaton::{Dfa, Fdfa, StateId};
use fca_core::concept::{ConceptId, Concepts, LatticeError};

use crate::forest::{self, Forest};
use crate::merge;

/// The algorithm, with its options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Compressor {
    max_concepts: usize,
}

impl Default for Compressor {
    fn default() -> Self {
        Self::new()
    }
}

impl Compressor {
    /// The default options.
    pub fn new() -> Self {
        Self {
            max_concepts: Concepts::DEFAULT_MAX_CONCEPTS,
        }
    }

    /// Sets the most concepts in the lattice: by default 10 million.
    #[must_use]
    pub fn max_concepts(mut self, concepts: usize) -> Self {
        self.max_concepts = concepts;
        self
    }

    /// A failure DFA of the same language, whose size is at most the DFA's number of transitions.
    ///
    /// The DFA may be partial. States with equal transitions and finality become one, and new states
    /// follow the old. The failure arcs form no cycle, and there is no reject entry.
    ///
    /// # Errors
    ///
    /// The lattice, which can be exponentially large, is past [the limit](Self::max_concepts).
    pub fn compress(&self, dfa: &Dfa) -> Result<Fdfa, LatticeError> {
        let dfa = merge::equal_states(dfa);
        let context = dfa.context();
        let lattice = context
            .concepts()
            .max_concepts(self.max_concepts)
            .lattice()?;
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
}
