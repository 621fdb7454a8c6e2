//! A context's crosses, without its labels, and the two derivation operators.

use std::marker::PhantomData;

use fixedbitset::FixedBitSet;

use super::error::ensure_room;
use super::ids::{self, AttributeId, Id, ObjectId};
use crate::lists::Lists;
use crate::table::{MemoryBudget, NoMemory};

/// The crosses seen from one side: for each `K`, its `V`s in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Side<K, V> {
    pub(super) lists: Lists<V>,
    /// The same as a set, for each list that is no smaller than that set.
    sets: Vec<Option<Box<FixedBitSet>>>,
    /// How many `V`s there are.
    universe: usize,
    key: PhantomData<K>,
}

impl<K: Id, V: Id + Default> Side<K, V> {
    fn new(lists: Lists<V>, universe: usize) -> Result<Self, NoMemory> {
        let set = |list: &[V]| {
            let mut set = FixedBitSet::with_capacity(universe);
            list.iter().for_each(|item| set.insert(item.index()));
            Box::new(set)
        };
        // A short list is searched as fast as a set is reached.
        let dense = |list: &&[V]| list.len() > 32 && list.len() * 32 >= universe;
        // A set cannot be allocated in a way that may fail, so room for them all is asked for first.
        ensure_room(lists.iter().filter(dense).count() * (universe / 8 + 96))?;
        let mut sets = { MemoryBudget::UNLIMITED }.with_capacity(lists.len())?;
        sets.extend(lists.iter().map(|list| Some(list).filter(dense).map(set)));
        Ok(Self {
            lists,
            sets,
            universe,
            key: PhantomData,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.lists.len()
    }

    #[inline]
    pub(super) fn of(&self, key: K) -> &[V] {
        &self.lists[key.index()]
    }

    /// Whether `member_of` takes constant time for this key.
    pub(super) fn is_dense(&self, key: K) -> bool {
        self.sets[key.index()].is_some()
    }

    /// The test for being among a key's values.
    #[inline]
    pub(super) fn member_of(&self, key: K) -> impl Fn(V) -> bool {
        let (set, list) = (self.sets[key.index()].as_deref(), self.of(key));
        move |value| match set {
            Some(set) => set.contains(value.index()),
            None => list.binary_search(&value).is_ok(),
        }
    }

    /// The values that all these keys have, in order.
    pub(super) fn common(&self, keys: &[K]) -> Vec<V> {
        let Some(&rarest) = keys.iter().min_by_key(|&&key| self.of(key).len()) else {
            return ids::first(self.universe).collect();
        };
        if let Some(set) = &self.sets[rarest.index()] {
            // The other lists are longer, so they have sets too.
            let mut common = (**set).clone();
            let others = keys
                .iter()
                .filter_map(|key| self.sets[key.index()].as_ref());
            others.for_each(|other| common.intersect_with(other));
            return common.ones().map(V::at).collect();
        }
        let mut common = self.of(rarest).to_vec();
        for &key in keys {
            let has = self.member_of(key);
            common.retain(|&value| has(value));
        }
        common
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Incidence {
    pub(super) rows: Side<ObjectId, AttributeId>,
    pub(super) columns: Side<AttributeId, ObjectId>,
}

impl Incidence {
    /// From crosses within the given numbers of objects and attributes, in any order, with repeats.
    pub(super) fn new(
        objects: usize,
        attributes: usize,
        mut crosses: Vec<(ObjectId, AttributeId)>,
    ) -> Result<Self, NoMemory> {
        crosses.sort_unstable();
        crosses.dedup();
        Self::from_sorted(objects, attributes, crosses.iter().copied())
    }

    /// As [`new`](Self::new), from crosses that are in order and do not repeat.
    pub(super) fn from_sorted(
        objects: usize,
        attributes: usize,
        crosses: impl Iterator<Item = (ObjectId, AttributeId)> + Clone,
    ) -> Result<Self, NoMemory> {
        let rows = Lists::try_grouped(objects, crosses.clone().map(|(g, m)| (g.index(), m)))?;
        let columns = Lists::try_grouped(attributes, crosses.map(|(g, m)| (m.index(), g)))?;
        Ok(Self {
            rows: Side::new(rows, attributes)?,
            columns: Side::new(columns, objects)?,
        })
    }

    /// The context whose objects are these attributes, and whose attributes are these objects.
    pub(super) fn transposed(&self) -> Result<Self, NoMemory> {
        let crosses = self.columns.lists.pairs();
        let crosses = crosses.map(|(m, g)| (ObjectId::at(m), AttributeId::at(g.index())));
        Self::from_sorted(self.columns.len(), self.rows.len(), crosses)
    }

    pub(super) fn close_attributes(&self, attributes: &[AttributeId]) -> Vec<AttributeId> {
        self.rows.common(&self.columns.common(attributes))
    }
}
