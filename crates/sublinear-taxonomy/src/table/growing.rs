//! Sparse rows that can grow in any order, for use while a table is built.

use std::ops::Range;

use super::FrozenRows;

/// Each row maps some bytes to numbers. All rows share one arena, in which a row has room for a
/// power of two of entries and moves to the end when that is full.
pub(crate) struct GrowingRows {
    spans: Vec<Span>,
    bytes: Vec<u8>,
    values: Vec<u32>,
    entries: usize,
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    len: u32,
}

impl Span {
    fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

impl GrowingRows {
    pub(crate) fn new(rows: usize) -> Self {
        Self {
            spans: vec![Span::default(); rows],
            bytes: Vec::new(),
            values: Vec::new(),
            entries: 0,
        }
    }

    pub(crate) fn row_count(&self) -> usize {
        self.spans.len()
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.entries
    }

    /// The least memory that these rows take once frozen.
    pub(crate) fn frozen_size(&self) -> usize {
        FrozenRows::sparse_size(self.row_count(), self.entries)
    }

    /// A row's entries, by rising byte.
    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = (u8, u32)> {
        let entry = |at| (self.bytes[at], self.values[at]);
        self.spans[row].range().map(entry)
    }

    /// Where the entry is in the arena, or else its rank in the row.
    fn find(&self, row: usize, byte: u8) -> Result<usize, usize> {
        let span = self.spans[row].range();
        Ok(span.start + self.bytes[span].binary_search(&byte)?)
    }

    pub(crate) fn get(&self, row: usize, byte: u8) -> Option<u32> {
        self.find(row, byte).ok().map(|at| self.values[at])
    }

    pub(crate) fn get_mut(&mut self, row: usize, byte: u8) -> Option<&mut u32> {
        self.find(row, byte).ok().map(|at| &mut self.values[at])
    }

    /// Adds an entry, unless the row has one for this byte: then that stays and is returned.
    pub(crate) fn add(&mut self, row: usize, byte: u8, value: u32) -> Option<u32> {
        let rank = match self.find(row, byte) {
            Ok(at) => return Some(self.values[at]),
            Err(rank) => rank,
        };
        let mut span = self.spans[row];
        if span.len == 0 || span.len.is_power_of_two() {
            span = self.copy(span, span.len + 1);
        }
        let (at, end) = (span.range().start + rank, span.range().end);
        self.bytes.copy_within(at..end, at + 1);
        self.values.copy_within(at..end, at + 1);
        (self.bytes[at], self.values[at]) = (byte, value);
        span.len += 1;
        self.spans[row] = span;
        self.entries += 1;
        None
    }

    /// Appends a row equal to this one.
    pub(crate) fn push_copy(&mut self, row: usize) {
        let span = self.spans[row];
        let copy = self.copy(span, span.len);
        self.spans.push(copy);
        self.entries += span.len as usize;
    }

    fn copy(&mut self, span: Span, room: u32) -> Span {
        let start = self.bytes.len();
        let end = start + room.next_power_of_two() as usize;
        self.bytes.extend_from_within(span.range());
        self.values.extend_from_within(span.range());
        self.bytes.resize(end, 0);
        self.values.resize(end, 0);
        Span {
            start: start as u32,
            ..span
        }
    }

    /// Puts row `order[i]` in place `i`, and turns each value `v` into `rank[v]`.
    pub(crate) fn renumber(&mut self, order: &[u32], rank: &[u32]) {
        self.spans = Vec::from_iter(order.iter().map(|&row| self.spans[row as usize]));
        for value in &mut self.values {
            *value = rank[*value as usize];
        }
    }
}
