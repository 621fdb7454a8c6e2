//! Turns an open file into the bytes to search: unpacked, and in UTF-8.
//!
//! Texts are never memory-mapped: a mapped file that shrinks kills the process.

mod doubt;
mod plain;
mod tar;

use std::fs::{File, Metadata};
use std::io::{self, Cursor, ErrorKind, Read, Seek};
use std::sync::Arc;

use fca_core::encoding::{Content, unmarked_utf16};
use keysift_io::{Container, Decoded, Encoding};

pub(crate) use doubt::{Doubt, Doubts, looks_like_utf16};
pub(crate) use plain::Plain;
pub(crate) use tar::{PackedMember, Tar};

/// Enough to make system calls rare, and little enough to leave the cache to the engine's tables.
/// grep reads as much at a time, so both see a file turn binary at about the same place.
pub(crate) const BLOCK_BYTES: usize = 96 << 10;

/// A shorter binary file may look like UTF-16 by chance.
const TELLING_BYTES: usize = 20;

type Reader = Box<dyn Read + Send>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Transcoding {
    Never,
    /// From UTF-16 after its byte-order mark, and without any mark from this encoding.
    MarkedOr(Encoding),
}

impl Default for Transcoding {
    fn default() -> Self {
        Self::MarkedOr(Encoding::UTF_8)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Decoding {
    pub(crate) unpacks: bool,
    pub(crate) transcoding: Transcoding,
}

pub(crate) struct Text {
    reader: Reader,
    /// Whether a read may wait for a writer.
    pub(crate) is_live: bool,
    /// The file, if it is regular and its bytes are the text's.
    pub(crate) plain: Option<Plain>,
    pub(crate) doubts: Doubts,
    /// If the text is an archive, until a packed member shows.
    tar: Option<Tar>,
    /// An error that waits until the bytes before it have been given out.
    failure: Option<io::Error>,
    ended: bool,
}

impl Text {
    /// Reads just far enough to know the format. The text starts at the file's current position.
    pub(crate) fn new(file: File, metadata: &Metadata, decoding: Decoding) -> io::Result<Self> {
        // Files that the kernel makes up as they are read claim to be empty.
        let is_live = !metadata.is_file() || metadata.len() == 0;
        let mut file = Arc::new(file);
        let start = if is_live {
            None
        } else {
            file.stream_position().ok()
        };
        let mut text = Self {
            plain: start.map(|start| Plain::new(Arc::clone(&file), start..metadata.len())),
            reader: Box::new(file),
            is_live,
            doubts: Doubts::default(),
            tar: None,
            failure: None,
            ended: false,
        };
        let is_undecided = Container::is_undecided;
        match Container::of(&text.peek(doubt::SAMPLE_BYTES, is_undecided)?) {
            Some(Container::Tar) => {}
            Some(_) if decoding.unpacks => {
                text.reader = Box::new(keysift_io::unpack(text.take_reader())?)
            }
            Some(container) => text.doubts.add(Doubt::Packed(container)),
            None => {}
        }
        if let Transcoding::MarkedOr(unmarked) = decoding.transcoding {
            text.transcode(unmarked)?;
            text.tar = Tar::of(&text.peek(tar::HEADER_BYTES, |_| false)?);
            // Its bytes must pass in order.
            text.plain.take_if(|_| text.tar.is_some());
        }
        Ok(text)
    }

    /// If it is known before reading.
    pub(crate) fn len(&self) -> Option<u64> {
        self.plain.as_ref().map(Plain::len)
    }

    fn transcode(&mut self, unmarked: Encoding) -> io::Result<()> {
        let start = self.peek(doubt::SAMPLE_BYTES, Encoding::is_mark_undecided)?;
        let encoding = match Encoding::of_mark(&start) {
            Ok(Some(encoding)) => {
                if encoding != Encoding::UTF_8
                    && encoding != unmarked
                    && !looks_like_utf16(&start, encoding)
                {
                    self.doubts.add(Doubt::NotUtf16);
                }
                encoding
            }
            Ok(None) => {
                let kind = unmarked_utf16(&start, Content::AnyBytes);
                if let Some(kind) =
                    kind.filter(|_| unmarked == Encoding::UTF_8 && start.len() >= TELLING_BYTES)
                {
                    self.doubts.add(Doubt::Unmarked(kind.name()));
                }
                unmarked
            }
            Err(_) => {
                self.doubts.add(Doubt::Utf32);
                Encoding::UTF_8
            }
        };
        if encoding != Encoding::UTF_8 {
            self.reader = Box::new(Decoded::lossy(self.take_reader(), encoding));
        }
        Ok(())
    }

    /// The next bytes, or none at the end. Only a live text's come before they fill the buffer.
    pub(crate) fn read_block(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while !self.ended && filled < buffer.len() && !(self.is_live && filled > 0) {
            match self.reader.read(&mut buffer[filled..]) {
                Ok(0) => self.ended = true,
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => (self.failure, self.ended) = (Some(error), true),
            }
        }
        if let Some(member) = self.tar.as_mut().and_then(|it| it.pass(&buffer[..filled])) {
            self.doubts.add(Doubt::Member(member));
            self.tar = None;
        }
        self.failure
            .take_if(|_| filled == 0)
            .map_or(Ok(filled), Err)
    }

    /// Up to `len` first bytes, left unread. A live text is waited for only while more are wanted.
    fn peek(&mut self, len: usize, wants_more: fn(&[u8]) -> bool) -> io::Result<Vec<u8>> {
        // A live text's first block stays whole: a NUL anywhere in it makes all of it binary.
        let mut start = vec![0; if self.is_live { BLOCK_BYTES } else { len }];
        let mut filled = 0;
        while filled == 0 || (filled < len && (!self.is_live || wants_more(&start[..filled]))) {
            match self.reader.read(&mut start[filled..]) {
                Ok(0) => {
                    // A terminal would ask for more input after its end.
                    self.reader = Box::new(io::empty());
                    break;
                }
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if filled == 0 => return Err(error),
                Err(error) => {
                    self.reader = Box::new(Failed(Some(error)));
                    break;
                }
            }
        }
        start.truncate(filled);
        let rest = std::mem::replace(&mut self.reader, Box::new(io::empty()));
        let seen = start[..filled.min(len)].to_vec();
        self.reader = Box::new(Cursor::new(start).chain(rest));
        Ok(seen)
    }

    /// The reader, for a layer to be put round it. The text is then no longer the file's bytes.
    fn take_reader(&mut self) -> Reader {
        self.plain = None;
        std::mem::replace(&mut self.reader, Box::new(io::empty()))
    }
}

/// The rest of a text whose reader has failed.
struct Failed(Option<io::Error>);

impl Read for Failed {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.read_block(buffer)
    }
}
