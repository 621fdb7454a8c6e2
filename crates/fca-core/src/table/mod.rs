//! Flat arrays of plain numbers: the only form that an engine's large tables take, so that they can
//! lie in a memory-mapped file as well as on the heap.

mod budget;
mod stored;

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::sync::Arc;

pub use budget::{MemoryBudget, NoMemory};
use bytemuck::Pod;
use memmap2::MmapMut;
pub use stored::{TableReader, TableWriter};

/// The size of a huge page on x86-64, and on ARM with 4 KiB pages.
const HUGE_PAGE: usize = 2 << 20;

/// An immutable array that shares its memory with its clones.
#[derive(Clone)]
pub struct Table<T> {
    items: NonNull<[T]>,
    /// Keeps `items` alive. Nothing ever borrows it mutably.
    _owner: Arc<dyn Send + Sync>,
}

// SAFETY: a table is a shared slice together with its owner, which is `Send + Sync`.
#[allow(unsafe_code)]
unsafe impl<T: Sync> Send for Table<T> {}
// SAFETY: as for `Send`.
#[allow(unsafe_code)]
unsafe impl<T: Sync> Sync for Table<T> {}

// A table never changes, so a panic cannot leave it half updated.
impl<T> std::panic::UnwindSafe for Table<T> {}
impl<T> std::panic::RefUnwindSafe for Table<T> {}

impl<T> Table<T> {
    /// The items of a buffer or a memory map.
    pub fn owned_by<O: Deref<Target = [T]> + Send + Sync + 'static>(owner: O) -> Self {
        let owner = Arc::new(owner);
        Self {
            items: NonNull::from(&**owner),
            _owner: owner,
        }
    }

    /// The bytes that the items take.
    pub fn memory_usage(&self) -> usize {
        size_of_val::<[T]>(self)
    }
}

impl<T: Pod> Table<T> {
    /// A range of the table's bytes as items of another type, if it is within the table and
    /// aligned for them.
    pub fn view<U: Pod>(&self, bytes: std::ops::Range<usize>) -> Option<Table<U>> {
        let bytes = bytemuck::cast_slice::<T, u8>(self).get(bytes)?;
        Some(Table {
            items: NonNull::from(bytemuck::try_cast_slice(bytes).ok()?),
            _owner: Arc::clone(&self._owner),
        })
    }
}

impl<T> Deref for Table<T> {
    type Target = [T];

    #[inline]
    #[allow(unsafe_code)]
    fn deref(&self) -> &[T] {
        // SAFETY: `items` is a shared borrow of the owner, which outlives `self` and stays in place.
        unsafe { self.items.as_ref() }
    }
}

impl<T: Pod + Send + Sync> From<Vec<T>> for Table<T> {
    fn from(mut items: Vec<T>) -> Self {
        items.shrink_to_fit();
        Self::owned_by(items)
    }
}

impl<T> fmt::Debug for Table<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Table({} items)", self.len())
    }
}

/// A table that is still being filled.
///
/// A large one lies in huge pages where the system has them: random probes into 4 KiB pages miss
/// the TLB as well as the cache, and every such page costs a fault when first written.
pub struct TableMut<T>(Memory<T>);

enum Memory<T> {
    Heap(Vec<T>),
    Pages {
        map: MmapMut,
        bytes: std::ops::Range<usize>,
        item: PhantomData<T>,
    },
}

impl<T: Pod + Send + Sync> TableMut<T> {
    /// A table of `len` zeros.
    pub fn zeroed(len: usize) -> Self {
        Self::try_zeroed(len).unwrap_or_else(|error| error.abort())
    }

    fn try_zeroed(len: usize) -> Result<Self, NoMemory> {
        let mut budget = MemoryBudget::UNLIMITED;
        match Self::huge_pages(len) {
            Some(pages) => Ok(Self(pages)),
            None => Ok(Self(Memory::Heap(budget.filled(len, T::zeroed())?))),
        }
    }

    fn huge_pages(len: usize) -> Option<Memory<T>> {
        let size = len.checked_mul(size_of::<T>())?;
        if size < HUGE_PAGE || !cfg!(target_os = "linux") {
            return None;
        }
        // The spare page lets the table start on a huge page's boundary. It is never touched.
        let map = MmapMut::map_anon(size.checked_add(HUGE_PAGE)?).ok()?;
        let start = map.as_ptr().align_offset(HUGE_PAGE);
        // Only a hint: where it is refused, ordinary pages serve.
        #[cfg(target_os = "linux")]
        let _ = map.advise_range(memmap2::Advice::HugePage, start, size);
        Some(Memory::Pages {
            map,
            bytes: start..start + size,
            item: PhantomData,
        })
    }

    /// Ends the filling.
    pub fn freeze(self) -> Table<T> {
        Table::owned_by(self)
    }
}

impl<T: Pod> Deref for TableMut<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match &self.0 {
            Memory::Heap(items) => items,
            Memory::Pages { map, bytes, .. } => bytemuck::cast_slice(&map[bytes.clone()]),
        }
    }
}

impl<T: Pod> DerefMut for TableMut<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match &mut self.0 {
            Memory::Heap(items) => items,
            Memory::Pages { map, bytes, .. } => bytemuck::cast_slice_mut(&mut map[bytes.clone()]),
        }
    }
}

/// Starts to fetch an item into the cache. The index may be out of range.
#[inline(always)]
#[allow(unsafe_code)]
pub fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has the instruction, and it never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: every 64-bit ARM CPU has the instruction, and it never faults.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = address;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clone_outlives_the_table_at_every_size() {
        for len in [1, 1000, HUGE_PAGE / 4, HUGE_PAGE + 3] {
            let mut table = TableMut::<u32>::zeroed(len);
            table[len - 1] = 7;
            let clone = table.freeze().clone();
            assert_eq!(clone.memory_usage(), 4 * len);
            assert_eq!((clone.iter().sum::<u32>(), clone[len - 1]), (7, 7));
        }
    }
}
