//! A text that `keysift-io` has opened, in the blocks that a search takes.
//!
//! Texts are never memory-mapped: a mapped file that shrinks kills the process.

mod plain;

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Read, Seek};
use std::sync::Arc;

use keysift_io::{Archive, Content, Opener, UnpackError};

pub(crate) use plain::Plain;

/// Enough to make system calls rare, and little enough to leave the cache to the engine's tables.
/// grep reads as much at a time, so both see a file turn binary at about the same place.
pub(crate) const BLOCK_BYTES: usize = 96 << 10;

pub(crate) type FileBytes = keysift_io::Text<Arc<File>>;

/// Where a text's bytes come from. Only a file's can be handed to another thread.
pub(crate) enum Source<'a> {
    File(FileBytes),
    Member(&'a mut dyn Read),
}

pub(crate) struct Text<R> {
    reader: R,
    /// Whether a read may wait for a writer.
    pub(crate) is_live: bool,
    /// Whether it was packed, so that only its end may show it to be damaged.
    pub(crate) is_unpacked: bool,
    /// The file, if it is regular and its bytes are the text's.
    pub(crate) plain: Option<Plain>,
    /// An error that waits until the bytes before it have been given out.
    failure: Option<io::Error>,
    ended: bool,
}

pub(crate) enum Opened {
    Text(Text<FileBytes>),
    Archive(Archive),
}

impl Opened {
    /// Reads just far enough to know the format. The text starts at the file's current position.
    pub(crate) fn new(file: File, metadata: &Metadata, opener: Opener) -> io::Result<Self> {
        let (mut file, is_live) = (Arc::new(file), Opener::is_live(metadata));
        let start = (!is_live).then(|| file.stream_position().ok()).flatten();
        Ok(match opener.open_shared(Arc::clone(&file), metadata)? {
            Content::Archive(archive) => Self::Archive(archive),
            Content::Text(bytes) => Self::Text(Text {
                plain: (start.filter(|_| bytes.is_verbatim()))
                    .map(|start| Plain::new(file, start..metadata.len())),
                is_live,
                is_unpacked: bytes.is_unpacked(),
                reader: bytes,
                failure: None,
                ended: false,
            }),
        })
    }
}

impl Text<FileBytes> {
    /// For a command that takes no archive.
    pub(crate) fn open(file: File) -> io::Result<Self> {
        let metadata = file.metadata()?;
        match Opened::new(file, &metadata, Opener::new())? {
            Opened::Text(text) => Ok(text),
            Opened::Archive(archive) => Err(UnpackError::Unreadable(archive.container()).into()),
        }
    }
}

impl<'a> Text<Source<'a>> {
    pub(crate) fn of_file(text: Text<FileBytes>) -> Self {
        let (bytes, text) = text.with_reader(());
        text.with_reader(Source::File(bytes)).1
    }

    pub(crate) fn of_member(bytes: &'a mut dyn Read) -> Self {
        Self {
            reader: Source::Member(bytes),
            is_live: false,
            is_unpacked: true,
            plain: None,
            failure: None,
            ended: false,
        }
    }

    /// The same text in a form that another thread can read, unless it is a member.
    pub(crate) fn into_sendable(self) -> Result<Text<FileBytes>, Box<Self>> {
        match self.with_reader(()) {
            (Source::File(bytes), text) => Ok(text.with_reader(bytes).1),
            (member, text) => Err(text.with_reader(member).1.into()),
        }
    }
}

impl<R> Text<R> {
    /// If it is known before reading.
    pub(crate) fn len(&self) -> Option<u64> {
        self.plain.as_ref().map(Plain::len)
    }

    /// Also gives the reader that it had.
    fn with_reader<N>(self, reader: N) -> (R, Text<N>) {
        let text = Text {
            reader,
            is_live: self.is_live,
            is_unpacked: self.is_unpacked,
            plain: self.plain,
            failure: self.failure,
            ended: self.ended,
        };
        (self.reader, text)
    }
}

impl<R: Read> Text<R> {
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
        self.failure
            .take_if(|_| filled == 0)
            .map_or(Ok(filled), Err)
    }
}

impl<R: Read> Read for Text<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.read_block(buffer)
    }
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::File(bytes) => bytes.read(buffer),
            Self::Member(bytes) => bytes.read(buffer),
        }
    }
}
