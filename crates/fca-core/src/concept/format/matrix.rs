//! Bare matrices: a row of crosses and blanks for each object, and no names.

use super::rows::{self, Row};
use super::{Malformation, Parts, ReadError, cell};

/// The cells of a row, which need nothing between them if each is one character.
fn cells(row: &Row) -> Vec<&str> {
    match row.len() == 1 && !cell::is_mark(row.cell(0)) {
        true => row.cell(0).matches(|_| true).collect(),
        false => row.cells().collect(),
    }
}

/// The number of columns, if the text is a matrix with every cell spelled out.
pub(super) fn width(text: &str) -> Option<usize> {
    let spelled = |row: Result<Row, ReadError>| {
        let row = row.ok()?;
        let cells = cells(&row);
        let is_mark = |it: &&str| !it.is_empty() && cell::is_mark(it);
        cells.iter().all(is_mark).then_some(cells.len())
    };
    let mut widths = rows::split(text).1.map(spelled);
    let first = widths.next()??;
    widths.all(|it| it == Some(first)).then_some(first)
}

pub(super) fn parse(text: &str) -> Result<Parts, ReadError> {
    let mut parts = Parts::default();
    for (object, row) in rows::split(text).1.enumerate() {
        let row = row?;
        let cells = cells(&row);
        if object == 0 {
            parts.attributes = (1..=cells.len()).map(|it| it.to_string()).collect();
        }
        let (expected, found) = (parts.attributes.len(), cells.len());
        if found != expected {
            return Err(Malformation::RaggedRow { expected, found }.at(row.line()));
        }
        for (attribute, value) in cells.into_iter().enumerate() {
            (parts.mark(object, attribute, value)).map_err(|cause| cause.at(row.line()))?;
        }
        parts.objects.push((object + 1).to_string());
    }
    parts.unless_empty("a row of 0 and 1")
}
