//! Numbers for sorted lists, so that equal ones are stored once and compared at once.

use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

/// A list of `T` in its [`Sets`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Set<T>(u32, PhantomData<T>);

impl<T> Set<T> {
    pub(super) const EMPTY: Self = Self(0, PhantomData);
}

pub(super) struct Sets<T> {
    items: Vec<T>,
    /// Set `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    known: HashTable<(u64, u32)>,
    hasher: DefaultHashBuilder,
}

impl<T: Copy + Eq + Hash> Sets<T> {
    pub(super) fn new() -> Self {
        Self {
            items: Vec::new(),
            bounds: vec![0, 0],
            known: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }

    pub(super) fn intern(&mut self, list: &[T]) -> Set<T> {
        if list.is_empty() {
            return Set::EMPTY;
        }
        let hash = self.hasher.hash_one(list);
        let is_it =
            |&(other, set): &(u64, u32)| other == hash && self.get(Set(set, PhantomData)) == list;
        if let Some(&(_, set)) = self.known.find(hash, is_it) {
            return Set(set, PhantomData);
        }
        let set = self.bounds.len() as u32 - 1;
        self.items.extend(list);
        self.bounds.push(self.items.len());
        self.known.insert_unique(hash, (hash, set), |it| it.0);
        Set(set, PhantomData)
    }

    pub(super) fn get(&self, set: Set<T>) -> &[T] {
        &self.items[self.positions(set)]
    }

    /// Where a set's items are, for a caller that adds sets while it reads them.
    pub(super) fn positions(&self, set: Set<T>) -> Range<usize> {
        self.bounds[set.0 as usize]..self.bounds[set.0 as usize + 1]
    }

    pub(super) fn item(&self, position: usize) -> T {
        self.items[position]
    }

    /// About how much memory it takes.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.items[..]) + 32 * self.bounds.len()
    }
}
