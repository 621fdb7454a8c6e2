//! A file's bytes as the text to rewrite: unpacked, decoded and checked.

use std::io::{self, Read};

use keysift_io::{Compression, Decoded, Encoding, TextError, unpack};
use memchr::{memchr, memchr_iter};

use crate::Error;

const PDF: &[u8] = b"%PDF-";

/// How the bytes are taken.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    /// That of a text with no byte-order mark, or `None` to decode nothing.
    pub(crate) encoding: Option<Encoding>,
    pub(crate) refuses_nul: bool,
    pub(crate) refuses_pdf: bool,
    pub(crate) needs_utf8: bool,
    /// Whether damage ends the text, so that all before it is written. The last bytes may be half a match.
    pub(crate) salvages: bool,
}

/// After reading, [`check`](Self::check) tells what went wrong with the text.
pub(crate) struct Text<'a> {
    source: Box<dyn Read + 'a>,
    layers: Vec<Compression>,
    /// What it has been decoded from, unless that is UTF-8.
    pub(crate) encoding: Option<Encoding>,
    reading: Reading,
    /// Whether it has shown itself binary so far.
    pub(crate) is_binary: bool,
    /// Whether a read may wait for a writer.
    pub(crate) is_live: bool,
    line_ends: u64,
    failure: Option<Error>,
}

impl<'a> Text<'a> {
    /// An archive is an error, since its members can be neither rewritten nor passed over.
    pub(crate) fn open(file: impl Read + 'a, reading: Reading) -> Result<Self, Error> {
        let mut source = unpack(file).map_err(Error::Read)?;
        let is_undecided = |start: &[u8]| {
            Encoding::is_mark_undecided(start)
                || (start.len() < PDF.len() && PDF.starts_with(start))
        };
        let start = source.peek(is_undecided).map_err(Error::Read)?;
        let is_binary = start.starts_with(PDF);
        if is_binary && reading.refuses_pdf {
            return Err(Error::Pdf);
        }
        let encoding = match reading.encoding {
            Some(unmarked) => {
                let marked = Encoding::of_mark(start).map_err(|it| Error::Read(it.into()))?;
                Some(marked.unwrap_or(unmarked))
            }
            None => None,
        };
        // A binary file is seldom valid as far as its first NUL, which is the better thing to report.
        if encoding == Some(Encoding::UTF_8) && reading.refuses_nul && memchr(0, start).is_some() {
            return Err(Error::Nul);
        }
        Ok(Self {
            layers: source.layers().into(),
            source: match encoding.filter(|&it| it != Encoding::UTF_8 || reading.needs_utf8) {
                Some(encoding) => Box::new(Decoded::verbatim(source, encoding)),
                None => Box::new(source),
            },
            encoding: encoding.filter(|&it| it != Encoding::UTF_8),
            reading,
            is_binary,
            is_live: false,
            line_ends: 0,
            failure: None,
        })
    }

    /// What to pack the new text with, so that it can take the place of the old.
    pub(crate) fn format(&self) -> Result<Option<Compression>, Error> {
        match self.layers[..] {
            [outer, inner, ..] => Err(Error::PackedTwice { outer, inner }),
            _ => Ok(self.layers.first().copied()),
        }
    }

    pub(crate) fn check(&mut self) -> Result<(), Error> {
        self.failure.take().map_or(Ok(()), Err)
    }

    fn read_checked(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let len = loop {
            match self.source.read(buffer) {
                Ok(len) => break len,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error)
                    if TextError::of(&error) == Some(TextError::Malformed(Encoding::UTF_8)) =>
                {
                    return Err(Error::NotUtf8 {
                        line: self.line_ends + 1,
                    });
                }
                Err(error) => return Err(Error::Read(error)),
            }
        };
        self.is_binary |= memchr(0, &buffer[..len]).is_some();
        if self.is_binary && self.reading.refuses_nul {
            return Err(Error::Nul);
        }
        if self.reading.needs_utf8 {
            self.line_ends += memchr_iter(b'\n', &buffer[..len]).count() as u64;
        }
        Ok(len)
    }
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.failure.is_none() {
            match self.read_checked(buffer) {
                Ok(len) => return Ok(len),
                Err(error) => self.failure = Some(error),
            }
        }
        match self.failure {
            Some(Error::Read(_) | Error::Nul) if self.reading.salvages => Ok(0),
            _ => Err(io::ErrorKind::InvalidData.into()),
        }
    }
}
