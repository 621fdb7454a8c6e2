//! An index's first bytes: the magic number, the format version, the checksum and the length.

use fca_core::table::TableWriter;

use super::IndexError;

/// As in PNG, the odd bytes reveal a transfer that took the file for text.
const MAGIC: [u8; 8] = *b"\x89KSI\r\n\x1a\n";

/// The format that this release writes. It reads this one and every earlier one.
const VERSION: u32 = 3;

pub(super) const LEN: usize = 24;

/// The checksum covers the file from this offset on.
const CHECKED: usize = 16;

/// The header of a file with these tables.
pub(super) fn of(tables: &TableWriter<'_>) -> Vec<u8> {
    let len = (tables.end() as u64).to_le_bytes();
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(&len);
    tables.parts().for_each(|part| checksum.update(part));
    [
        &MAGIC[..],
        &VERSION.to_le_bytes(),
        &checksum.finalize().to_le_bytes(),
        &len,
    ]
    .concat()
}

fn field<const N: usize>(file: &[u8], at: usize) -> Result<[u8; N], IndexError> {
    let bytes = file.get(at..).and_then(<[u8]>::first_chunk);
    bytes.copied().ok_or(IndexError::CutOff {
        len: file.len() as u64,
    })
}

pub(super) fn version(file: &[u8]) -> Result<u32, IndexError> {
    if file.is_empty() || !MAGIC.starts_with(&file[..file.len().min(MAGIC.len())]) {
        return Err(IndexError::NotAnIndex);
    }
    match u32::from_le_bytes(field(file, MAGIC.len())?) {
        version @ 1..=VERSION => Ok(version),
        version => Err(IndexError::UnknownVersion { version }),
    }
}

/// The length that a file with this beginning should have.
pub(super) fn stated_len(file: &[u8]) -> Result<u64, IndexError> {
    version(file)?;
    Ok(u64::from_le_bytes(field(file, CHECKED)?))
}

/// Checks that a file is an index, whole and unchanged.
pub(super) fn verify(file: &[u8]) -> Result<(), IndexError> {
    let len = file.len() as u64;
    if len < stated_len(file)? {
        return Err(IndexError::CutOff { len });
    }
    if u32::from_le_bytes(field(file, CHECKED - 4)?) != crc32fast::hash(&file[CHECKED..]) {
        return Err(IndexError::Damaged);
    }
    Ok(())
}
