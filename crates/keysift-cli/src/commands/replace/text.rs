//! One text on its way through a replacer, and back into its own encoding.

use std::io::{self, Read, Write};

use fca_core::encoding::{Content, unmarked_utf16};
use keysift::Replacer;
use keysift_io::{Compression, Container, Decoded, Encoded, Encoding, Lookahead};
use memchr::memchr;

use crate::destination::Destination;
use crate::error::Error;
use crate::input::{Input, Source};
use crate::keywords::{Keywords, index};
use crate::message;
use crate::text::{Tar, looks_like_utf16};

pub(super) struct Job {
    pub(super) replacer: Replacer,
    pub(super) keywords: Keywords,
    /// For a text with no byte-order mark.
    pub(super) encoding: Option<Encoding>,
}

/// Unpacked and decoded. An error ends it, and waits until all before has been written.
pub(super) struct Text<'a> {
    input: &'a Input,
    source: Source<'a>,
    pub(super) format: Option<Compression>,
    encoding: Option<Encoding>,
    tar: Option<Tar>,
    /// Whether it has the mark of UTF-16, and nothing else of it.
    is_doubtful: bool,
    /// Of the bytes read so far.
    pub(super) has_nul: bool,
    len: u64,
    failure: Option<io::Error>,
}

impl Job {
    /// If the text `is_rewritten`, no byte of its file may be passed over.
    pub(super) fn open<'a>(
        &self,
        input: &'a Input,
        file: impl Read + 'a,
        _is_rewritten: bool,
    ) -> Result<Text<'a>, Error> {
        let open = || {
            let mut file = Lookahead::new(file);
            let (format, mut source): (_, Source) = match file.container()? {
                Some(Container::Tar) => (None, Box::new(file)),
                Some(Container::Zip | Container::Unreadable(_)) if self.keywords.hex => {
                    (None, Box::new(file))
                }
                _ => {
                    let source = keysift_io::unpack(file)?;
                    (source.layers().first().copied(), Box::new(source))
                }
            };
            let start = source.fill_buf()?;
            let encoding = self.encoding_of(start)?;
            Ok(Text {
                input,
                tar: Tar::of(start),
                is_doubtful: encoding
                    .is_some_and(|it| self.encoding != Some(it) && !looks_like_utf16(start, it)),
                source: match encoding {
                    Some(encoding) => Box::new(Decoded::verbatim(source, encoding)),
                    None => source,
                },
                format,
                encoding,
                has_nul: false,
                len: 0,
                failure: None,
            })
        };
        open().map_err(|cause| input.unreadable(cause))
    }

    /// The encoding to read and write a text in, or `None` to take its bytes as they are.
    fn encoding_of(&self, start: &[u8]) -> io::Result<Option<Encoding>> {
        if self.keywords.hex {
            return Ok(None);
        }
        let is_bytes =
            |mark| self.encoding == Some(Encoding::UTF_8) && !looks_like_utf16(start, mark);
        let encoding = (Encoding::of_mark(start)?.filter(|&it| !is_bytes(it))).or(self.encoding);
        match unmarked_utf16(start, Content::AnyBytes) {
            Some(kind) if encoding.is_none() && !self.keywords.has_nul => {
                Err(io::Error::other(format!(
                    "looks like UTF-16 but has no byte-order mark; \
                     give --encoding {}, or --encoding utf-8 to take its bytes as they are",
                    kind.name()
                )))
            }
            _ => Ok(encoding.filter(|&encoding| encoding != Encoding::UTF_8)),
        }
    }

    /// Reads as far as the first match.
    pub(super) fn has_match(&self, text: &mut Text) -> Result<bool, Error> {
        let found = self.keywords.searcher.stream_find_iter(&mut *text).next();
        if found.is_none() {
            text.warn();
        }
        let found = found.transpose().map_err(|it| text.input.unreadable(it))?;
        text.check().map(|()| found.is_some())
    }

    pub(super) fn copy(
        &self,
        text: &mut Text,
        destination: &Destination,
        out: impl Write,
    ) -> Result<(), Error> {
        text.warn();
        let tar = text.tar.as_ref().map(|_| Tar::default());
        let mut out = Watched { out, len: 0, tar };
        let copied = match text.encoding {
            None => (self.replacer.replace_stream(&mut *text, &mut out)).map(drop),
            Some(encoding) => {
                let mut encoded = Encoded::new(&mut out, encoding);
                let copied = self.replacer.replace_stream(&mut *text, &mut encoded);
                copied.and_then(|_| encoded.finish())
            }
        };
        text.check()?;
        copied.map_err(|cause| destination.failed(cause))?;
        if let (Some(old), Some(new)) = (&text.tar, &out.tar)
            && (out.len, new.headers) != (text.len, old.headers)
        {
            let cause = "replacements of another length, or in a header, would break this tar \
                         archive; unpack it first";
            return Err(text.input.unreadable(io::Error::other(cause)));
        }
        index::confirm_unchanged()
    }
}

impl Text<'_> {
    fn warn(&self) {
        if self.is_doubtful {
            let doubt = "read as UTF-16 for its first two bytes; --encoding utf-8 takes its bytes";
            message::report(&format!("{}: warning: {doubt}", self.input));
        }
    }

    fn check(&mut self) -> Result<(), Error> {
        (self.failure.take()).map_or(Ok(()), |cause| Err(self.input.unreadable(cause)))
    }
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.source.read(buffer) {
            Ok(len) => {
                self.has_nul = self.has_nul || memchr(0, &buffer[..len]).is_some();
                self.len += len as u64;
                if let Some(member) = self.tar.as_mut().and_then(|it| it.pass(&buffer[..len])) {
                    self.failure.get_or_insert(io::Error::other(member));
                }
                Ok(len)
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => Err(error),
            Err(error) => {
                self.failure = Some(error);
                Ok(0)
            }
        }
    }
}

struct Watched<W> {
    out: W,
    len: u64,
    tar: Option<Tar>,
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = self.out.write(bytes)?;
        self.len += len as u64;
        if let Some(tar) = &mut self.tar {
            tar.pass(&bytes[..len]);
        }
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
