//! Splits lines into cells. `csv_core` reads the quoted ones.
//!
//! It is fed one cell at a time, which lets us allow spaces before a quote, as several threat feeds
//! have them, and notice a quote that was not meant as one.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};
use memchr::{memchr, memchr_iter};

use crate::{Fault, Row, Separator};

/// A cell that spans lines and is longer than this has lost its closing quote.
const SPANNING_BYTES: usize = 16 << 20;

#[derive(Debug)]
pub(super) struct CellSplitter {
    separator: Separator,
    parser: Reader,
    /// What the parser has made of the current quoted cell.
    unquoted: Vec<u8>,
    /// Whether the last line ended inside quotes, so that its cell goes on in the next.
    is_in_quotes: bool,
}

impl CellSplitter {
    pub(super) fn new(separator: Separator) -> Self {
        let mut builder = ReaderBuilder::new();
        builder
            .delimiter(separator.byte())
            .terminator(Terminator::Any(b'\n'));
        Self {
            separator,
            parser: builder.build(),
            unquoted: Vec::new(),
            is_in_quotes: false,
        }
    }

    pub(super) fn is_in_quotes(&self) -> bool {
        self.is_in_quotes
    }

    /// Ends a cell whose quote is still open, and gives the fault that this is.
    pub(super) fn abandon(&mut self, row: &mut Row) -> Fault {
        self.parser.reset();
        self.is_in_quotes = false;
        let cell = String::from_utf8_lossy(&self.unquoted);
        row.push(&cell).err().unwrap_or(Fault::UnclosedQuote)
    }

    /// Adds a line's cells to the row.
    pub(super) fn split(&mut self, line: &str, row: &mut Row) -> Result<(), Fault> {
        if self.separator != Separator::Blanks {
            return self.split_at_byte(line, row);
        }
        // R escapes a quote with a backslash.
        self.split_at_byte(&line.trim().replace('\t', " ").replace("\\\"", "\"\""), row)
    }

    fn split_at_byte(&mut self, line: &str, row: &mut Row) -> Result<(), Fault> {
        let mut next = Some(line);
        while let Some(rest) = next {
            let unindented = rest.trim_start_matches(' ');
            next = if self.is_in_quotes {
                self.quoted_cell(rest, row)?
            } else if unindented.starts_with('"') {
                self.unquoted.clear();
                self.quoted_cell(unindented, row)?
            } else {
                let rest = if self.separator == Separator::Blanks {
                    unindented
                } else {
                    rest
                };
                let end = memchr(self.separator.byte(), rest.as_bytes());
                row.push(&rest[..end.unwrap_or(rest.len())])?;
                end.map(|end| &rest[end + 1..])
            };
        }
        Ok(())
    }

    /// Reads a quoted cell, or this line's part of one, and gives what follows its separator.
    fn quoted_cell<'a>(&mut self, text: &'a str, row: &mut Row) -> Result<Option<&'a str>, Fault> {
        let spans_lines = self.is_in_quotes;
        let separator_end = self.feed(text.as_bytes())?;
        self.is_in_quotes = separator_end.is_none() && self.feed(b"\n")?.is_none();
        if self.is_in_quotes {
            return match self.unquoted.len() > SPANNING_BYTES {
                true => {
                    self.abandon(row);
                    Err(Fault::LongCell)
                }
                false => Ok(None),
            };
        }
        self.parser.reset();
        let written = &text[..separator_end.map_or(text.len(), |end| end - 1)];
        let padding = written.len() - written.trim_end().len();
        let cell = &self.unquoted[..self.unquoted.len() - padding];
        let quotes = |bytes| memchr_iter(b'"', bytes).count();
        let is_whole = written.trim_end().ends_with('"')
            && (spans_lines || quotes(written.as_bytes()) == 2 + 2 * quotes(cell));
        match is_whole {
            true => row.push_quoted(&String::from_utf8_lossy(cell))?,
            false if spans_lines => return Err(Fault::UnclosedQuote),
            // In a cell such as `"Big" Joe`, the quotes are text.
            false => row.push(written)?,
        }
        Ok(separator_end.map(|end| &text[end..]))
    }

    /// Gives the parser bytes until its cell ends, and says how many that took if it does.
    fn feed(&mut self, input: &[u8]) -> Result<Option<usize>, Fault> {
        let (mut taken, mut room) = (0, [0; 256]);
        // To the parser, no input at all means the end of the file.
        while taken < input.len() {
            let (result, read, written) = self.parser.read_field(&input[taken..], &mut room);
            self.unquoted.try_reserve(written)?;
            self.unquoted.extend_from_slice(&room[..written]);
            taken += read;
            if let ReadFieldResult::Field { .. } = result {
                return Ok(Some(taken));
            }
        }
        Ok(None)
    }
}
