//! Makes a [`Lattice`] within a limit on its bytes: finds the concepts, and numbers them in place.

use std::sync::Arc;

use super::covers::{self, Found};
use super::spans::{self, Span, Spans};
use super::{Lattice, Owned, position};
use crate::concept::ids::{self, AttributeId, ConceptId};
use crate::concept::incidence::Incidence;
use crate::table::NoMemory;

/// A concept has a support and three lists, and an edge is in a list at each end.
const CONCEPT_BYTES: usize = size_of::<u32>() + 3 * size_of::<Span>();
const EDGE_BYTES: usize = 2 * size_of::<ConceptId>();

/// What counting the concepts tells of their lattice. Its edges are known only once they are found.
#[derive(Clone, Copy, Default)]
pub(in crate::concept) struct Census {
    pub(in crate::concept) concepts: usize,
    /// In all intents together.
    pub(in crate::concept) attributes: usize,
}

impl Lattice {
    /// The lattice of the concepts that have the minimum support, unless it takes over `max_bytes`.
    pub(in crate::concept) fn build(
        incidence: &Arc<Incidence>,
        min_support: usize,
        census: Census,
        max_bytes: usize,
    ) -> Result<Self, NoMemory> {
        let max_edges = max_bytes
            .checked_sub(census.concepts.saturating_mul(CONCEPT_BYTES))
            .and_then(|left| {
                left.checked_sub(census.attributes.saturating_mul(size_of::<AttributeId>()))
            })
            .ok_or(NoMemory::OverBudget)?
            / EDGE_BYTES;
        let Found {
            mut intents,
            supports: found_supports,
            mut children,
            attribute_concepts: mut attributes,
        } = covers::find(incidence, min_support, census, max_edges)?;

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

        let rows = incidence.rows.lists.iter();
        Ok(Self {
            incidence: Arc::clone(incidence),
            min_support,
            objects: Owned::new(rows.map(|row| position(&intents, row)).collect()),
            attributes: Owned::new(attributes),
            parents: children.inverse()?,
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

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    use super::*;
    use crate::concept::Context;

    #[test]
    fn the_limit_is_on_the_bytes_of_concepts_intents_and_edges() {
        fn check(rows: Vec<u8>, min_support: u8) {
            let bits = |&row: &u8| (row, (0..8).filter(move |bit| row >> bit & 1 == 1));
            let context = Context::from_rows(rows.iter().map(bits)).unwrap();
            let min_support = usize::from(min_support % 3);
            let whole = context
                .concepts()
                .min_support(min_support)
                .lattice()
                .unwrap();
            let census = Census {
                concepts: whole.len(),
                attributes: whole.ids().map(|id| whole.intent(id).len()).sum(),
            };
            let edges = |max_bytes| {
                Lattice::build(&context.incidence, min_support, census, max_bytes)
                    .map(|it| it.edge_count())
            };
            let bytes =
                CONCEPT_BYTES * whole.len() + 4 * census.attributes + 8 * whole.edge_count();
            assert_eq!(edges(bytes), Ok(whole.edge_count()));
            if bytes > 0 {
                for fewer in [0, bytes / 2, bytes - 1] {
                    assert_eq!(edges(fewer), Err(NoMemory::OverBudget));
                }
            }
        }
        QuickCheck::new()
            .rng(Gen::from_size_and_seed(14, 1))
            .quickcheck(check as fn(Vec<u8>, u8));
    }
}
