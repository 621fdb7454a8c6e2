//! An index's first bytes: the magic number, the format version, the checksum and the length.

use fca_core::table::TableWriter;

use super::IndexError;

/// As in PNG, the odd bytes reveal a transfer that took the file for text.
const MAGIC: [u8; 8] = *b"\x89KSI\r\n\x1a\n";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    Plain = 1,
    /// For what the first cannot hold.
    WithSections = 2,
    /// The second with exceptions, escapes, variants or the host boundary's rules, so that a release
    /// which lacks them asks for a later one.
    WithMoreSections = 3,
}

pub(super) const LEN: usize = 24;

/// The checksum covers the file from this offset on.
const CHECKED: usize = 16;

/// The header of a file with these tables.
pub(super) fn of(version: Version, tables: &TableWriter<'_>) -> Vec<u8> {
    let len = (tables.end() as u64).to_le_bytes();
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(&len);
    tables.parts().for_each(|part| checksum.update(part));
    [
        &MAGIC[..],
        &(version as u32).to_le_bytes(),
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

pub(super) fn version(file: &[u8]) -> Result<Version, IndexError> {
    if file.is_empty() || !MAGIC.starts_with(&file[..file.len().min(MAGIC.len())]) {
        return Err(IndexError::NotAnIndex);
    }
    match u32::from_le_bytes(field(file, MAGIC.len())?) {
        1 => Ok(Version::Plain),
        2 => Ok(Version::WithSections),
        3 => Ok(Version::WithMoreSections),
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
