//! Which concepts become states, and where each fails to.
//!
//! A concept whose intent is some state's whole row is *real*. Any other is *auxiliary*, and is
//! kept only where that lowers the size.

use std::cmp::Reverse;

use fca_core::concept::{ConceptId, Lattice};

pub(crate) struct Forest {
    parents: Vec<Option<ConceptId>>,
    auxiliaries: Vec<ConceptId>,
}

impl Forest {
    pub(crate) fn new(lattice: &Lattice) -> Self {
        let order = candidates(lattice);
        let mut ranks = vec![None; lattice.len()];
        for (rank, concept) in order.iter().enumerate() {
            ranks[concept.index()] = Some(rank);
        }
        let width = |concept| lattice.intent(concept).len();
        let (mut parents, mut auxiliaries) = (vec![None; lattice.len()], Vec::new());
        let (mut children, mut dropped) = (vec![0; lattice.len()], vec![false; lattice.len()]);
        for &concept in &order {
            // The largest intent within this one is always directly above it.
            let above = lattice.parents(concept).iter();
            let parent = above
                .filter_map(|it| ranks[it.index()])
                .min()
                .map(|rank| order[rank]);
            // Children have larger intents, so all of them have been counted.
            let count: usize = children[concept.index()];
            if lattice.own_objects(concept).is_empty() {
                let saves = match parent {
                    Some(parent) => count.saturating_sub(1) * (width(concept) - width(parent)) > 1,
                    None => count * (width(concept) - 1) > width(concept),
                };
                match saves {
                    true => auxiliaries.push(concept),
                    false => dropped[concept.index()] = true,
                }
            }
            if let Some(parent) = parent {
                children[parent.index()] += if dropped[concept.index()] { count } else { 1 };
            }
            parents[concept.index()] = parent;
        }
        for concept in order.iter().rev() {
            if let Some(parent) = parents[concept.index()].filter(|it| dropped[it.index()]) {
                parents[concept.index()] = parents[parent.index()];
            }
        }
        Self {
            parents,
            auxiliaries,
        }
    }

    /// The real or kept concept that one fails to.
    pub(crate) fn parent(&self, concept: ConceptId) -> Option<ConceptId> {
        self.parents[concept.index()]
    }

    /// The kept auxiliary concepts, the largest intent first.
    pub(crate) fn auxiliaries(&self) -> &[ConceptId] {
        &self.auxiliaries
    }
}

/// Whether failing to a concept replaces more than the arc costs.
pub(crate) fn is_worth_an_arc(lattice: &Lattice, concept: ConceptId) -> bool {
    lattice.intent(concept).len() >= 2
}

/// The concepts that a state could fail to: by falling size of intent, and then by extent.
fn candidates(lattice: &Lattice) -> Vec<ConceptId> {
    // Extents are derived only for ties on their first object, so few are held at once.
    let mut firsts = vec![None; lattice.len()];
    for concept in lattice.ids().rev() {
        let below = lattice
            .children(concept)
            .iter()
            .filter_map(|child| firsts[child.index()]);
        firsts[concept.index()] = below
            .chain(lattice.own_objects(concept).first().copied())
            .min();
    }
    let key = |&concept: &ConceptId| {
        (
            Reverse(lattice.intent(concept).len()),
            firsts[concept.index()],
        )
    };
    let mut order = Vec::from_iter(
        lattice
            .ids()
            .filter(|&it| lattice.support(it) > 0 && is_worth_an_arc(lattice, it)),
    );
    order.sort_unstable_by_key(key);
    for tied in order.chunk_by_mut(|a, b| key(a) == key(b)) {
        tied.sort_by_cached_key(|&concept| lattice.extent(concept));
    }
    order
}
