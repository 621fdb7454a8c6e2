//! A text's rows, for the readers of tables, matrices, pairs and baskets.

use keysift_table::{Fault, Sample};
pub(super) use keysift_table::{Row, Separator};

use super::{Malformation, ReadError, cell};

/// Those of CSV.
pub(super) const SEPARATORS: [char; 3] = ['\t', ';', ','];

pub(super) type Rows<'a> = Box<dyn Iterator<Item = Result<Row, ReadError>> + 'a>;

/// The separator, and a row for each line that is not blank.
pub(super) fn split(text: &str) -> (Separator, Rows<'_>) {
    let sample = Sample::new(text);
    let separator = match sample.separator(cell::is_mark) {
        // This is the header of a table without attributes, whose names may hold anything.
        _ if text.starts_with("\"\"\n") => Separator::Comma,
        Some(separator) => separator,
        None if sample
            .rows(Separator::Blanks)
            .iter()
            .any(|row| row.len() > 1) =>
        {
            Separator::Blanks
        }
        None => Separator::Comma,
    };
    let rows = keysift_table::Rows::new(text.as_bytes(), separator).map(|row| row.map_err(refusal));
    let is_blank = |row: &Row| row.len() < 2 && row.is_blank();
    let rows = rows.filter(move |row| !row.as_ref().is_ok_and(is_blank));
    (separator, Box::new(rows))
}

/// The rows that have something in a cell.
pub(super) fn filled(rows: Rows<'_>) -> Rows<'_> {
    Box::new(rows.filter(|row| !row.as_ref().is_ok_and(Row::is_blank)))
}

fn refusal(error: keysift_table::Error) -> ReadError {
    let line = error.line();
    match error.into_fault() {
        Fault::Io(cause) => cause.into(),
        Fault::UnclosedQuote => Malformation::UnclosedQuote.at(line),
        Fault::SecondTable => {
            Malformation::unexpected("one table", "the header of a second").at(line)
        }
        other => Malformation::syntax("table", &other.to_string()).at(line),
    }
}
