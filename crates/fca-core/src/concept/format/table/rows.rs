//! Splits a table into rows of trimmed cells, whatever its separator.

use std::io::Read;

use crate::concept::format::{Malformation, ReadError, cell};

/// Of two that fit equally, the later wins.
pub(super) const SEPARATORS: [char; 3] = ['\t', ';', ','];

/// The separator is judged by this many lines.
const SAMPLE_LINES: usize = 200;

/// A last row that no text holds. The CSV reader lets a quote run to the end, and then loses this.
const END: &str = "\0";

pub(super) struct Row {
    pub(super) line: u64,
    record: csv::StringRecord,
}

impl Row {
    pub(super) fn len(&self) -> usize {
        self.record.len()
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(str::trim)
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
}

/// The rows that are not empty.
pub(super) fn split(text: &str) -> impl Iterator<Item = Result<Row, ReadError>> {
    // Excel's way to declare a separator. The line's end stays, to keep the line numbers.
    let declared = SEPARATORS.into_iter().find_map(|separator| {
        let rest = text.strip_prefix("sep=")?.strip_prefix(separator)?;
        rest.starts_with('\n').then_some((separator, rest))
    });
    let (separator, text) = declared.unwrap_or_else(|| (likely_separator(text), text));
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator as u8)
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
            cells if cells.trim().is_empty() => None,
            _ => Some(Ok(Row { line, record })),
        }
    })
}

/// The one that sets apart the most crosses and blanks, or else the most cells.
fn likely_separator(text: &str) -> char {
    let sample = outside_quotes(text);
    let fit = |&separator: &char| {
        let cells = sample.lines().flat_map(|it| it.split(separator).skip(1));
        let marks = cells.clone().filter(|it| cell::is_mark(it.trim()));
        (marks.count(), cells.count())
    };
    SEPARATORS.into_iter().max_by_key(fit).unwrap_or(',')
}

/// The first lines, without their quotes and with no separator left between quotes.
fn outside_quotes(text: &str) -> String {
    let ends_cell = |c| c == '\n' || SEPARATORS.contains(&c);
    let mut sample = String::new();
    let (mut quoted, mut may_open, mut lines) = (false, true, 0);
    for c in text.trim_start_matches('\n').chars() {
        match c {
            '"' if quoted || may_open => quoted = !quoted,
            _ if quoted && ends_cell(c) => sample.push('_'),
            _ => sample.push(c),
        }
        // A quote straight after a closing one is a doubled quote, and opens again.
        may_open = ends_cell(c) || (c == '"' && (may_open || !sample.ends_with('"')));
        lines += usize::from(c == '\n' && !quoted);
        if lines == SAMPLE_LINES {
            break;
        }
    }
    sample
}
