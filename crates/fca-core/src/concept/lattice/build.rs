//! Makes a [`Lattice`]: finds the concepts, and numbers them in place.

use std::sync::Arc;

use super::covers::{self, Found};
use super::spans::{self, Spans};
use super::{Lattice, Owned, position};
use crate::concept::distinct::DistinctRows;
use crate::concept::error::ensure_room;
use crate::concept::ids::{self, AttributeId, ConceptId};
use crate::concept::incidence::Incidence;
use crate::table::NoMemory;

/// What counting the concepts tells of their lattice. Its edges are known only once they are found.
#[derive(Clone, Copy, Default)]
pub(in crate::concept) struct Census {
    pub(in crate::concept) concepts: usize,
    /// In all intents together.
    pub(in crate::concept) attributes: usize,
}

impl Lattice {
    /// The lattice of the concepts that have the minimum support.
    pub(in crate::concept) fn build(
        incidence: &Arc<Incidence>,
        min_support: usize,
        census: Census,
    ) -> Result<Self, NoMemory> {
        let distinct = DistinctRows::new(incidence)?;
        let Found {
            mut intents,
            supports: found_supports,
            mut children,
            attribute_concepts: mut attributes,
        } = covers::find(incidence, &distinct, min_support, census)?;

        let order = sorted_by_intent(&intents, incidence.columns.len())?;
        let mut renumbered = spans::defaults::<ConceptId>(order.len())?;
        for (old, new) in order.iter().zip(ids::first(order.len())) {
            renumbered[old.index()] = new;
        }
        let renumber = |concept: &mut ConceptId| *concept = renumbered[concept.index()];
        attributes.iter_mut().flatten().for_each(renumber);
        for parent in ids::first::<ConceptId>(order.len()) {
            children[parent].iter_mut().for_each(renumber);
            children[parent].sort_unstable();
        }
        intents.reorder(&order)?;
        children.reorder(&order)?;
        let mut supports = spans::with_room(order.len())?;
        supports.extend(order.iter().map(|old| found_supports[old.index()]));
        drop((order, renumbered, found_supports));

        let parents = children.inverse()?;
        ensure_room(32 * (incidence.rows.len() + incidence.columns.len()))?;
        let owner = |&(first, _): &(_, _)| position(&intents, incidence.rows.of(first));
        let owners = Vec::from_iter(distinct.rows.iter().map(owner));
        let objects = distinct.positions.iter().map(|&row| owners[row as usize]);
        Ok(Self {
            incidence: Arc::clone(incidence),
            min_support,
            objects: Owned::new(objects.collect()),
            attributes: Owned::new(attributes),
            parents,
            children,
            intents,
            supports,
        })
    }
}

fn sorted_by_intent(
    intents: &Spans<AttributeId>,
    attributes: usize,
) -> Result<Vec<ConceptId>, NoMemory> {
    // One number holds the size and the first attributes, and decides most comparisons.
    let bits = attributes.max(2).next_power_of_two().ilog2();
    let key = |intent: &[AttributeId]| {
        let first = intent.iter().take((96 / bits) as usize);
        (intent.len() as u128) << 96
            | first.fold(0, |key, attribute| key << bits | attribute.index() as u128)
    };
    let mut keys = spans::with_room(intents.len())?;
    keys.extend(ids::first::<ConceptId>(intents.len()).map(|id| (key(&intents[id]), id)));
    keys.sort_unstable_by_key(|&(key, _)| key);
    for tied in keys.chunk_by_mut(|a, b| a.0 == b.0) {
        tied.sort_unstable_by_key(|&(_, id)| &intents[id]);
    }
    let mut order = spans::with_room(keys.len())?;
    order.extend(keys.iter().map(|&(_, id)| id));
    Ok(order)
}
