//! The tables that an index of sequences holds after its list. `keysift-seq` builds and searches them.

use fca_core::table::{Table, TableReader, TableWriter};

use super::contents;
use crate::{KeywordSet, Searcher};

/// Changes whenever the tables would mean something else. Another byte order reads another number.
const LAYOUT: [u32; 1] = [1];

/// Where a piece starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Place {
    /// The position of a sequence among the table's [targets](PieceTable::targets).
    pub target: u32,
    /// The offset in that sequence.
    pub offset: u32,
}

/// Sequences, a searcher for exact pieces of them, and the places where each piece lies.
///
/// ```
/// use keysift::{KeywordSet, PieceTable, Place, Searcher};
///
/// let (targets, place) = (KeywordSet::new(["GATTACA"])?, Place { target: 0, offset: 2 });
/// let table = PieceTable::new(targets, Searcher::new(["TTA"])?, vec![0, 1], vec![place]);
/// let piece = table.searcher().find("CCTTAGG").unwrap();
/// assert_eq!(table.places(piece.keyword()), [place]);
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone)]
pub struct PieceTable {
    targets: KeywordSet,
    searcher: Searcher,
    bounds: Table<u32>,
    places: Table<Place>,
}

impl PieceTable {
    /// The searcher's keyword `i` lies at `places[bounds[i]..bounds[i + 1]]`.
    pub fn new(
        targets: KeywordSet,
        searcher: Searcher,
        bounds: Vec<u32>,
        places: Vec<Place>,
    ) -> Self {
        Self {
            targets,
            searcher,
            bounds: bounds.into(),
            places: places.into(),
        }
    }

    /// The sequences that the pieces were cut from.
    #[inline]
    pub fn targets(&self) -> &KeywordSet {
        &self.targets
    }

    /// The searcher whose keywords are the pieces.
    #[inline]
    pub fn searcher(&self) -> &Searcher {
        &self.searcher
    }

    /// The same table with another searcher for the same pieces.
    #[must_use]
    pub fn with_searcher(self, searcher: Searcher) -> Self {
        Self { searcher, ..self }
    }

    /// The places of a piece. One that the table does not know has none.
    #[inline]
    pub fn places(&self, piece: usize) -> &[Place] {
        let bounds = self.bounds.get(piece..).and_then(<[u32]>::first_chunk);
        (bounds.and_then(|&[start, end]| self.places.get(start as usize..end as usize)))
            .unwrap_or_default()
    }

    /// The bytes of memory that the table holds, with its targets and its searcher.
    pub fn memory_usage(&self) -> usize {
        self.targets.memory_usage()
            + self.searcher.memory_usage()
            + self.bounds.memory_usage()
            + self.places.memory_usage()
    }

    pub(super) fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        tables.table(&LAYOUT);
        self.targets.write_tables(tables);
        tables.table(&self.bounds);
        tables.table(&self.places);
        contents::write_nested(&self.searcher, tables);
    }

    /// The stored table, if this release can use it and it has so many targets.
    pub(super) fn read_tables(tables: &mut TableReader, count: usize) -> Option<Self> {
        tables.table::<u32>().filter(|layout| **layout == LAYOUT)?;
        let table = Self {
            targets: KeywordSet::read_tables(tables).filter(|it| it.len() == count)?,
            bounds: tables.table()?,
            places: tables.table()?,
            searcher: contents::read_nested(tables)?,
        };
        let is_sound = table.places.iter().all(|it| (it.target as usize) < count);
        is_sound.then_some(table)
    }
}
