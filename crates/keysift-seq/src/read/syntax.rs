//! Where records and their sequences start and end. Lines end in LF, CRLF or CR, and may be wrapped.

use std::ops::Range;

use memchr::memchr2;

use super::{ErrorKind, ReaderBuilder, record};

/// The format of a text of sequences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Headers start with `>`.
    Fasta,
    /// Headers start with `@`, and each base has a quality score.
    Fastq,
}

/// What starts a comment line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comments {
    Semicolon,
    SemicolonOrHash,
}

impl Comments {
    #[inline]
    pub(super) fn start(self, line: &[u8]) -> bool {
        matches!(
            (line, self),
            ([b';', ..], _) | ([b'#', ..], Self::SemicolonOrHash)
        )
    }
}

/// A record's place among its block's bytes.
#[derive(Debug)]
pub(super) struct Span {
    /// From its header to the end of its last line that is not blank.
    pub(super) whole: Range<usize>,
    /// The lines of its sequence, without the last one's end.
    pub(super) sequence: Range<usize>,
    /// That of its header.
    pub(super) line: u64,
}

/// Why no record comes next.
pub(super) enum Halt {
    /// It takes more bytes to tell, or the file has ended between records.
    Exhausted,
    Malformed {
        line: u64,
        kind: ErrorKind,
        header: Range<usize>,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    /// The number of the line at `at`.
    line: u64,
    /// Whether the file ends where the bytes do.
    is_whole: bool,
    comments: Comments,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(super) fn new(
        bytes: &'a [u8],
        at: usize,
        line: u64,
        is_whole: bool,
        comments: Comments,
    ) -> Self {
        Self {
            bytes,
            at,
            line,
            is_whole,
            comments,
        }
    }

    /// The offset and the number of the next line.
    #[inline]
    pub(super) fn place(&self) -> (usize, u64) {
        (self.at, self.line)
    }

    /// The next line without its end, or `None` at the end of the file.
    #[inline]
    pub(super) fn line(&mut self) -> Result<Option<&'a [u8]>, Halt> {
        let rest = &self.bytes[self.at..];
        let len = memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let end = match rest[len..] {
            [b'\r', b'\n', ..] => 2,
            [] | [b'\r'] if !self.is_whole => return Err(Halt::Exhausted),
            [] if len == 0 => return Ok(None),
            [] => 0,
            _ => 1,
        };
        (self.at, self.line) = (self.at + len + end, self.line + 1);
        Ok(Some(&rest[..len]))
    }

    /// Moves to the first header, and tells the format by it.
    pub(super) fn format(&mut self) -> Result<Format, Halt> {
        loop {
            let rest = &self.bytes[self.at..];
            let indent = rest.iter().take_while(|it| b" \t".contains(it)).count();
            let format = match rest[indent..] {
                [b'>', ..] => Format::Fasta,
                [b'@', b'H', b'D', b'\t', ..] | [b'@', b'S', b'Q', b'\t', ..] => {
                    return Err(self.malformed(ErrorKind::Sam, 0..0));
                }
                [b'@', ..] => Format::Fastq,
                [b'B', b'A', b'M', 1, ..] => return Err(self.malformed(ErrorKind::Bam, 0..0)),
                [first, ..] if !b"\r\n".contains(&first) && !self.comments.start(&[first]) => {
                    return Err(self.malformed(ErrorKind::NotSequences, 0..0));
                }
                _ => {
                    self.line()?.ok_or(Halt::Exhausted)?;
                    continue;
                }
            };
            return Ok(format);
        }
    }

    #[inline]
    pub(super) fn record(&mut self, format: Format) -> Result<Span, Halt> {
        let (start, header) = loop {
            let start = *self;
            let line = self.line()?.ok_or(Halt::Exhausted)?;
            match line.trim_ascii_start() {
                [] | [0x1a] => {}
                text if self.comments.start(text) => {}
                text => {
                    break (
                        start,
                        start.at + line.len() - text.len()..start.at + line.len(),
                    );
                }
            }
        };
        let is_long = |text: &[u8]| text.len() > ReaderBuilder::MAX_NAME_BYTES;
        let line = &self.bytes[header.clone()];
        if is_long(line) && is_long(record::name(line)) {
            return Err(start.malformed(ErrorKind::LongName, header));
        }
        let mut span = Span {
            whole: header.start..self.at,
            sequence: self.at..self.at,
            line: start.line,
        };
        match format {
            Format::Fasta => self.fasta(&mut span)?,
            Format::Fastq if self.bytes[header.start] != b'@' => {
                return Err(start.malformed(ErrorKind::NoHeader, 0..0));
            }
            Format::Fastq => {
                if let Some(kind) = self.fastq(&mut span)? {
                    return Err(start.malformed(kind, header));
                }
            }
        }
        Ok(span)
    }

    fn fasta(&mut self, span: &mut Span) -> Result<(), Halt> {
        while self.bytes.get(self.at) != Some(&b'>') {
            let start = self.at;
            let Some(line) = self.line()? else { break };
            if !line.trim_ascii_start().is_empty() {
                (span.sequence.end, span.whole.end) = (start + line.len(), self.at);
            }
        }
        Ok(())
    }

    /// Gives what is wrong with the record, if anything.
    #[inline]
    fn fastq(&mut self, span: &mut Span) -> Result<Option<ErrorKind>, Halt> {
        let mut bases = 0;
        loop {
            let start = self.at;
            match self.line()? {
                None => return Ok(Some(ErrorKind::CutOff)),
                Some([b'@', ..]) => return Ok(Some(ErrorKind::NoScores)),
                Some([b'+', ..]) => break,
                Some(line) => {
                    span.sequence.end = start + line.len();
                    bases += line.trim_ascii().len();
                }
            }
        }
        let (after_plus, mut is_spaced) = (*self, false);
        loop {
            // A line of scores may start with `@`, so only their number tells where they end.
            let mut scores = 0;
            while scores < bases {
                let Some(line) = self.line()? else { break };
                scores += line.trim_ascii().len();
            }
            if scores == bases {
                break;
            }
            if std::mem::replace(&mut is_spaced, true) {
                return Ok(Some(ErrorKind::ScoreCount { bases }));
            }
            // Spaces inside a sequence are too rare to look for at first.
            let letters = self.bytes[span.sequence.clone()].iter();
            (bases, *self) = (
                letters.filter(|it| !it.is_ascii_whitespace()).count(),
                after_plus,
            );
        }
        // An empty read keeps its empty line of scores.
        let mut next = *self;
        if bases == 0 && next.line()?.is_some_and(<[u8]>::is_empty) {
            *self = next;
        }
        span.whole.end = self.at;
        Ok(None)
    }

    pub(super) fn malformed(&self, kind: ErrorKind, header: Range<usize>) -> Halt {
        let line = self.line;
        Halt::Malformed { line, kind, header }
    }
}
