//! Tables one after another in a file.
//!
//! Each is its length in bytes, as a little-endian `u64`, then zeros up to the next multiple of 64
//! bytes from the start of the file, then its items as they lie in memory.

use std::borrow::Cow;

use bytemuck::Pod;

use super::Table;

/// Tables start on a cache line, which also aligns every type of item.
const ALIGNMENT: usize = 64;

/// Lays tables out for a file, without copying them.
pub struct TableWriter<'a> {
    parts: Vec<Cow<'a, [u8]>>,
    end: usize,
}

impl<'a> TableWriter<'a> {
    /// A writer whose first byte will lie at this offset of the file.
    pub fn at(offset: usize) -> Self {
        Self {
            parts: Vec::new(),
            end: offset,
        }
    }

    /// Adds a table in this machine's byte order.
    pub fn table<T: Pod>(&mut self, items: &'a [T]) {
        self.add(bytemuck::cast_slice::<T, u8>(items).into());
    }

    /// Adds a table of numbers in little-endian order, which any machine reads back.
    pub fn numbers(&mut self, numbers: impl Into<Cow<'a, [u32]>>) {
        match numbers.into() {
            Cow::Borrowed(numbers) if cfg!(target_endian = "little") => self.table(numbers),
            numbers => self.add(numbers.iter().flat_map(|n| n.to_le_bytes()).collect()),
        }
    }

    fn add(&mut self, bytes: Cow<'a, [u8]>) {
        let start = (self.end + 8).next_multiple_of(ALIGNMENT);
        let mut prefix = (bytes.len() as u64).to_le_bytes().to_vec();
        prefix.resize(start - self.end, 0);
        self.end = start + bytes.len();
        self.parts.extend([prefix.into(), bytes]);
    }

    /// The offset in the file just after the last table.
    pub fn end(&self) -> usize {
        self.end
    }

    /// How many tables have been added.
    pub fn table_count(&self) -> usize {
        self.parts.len() / 2
    }

    /// The bytes to write, in order.
    pub fn parts(&self) -> impl Iterator<Item = &[u8]> {
        self.parts.iter().map(|part| &**part)
    }
}

/// Takes tables from a file in memory, without copying them. Each call gives `None` if the file
/// has no such table next.
#[derive(Clone)]
pub struct TableReader {
    file: Table<u8>,
    next: usize,
}

impl TableReader {
    /// A reader from this offset of the file.
    pub fn at(file: Table<u8>, offset: usize) -> Self {
        Self { file, next: offset }
    }

    /// The counterpart of [`TableWriter::table`].
    pub fn table<T: Pod>(&mut self) -> Option<Table<T>> {
        let len = u64::from_le_bytes(*self.file.get(self.next..)?.first_chunk()?);
        let start = (self.next + 8).next_multiple_of(ALIGNMENT);
        self.next = start.checked_add(len.try_into().ok()?)?;
        self.file.view(start..self.next)
    }

    /// The counterpart of [`TableWriter::numbers`].
    pub fn numbers(&mut self) -> Option<Table<u32>> {
        let stored = self.table::<u32>()?;
        if cfg!(target_endian = "little") {
            return Some(stored);
        }
        Some(Vec::from_iter(stored.iter().map(|&n| u32::from_le(n))).into())
    }
}
