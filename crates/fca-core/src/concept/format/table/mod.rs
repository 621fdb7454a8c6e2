//! Tables: a header of attributes, then each object's name with its crosses, or with its values.

mod doubt;
mod header;
mod names;
mod scale;
mod title;
mod values;
mod write;

use header::Header;
pub use scale::Scale;
pub(super) use write::write;

use super::body::{Body, Cells};
use super::columns::NameColumn;
use super::formula::unguarded;
use super::rows::{Row, SEPARATORS, Separator, Sheet};
use super::{Ambiguity, Budget, ContextReader, Malformation, Parts, ReadError, cell, fimi};

/// The header, and the column of names, are told from this many rows.
const HEAD_ROWS: usize = 64;

/// The header of a table without attributes: one empty cell.
const NO_ATTRIBUTES: &str = "\"\"";

pub(super) fn parse<'a>(
    text: &str,
    options: &ContextReader,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    if text.trim().is_empty() {
        let expected = "a header of attribute names";
        return Err(Malformation::Truncated { expected }.at(1));
    }
    let sheet = Sheet::new(text);
    let head = sheet.head_below(
        options.header_line.map_or(0, |it| it.saturating_sub(1)),
        HEAD_ROWS,
    )?;
    let Some(position) = title::header_position(sheet, &head, options)? else {
        return parse_names(text, sheet, options, budget);
    };
    let has_header = options.header != Some(false);
    let (row, below) = (&head[position], &head[position + usize::from(has_header)..]);
    budget.spend_each(row.len(), header::COLUMN_BYTES)?;
    let header = match has_header {
        true => Header::new(row, below, options)?,
        false => Header::numbered(row, below, options)?,
    };
    // Where blanks are spelled out, a row of empty cells is a spreadsheet's padding and no object.
    let is_spelled = |row: &Row| row.filled().any(|it| cell::is_cross(it.1) != Some(true));
    // A row of values that equals the first may show that the first is no header.
    let is_surely_header = has_header
        && !row.cells().all(cell::is_mark)
        && (options.header.is_some() || !options.scales() || header.has_usual_corner());
    let body = Body {
        sheet,
        below: if has_header { row.line() } else { 0 },
        cells: if options.scales() {
            Cells::Values
        } else {
            Cells::Crosses
        },
        names: header.names,
        has_blank_objects: header.names.is_none() && !below.iter().any(is_spelled),
        has_comments: row.len() > 1,
        header: is_surely_header.then_some(row),
        keeps_extra_rows: options.keeps_extra_rows,
    };
    let parts = match options.scales() {
        true => values::read(&header, &body, options, budget)?,
        false => read_crosses(&header, &body, budget)?,
    };
    // Between spaces an empty cell cannot be seen, and the crosses after it would move left.
    let is_full = parts.crosses.len() == parts.objects.len() * parts.attributes.len();
    if sheet.separator == Separator::Blanks
        && is_full
        && header.corner().is_some_and(|it| !it.is_empty())
    {
        return Err(Malformation::NoSeparator.at(header.line));
    }
    if parts.objects.is_empty() && options.header.is_none() && header.corner() != Some("") {
        // Any line of prose passes for a header.
        return Err(match options.expects_table() {
            true => Ambiguity::first_row().at(header.line),
            false => Malformation::other_format("a context", "one line of text").at(1),
        });
    }
    Ok(parts)
}

fn read_crosses<'a>(
    header: &Header,
    body: &Body,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    let mut parts = Parts::new(budget);
    header
        .columns()
        .try_for_each(|it| parts.add_attribute(it.into()))?;
    let (mut first_x, mut has_other_mark) = (None, false);
    body.for_each(|row, _| {
        let object = parts.objects.len();
        header.read(row, |attribute, value| {
            match cell::is_x(value) {
                true => _ = first_x.get_or_insert_with(|| (value.to_owned(), row.line())),
                false => has_other_mark = true,
            }
            parts.mark(object, attribute, value, row.line())
        })?;
        parts.add_object(header.object(row, object))
    })?;
    let is_full = parts.crosses.len() == parts.objects.len() * parts.attributes.len();
    match first_x.filter(|_| is_full && has_other_mark) {
        Some((value, line)) => Err(Malformation::NoBlanks { value }.at(line)),
        None => Ok(parts),
    }
}

/// Whether the first line is a header with an empty corner, which no list of words starts with.
pub(super) fn is_declared(text: &str) -> bool {
    let start = text.trim_start_matches(['\n', ' ']);
    start.starts_with(NO_ATTRIBUTES) || start.starts_with(SEPARATORS)
}

/// Reads a table that has only a column of names. Any text would pass for that, so its header must
/// be an empty cell, or the user must say that the column holds names.
fn parse_names<'a>(
    text: &str,
    sheet: Sheet,
    options: &ContextReader,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    let first_line = text.lines().next().unwrap_or_default().trim();
    let is_declared = first_line == NO_ATTRIBUTES || first_line.starts_with(SEPARATORS);
    let (is_meant, is_fimi) = (
        is_declared || options.names != NameColumn::Unstated,
        fimi::is_likely(text),
    );
    let mut parts = Parts::new(budget);
    for row in sheet.rows_below(0) {
        let row = row?;
        let name = row.cell(0);
        if let found @ 2.. = row.width() {
            return Err(Malformation::RaggedRow { expected: 1, found }.at(row.line()));
        }
        let is_word = !name.contains(|c: char| c.is_whitespace() || "|:".contains(c));
        if !is_meant && (is_fimi || !is_word || !options.expects_table()) {
            return Err(Malformation::NoSeparator.at(row.line()));
        }
        if row.line() > 1 && !row.is_blank() {
            parts.add_object(unguarded(name).into())?;
        }
    }
    match is_meant {
        true => Ok(parts),
        false => Err(names::doubt(&[first_line.into()], 0, None).at(1)),
    }
}
