//! Where each keyword came from: its list, and the other cells of its row. For the command line,
//! and no part of the stable API.

use std::sync::Arc;

use fca_core::table::{Table, TableReader, TableWriter};

use crate::Searcher;

/// For each keyword, its list's name and its tags.
///
/// Record `i` is `bytes[bounds[i]..bounds[i + 1]]`, and is a run of cells, each after its length in
/// four bytes. A list's record has its name and its columns' names; one for each keyword follows, if
/// any list has columns.
#[derive(Clone, Debug)]
pub struct Tags {
    /// For each list, the position after its last keyword.
    ends: Table<u32>,
    bounds: Table<u64>,
    bytes: Table<u8>,
}

/// Takes the lists in order, and after each one's start its keywords.
#[derive(Debug, Default)]
pub struct TagsBuilder {
    lists: Vec<List>,
    /// The keywords' records, one after another.
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

#[derive(Debug)]
struct List {
    record: Vec<u8>,
    first_keyword: usize,
}

fn push_cells(cells: impl IntoIterator<Item: AsRef<[u8]>>, record: &mut Vec<u8>) {
    for cell in cells {
        let len = u32::try_from(cell.as_ref().len()).unwrap_or(u32::MAX);
        record.extend(len.to_le_bytes());
        record.extend(&cell.as_ref()[..len as usize]);
    }
}

impl TagsBuilder {
    /// One that has had so many keywords, with no tags.
    pub fn after(keywords: usize) -> Self {
        Self {
            ends: vec![0; keywords],
            ..Self::default()
        }
    }

    /// Keywords before the first list belong to none.
    pub fn start_list(&mut self, name: &[u8], columns: &[String]) {
        let mut record = Vec::new();
        push_cells([name], &mut record);
        push_cells(columns, &mut record);
        let first_keyword = self.ends.len();
        self.lists.push(List {
            record,
            first_keyword,
        });
    }

    /// Adds the next keyword, with a cell for each of its list's columns or for the first of them.
    pub fn push(&mut self, cells: impl IntoIterator<Item: AsRef<[u8]>>) {
        push_cells(cells, &mut self.bytes);
        self.ends.push(self.bytes.len());
    }

    /// The tags of the keywords at the positions that are kept.
    pub fn finish(self, is_kept: impl Fn(usize) -> bool) -> Tags {
        let unlisted = List {
            record: Vec::new(),
            first_keyword: 0,
        };
        let lists = Vec::from_iter([unlisted].into_iter().chain(self.lists));
        let (mut bounds, mut bytes, mut ends, mut kept) = (vec![0], Vec::new(), Vec::new(), 0);
        for list in &lists {
            bytes.extend(&list.record);
            bounds.push(bytes.len() as u64);
        }
        for (index, list) in lists.iter().enumerate() {
            let end = (lists.get(index + 1)).map_or(self.ends.len(), |next| next.first_keyword);
            for keyword in (list.first_keyword..end).filter(|&it| is_kept(it)) {
                kept += 1;
                if !self.bytes.is_empty() {
                    let start = keyword.checked_sub(1).map_or(0, |it| self.ends[it]);
                    bytes.extend(&self.bytes[start..self.ends[keyword]]);
                    bounds.push(bytes.len() as u64);
                }
            }
            ends.push(kept);
        }
        Tags {
            ends: ends.into(),
            bounds: bounds.into(),
            bytes: bytes.into(),
        }
    }
}

impl Tags {
    /// The name of a keyword's list, if it has one.
    pub fn list(&self, keyword: usize) -> Option<&[u8]> {
        self.cells(self.list_of(keyword)).next()
    }

    /// A keyword's cells, each after its column's name.
    pub fn of(&self, keyword: usize) -> impl Iterator<Item = (&[u8], &[u8])> {
        let columns = self.cells(self.list_of(keyword)).skip(1);
        columns.zip(self.cells(self.ends.len().saturating_add(keyword)))
    }

    fn list_of(&self, keyword: usize) -> usize {
        let list = self.ends.partition_point(|&end| end as usize <= keyword);
        if list < self.ends.len() {
            list
        } else {
            usize::MAX
        }
    }

    /// None for a record that is not there, so that no index can make this panic.
    fn cells(&self, record: usize) -> impl Iterator<Item = &[u8]> {
        let bounds = self.bounds.get(record..).and_then(<[u64]>::first_chunk);
        let bytes = bounds.and_then(|&[start, end]| self.bytes.get(start as usize..end as usize));
        let mut rest = bytes.unwrap_or_default();
        std::iter::from_fn(move || {
            let (&len, after) = rest.split_first_chunk()?;
            let cell;
            (cell, rest) = after.split_at_checked(u32::from_le_bytes(len) as usize)?;
            Some(cell)
        })
    }

    pub(crate) fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        tables.table(&self.ends);
        tables.table(&self.bounds);
        tables.table(&self.bytes);
    }

    pub(crate) fn read_tables(tables: &mut TableReader) -> Option<Self> {
        Some(Self {
            ends: tables.table()?,
            bounds: tables.table()?,
            bytes: tables.table()?,
        })
    }
}

#[doc(hidden)]
impl Searcher {
    /// The same searcher with tags, which an index keeps.
    #[must_use]
    pub fn with_tags(mut self, tags: Option<Tags>) -> Self {
        self.tags = tags.map(Arc::new);
        self
    }

    /// The keywords and their tags, as sequences.
    pub fn to_list(&self) -> crate::sequences::List {
        crate::sequences::List {
            sequences: self.keywords().clone(),
            tags: self.tags.clone(),
        }
    }

    pub fn tags(&self) -> Option<&Tags> {
        self.tags.as_deref()
    }
}
