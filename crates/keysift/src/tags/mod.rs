//! Where each keyword was listed, and with which tags. An index keeps both.

mod builder;

use std::collections::HashSet;
use std::sync::Arc;

use fca_core::table::{Table, TableReader, TableWriter};

use crate::Searcher;
pub use builder::TagsBuilder;

/// In place of a cell's length: the keyword has no cell in this column.
const NO_CELL: u32 = u32::MAX - 1;

/// In place of a cell's length: the number of a list follows, and then the keyword's cells there.
const ALSO: u32 = u32::MAX;

/// Where each of a searcher's keywords was listed, and with which tags.
///
/// ```
/// use keysift::{Searcher, TagsBuilder};
///
/// let mut tags = TagsBuilder::default();
/// tags.start_list(b"terms.csv", ["kind"]);
/// tags.push([Some("country")])?;
/// tags.push([Some("bird")])?;
/// let searcher = Searcher::builder().case_insensitive(true).build(["Turkey", "turkey"])?;
/// let searcher = searcher.with_tags(Some(tags.finish()?));
///
/// let listings = searcher.listings(searcher.find("TURKEY").unwrap().keyword());
/// assert_eq!(Vec::from_iter(listings.iter().filter_map(|it| it.tag("kind"))), [&b"country"[..], b"bird"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
// `docs/reference/index-format.md` describes the records.
#[derive(Clone, Debug)]
pub struct Tags {
    /// For each list, the position after its last keyword.
    ends: Table<u32>,
    /// Record `i` is `bytes[bounds[i]..bounds[i + 1]]`. Each list has one, and then each keyword.
    bounds: Table<u64>,
    bytes: Table<u8>,
}

/// One place where a keyword was listed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Listing<'a> {
    /// The list's name and its columns' names.
    list: Cells<'a>,
    cells: Cells<'a>,
}

impl<'a> Listing<'a> {
    /// The name of the list, unless the keyword was in none.
    pub fn list(mut self) -> Option<&'a [u8]> {
        self.list.next()?
    }

    /// The keyword's tags there, each as a name and a value.
    pub fn tags(self) -> impl Iterator<Item = (&'a [u8], &'a [u8])> {
        let (mut columns, mut cells) = (self.list.skip(1).peekable(), self.cells);
        let has_columns = columns.peek().is_some();
        let pairs = std::iter::from_fn(move || {
            let name = if has_columns {
                columns.next()?
            } else {
                cells.next()?
            };
            Some(name.zip(cells.next()?))
        });
        pairs.flatten()
    }

    /// The value of the tag with this name.
    pub fn tag(self, name: &str) -> Option<&'a [u8]> {
        self.tags()
            .find_map(|(own, value)| (own == name.as_bytes()).then_some(value))
    }
}

/// A run of cells, each after its length. It ends at whatever is no cell, so no index can make it panic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Cells<'a>(&'a [u8]);

impl<'a> Iterator for Cells<'a> {
    type Item = Option<&'a [u8]>;

    fn next(&mut self) -> Option<Self::Item> {
        let (&len, rest) = self.0.split_first_chunk()?;
        let cell;
        (cell, self.0) = match u32::from_le_bytes(len) {
            ALSO => return None,
            NO_CELL => (None, rest),
            len => rest
                .split_at_checked(len as usize)
                .map(|(cell, rest)| (Some(cell), rest))?,
        };
        Some(cell)
    }
}

impl Tags {
    /// The first place where the keyword at this position was listed.
    pub fn first(&self, keyword: usize) -> Listing<'_> {
        self.listings(keyword).next().unwrap_or_default()
    }

    fn listings(&self, keyword: usize) -> impl Iterator<Item = Listing<'_>> {
        let list = self.ends.partition_point(|&end| end as usize <= keyword);
        let mut next = Some((list, self.record(self.ends.len().saturating_add(keyword))));
        std::iter::from_fn(move || {
            let (list, record) = next.filter(|&(list, _)| list < self.ends.len())?;
            let mut rest = record;
            rest.by_ref().for_each(drop);
            let also = rest
                .0
                .strip_prefix(&ALSO.to_le_bytes())
                .and_then(<[u8]>::split_first_chunk);
            next = also.map(|(&list, cells)| (u32::from_le_bytes(list) as usize, Cells(cells)));
            let cells = Cells(&record.0[..record.0.len() - rest.0.len()]);
            Some(Listing {
                list: self.record(list),
                cells,
            })
        })
    }

    fn record(&self, number: usize) -> Cells<'_> {
        let bounds = self.bounds.get(number..).and_then(<[u64]>::first_chunk);
        let bytes = bounds.and_then(|&[start, end]| self.bytes.get(start as usize..end as usize));
        Cells(bytes.unwrap_or_default())
    }

    /// The bytes of memory that the tags hold.
    pub fn memory_usage(&self) -> usize {
        self.ends.memory_usage() + self.bounds.memory_usage() + self.bytes.memory_usage()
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

impl Searcher {
    /// The same searcher with these tags for its keywords.
    #[must_use]
    pub fn with_tags(mut self, tags: Option<Tags>) -> Self {
        self.tags = tags.map(Arc::new);
        self
    }

    /// The keywords' tags, if they have any.
    pub fn tags(&self) -> Option<&Tags> {
        self.tags.as_deref()
    }

    /// Every place where this keyword, or one [equal to it](Self::equal_keywords), was listed. Places
    /// with the same list and tags count once. A searcher without [`Tags`] gives none.
    pub fn listings(&self, keyword: usize) -> Vec<Listing<'_>> {
        let Some(tags) = self.tags() else {
            return Vec::new();
        };
        let others = self.equal_keywords(keyword).filter(|&it| it != keyword);
        let mut all = Vec::from_iter(
            [keyword]
                .into_iter()
                .chain(others)
                .flat_map(|it| tags.listings(it)),
        );
        if all.len() > 1 {
            let mut seen = HashSet::new();
            all.retain(|&it| seen.insert(it));
        }
        all
    }
}
