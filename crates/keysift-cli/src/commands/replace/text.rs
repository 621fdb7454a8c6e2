//! One text on its way through a replacer, and back into its own encoding.

use std::io::{self, Read, Write};

use keysift::Replacer;
use keysift_io::{Compression, Decoded, Encoded, Encoding, unpack};
use memchr::memchr;

use crate::destination::Destination;
use crate::error::Error;
use crate::input::{Input, Source};
use crate::keywords::{Keywords, index};

const BINARY: &str = "holds a NUL; give --encoding for UTF-16 with no byte-order mark, \
                      or --binary to replace in a binary file";

pub(super) struct Job {
    pub(super) replacer: Replacer,
    pub(super) keywords: Keywords,
    /// That of a text with no byte-order mark, or `None` to decode nothing.
    pub(super) encoding: Option<Encoding>,
    /// Whether any text may hold a NUL, and whether one that the user has named may.
    pub(super) allows_nul: bool,
    pub(super) allows_nul_if_named: bool,
}

/// Unpacked and decoded. An error ends it, and waits until all before has been written.
pub(super) struct Text<'a> {
    input: &'a Input,
    source: Source<'a>,
    layers: Vec<Compression>,
    encoding: Option<Encoding>,
    refuses_nul: bool,
    failure: Option<io::Error>,
}

impl Job {
    /// An archive is an error, since its members can be neither rewritten nor passed over.
    pub(super) fn open<'a>(
        &self,
        input: &'a Input,
        file: impl Read + 'a,
        is_named: bool,
    ) -> Result<Text<'a>, Error> {
        let open = || {
            let mut source = unpack(file)?;
            let encoding = match self.encoding.filter(|_| !self.keywords.hex) {
                Some(unmarked) => {
                    let start = source.peek(Encoding::is_mark_undecided)?;
                    Some(Encoding::of_mark(start)?.unwrap_or(unmarked))
                }
                None => None,
            };
            let encoding = encoding.filter(|&it| it != Encoding::UTF_8);
            Ok(Text {
                input,
                layers: source.layers().into(),
                source: match encoding {
                    Some(encoding) => Box::new(Decoded::verbatim(source, encoding)),
                    None => Box::new(source),
                },
                encoding,
                refuses_nul: !(self.keywords.hex
                    || self.allows_nul
                    || (is_named && self.allows_nul_if_named)),
                failure: None,
            })
        };
        open().map_err(|cause| input.unreadable(cause))
    }

    /// Reads as far as the first match. A binary file that nobody named is no error if it has none.
    pub(super) fn has_match(&self, mut text: Text, is_named: bool) -> Result<bool, Error> {
        text.refuses_nul &= is_named;
        let found = self.keywords.searcher.stream_find_iter(&mut text).next();
        let found = found.transpose().map_err(|it| text.input.unreadable(it))?;
        text.check().map(|()| found.is_some())
    }

    pub(super) fn copy(
        &self,
        text: &mut Text,
        destination: &Destination,
        mut out: impl Write,
    ) -> Result<(), Error> {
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
        index::confirm_unchanged()
    }
}

impl Text<'_> {
    /// What to pack the new text with, so that it can take the place of the old.
    pub(super) fn format(&self) -> Result<Option<Compression>, Error> {
        match self.layers[..] {
            [outer, inner, ..] => Err(self.input.unreadable(io::Error::other(format!(
                "packed with {inner} inside {outer}, which is not written back; unpack it first"
            )))),
            _ => Ok(self.layers.first().copied()),
        }
    }

    fn check(&mut self) -> Result<(), Error> {
        (self.failure.take()).map_or(Ok(()), |cause| Err(self.input.unreadable(cause)))
    }
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.failure.is_some() {
            return Ok(0);
        }
        self.failure = Some(match self.source.read(buffer) {
            Ok(len) if self.refuses_nul && memchr(0, &buffer[..len]).is_some() => {
                io::Error::other(BINARY)
            }
            Err(error) if error.kind() != io::ErrorKind::Interrupted => error,
            outcome => return outcome,
        });
        Ok(0)
    }
}
