//! A list for each concept, all in one buffer. These are most of a lattice's memory. So, unlike
//! [`Lists`](crate::lists::Lists), they are written in any order and renumbered without being
//! copied, and an allocation that fails is an error.

use std::ops::{Index, IndexMut};

use crate::concept::ids::{self, ConceptId};
use crate::table::{MemoryBudget, NoMemory};

#[derive(Clone, Debug)]
pub(super) struct Spans<T> {
    items: Vec<T>,
    spans: Vec<Span>,
}

/// Where a list is among the items.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
struct Span {
    start: usize,
    len: u32,
}

/// An empty vector with room for exactly `len` items.
pub(super) fn with_room<T>(len: usize) -> Result<Vec<T>, NoMemory> {
    { MemoryBudget::UNLIMITED }.with_capacity(len)
}

pub(super) fn defaults<T: Clone + Default>(len: usize) -> Result<Vec<T>, NoMemory> {
    { MemoryBudget::UNLIMITED }.filled(len, T::default())
}

impl<T: Copy> Spans<T> {
    /// An empty list for each concept, and room for so many items.
    pub(super) fn new(concepts: usize, items: usize) -> Result<Self, NoMemory> {
        Ok(Self {
            items: with_room(items)?,
            spans: defaults(concepts)?,
        })
    }

    /// Gives a concept its list, once.
    pub(super) fn set(&mut self, concept: ConceptId, list: &[T]) -> Result<(), NoMemory> {
        let start = self.items.len();
        if self.items.capacity() - start < list.len() {
            // Small steps, since room that is never used counts against a cap on address space.
            let more = list.len() + start / 8;
            (self.items.try_reserve_exact(more)).map_err(|_| NoMemory::Refused)?;
        }
        self.items.extend_from_slice(list);
        let len = list.len() as u32;
        self.spans[concept.index()] = Span { start, len };
        Ok(())
    }

    /// Puts the lists of these concepts first, second and so on.
    pub(super) fn reorder(&mut self, order: &[ConceptId]) -> Result<(), NoMemory> {
        self.items.shrink_to_fit();
        let mut spans = with_room(order.len())?;
        spans.extend(order.iter().map(|old| self.spans[old.index()]));
        self.spans = spans;
        Ok(())
    }

    /// The number of lists.
    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    /// The items of all lists together.
    pub(super) fn total(&self) -> usize {
        self.items.len()
    }

    /// Every item, after its concept.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (ConceptId, T)> + Clone {
        let pairs = |concept| self[concept].iter().map(move |&item| (concept, item));
        ids::first::<ConceptId>(self.len()).flat_map(pairs)
    }
}

impl Spans<ConceptId> {
    /// For each concept, those that list it, in order.
    pub(super) fn inverse(&self) -> Result<Self, NoMemory> {
        let mut spans = defaults::<Span>(self.len())?;
        self.items.iter().for_each(|to| spans[to.index()].len += 1);
        let mut start = 0;
        for span in &mut spans {
            let len = span.len as usize;
            *span = Span { start, len: 0 };
            start += len;
        }
        let mut items = defaults(self.total())?;
        self.pairs().for_each(|(from, to)| {
            let span = &mut spans[to.index()];
            items[span.start + span.len as usize] = from;
            span.len += 1;
        });
        Ok(Self { items, spans })
    }
}

impl<T> Index<ConceptId> for Spans<T> {
    type Output = [T];

    #[inline]
    fn index(&self, concept: ConceptId) -> &[T] {
        let Span { start, len } = self.spans[concept.index()];
        &self.items[start..start + len as usize]
    }
}

impl<T> IndexMut<ConceptId> for Spans<T> {
    #[inline]
    fn index_mut(&mut self, concept: ConceptId) -> &mut [T] {
        let Span { start, len } = self.spans[concept.index()];
        &mut self.items[start..start + len as usize]
    }
}
