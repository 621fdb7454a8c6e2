//! Finds a table's header below its titles.

use keysift_table::Shape;

use crate::concept::format::columns::{NameColumn, heads_names};
use crate::concept::format::number::is_number;
use crate::concept::format::rows::{Row, Sheet};
use crate::concept::format::{Ambiguity, ContextReader, Malformation, ReadError, Setting, cell};

/// Which of the first rows is the header, or the first of the data if there is none. There is no
/// answer if the table is only a column of names.
pub(super) fn header_position(
    sheet: Sheet,
    head: &[Row],
    options: &ContextReader,
) -> Result<Option<usize>, ReadError> {
    if let Some(line) = options.header_line {
        let is_there = head.first().is_some_and(|row| row.line() == line);
        let missing = Malformation::unexpected("a header", "").at(line);
        return if is_there { Ok(Some(0)) } else { Err(missing) };
    }
    let first = (!head.is_empty()).then_some(0);
    let found = match head.iter().position(|row| row.width() > 1) {
        _ if options.header == Some(false) => first,
        Some(start) if options.scales() => {
            Some(start + among_values(sheet, &head[start..], options)?)
        }
        Some(start) => among_crosses(&head[start..]).map(|it| start + it),
        None => None,
    };
    Ok(found.or(first.filter(|_| options.names == NameColumn::None)))
}

/// The header of a table of crosses. The first row has several cells.
fn among_crosses(head: &[Row]) -> Option<usize> {
    // A row that starts with a cross is data, though its other cells may be a name and blanks.
    let starts_with_mark = |row: &Row| !row.cell(0).is_empty() && cell::is_plain_mark(row.cell(0));
    let end = head
        .iter()
        .position(starts_with_mark)
        .map_or(head.len(), |at| at + 1);
    let at = keysift_table::header_position(&head[..end], cell::is_mark)?;
    // Headings such as `x` and `y` look like crosses, but no row below them spells one so.
    let is_next = match &head[at..] {
        [title, row, below @ ..] if !below.is_empty() => {
            let is_unused = |cell: &str| below.iter().all(|it| it.cells().all(|it| it != cell));
            looks_like_title(title)
                && title.width() < row.width()
                && row
                    .cells()
                    .skip(1)
                    .all(|it| !it.is_empty() && is_unused(it))
        }
        _ => false,
    };
    Some(at + usize::from(is_next))
}

/// The header of a table of values, where any word may be a value. The first row has several cells.
fn among_values(sheet: Sheet, head: &[Row], options: &ContextReader) -> Result<usize, ReadError> {
    let full = first_full_row(head);
    // The row that may be the header in place of the one above it.
    let at = full.max(1);
    let (Some(row), Some(below @ [_, ..])) = (head.get(at), head.get(at + 1..)) else {
        return Ok(0);
    };
    let above = head[..at]
        .iter()
        .rposition(|it| it.width() > 1)
        .unwrap_or(0);
    let recurs = |row: &Row, others: &[Row]| {
        (row.filled().skip(1)).any(|(column, cell)| others.iter().any(|it| it.cell(column) == cell))
    };
    let is_value =
        |cell: &str| is_number(cell) || cell::is_plain_mark(cell) || options.is_missing(cell);
    let looks_like_data = recurs(row, below) || row.filled().any(|it| is_value(it.1));
    let is_set_apart =
        sheet.lines_between(&head[above], row) > 0 && sheet.lines_between(row, &below[0]) == 0;
    let has_corner = |row: &Row| row.cell(0).is_empty() || heads_names(row.cell(0));
    let gains_corner = heads_names(row.cell(0)) && !has_corner(&head[above]);
    let is_titled = is_set_apart || looks_like_title(&head[above]);
    let doubt = || {
        if options.header.is_some() {
            return Ok(above);
        }
        let [upper, lower] = [&head[above], row].map(Row::line);
        let doubt = Ambiguity::of("the header")
            .may_be(format!("line {upper}"), Setting::HeaderLine(upper))
            .may_be(
                format!("line {lower} below a title"),
                Setting::HeaderLine(lower),
            );
        Err(doubt.at(upper))
    };
    if full == 0 {
        // Both rows are wide enough, so only their words can tell.
        return match (
            looks_like_data || has_corner(&head[0]),
            is_titled,
            gains_corner,
        ) {
            (true, ..) | (_, false, false) => Ok(0),
            (false, true, true) => Ok(at),
            (false, ..) => doubt(),
        };
    }
    if head[1..at].iter().any(|it| recurs(it, &head[at..])) {
        // The rows above are data, and something is amiss with their header.
        return Ok(0);
    }
    // R writes a header that is one cell short, so such a row may be a header or a title.
    let is_too_short = head[above].len() + 1 < row.len();
    let heads_numbers = row.filled().skip(1).any(|(column, _)| {
        let mut cells = below
            .iter()
            .map(|it| it.cell(column))
            .filter(|it| !it.is_empty());
        cells.next().is_some_and(is_value) && cells.all(is_value)
    });
    match (looks_like_data, is_titled) {
        (true, false) => Ok(above),
        (true, true) if is_too_short => Ok(at),
        (true, true) => doubt(),
        (false, _) if is_titled || is_too_short || heads_numbers || has_corner(row) => Ok(at),
        // R also quotes every heading.
        (false, _)
            if (0..head[above].len()).all(|it| head[above].is_quoted(it))
                && head[above].len() < row.len() =>
        {
            Ok(above)
        }
        (false, _) => doubt(),
    }
}

/// The first row that has a cell over every column that most rows fill, the names' apart.
fn first_full_row(head: &[Row]) -> usize {
    let split = head.iter().filter(|row| row.width() > 1);
    let usual_len = Shape::of(&Vec::from_iter(split.clone().cloned())).width;
    let usual = Vec::from_iter(split.filter(|row| row.len() == usual_len));
    let width = usual.iter().map(|row| row.width()).max().unwrap_or(0);
    let is_used = |&column: &usize| {
        2 * usual
            .iter()
            .filter(|row| !row.cell(column).is_empty())
            .count()
            > usual.len()
    };
    let used = Vec::from_iter((0..width).filter(is_used).skip(1));
    let is_full =
        |row: &Row| row.width() >= width && used.iter().all(|&it| !row.cell(it).is_empty());
    head.iter().position(is_full).unwrap_or(0)
}

/// Whether the row is like `Survey,2024` or `Exported:,May`, or is a comment.
fn looks_like_title(row: &Row) -> bool {
    let is_date = |cell: &str| {
        cell.starts_with(|c: char| c.is_ascii_digit()) && !cell.contains(char::is_alphabetic)
    };
    let first = row.cell(0);
    row.is_comment()
        || first.ends_with(':')
        || (!first.is_empty()
            && !is_date(first)
            && row.cells().any(is_date)
            && !row.cells().skip(1).all(cell::is_mark))
}
