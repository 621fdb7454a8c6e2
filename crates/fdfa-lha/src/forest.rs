//! Which concepts become states, and where each fails to.
//!
//! A concept whose intent is some state's whole row is *real*. Any other is *auxiliary*, and is
//! kept only where that lowers the size.

use std::cmp::Reverse;

use fca_core::automaton::Bundles;

use crate::climb::{Concept, ConceptId};

/// Makes each parent a real or a kept concept. Returns the kept auxiliary concepts, by falling size
/// of intent and then by extent.
pub(crate) fn prune(concepts: &mut [Concept], bundles: &Bundles) -> Vec<ConceptId> {
    let mut order = Vec::from_iter((0..concepts.len()).map(ConceptId));
    let key = |id: &ConceptId| (Reverse(concepts[id.0].width), concepts[id.0].intent.first);
    order.sort_unstable_by_key(key);

    let (mut children, mut dropped) = (vec![0_usize; order.len()], vec![false; order.len()]);
    let mut auxiliaries = Vec::new();
    for &id in &order {
        // Children have larger intents, so all of them have been counted.
        let (concept, count) = (&concepts[id.0], children[id.0]);
        if concept.owner.is_none() {
            let saves = match concept.parent {
                Some(parent) => (count - 1) * (concept.width - concepts[parent.0].width) > 1,
                None => count * (concept.width - 1) > concept.width,
            };
            match saves {
                true => auxiliaries.push(id),
                false => dropped[id.0] = true,
            }
        }
        if let Some(parent) = concept.parent {
            children[parent.0] += if dropped[id.0] { count } else { 1 };
        }
    }
    // Extents are derived only for ties on their first state, so few are held at once.
    for tied in auxiliaries.chunk_by_mut(|a, b| key(a) == key(b)) {
        tied.sort_by_cached_key(|id| {
            Vec::from_iter(bundles.extent(&concepts[id.0].intent.bundles(bundles)))
        });
    }
    for id in order.iter().rev() {
        if let Some(parent) = concepts[id.0].parent.filter(|it| dropped[it.0]) {
            concepts[id.0].parent = concepts[parent.0].parent;
        }
    }
    auxiliaries
}
