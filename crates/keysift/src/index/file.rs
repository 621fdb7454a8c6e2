//! Getting an index into memory and onto the disk.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use fca_core::table::{Table, TableMut};
use memmap2::MmapOptions;

use super::{IndexError, header};
use keysift_io::AtomicFile;

/// The file's bytes: mapped if it can be, and read if it is a pipe or the like.
pub(super) fn map(path: &Path) -> Result<Table<u8>, IndexError> {
    let mut file = File::open(path)?;
    // The header comes first, so that a large file of another kind is refused at once.
    let start = read_header(&mut file)?;
    if file.metadata()?.is_file() {
        // SAFETY: `Searcher::open` asks that the file is not written while mapped. No `unsafe` code
        // relies on the contents of a table, only on lengths that are copied out and checked.
        #[allow(unsafe_code)]
        if let Ok(map) = unsafe { MmapOptions::new().populate().map(&file) } {
            return Ok(Table::owned_by(map));
        }
    }
    read(start.chain(file))
}

/// A cache line, on which every table starts.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
struct Line([u64; 8]);

pub(super) fn read(mut reader: impl Read) -> Result<Table<u8>, IndexError> {
    let mut bytes = read_header(&mut reader)?.into_inner();
    // Memory follows the bytes that come, not the header's claim. One more shows a longer file.
    let rest = header::stated_len(&bytes)?.saturating_sub(header::LEN as u64 - 1);
    reader.take(rest).read_to_end(&mut bytes)?;
    // A `Vec<u8>` need not be aligned for the tables in it.
    let mut words = TableMut::<Line>::zeroed(bytes.len().div_ceil(size_of::<Line>()));
    bytemuck::cast_slice_mut(&mut words)[..bytes.len()].copy_from_slice(&bytes);
    words
        .freeze()
        .view(0..bytes.len())
        .ok_or(IndexError::Damaged)
}

fn read_header(reader: &mut impl Read) -> Result<io::Cursor<Vec<u8>>, IndexError> {
    let mut bytes = Vec::new();
    reader.take(header::LEN as u64).read_to_end(&mut bytes)?;
    header::stated_len(&bytes)?;
    Ok(io::Cursor::new(bytes))
}

/// Puts what `write` writes at `path`, whole or not at all.
pub(super) fn replace(
    path: &Path,
    write: impl FnOnce(&mut AtomicFile) -> io::Result<()>,
) -> io::Result<()> {
    let mut file = AtomicFile::create(path)?;
    write(&mut file)?;
    file.publish()
}
