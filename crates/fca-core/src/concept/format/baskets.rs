//! Baskets: a line of named items for each object.

use super::body::{Body, Cells};
use super::names::Tally;
use super::rows::{Row, Sheet};
use super::{Ambiguity, Budget, ContextReader, Parts, ReadError};

/// The first basket, or the header, is among this many rows.
const HEAD_ROWS: usize = 16;

pub(super) fn parse<'a>(
    text: &str,
    options: &ContextReader,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    let sheet = Sheet::new(text);
    let first = sheet
        .head_below(0, HEAD_ROWS)?
        .into_iter()
        .find(|row| !sheet.is_remark(row));
    let header = first.as_ref().filter(|_| options.header == Some(true));
    let body = Body {
        sheet,
        below: header.map_or(0, Row::line),
        cells: Cells::Items,
        names: None,
        has_blank_objects: false,
        has_comments: true,
        header: None,
        keeps_extra_rows: options.keeps_extra_rows,
    };
    let (mut parts, mut items) = (Parts::new(budget), Tally::default());
    body.for_each(|row, blank_lines| {
        match options.keeps_blank_lines {
            None if blank_lines > 0 => {
                return Err(Ambiguity::blank_line().at(row.line() - blank_lines));
            }
            Some(true) => (0..blank_lines).try_for_each(|_| parts.add_numbered_object())?,
            _ => {}
        }
        for (_, item) in row.filled() {
            parts.cross(parts.objects.len(), items.add(item, row.line(), budget)?)?;
        }
        parts.add_numbered_object()
    })?;
    if let Some(first) = first
        .as_ref()
        .filter(|it| options.header.is_none() && may_be_header(it))
        && items.iter().take(first.width()).all(|it| it.count == 1)
        && parts.objects.len() > 1
    {
        return Err(Ambiguity::first_row().at(first.line()));
    }
    parts.name_attributes(&items, options.spellings)?;
    parts.unless_empty("a line of items")
}

/// Whether there are several rows of several cells, and all have as many, as those of a table do.
pub(super) fn are_even(text: &str) -> bool {
    let mut lens = Sheet::new(text)
        .rows_below(0)
        .map(|row| row.map_or(0, |it| it.width()));
    let (first, second) = (lens.next(), lens.next());
    first > Some(1) && first == second && lens.all(|it| Some(it) == first)
}

/// Whether the row is like `items` or `Product 1,Product 2`.
fn may_be_header(row: &Row) -> bool {
    row.filled().all(|(_, cell)| {
        let stem = cell.trim_end_matches(|c: char| c.is_ascii_digit() || " _s".contains(c));
        ["item", "product"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(stem))
    })
}
