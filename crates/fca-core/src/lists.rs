//! Many short lists in one buffer.

use std::ops::Index;

use crate::table::{MemoryBudget, NoMemory};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists<T> {
    items: Vec<T>,
    /// List `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl<T: Copy + Default> Lists<T> {
    pub(crate) fn new() -> Self {
        Self {
            items: Vec::new(),
            bounds: vec![0],
        }
    }

    /// `count` lists from pairs of a list's position and an item. Each keeps its items' order.
    pub(crate) fn grouped(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        Self::try_grouped(count, pairs).unwrap_or_else(|error| error.abort())
    }

    /// As [`grouped`](Self::grouped), unless the system refuses the memory.
    pub(crate) fn try_grouped(
        count: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
    ) -> Result<Self, NoMemory> {
        let mut budget = MemoryBudget::UNLIMITED;
        // Shifted by one, each bound first counts its list, then runs from its start to its end.
        let mut bounds = budget.filled(count + 1, 0)?;
        pairs.clone().for_each(|(list, _)| bounds[list + 1] += 1);
        let mut total = 0;
        for bound in &mut bounds {
            total += std::mem::replace(bound, total);
        }
        let mut items = budget.filled(total, T::default())?;
        pairs.for_each(|(list, item)| {
            items[bounds[list + 1]] = item;
            bounds[list + 1] += 1;
        });
        Ok(Self { items, bounds })
    }

    /// Makes room for one more list of so many items.
    #[cfg(any(feature = "automaton", feature = "implications"))]
    pub(crate) fn reserve(&mut self, items: usize) -> Result<(), NoMemory> {
        let mut budget = MemoryBudget::UNLIMITED;
        budget.reserve(&mut self.items, items)?;
        budget.reserve(&mut self.bounds, 1)
    }

    /// Makes room for this many items. A large buffer grows by an eighth, since doubling it could ask
    /// for far more memory than is ever used.
    #[cfg(feature = "automaton")]
    pub(crate) fn grow_gently(&mut self, items: usize) {
        let len = self.items.len();
        if len > 1 << 24 && self.items.capacity() - len < items {
            self.items.reserve_exact(items.max(len / 8));
        }
    }

    /// Adds a list, and returns it for sorting.
    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) -> &mut [T] {
        let start = self.items.len();
        self.items.extend(list);
        self.bounds.push(self.items.len());
        &mut self.items[start..]
    }

    #[cfg(feature = "automaton")]
    pub(crate) fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
    }

    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all lists together.
    pub(crate) fn total(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.bounds
            .windows(2)
            .map(|pair| &self.items[pair[0]..pair[1]])
    }

    /// Every item, after its list's position.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, T)> + Clone {
        self.iter()
            .enumerate()
            .flat_map(|(list, items)| items.iter().map(move |&item| (list, item)))
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.bounds[list]..self.bounds[list + 1]]
    }
}
