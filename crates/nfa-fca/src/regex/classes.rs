//! Sets of bytes, and classes of bytes that an expression treats alike.

use std::hash::Hash;
use std::ops::RangeInclusive;

use hashbrown::HashMap;

use crate::Symbol;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ByteSet([u64; 4]);

impl ByteSet {
    pub(super) const ALL: Self = Self([u64::MAX; 4]);

    pub(super) fn of(ranges: impl IntoIterator<Item = RangeInclusive<u8>>) -> Self {
        let mut words = [0; 4];
        for byte in ranges.into_iter().flatten() {
            words[usize::from(byte / 64)] |= 1 << (byte % 64);
        }
        Self(words)
    }

    pub(super) fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }
}

/// A partition of the bytes. Classes are numbered in the order of their lowest bytes.
#[derive(Clone)]
pub(super) struct ByteClasses([u8; 256]);

impl ByteClasses {
    pub(super) const ONE: Self = Self([0; 256]);

    /// Parts the bytes of a class that have different keys.
    pub(super) fn split_by<K: Hash + Eq>(&self, key: impl Fn(u8) -> K) -> Self {
        let mut numbers = HashMap::new();
        Self(std::array::from_fn(|byte| {
            let next = numbers.len() as u8;
            *(numbers.entry((self.0[byte], key(byte as u8)))).or_insert(next)
        }))
    }

    pub(super) fn class(&self, byte: u8) -> Symbol {
        Symbol::new(self.0[usize::from(byte)].into())
    }

    /// Each class's lowest byte, and its number of bytes.
    pub(super) fn leaders(&self) -> Vec<(u8, usize)> {
        let mut leaders = Vec::new();
        for (byte, class) in (0..=u8::MAX).zip(self.0) {
            if usize::from(class) == leaders.len() {
                leaders.push((byte, 0));
            }
            leaders[usize::from(class)].1 += 1;
        }
        leaders
    }
}
