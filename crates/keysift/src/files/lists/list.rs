//! Reads the keywords of one file, however it was saved.

use std::io::{BufReader, ErrorKind};
use std::ops::Range;

use keysift_io::UTF_8_MARK;
use keysift_io::{Decoded, Encoding};

use super::error::{Cause, Doubt, LoadError};
use super::lines::Source;
use super::lines::{Keyword, LineEnds, Lines};
use super::looks::{Looks, comment_start};
use super::refang::refang_in_place;
use super::{Limits, hex};
use crate::files::Named;

/// What DOS's tools put at the end of a file.
const END_OF_FILE_MARK: &[u8] = b"\x1a";

/// How much longer than its keyword a line may be, for marks, spaces and comments.
const LINE_SLACK: usize = 1 << 20;

/// How keyword files are to be read.
#[derive(Clone, Copy, Default)]
pub struct ListFormat {
    /// As grep does: a line feed ends a keyword, and every other byte is itself.
    pub raw: bool,
    pub comments: bool,
    pub inline_comments: bool,
    pub refang: bool,
    pub trim: bool,
    pub hex: bool,
    /// For a file with no byte-order mark.
    pub encoding: Option<Encoding>,
}

impl ListFormat {
    /// The keyword that some text stands for.
    pub(super) fn decode(self, text: &[u8]) -> Result<Keyword, Cause> {
        let mut bytes = text.to_vec();
        if self.hex {
            bytes = hex::decode(bytes)?;
        } else if self.refang {
            let len = refang_in_place(&mut bytes);
            bytes.truncate(len);
        }
        Ok(bytes.into())
    }
}

pub(super) struct ListReader<'a> {
    input: &'a dyn Named,
    pub(super) lines: Lines,
    format: ListFormat,
    pub(super) max_bytes: usize,
    /// Each kind of doubt, with the first line to raise it.
    doubts: Vec<(Doubt, u64)>,
    looks: Looks,
    /// Where a table's row starts, since reading may be further on.
    pub(super) row_line: Option<u64>,
    /// Whether lines have still to be checked for UTF-8.
    checks_utf8: bool,
}

impl<'a> ListReader<'a> {
    pub(super) fn open(
        input: &'a dyn Named,
        format: ListFormat,
        limits: Limits,
    ) -> Result<Self, LoadError> {
        let mut doubts = Vec::new();
        let source = open_text(input, format, &mut doubts).map_err(|cause| cause.at(input))?;
        let ends = match format.raw {
            true => LineEnds::LineFeed,
            false => LineEnds::Any,
        };
        // The longest spelling of a byte in hex is `0x00, `.
        let spelling = if format.hex { 6 } else { 1 };
        let max_len = (limits.bytes.saturating_mul(spelling)).saturating_add(LINE_SLACK);
        Ok(Self {
            input,
            lines: Lines::new(source, ends, max_len),
            format,
            max_bytes: limits.bytes,
            checks_utf8: doubts.is_empty() && !format.hex,
            doubts,
            looks: Looks::default(),
            row_line: None,
        })
    }

    /// The next keyword, which only a raw list can leave empty.
    #[inline]
    pub(super) fn next_keyword(&mut self) -> Result<Option<Keyword>, Cause> {
        let Some(line) = self.next_entry()? else {
            return Ok(None);
        };
        if !self.format.raw && !self.format.hex {
            (self.looks).at_line(self.lines.bytes(&line), self.lines.number());
        }
        let span = self.field(line, self.format.hex, Doubt::Spaces)?;
        Ok(Some(self.keyword(span)))
    }

    /// The keyword in a field of the current line.
    #[inline]
    pub(super) fn keyword(&mut self, mut span: Range<usize>) -> Keyword {
        if self.format.refang {
            span.end = span.start + refang_in_place(self.lines.bytes_mut(&span));
        }
        if !self.format.raw && !self.format.hex {
            (self.looks).at_keyword(self.lines.bytes(&span), self.lines.number(), self.format);
        }
        self.lines.share(span)
    }

    /// The keyword in a cell of a table's current row.
    pub(super) fn cell_keyword(&mut self, cell: &[u8]) -> Result<Keyword, Cause> {
        let trimmed = without_trailing_space(without_leading_space(cell));
        if !self.format.trim && trimmed != cell {
            self.doubt(Doubt::Spaces);
        }
        let is_trimmed = self.format.trim && !trimmed.is_empty();
        let keyword = self
            .format
            .decode(if is_trimmed { trimmed } else { cell })?;
        if !self.format.hex {
            let line = self.line_number();
            self.looks.at_keyword(keyword.as_ref(), line, self.format);
        }
        Ok(keyword)
    }

