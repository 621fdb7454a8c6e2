//! The concepts of positive arc redundancy, in a heuristic's order.
//!
//! Extents and intents together can be far larger than the DFA. So a waiting concept holds only its
//! first few states, and its intent as a bit for each transition of the first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use fca_core::automaton::{Dfa, StateId, Symbol};
use fca_core::concept::{AttributeId, Context, LatticeError, ObjectId};

use super::{Heuristic, Options};
use crate::draft::Draft;

const HELD_STATES: usize = 6;

/// The greatest is next. Ties go to the lexicographically smallest extent. A part of an extent sorts
/// before the whole, so a concept is never late for holding only a part.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    priority: u64,
    extent: Reverse<Box<[ObjectId]>>,
    support: usize,
    /// Where its bits start in [`Agenda::intents`].
    intent: usize,
}

pub(super) struct Agenda {
    context: Context<StateId, (Symbol, StateId)>,
    options: Options,
    queue: BinaryHeap<Waiting>,
    intents: Vec<u8>,
}

impl Heuristic {
    /// `sources` is the number of states that could be given an arc.
    fn priority(self, support: usize, sources: usize, intent: usize) -> u64 {
        match self {
            Self::MaxArcRedundancy => sources as u64 * (intent as u64 - 1),
            Self::MaxIntent => intent as u64,
            Self::MinExtent => u64::MAX - support as u64,
        }
    }
}

impl Agenda {
    pub(super) fn new(dfa: &Dfa, options: Options) -> Result<Self, LatticeError> {
        let context = dfa.context();
        let concepts = context
            .concepts()
            .min_support(2)
            .max_concepts(options.max_concepts);
        // Counting first refuses a lattice past the limit before it takes any memory.
        let (mut queue, mut intents) = (Vec::with_capacity(concepts.count()?), Vec::new());
        let _ = concepts.visit(|concept| {
            let (intent, support) = (concept.intent(), concept.support());
            if intent.len() > 1 {
                let extent = concept.extent();
                queue.push(Waiting {
                    priority: options
                        .heuristic
                        .priority(support, support - 1, intent.len()),
                    extent: Reverse(extent[..support.min(HELD_STATES)].into()),
                    support,
                    intent: intents.len(),
                });
                let mut wanted = intent.iter().peekable();
                intents.extend(context.attributes_of(extent[0]).chunks(8).map(|chunk| {
                    let bits = chunk
                        .iter()
                        .map(|held| u8::from(wanted.next_if_eq(&held).is_some()));
                    bits.zip(0..).map(|(bit, at)| bit << at).sum::<u8>()
                }));
            }
            ControlFlow::<()>::Continue(())
        })?;
        let queue = queue.into();
        Ok(Self {
            context,
            options,
            queue,
            intents,
        })
    }

    /// The next concept that may still give an arc: its states, and the symbols that they agree on.
    pub(super) fn next(&mut self, draft: &Draft<'_>) -> Option<(Vec<StateId>, Vec<Symbol>)> {
        loop {
            let mut concept = self.queue.pop()?;
            let intent = self.intent(&concept);
            if concept.extent.0.len() < concept.support {
                concept.extent.0 = self.context.common_objects(&intent).into();
            }
            let states =
                Vec::from_iter(concept.extent.0.iter().map(|&object| self.context[object]));
            let free = states
                .iter()
                .filter(|&&state| draft.failure(state).is_none())
                .count();
            if free == 0 {
                continue;
            }
            // Algorithm 12, done lazily: redundancy only falls, so it is enough to update the leader's.
            if self.options.refine {
                let sources = free.min(concept.support - 1);
                let priority =
                    self.options
                        .heuristic
                        .priority(concept.support, sources, intent.len());
                if priority < concept.priority {
                    concept.priority = priority;
                    concept.extent.0 = concept.extent.0[..concept.support.min(HELD_STATES)].into();
                    self.queue.push(concept);
                    continue;
                }
            }
            if self.queue.peek().is_none_or(|rival| *rival < concept) {
                return Some((
                    states,
                    intent.iter().map(|&held| self.context[held].0).collect(),
                ));
            }
            self.queue.push(concept);
        }
    }

    fn intent(&self, concept: &Waiting) -> Vec<AttributeId> {
        let row = self
            .context
            .attributes_of(concept.extent.0[0])
            .iter()
            .enumerate();
        row.filter(|(at, _)| self.intents[concept.intent + at / 8] >> (at % 8) & 1 == 1)
            .map(|(_, &attribute)| attribute)
            .collect()
    }
}
