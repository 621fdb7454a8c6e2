//! Collects the tags of keywords as they are read.

use std::collections::{HashSet, TryReserveError};

use super::{ALSO, NO_CELL, Tags};

/// Makes [`Tags`]. It takes the lists in order, and after each one's start a push for each keyword.
#[derive(Debug)]
pub struct TagsBuilder {
    /// The first is for the keywords that came before any list.
    lists: Vec<List>,
    keywords: usize,
    /// The keywords' records, one after another, and their ends as far as the last that has a cell.
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

#[derive(Debug, Default)]
struct List {
    record: Vec<u8>,
    first_keyword: usize,
}

impl Default for TagsBuilder {
    fn default() -> Self {
        Self {
            lists: vec![List::default()],
            keywords: 0,
            bytes: Vec::new(),
            ends: Vec::new(),
        }
    }
}

/// A cell of 4 GiB is cut short.
fn push_cell(cell: Option<&[u8]>, record: &mut Vec<u8>) {
    let cell = cell.map(|it| &it[..it.len().min(NO_CELL as usize - 1)]);
    record.extend(cell.map_or(NO_CELL, |it| it.len() as u32).to_le_bytes());
    record.extend(cell.unwrap_or_default());
}

fn append<T: Copy>(items: &mut Vec<T>, more: &[T]) -> Result<(), TryReserveError> {
    items.try_reserve(more.len())?;
    items.extend_from_slice(more);
    Ok(())
}

impl TagsBuilder {
    /// Starts a list whose keywords have a cell in each of these columns. If there are no columns,
    /// a keyword's cells are names and values in turn, which suits tags that differ from one to the next.
    pub fn start_list(&mut self, name: &[u8], columns: impl IntoIterator<Item: AsRef<[u8]>>) {
        let mut record = Vec::new();
        push_cell(Some(name), &mut record);
        (columns.into_iter()).for_each(|column| push_cell(Some(column.as_ref()), &mut record));
        self.lists.push(List {
            record,
            first_keyword: self.keywords,
        });
    }

    /// Makes the next keywords belong to no list.
    pub fn end_list(&mut self) {
        if self.lists.last().is_some_and(|it| !it.record.is_empty()) {
            self.lists.push(List {
                record: Vec::new(),
                first_keyword: self.keywords,
            });
        }
    }

    /// Adds the next keyword with its cells. It has no tag for a cell that is `None` or left out at the end.
    ///
    /// # Errors
    ///
    /// The cells do not fit in memory.
    #[inline]
    pub fn push(
        &mut self,
        cells: impl IntoIterator<Item = Option<impl AsRef<[u8]>>>,
    ) -> Result<(), TryReserveError> {
        let start = self.bytes.len();
        for cell in cells {
            let cell = cell.as_ref().map(AsRef::as_ref);
            self.bytes
                .try_reserve(cell.map_or(0, <[u8]>::len) + size_of::<u32>())?;
            push_cell(cell, &mut self.bytes);
        }
        if self.bytes.len() > start {
            self.ends.try_reserve(self.keywords + 1 - self.ends.len())?;
            self.ends.resize(self.keywords, start);
            self.ends.push(self.bytes.len());
        }
        self.keywords += 1;
        Ok(())
    }

    /// The bytes that the keywords' cells take so far.
    #[inline]
    pub fn memory_usage(&self) -> usize {
        self.bytes.len() + size_of_val(&self.ends[..])
    }

    /// The tags of all the keywords.
    ///
    /// # Errors
    ///
    /// They do not fit in memory.
    pub fn finish(self) -> Result<Tags, TryReserveError> {
        self.finish_without(&mut [])
    }

    /// The same for a list from which repeats are left out. Each pair has a repeat's position and
    /// that of the earlier keyword which takes over its tags. The pairs are in order, and are reordered.
    ///
    /// # Errors
    ///
    /// The tags do not fit in memory.
    pub fn finish_without(self, repeats: &mut [(u32, u32)]) -> Result<Tags, TryReserveError> {
        let mut is_repeat = Vec::new();
        is_repeat.try_reserve_exact(self.keywords)?;
        is_repeat.resize(self.keywords, false);
        (repeats.iter()).for_each(|&(at, _)| {
            is_repeat
                .get_mut(at as usize)
                .into_iter()
                .for_each(|it| *it = true)
        });
        repeats.sort_unstable_by_key(|&(at, first)| (first, at));
        let has_records = !self.bytes.is_empty()
            || repeats
                .iter()
                .any(|&(at, first)| self.listing(at as usize) != self.listing(first as usize));

        let (mut bytes, mut bounds, mut ends) = (Vec::new(), vec![0], Vec::new());
        let lists_len: usize = self.lists.iter().map(|it| it.record.len()).sum();
        bytes.try_reserve_exact(lists_len + self.bytes.len())?;
        for list in &self.lists {
            append(&mut bytes, &list.record)?;
            bounds.push(bytes.len() as u64);
        }
        let (mut groups, mut kept) = (repeats.chunk_by(|a, b| a.1 == b.1).peekable(), 0);
        for (number, list) in self.lists.iter().enumerate() {
            let end = self
                .lists
                .get(number + 1)
                .map_or(self.keywords, |next| next.first_keyword);
            for keyword in (list.first_keyword..end).filter(|&it| !is_repeat[it]) {
                kept += 1;
                if has_records {
                    let group = groups.next_if(|it| it[0].1 as usize == keyword);
                    self.write_record(keyword, group.unwrap_or_default(), &mut bytes)?;
                    append(&mut bounds, &[bytes.len() as u64])?;
                }
            }
            ends.push(kept);
        }
        Ok(Tags {
            ends: ends.into(),
            bounds: bounds.into(),
            bytes: bytes.into(),
        })
    }

    fn write_record(
        &self,
        keyword: usize,
        repeats: &[(u32, u32)],
        out: &mut Vec<u8>,
    ) -> Result<(), TryReserveError> {
        let (own, mut seen) = (self.listing(keyword), HashSet::new());
        append(out, own.1)?;
        for (list, cells) in repeats.iter().map(|&(at, _)| self.listing(at as usize)) {
            seen.try_reserve(1)?;
            if (list, cells) != own && seen.insert((list, cells)) {
                append(
                    out,
                    [ALSO.to_le_bytes(), (list as u32).to_le_bytes()].as_flattened(),
                )?;
                append(out, cells)?;
            }
        }
        Ok(())
    }

    /// The number of a keyword's list, and its cells.
    fn listing(&self, keyword: usize) -> (usize, &[u8]) {
        let list = self.lists.partition_point(|it| it.first_keyword <= keyword) - 1;
        let end_of = |keyword: usize| *self.ends.get(keyword).unwrap_or(&self.bytes.len());
        (
            list,
            &self.bytes[keyword.checked_sub(1).map_or(0, end_of)..end_of(keyword)],
        )
    }
}