    fn line_number(&self) -> u64 {
        self.row_line.unwrap_or(self.lines.number())
    }

    /// The next line that is neither blank nor a comment.
    #[inline]
    pub(super) fn next_entry(&mut self) -> Result<Option<Range<usize>>, Cause> {
        loop {
            let line = self.lines.next().map_err(|error| match error.kind() {
                ErrorKind::FileTooLarge => Cause::TooLarge(self.max_bytes),
                _ => error.into(),
            })?;
            let Some(mut span) = line.clone().filter(|_| !self.format.raw) else {
                return Ok(line);
            };
            // Lists joined by `cat` have marks after the first line too.
            while self.lines.bytes(&span).starts_with(UTF_8_MARK) {
                span.start += UTF_8_MARK.len();
            }
            if self.format.inline_comments
                && let Some(len) = comment_start(self.lines.bytes(&span))
            {
                span.end = span.start + len;
            }
            let line = self.lines.bytes(&span);
            match without_leading_space(line) {
                [] | END_OF_FILE_MARK => continue,
                [b'#', ..] if self.format.comments => continue,
                _ => {}
            }
            if self.checks_utf8 && !line.is_ascii() && str::from_utf8(line).is_err() {
                self.checks_utf8 = false;
                self.doubt(Doubt::NotUtf8);
            }
            return Ok(Some(span));
        }
    }

    /// The bytes that a part of the current line stands for.
    #[inline]
    pub(super) fn field(
        &mut self,
        span: Range<usize>,
        is_hex: bool,
        if_spaced: Doubt,
    ) -> Result<Range<usize>, Cause> {
        if self.format.raw && !is_hex {
            return Ok(span);
        }
        let rest = without_leading_space(self.lines.bytes(&span));
        let start = span.end - rest.len();
        let trimmed = start..start + without_trailing_space(rest).len();
        if is_hex {
            return Ok(start..start + hex::decode_in_place(self.lines.bytes_mut(&trimmed))?);
        }
        if self.format.trim || trimmed == span {
            return Ok(trimmed);
        }
        self.doubt(if_spaced);
        Ok(span)
    }

    pub(super) fn doubt(&mut self, doubt: Doubt) {
        if self.doubts.iter().all(|&(known, _)| known != doubt) {
            self.doubts.push((doubt, self.line_number()));
        }
    }

    /// A line for each kind of doubt.
    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        let doubts = self.doubts.iter().map(|(it, line)| (it.to_string(), *line));
        (doubts.chain(self.looks.warning()))
            .map(|(doubt, line)| format!("{}:{line}: warning: {doubt}", self.input))
    }

    /// Adds the place where reading stopped.
    pub(super) fn locate(&self, cause: Cause) -> LoadError {
        cause.at(format_args!("{}:{}", self.input, self.line_number()))
    }
}

fn open_text(
    input: &dyn Named,
    format: ListFormat,
    doubts: &mut Vec<(Doubt, u64)>,
) -> Result<Source<'static>, Cause> {
    let file = input.open()?;
    if format.raw {
        return Ok(Box::new(BufReader::with_capacity(64 << 10, file)));
    }
    let mut source = keysift_io::unpack(file)?;
    let start = source.peek(Encoding::is_mark_undecided)?;
    let marked = Encoding::of_mark(start).map_err(std::io::Error::from)?;
    Ok(match marked.or(format.encoding) {
        Some(encoding) if encoding != Encoding::UTF_8 || format.encoding == Some(encoding) => {
            Box::new(Decoded::verbatim(source, encoding))
        }
        _ => {
            let utf16 = matches!(start, [1..=255, 0, 1..=255, 0, ..]).then_some("UTF-16LE");
            doubts.extend(utf16.map(|kind| (Doubt::Utf16(kind), 1)));
            Box::new(source)
        }
    })
}

// A space is U+0020, a tab, or one that comes with pasted text: no-break, zero-width, ideographic.

pub(super) fn without_leading_space(mut bytes: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..]
    | [0xc2, 0xa0, rest @ ..]
    | [0xe2, 0x80, 0x8b, rest @ ..]
    | [0xe3, 0x80, 0x80, rest @ ..] = bytes
    {
        bytes = rest;
    }
    bytes
}

pub(super) fn without_trailing_space(mut bytes: &[u8]) -> &[u8] {
    while let [rest @ .., b' ' | b'\t']
    | [rest @ .., 0xc2, 0xa0]
    | [rest @ .., 0xe2, 0x80, 0x8b]
    | [rest @ .., 0xe3, 0x80, 0x80] = bytes
    {
        bytes = rest;
    }
    bytes
}
