//! Indexes of sequences: the list as its keywords, a section with the options, and then the pieces.

use std::io::{self, Read, Write};
use std::path::Path;

use fca_core::table::{Table, TableWriter};

use super::contents::{SEQUENCES, TAGS};
use super::{IndexError, PieceTable, file, header, out_of_memory};
use crate::{KeywordSet, Searcher, Tags};

/// What an index of either kind holds.
///
/// ```
/// use keysift::{Saved, Searcher};
///
/// let mut index = Vec::new();
/// Searcher::new(["he", "she"])?.write_index(&mut index)?;
/// assert!(matches!(Saved::read(&index[..])?, Saved::Keywords(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub enum Saved {
    /// A searcher for any text.
    Keywords(Searcher),
    /// Nucleotide sequences, which the crate `keysift-seq` searches for.
    Sequences(Box<SavedSequences>),
}

/// What an index of nucleotide sequences holds.
#[derive(Clone)]
pub struct SavedSequences {
    /// The sequences as they were listed.
    pub sequences: KeywordSet,
    /// Their lists and names.
    pub tags: Option<Tags>,
    /// The length of the k-mers to find in place of whole sequences.
    pub k: Option<u32>,
    /// How many bases may differ.
    pub mismatches: u32,
    /// Whether reverse complements are found too.
    pub both_strands: bool,
    /// The tables that were built from all this, unless this release cannot use them.
    pub pieces: Option<PieceTable>,
}

impl Saved {
    /// Maps an index into memory, as [`Searcher::open`] does.
    pub fn open(path: &Path) -> Result<Self, IndexError> {
        Self::from_file(file::map(path)?)
    }

    /// Copies an index from a reader, as [`Searcher::read_index`] does.
    pub fn read(reader: impl Read) -> Result<Self, IndexError> {
        Self::from_file(file::read(reader)?)
    }

    /// Writes the index.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        let saved = match self {
            Self::Keywords(searcher) => return searcher.write_index(writer),
            Self::Sequences(saved) => saved,
        };
        let mut tables = TableWriter::at(header::LEN);
        // Every index starts with the options of a keyword searcher, and sequences have the defaults.
        tables.numbers(vec![0; 3]);
        saved.sequences.write_tables(&mut tables);
        let codes = [Some(SEQUENCES), saved.tags.as_ref().map(|_| TAGS)];
        tables.numbers(Vec::from_iter(codes.into_iter().flatten()));
        let k = saved.k.unwrap_or(0);
        tables.numbers(vec![k, saved.mismatches, saved.both_strands.into()]);
        if let Some(tags) = &saved.tags {
            tags.write_tables(&mut tables);
        }
        if let Some(pieces) = &saved.pieces {
            pieces.write_tables(&mut tables);
        }
        super::write(&tables, writer)
    }

    fn from_file(file: Table<u8>) -> Result<Self, IndexError> {
        let (fixed, mut tables) = super::read(file)?;
        let Some(numbers) = &fixed.sequences else {
            let searcher = fixed.into_searcher(&mut tables);
            return searcher.map(Self::Keywords).map_err(out_of_memory);
        };
        let [k, mismatches, both_strands @ (0 | 1)] = numbers[..] else {
            return Err(IndexError::Damaged);
        };
        let saved = SavedSequences {
            pieces: PieceTable::read_tables(&mut tables, fixed.keywords.len() << both_strands),
            sequences: fixed.keywords,
            tags: fixed.tags,
            k: (k > 0).then_some(k),
            mismatches,
            both_strands: both_strands == 1,
        };
        Ok(Self::Sequences(saved.into()))
    }
}
