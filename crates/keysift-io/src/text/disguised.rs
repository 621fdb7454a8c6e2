//! Packed files whose first bytes are those of something else. Searched as they are, they would
//! seem to hold nothing.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

/// A self-extracting archive, a Python zipapp and an executable jar start so.
const PROGRAMS: [&[u8]; 3] = [b"MZ", b"\x7fELF", b"#!"];

/// A zip ends with this record, which has this many bytes, and then a comment whose length it gives.
const END_RECORD: &[u8] = b"PK\x05\x06";
const END_RECORD_BYTES: usize = 22;

/// The record is sought in this many last bytes, which leaves room for any usual comment.
const TAIL_BYTES: u64 = 1 << 10;

/// An office document with a password is a compound file, whose directory names this stream in UTF-16.
pub(super) const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const ENCRYPTED_STREAM: &[u8] = b"E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0";

/// Whether a regular file with this start is a program with a zip behind it. Its position is kept.
pub(super) fn is_zip_behind_program(start: &[u8], mut file: &File, len: u64) -> io::Result<bool> {
    if !PROGRAMS.iter().any(|it| start.starts_with(it)) {
        return Ok(false);
    }
    if start.len() as u64 == len {
        return Ok(ends_as_zip(start));
    }
    let (position, mut tail) = (
        file.stream_position()?,
        Vec::with_capacity(TAIL_BYTES as usize),
    );
    file.seek(SeekFrom::Start(len.saturating_sub(TAIL_BYTES)))?;
    file.take(TAIL_BYTES).read_to_end(&mut tail)?;
    file.seek(SeekFrom::Start(position))?;
    Ok(ends_as_zip(&tail))
}

fn ends_as_zip(tail: &[u8]) -> bool {
    memchr::memmem::rfind(tail, END_RECORD).is_some_and(|at| {
        match tail[at..].split_at_checked(END_RECORD_BYTES) {
            Some((&[.., low, high], comment)) => {
                usize::from(u16::from_le_bytes([low, high])) == comment.len()
            }
            _ => false,
        }
    })
}

pub(super) fn is_encrypted_document(start: &[u8]) -> bool {
    start.starts_with(COMPOUND_FILE) && memchr::memmem::find(start, ENCRYPTED_STREAM).is_some()
}
