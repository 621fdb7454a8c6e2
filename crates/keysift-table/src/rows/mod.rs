//! Streams a table's rows.

mod cells;

use std::io::{self, ErrorKind, Read};

use cells::CellSplitter;

use crate::markdown::Markdown;
use crate::{Error, Fault, Lines, Row, Separator, is_comment};

/// The rows of a table in UTF-8, one for each line that is not blank unless quotes join lines.
///
/// Spaces may stand round a quoted cell. A byte-order mark is dropped, and so is a first line such as `sep=;`.
#[derive(Debug)]
pub struct Rows<R> {
    lines: Lines<R>,
    separator: Separator,
    splitter: Box<CellSplitter>,
    markdown: Markdown,
    skipped_lines: u64,
}

impl<R: Read> Rows<R> {
    /// The reader needs no buffer of its own.
    pub fn new(reader: R, separator: Separator) -> Self {
        Self::of_lines(Lines::new(reader), separator)
    }

    /// The same from lines, which may have [a limit](Lines::max_len).
    pub fn of_lines(lines: Lines<R>, separator: Separator) -> Self {
        Self {
            lines,
            separator,
            splitter: Box::new(CellSplitter::new(separator)),
            markdown: Markdown::default(),
            skipped_lines: 0,
        }
    }

    /// Leaves out the rows that start at this line or above it, such as a title and a header.
    #[must_use]
    pub fn below(mut self, line: u64) -> Self {
        self.skipped_lines = line;
        self
    }

    /// Reads the next row into `row`, whose memory is used again, and says whether there was one.
    ///
    /// # Errors
    ///
    /// See [`Fault`]. The row then has the cells before the fault.
    pub fn read(&mut self, row: &mut Row) -> Result<bool, Error> {
        loop {
            row.clear();
            match self.read_any(row) {
                Ok(true) if row.line <= self.skipped_lines => {}
                Ok(is_there) => return Ok(is_there),
                Err(fault) => {
                    let is_of_line = matches!(fault, Fault::Io(_));
                    let line = if is_of_line {
                        self.lines.number()
                    } else {
                        row.line
                    };
                    return Err(Error { line, fault });
                }
            }
        }
    }

    fn read_any(&mut self, row: &mut Row) -> Result<bool, Fault> {
        loop {
            let number = self.lines.number() + 1;
            let line = self.lines.next_line()?.map(str::from_utf8).transpose();
            let line = line.map_err(|cause| io::Error::new(ErrorKind::InvalidData, cause))?;
            if self.splitter.is_in_quotes() {
                match line {
                    Some(line) => self.splitter.split(line, row)?,
                    None => return Err(self.splitter.abandon(row)),
                }
            } else {
                let Some(line) = line.map(|it| without_mark(it, number)) else {
                    return Ok(false);
                };
                if self.separator.finds_nothing_in(line)
                    || (number == 1 && Separator::declared_by(line).is_some())
                {
                    continue;
                }
                (row.line, row.is_comment) = (number, is_comment(line.as_bytes()));
                if let Separator::Markdown | Separator::BorderedMarkdown = self.separator {
                    let has_borders = self.separator == Separator::BorderedMarkdown;
                    match self.markdown.split(line, has_borders, row)? {
                        true => return Ok(true),
                        false => continue,
                    }
                }
                self.splitter.split(line, row)?;
            }
            match self.splitter.is_in_quotes() {
                false => return Ok(true),
                // A comment is free text, in which a quote means nothing.
                true if row.is_comment => {
                    self.splitter.abandon(row);
                    return Ok(true);
                }
                true if self.separator == Separator::Blanks => {
                    return Err(self.splitter.abandon(row));
                }
                true => {}
            }
        }
    }
}

/// Tables that were joined by `cat` have a byte-order mark on later lines too, where it would hide a quote.
fn without_mark(line: &str, number: u64) -> &str {
    let rest = line.trim_start_matches('\u{feff}');
    if number == 1 || rest.starts_with('"') {
        rest
    } else {
        line
    }
}

impl Separator {
    /// Whether a line is blank. Tabs alone may be a row of empty cells.
    fn finds_nothing_in(self, line: &str) -> bool {
        line.trim_start().is_empty() && !(self == Self::Tab && line.contains('\t'))
    }
}

impl<R: Read> Iterator for Rows<R> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = Row::default();
        (self.read(&mut row).map(|is_there| is_there.then_some(row))).transpose()
    }
}
