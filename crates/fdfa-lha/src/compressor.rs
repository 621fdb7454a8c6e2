//! From the lattice's forest to the failure DFA.

use fca_core::automaton::{Bundle, Bundles, Dfa, Fdfa, StateId};
use fca_core::concept::{Concepts, LatticeError};

use crate::climb::{self, Concept, ConceptId};
use crate::{forest, merge};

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

    /// Sets the limit on the search: by default 10 million concepts. A lattice within it is never
    /// refused. A larger one is, but only if the search takes about as long as listing that many.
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
    /// The search and the lattice are both past [the limit](Self::max_concepts), or the system
    /// refuses the memory for the context.
    pub fn compress(&self, dfa: &Dfa) -> Result<Fdfa, LatticeError> {
        let dfa = merge::equal_states(dfa)?;
        let bundles = Bundles::new(&dfa, 0, self.max_concepts)?;
        let (mut concepts, of_state) = climb::chains(&dfa, &bundles)?;
        let auxiliaries = forest::prune(&mut concepts, &bundles);

        let mut states = Vec::from_iter(concepts.iter().map(|concept| concept.owner));
        for (id, number) in auxiliaries.iter().zip(dfa.state_count()..) {
            states[id.0] = Some(StateId::new(number as u32));
        }
        let mut builder = Fdfa::builder(dfa.alphabet().clone());
        // `holder` is a state that has all of the intent.
        let mut push = |is_final, holder, intent: &[Bundle], failure: Option<ConceptId>| {
            let inherited =
                failure.map_or(Vec::new(), |it| concepts[it.0].intent.bundles(&bundles));
            let own = intent
                .iter()
                .filter(|it| inherited.binary_search(it).is_err());
            let symbols = own.flat_map(|&bundle| bundles.symbols(bundle));
            let row = symbols.map(|&symbol| (symbol, dfa.next_state(holder, symbol)));
            builder.push_state(is_final, row, failure.and_then(|it| states[it.0]));
        };
        for (state, id) in dfa.states().zip(of_state) {
            let failure = id.and_then(|id| match concepts[id.0].owner == Some(state) {
                true => concepts[id.0].parent,
                false => Some(id),
            });
            push(dfa.is_final(state), state, bundles.row(state), failure);
        }
        for id in auxiliaries {
            let Concept { intent, parent, .. } = &concepts[id.0];
            push(false, intent.first, &intent.bundles(&bundles), *parent);
        }
        Ok(builder
            .build()
            .expect("failure arcs never lead down the lattice"))
    }
}
