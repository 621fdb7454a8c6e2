//! Saved searchers. `docs/reference/index-format.md` describes the file.

mod contents;
mod error;
mod file;
mod header;
mod pieces;
mod sequences;

use std::io::{self, Read, Write};
use std::path::Path;

pub use error::IndexError;
use fca_core::table::{Table, TableReader, TableWriter};
pub use pieces::{PieceTable, Place};
pub use sequences::{Saved, SavedSequences};

use crate::Searcher;

impl Searcher {
    /// Saves the searcher as an index that [`open`](Self::open) reads, in this release and every
    /// later one. The file appears whole or not at all, and those who have the old one open keep it.
    ///
    /// ```
    /// use keysift::Searcher;
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("domains.ksi");
    /// Searcher::new(["evil.example", "worse.example"])?.save(&path)?;
    /// assert!(Searcher::open(&path)?.is_match("GET https://evil.example/"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The file cannot be written. An older one is then left as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        file::replace(path.as_ref(), |file| self.write_index(file))
    }

    /// Writes the bytes that [`save`](Self::save) puts in a file.
    ///
    /// # Errors
    ///
    /// The writer's first error.
    pub fn write_index(&self, writer: impl Write) -> io::Result<()> {
        let mut tables = TableWriter::at(header::LEN);
        contents::write(self, &mut tables);
        write(&tables, writer)
    }

    /// Maps an index into memory, checks it, and uses it in place. If its tables were made for
    /// another CPU or release, they are rebuilt from its keywords.
    ///
    /// The searcher has the saved options and the default engine. While it lives, the file may be
    /// removed or replaced, as `save` does, but not overwritten in place: the system ends a process
    /// whose mapped file is cut short. [`read_index`](Self::read_index) has no such condition.
    ///
    /// # Errors
    ///
    /// The file cannot be read, is no index, is damaged, or comes from a later release.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, IndexError> {
        Self::from_file(file::map(path.as_ref())?)
    }

    /// As [`open`](Self::open), but copies the index from a reader.
    ///
    /// # Errors
    ///
    /// As for `open`.
    pub fn read_index(reader: impl Read) -> Result<Self, IndexError> {
        Self::from_file(file::read(reader)?)
    }

    fn from_file(file: Table<u8>) -> Result<Self, IndexError> {
        match read(file)? {
            (fixed, _) if fixed.sequences.is_some() => Err(IndexError::OfSequences),
            (fixed, mut tables) => fixed.into_searcher(&mut tables).map_err(out_of_memory),
        }
    }
}

fn write(tables: &TableWriter, mut writer: impl Write) -> io::Result<()> {
    writer.write_all(&header::of(tables))?;
    tables.parts().try_for_each(|part| writer.write_all(part))?;
    writer.flush()
}

/// Checks a file, and gives its fixed part and the tables after that.
fn read(file: Table<u8>) -> Result<(contents::Fixed, TableReader), IndexError> {
    header::verify(&file)?;
    let has_sections = header::version(&file)? > 1;
    let mut tables = TableReader::at(file, header::LEN);
    let fixed = contents::read(has_sections, &mut tables).ok_or(IndexError::Damaged)?;
    Ok((fixed, tables))
}

/// The default engine takes any keywords, so only memory can be lacking.
fn out_of_memory(error: crate::Error) -> IndexError {
    io::Error::new(io::ErrorKind::OutOfMemory, error).into()
}
