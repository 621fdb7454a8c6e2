//! Splits a file into rows of trimmed cells, for the readers of tables, matrices, pairs and baskets.

mod plain;
mod separator;

use std::io::Read;

pub(super) use separator::{SEPARATORS, Separator};

use super::{Malformation, ReadError};

/// A last row that no text holds. The CSV reader lets a quote run to the end, and then loses this.
const END: &str = "\0";

pub(super) type Rows<'a> = Box<dyn Iterator<Item = Result<Row, ReadError>> + 'a>;

pub(super) struct Row {
    pub(super) line: u64,
    record: csv::StringRecord,
}

impl Row {
    pub(super) fn len(&self) -> usize {
        self.record.len()
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.cell(column))
    }

    /// Empty past the end.
    pub(super) fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", str::trim)
    }

    /// The cells that are not empty, after their columns.
    pub(super) fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells().enumerate().filter(|(_, it)| !it.is_empty())
    }

    /// The number of cells, without the empty ones at the end.
    pub(super) fn width(&self) -> usize {
        self.filled().last().map_or(0, |(column, _)| column + 1)
    }

    /// Whether it is only separators.
    pub(super) fn is_empty(&self) -> bool {
        self.record.as_slice().trim().is_empty()
    }

    /// The same row after an empty cell.
    pub(super) fn indented(&self) -> Self {
        Self {
            line: self.line,
            record: [""].into_iter().chain(&self.record).collect(),
        }
    }
}

/// The separator, and a row for each line that is not blank.
pub(super) fn split(text: &str) -> (Separator, Rows<'_>) {
    let (separator, text) = Separator::of(text);
    let rows: Rows = match separator {
        Separator::Char(delimiter) => Box::new(delimited(text, delimiter)),
        Separator::Markdown => Box::new(plain::markdown(text)),
        Separator::Spaces => Box::new(plain::spaced(text)),
    };
    let is_blank = |row: &Row| row.len() < 2 && row.is_empty();
    let rows = rows.filter(move |row| !row.as_ref().is_ok_and(is_blank));
    (separator, Box::new(rows))
}

/// The rows that have something in a cell.
pub(super) fn filled(rows: Rows<'_>) -> Rows<'_> {
    Box::new(rows.filter(|row| !row.as_ref().is_ok_and(Row::is_empty)))
}

pub(super) fn delimited(
    text: &str,
    delimiter: char,
) -> impl Iterator<Item = Result<Row, ReadError>> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter as u8)
        .from_reader(text.as_bytes().chain(&b"\n"[..]).chain(END.as_bytes()));
    reader.into_records().filter_map(move |record| {
        let record = match record {
            Ok(record) => record,
            Err(error) => return Some(Err(ReadError::Io(error.into()))),
        };
        // A record's position is before the blank lines that precede it.
        let position = record.position()?;
        let rest = text.bytes().skip(position.byte() as usize);
        let line = position.line() + rest.take_while(|&byte| byte == b'\n').count() as u64;
        match record.as_slice() {
            END => None,
            cells if cells.ends_with(END) => Some(Err(Malformation::UnclosedQuote.at(line))),
            _ => Some(Ok(Row { line, record })),
        }
    })
}
