//! The members of a zip, by its directory, of which one entry is in memory at a time.

use std::cell::RefCell;
use std::io::{self, Seek};
use std::ops::Range;

use zip::CompressionMethod::{Bzip2, Deflate64, Deflated, Stored, Zstd};
use zip::ZipReadOptions;
use zip::read::{Config, ZipFile, ZipFileEntry, read_zipfile_from_stream};
use zip::result::ZipError;
use zip::unstable::read::ZipIterable;

use super::coverage::Coverage;
use super::office::Document;
use super::seekable::{Seekable, View};
use super::walk::{Flow, Walk};
use crate::{Container, UnpackError};

pub(super) type Entry = ZipFileEntry<'static>;

pub(super) struct Zip<'a, 'f> {
    directory: ZipIterable<View<'a, 'f>>,
    pub(super) body: Body<'a, 'f>,
}

/// Where the members' bytes are read.
pub(super) struct Body<'a, 'f>(View<'a, 'f>);

pub(super) fn walk(walk: &mut Walk, file: &mut dyn Seekable, span: Range<u64>) -> Flow {
    let file = RefCell::new(file);
    let view = || View::new(&file, span.clone());
    let mut zip = match ZipIterable::try_new(view(), Config::default()) {
        Ok(directory) => Zip {
            directory,
            body: Body(view()),
        },
        Err(error) => {
            salvage(walk, view())?;
            return walk.fail(explain(error));
        }
    };
    // Reading the directory through first refuses overlapping members before any is unpacked.
    let (mut coverage, mut document) = (Coverage::default(), Document::default());
    if let Err(error) = zip.survey(&mut coverage, &mut document) {
        salvage(walk, view())?;
        return walk.fail(error);
    }
    document.visit(walk, &mut zip)?;
    zip.for_each(walk, |walk, body, entry| {
        if document.has_taken(entry.name_raw()) || (entry.is_dir() && entry.size() == 0) {
            return Flow::Continue(());
        }
        let name = entry.name_raw().to_vec();
        walk.at(&name, document.is_one(), |walk| match body.open(entry) {
            Ok(mut bytes) => walk.open(Container::Zip, &mut bytes),
            Err(error) => walk.fail(error),
        })
    })?;
    coverage.gaps(zip.body.0.len()).try_for_each(|gap| {
        let mut bytes = View::new(&file, span.start + gap.start..span.start + gap.end);
        // An archive that was to be split starts with a mark of four bytes.
        if gap == (0..4) && matches!(bytes.bytes_at(0), Ok([b'P', b'K'])) {
            return Flow::Continue(());
        }
        match bytes.rewind() {
            Ok(()) => walk.stray(Container::Zip, gap.start, &mut bytes),
            Err(error) => walk.fail(error),
        }
    })
}

/// Without a sound directory, as in a file that is cut off, members are found one from the other
/// for as long as their headers give their lengths.
fn salvage(walk: &mut Walk, mut view: View) -> Flow {
    while let Ok(Some(mut member)) = read_zipfile_from_stream(&mut view) {
        if !member.is_dir() {
            let name = member.name_raw().to_vec();
            walk.at(&name, false, |walk| walk.open(Container::Zip, &mut member))?;
        }
    }
    Flow::Continue(())
}

impl<'a, 'f> Zip<'a, 'f> {
    pub(super) fn for_each(
        &mut self,
        walk: &mut Walk,
        mut visit: impl FnMut(&mut Walk, &mut Body<'a, 'f>, Entry) -> Flow,
    ) -> Flow {
        match self.directory.files() {
            Ok(entries) => entries.try_for_each(|entry| match entry {
                Ok(entry) => visit(walk, &mut self.body, entry),
                Err(error) => walk.fail(explain(error)),
            }),
            Err(error) => walk.fail(explain(error)),
        }
    }

    fn survey(&mut self, coverage: &mut Coverage, document: &mut Document) -> io::Result<()> {
        let entries = self.directory.files().map_err(explain)?;
        let start = entries.reader_mut().stream_position()?;
        for entry in entries.by_ref() {
            let entry = entry.map_err(explain)?;
            // A member without a header fails when it is opened, and the others are still read.
            if let Some(span) = self.body.span_of(&entry)? {
                coverage.add(span)?;
            }
            document.notice(&mut self.body, entry);
        }
        let view = entries.reader_mut();
        let mut end = view.stream_position()?;
        // The end records of zip64, and then that of every zip. Its comment is left to be searched.
        if let [b'P', b'K', 6, 6, len @ ..] = view.bytes_at::<12>(end)? {
            end = (end + 12)
                .saturating_add(u64::from_le_bytes(len))
                .min(view.len());
        }
        for (signature, len) in [(b"PK\x06\x07", 20), (b"PK\x05\x06", 22)] {
            end += if view.bytes_at(end)? == *signature {
                len
            } else {
                0
            };
        }
        coverage.add(start..end)
    }
}

impl<'a, 'f> Body<'a, 'f> {
    pub(super) fn open(&mut self, entry: Entry) -> io::Result<ZipFile<'_, View<'a, 'f>>> {
        if entry.encrypted() {
            return Err(UnpackError::Encrypted.into());
        }
        let method = entry.compression();
        if !matches!(method, Stored | Deflated | Deflate64 | Bzip2 | Zstd) {
            return Err(
                UnpackError::Unsupported(format!("zip's compression method {method}")).into(),
            );
        }
        (entry.with_reader(&mut self.0, ZipReadOptions::new())).map_err(explain)
    }

    /// A member's header, its data, and the descriptor that a streaming writer puts after them.
    fn span_of(&mut self, entry: &Entry) -> io::Result<Option<Range<u64>>> {
        let start = entry.header_start().min(self.0.len());
        let header = self.0.bytes_at::<30>(start)?;
        if !header.starts_with(b"PK\x03\x04") {
            return Ok(None);
        }
        let field = |at: usize| u64::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let (flags, name_len, extra_len) = (field(6), field(26), field(28));
        let data = start + 30 + name_len + extra_len;
        let mut end = data
            .saturating_add(entry.compressed_size())
            .min(self.0.len());
        if flags & 8 != 0 {
            // Its signature is optional and its sizes have two widths, so the next header tells its length.
            let after = self.0.bytes_at::<28>(end)?;
            let is_header =
                |&at: &usize| matches!(&after[at..at + 4], b"PK\x03\x04" | b"PK\x01\x02");
            end += [0, 16, 24, 12, 20].into_iter().find(is_header).unwrap_or(0) as u64;
        }
        Ok(Some(start..end))
    }
}

fn explain(error: ZipError) -> io::Error {
    let cause = match error {
        ZipError::Io(cause) => cause,
        ZipError::UnsupportedArchive(what) => return UnpackError::Unsupported(what.into()).into(),
        ZipError::InvalidArchive(cause) if cause.contains("find EOCD") => {
            io::Error::other("its directory is missing, as when a file is cut off")
        }
        ZipError::InvalidArchive(cause) => io::Error::other(cause),
        other => io::Error::other(other),
    };
    UnpackError::blame(Container::Zip, cause)
}
