//! The concepts found so far, by the sums of their extents.

use bytemuck::{Pod, Zeroable};

use crate::concept::ConceptId;
use crate::table::{MemoryBudget, NoMemory, TableMut, prefetch};

/// A concept that has been found.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub(super) concept: ConceptId,
    pub(super) intent_len: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Slot {
    sum: u64,
    /// The concept's position plus 1, or 0 in an empty slot.
    number: u32,
    intent_len: u32,
}

/// A hash table with linear probing. Sums are random already, and a look-up that reads one cache
/// line in a huge page takes half the time of one in a general table.
pub(super) struct KnownBySum(TableMut<Slot>);

impl KnownBySum {
    /// A table for up to this many concepts.
    pub(super) fn with_room(concepts: usize) -> Result<Self, NoMemory> {
        { MemoryBudget::UNLIMITED }
            .table(2 * concepts + 2)
            .map(Self)
    }

    /// Where a sum is, or would go.
    #[inline]
    fn slot(slots: &[Slot], sum: u64) -> usize {
        let mut slot = home(slots, sum);
        while slots[slot].number != 0 && slots[slot].sum != sum {
            slot = if slot + 1 == slots.len() { 0 } else { slot + 1 };
        }
        slot
    }

    /// Brings the slots of these sums into the cache, all at once.
    pub(super) fn fetch(&self, sums: impl Iterator<Item = u64>) {
        let slots = &*self.0;
        sums.for_each(|sum| prefetch(slots, home(slots, sum)));
    }

    #[inline]
    pub(super) fn get(&self, sum: u64) -> Option<Known> {
        let Slot {
            number, intent_len, ..
        } = self.0[Self::slot(&self.0, sum)];
        number.checked_sub(1).map(|position| Known {
            concept: ConceptId::new(position),
            intent_len,
        })
    }

    pub(super) fn insert(&mut self, sum: u64, known: Known) {
        let slot = Self::slot(&self.0, sum);
        self.0[slot] = Slot {
            sum,
            number: known.concept.index() as u32 + 1,
            intent_len: known.intent_len,
        };
    }
}

#[inline]
fn home(slots: &[Slot], sum: u64) -> usize {
    ((u128::from(sum) * slots.len() as u128) >> 64) as usize
}
