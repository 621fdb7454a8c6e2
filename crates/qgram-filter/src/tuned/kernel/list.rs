//! A list on the stack that grows without branching on the data and needs no clearing.

use std::mem::MaybeUninit;

/// The space for a [`List`].
pub(in crate::tuned) struct Room<T, const N: usize>([MaybeUninit<T>; N]);

impl<T: Copy, const N: usize> Room<T, N> {
    #[inline(always)]
    pub(in crate::tuned) fn new() -> Self {
        Self([const { MaybeUninit::uninit() }; N])
    }

    #[inline(always)]
    pub(in crate::tuned) fn list(&mut self) -> List<'_, T> {
        List {
            room: &mut self.0,
            len: 0,
        }
    }
}

/// The first `len` items of `room` have been written.
pub(in crate::tuned) struct List<'a, T> {
    room: &'a mut [MaybeUninit<T>],
    len: usize,
}

impl<'a, T: Copy> List<'a, T> {
    /// Writes the item in any case, and counts it if `keep`.
    #[inline(always)]
    pub(in crate::tuned) fn push_if(&mut self, item: T, keep: bool) {
        self.room[self.len].write(item);
        self.len += usize::from(keep);
    }

    /// Writes all the items, and counts the first `keep`.
    #[inline(always)]
    pub(super) fn push_some<const N: usize>(&mut self, items: [T; N], keep: usize) {
        self.room[self.len..][..N].copy_from_slice(&items.map(MaybeUninit::new));
        self.len += keep.min(N);
    }

    #[inline(always)]
    pub(super) fn extend(&mut self, items: &[T]) {
        for (place, &item) in self.room[self.len..][..items.len()].iter_mut().zip(items) {
            place.write(item);
        }
        self.len += items.len();
    }

    #[inline(always)]
    pub(in crate::tuned) fn finish(self) -> &'a mut [T] {
        // SAFETY: `len` only ever grows over items just written, and so stays within the room.
        unsafe { std::slice::from_raw_parts_mut(self.room.as_mut_ptr().cast(), self.len) }
    }
}
