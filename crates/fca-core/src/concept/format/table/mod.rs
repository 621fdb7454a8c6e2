//! Tables: a header of attributes, then each object's name with its crosses, or with its values.

mod doubt;
mod header;
mod scale;
mod values;
mod write;

use header::Header;
use keysift_table::header_position;
pub use scale::Scale;
pub(super) use write::write;

use super::formula::unguarded;
use super::rows::{self, Row, Rows, SEPARATORS, Separator};
use super::{ContextReader, Malformation, Parts, ReadError, ReadWarning, cell, fimi};

/// The header is among this many rows.
const HEAD_ROWS: usize = 64;

/// The header of a table without attributes: one empty cell.
const NO_ATTRIBUTES: &str = "\"\"";

pub(super) fn parse(text: &str, options: &ContextReader) -> Result<Parts, ReadError> {
    if text.trim().is_empty() {
        let expected = "a header of attribute names";
        return Err(Malformation::Truncated { expected }.at(1));
    }
    let (separator, mut rows) = rows::split(text);
    if options.has_names {
        rows = rows::filled(rows);
    }
    let mut head: Vec<Row> = rows.by_ref().take(HEAD_ROWS).collect::<Result<_, _>>()?;
    // Among values to scale, nothing tells a title of several cells from a header.
    let found = header_position(&head, |it| options.scales() || cell::is_mark(it));
    let one_column = (!options.has_names).then(|| head.iter().position(|it| !it.is_blank()));
    let header = match (options.header, head.first(), found.or(one_column.flatten())) {
        (Some(false), Some(first), _) => Header::numbered(first, options)?,
        (_, _, Some(position)) => {
            let below = head.split_off(position + 1);
            Header::new(
                &std::mem::replace(&mut head, below)[position],
                &head,
                options,
            )?
        }
        _ => return parse_names(text, Box::new(head.into_iter().map(Ok).chain(rows))),
    };
    // Where blanks are spelled out, a row of empty cells is a spreadsheet's padding and no object.
    let is_spelled = |row: &Row| row.filled().any(|it| cell::is_cross(it.1) != Some(true));
    let has_padding = head.iter().any(is_spelled);
    let rows: Rows = Box::new(head.into_iter().map(Ok).chain(rows));
    let rows = if has_padding {
        rows::filled(rows)
    } else {
        rows
    };

    let mut parts = match options.scales() {
        true => values::read(&header, rows, separator, options)?,
        false => read_crosses(&header, rows)?,
    };
    // Between spaces an empty cell cannot be seen, and the crosses after it would move left.
    let is_full = parts.crosses.len() == parts.objects.len() * parts.attributes.len();
    if separator == Separator::Blanks && is_full && header.corner().is_some_and(|it| !it.is_empty())
    {
        return Err(Malformation::NoSeparator.at(header.line));
    }
    doubt::check_objects(&header, &mut parts, options)?;
    Ok(parts)
}

fn read_crosses(header: &Header, rows: Rows) -> Result<Parts, ReadError> {
    let mut parts = Parts {
        attributes: header.columns(),
        ..Parts::default()
    };
    for row in rows {
        let (row, object) = (row?, parts.objects.len());
        (header.read(&row, |attribute, value| {
            parts.mark(object, attribute, value)
        }))
        .map_err(|cause| cause.at(row.line()))?;
        parts.objects.push(header.object(&row, object));
    }
    Ok(parts)
}

/// Whether the first line is a header with an empty corner, which no list of words starts with.
pub(super) fn is_declared(text: &str) -> bool {
    let start = text.trim_start_matches(['\n', ' ']);
    start.starts_with(NO_ATTRIBUTES) || start.starts_with(SEPARATORS)
}

/// Reads a table of one column. Any text would pass for that, so unless the header is an empty
/// cell, the names must be single words.
fn parse_names(text: &str, rows: Rows) -> Result<Parts, ReadError> {
    let first_line = text.lines().next().unwrap_or_default().trim();
    let is_declared = first_line == NO_ATTRIBUTES || first_line.starts_with(SEPARATORS);
    let is_fimi = fimi::is_likely(text);
    let mut parts = Parts::default();
    for row in rows {
        let row = row?;
        let name = row.cell(0);
        if let found @ 2.. = row.width() {
            return Err(Malformation::RaggedRow { expected: 1, found }.at(row.line()));
        }
        let is_word = !name.contains(|c: char| c.is_whitespace() || "|:".contains(c));
        if !is_declared && (is_fimi || !is_word) {
            return Err(Malformation::NoSeparator.at(row.line()));
        }
        if row.line() > 1 {
            parts.objects.push(unguarded(name).into());
        }
    }
    parts
        .warnings
        .extend((!is_declared).then_some(ReadWarning::OneColumn));
    Ok(parts)
}
