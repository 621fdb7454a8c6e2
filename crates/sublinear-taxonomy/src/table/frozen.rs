//! The finished table: dense for the states that a scan visits most, and sparse for the rest.

use super::{GrowingRows, State};

/// Past the processor's caches, a dense row is no faster than a sparse one.
const MOST_DENSE_BYTES: usize = 8 << 20;

/// Maps a state and a byte to a positive number, or to nothing.
pub(crate) struct FrozenRows {
    /// Where each byte's column starts in `dense`. Bytes with no entry share the first, all zeros.
    columns: [u32; 256],
    /// Stored by column, so that the next state is the index of the next load with no multiplying.
    dense: Box<[u32]>,
    dense_rows: usize,
    /// Row `dense_rows + i` has the entries from `starts[i]` up to `starts[i + 1]`.
    starts: Box<[u32]>,
    bytes: Box<[u8]>,
    values: Box<[u32]>,
}

impl FrozenRows {
    pub(crate) fn sparse_size(rows: usize, entries: usize) -> usize {
        ((rows + 1).saturating_mul(4)).saturating_add(entries.saturating_mul(5))
    }

    /// Takes at most `spare` bytes more than [`GrowingRows::frozen_size`].
    pub(crate) fn new(rows: &GrowingRows, spare: usize) -> Self {
        let mut used = [false; 256];
        for (byte, _) in (0..rows.row_count()).flat_map(|row| rows.row(row)) {
            used[usize::from(byte)] = true;
        }
        let classes = 1 + used.iter().filter(|&&used| used).count();
        let dense_rows = (spare.min(MOST_DENSE_BYTES) / (4 * classes)).min(rows.row_count());
        let mut class = 0;
        let columns = used.map(|used| {
            class += u32::from(used);
            if used { class * dense_rows as u32 } else { 0 }
        });
        let mut dense = vec![0; classes * dense_rows];
        for row in 0..dense_rows {
            for (byte, value) in rows.row(row) {
                dense[columns[usize::from(byte)] as usize + row] = value;
            }
        }
        let mut starts = vec![0];
        let mut bytes = Vec::with_capacity(rows.entry_count());
        let mut values = Vec::with_capacity(rows.entry_count());
        for row in dense_rows..rows.row_count() {
            for (byte, value) in rows.row(row) {
                bytes.push(byte);
                values.push(value);
            }
            starts.push(bytes.len() as u32);
        }
        Self {
            columns,
            dense: dense.into(),
            dense_rows,
            starts: starts.into(),
            bytes: bytes.into(),
            values: values.into(),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, state: State, byte: u8) -> Option<u32> {
        let value = if state.index() < self.dense_rows {
            self.dense[self.columns[usize::from(byte)] as usize..][state.index()]
        } else {
            self.get_sparse(state.index() - self.dense_rows, byte)
        };
        (value != 0).then_some(value)
    }

    #[cold]
    fn get_sparse(&self, row: usize, byte: u8) -> u32 {
        let (start, end) = (self.starts[row] as usize, self.starts[row + 1] as usize);
        let rank = self.bytes[start..end].binary_search(&byte);
        rank.map_or(0, |rank| self.values[start + rank])
    }

    pub(crate) fn memory_usage(&self) -> usize {
        4 * (self.dense.len() + self.starts.len()) + 5 * self.bytes.len()
    }
}
