//! Opens a file for searching: unpacks it, and gives its text in UTF-8 or the archive that it is.

mod disguised;
mod read_ahead;

use std::fs::File;
use std::io::{self, Read, Seek};
use std::sync::Arc;

use crate::archive::Archive;
use crate::compression::Start;
use crate::{Container, Decoded, Encoding, MAX_DEPTH, UnpackError, Unpacked};
pub(crate) use read_ahead::ReadAhead;

/// What is read of a file before its format is known. It is copied once more than the rest.
const FIRST_BYTES: usize = 4 << 10;

/// The same for a pipe, whose first write should reach the caller in one piece.
const FIRST_LIVE_BYTES: usize = 96 << 10;

/// How to open files. By default they are unpacked, and decoded if they have a byte-order mark.
///
/// ```
/// use std::io::{Seek, Write, read_to_string};
/// use keysift_io::{Compression, Content, Opener, Packer};
///
/// let mut packer = Packer::new(Some(Compression::Gzip), tempfile::tempfile()?)?;
/// packer.write_all(b"\xff\xfec\0a\0t\0")?;
/// let mut file = packer.finish()?;
/// file.rewind()?;
///
/// let Content::Text(text) = Opener::new().open(file)? else { panic!("an archive") };
/// assert_eq!(read_to_string(text)?, "cat");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is read until `open`"]
pub struct Opener {
    unpacks: bool,
    /// That of a text with no mark, or `None` to decode nothing.
    encoding: Option<Encoding>,
}

impl Default for Opener {
    fn default() -> Self {
        Self {
            unpacks: true,
            encoding: Some(Encoding::UTF_8),
        }
    }
}

/// What a file holds, once its compression is undone.
pub enum Content {
    /// One text, which may be binary.
    Text(Text<Arc<File>>),
    /// A zip or tar archive, or an office document.
    Archive(Archive),
}

impl Opener {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether compression is undone and archives are entered. If not, every file is one text.
    pub fn unpack(self, unpacks: bool) -> Self {
        Self { unpacks, ..self }
    }

    /// Sets the encoding of texts that have no byte-order mark. With UTF-8, the default, their bytes
    /// pass unchecked. With `None` nothing is decoded, even after a mark.
    pub fn encoding(self, encoding: Option<Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// Reads from the file's current position, just far enough to know its format.
    ///
    /// # Errors
    ///
    /// Reading fails, the format is one that is not read ([`UnpackError`]), or the text is in UTF-32
    /// ([`TextError`](crate::TextError)).
    pub fn open(&self, file: File) -> io::Result<Content> {
        let metadata = file.metadata()?;
        self.open_shared(Arc::new(file), &metadata)
    }

    /// As [`open`](Self::open), for a caller that has the file's metadata and keeps the file, to
    /// read a [verbatim](Text::is_verbatim) text at several offsets at once.
    pub fn open_shared(
        &self,
        file: Arc<File>,
        metadata: &std::fs::Metadata,
    ) -> io::Result<Content> {
        let is_live = Self::is_live(metadata);
        let (mut bytes, mut container) = self.start(Arc::clone(&file), is_live, 0)?;
        let is_plain = !is_live && bytes.layers().is_empty();
        if container.is_none()
            && is_plain
            && self.unpacks
            && disguised::is_zip_behind_program(bytes.peek(|_| false)?, &file, metadata.len())?
        {
            container = Some(Container::Zip);
        }
        let Some(container) = container else {
            return self.text(bytes).map(Content::Text);
        };
        // A zip is read from its end, which a regular file allows without a copy.
        let mut place = None;
        if container == Container::Zip && is_plain {
            let start = (&*file).stream_position()? - bytes.peek(|_| false)?.len() as u64;
            place = Some((file, start..metadata.len()));
        }
        Ok(Content::Archive(Archive::new(
            *self, container, bytes, place,
        )))
    }

    /// Whether a read of such a file may wait for a writer. Files that the kernel makes up as they
    /// are read claim to be empty.
    pub fn is_live(metadata: &std::fs::Metadata) -> bool {
        !metadata.is_file() || metadata.len() == 0
    }

    /// Undoes the compression of bytes that lie inside `depth` layers, and tells if a zip or tar is left.
    pub(crate) fn start<R: Read>(
        &self,
        reader: R,
        is_live: bool,
        depth: usize,
    ) -> io::Result<(Unpacked<R>, Option<Container>)> {
        let start = Start {
            bytes: if is_live {
                FIRST_LIVE_BYTES
            } else {
                FIRST_BYTES
            },
            is_live,
        };
        let mut bytes = Unpacked::plain(reader, start);
        if !self.unpacks {
            return Ok((bytes, None));
        }
        let container;
        (bytes, container) = bytes.undo(start, MAX_DEPTH - depth)?;
        match container {
            Some(other @ Container::Unreadable(_)) => Err(UnpackError::Unreadable(other).into()),
            None if disguised::is_encrypted_document(
                bytes.peek(|it| it.starts_with(disguised::COMPOUND_FILE))?,
            ) =>
            {
                Err(UnpackError::Encrypted.into())
            }
            _ => Ok((bytes, container)),
        }
    }

    pub(crate) fn text<R: Read>(&self, mut bytes: Unpacked<R>) -> io::Result<Text<R>> {
        let Some(unmarked) = self.encoding else {
            return Ok(Text(Bytes::Undecoded(bytes)));
        };
        let marked = Encoding::of_mark(bytes.peek(Encoding::is_mark_undecided)?)?;
        Ok(Text(match marked.unwrap_or(unmarked) {
            encoding if encoding == Encoding::UTF_8 => Bytes::Undecoded(bytes),
            encoding => Bytes::Decoded {
                is_unpacked: !bytes.layers().is_empty(),
                text: Decoded::lossy(bytes, encoding).into(),
            },
        }))
    }
}

/// The bytes to search. Where they are decoded, what is malformed becomes U+FFFD.
pub struct Text<R: Read>(Bytes<R>);

enum Bytes<R: Read> {
    Undecoded(Unpacked<R>),
    Decoded {
        text: Box<Decoded<Unpacked<R>>>,
        is_unpacked: bool,
    },
}

impl<R: Read> Text<R> {
    /// Whether these are the file's own bytes, neither unpacked nor decoded.
    pub fn is_verbatim(&self) -> bool {
        matches!(&self.0, Bytes::Undecoded(bytes) if bytes.layers().is_empty())
    }

    /// Whether the file is compressed. Damage to it may then give garbage first, and the error only
    /// at the end, where the checksum is.
    pub fn is_unpacked(&self) -> bool {
        match &self.0 {
            Bytes::Undecoded(bytes) => !bytes.layers().is_empty(),
            Bytes::Decoded { is_unpacked, .. } => *is_unpacked,
        }
    }
}

impl<R: Read> Read for Text<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        match &mut self.0 {
            Bytes::Undecoded(bytes) => bytes.read(out),
            Bytes::Decoded { text, .. } => text.read(out),
        }
    }
}
