//! Bare matrices: a row of crosses and blanks for each object, and no names.

use super::rows::{Row, Sheet};
use super::{Budget, Malformation, Parts, ReadError, cell};

/// The first `len` cells of a row, which need nothing between them if each is one character.
fn cells(row: &Row, len: usize) -> Vec<&str> {
    match row.len() == 1 && !cell::is_mark(row.cell(0)) {
        true => row.cell(0).matches(|_| true).collect(),
        false => row.cells().take(len).collect(),
    }
}

/// The number of columns, if the text is a matrix with every cell spelled out. A spreadsheet may
/// have padded it with empty cells and rows.
pub(super) fn width(text: &str) -> Option<usize> {
    let is_spelled = |cells: &[&str]| cells.iter().all(|it| !it.is_empty() && cell::is_mark(it));
    let mut rows = Sheet::new(text).rows_below(0);
    let first_row = rows.next()?.ok()?;
    let first = Some(cells(&first_row, first_row.width())).filter(|it| is_spelled(it))?;
    // A first row such as `x,y` is a header if its cells differ, and no other row spells a cell so.
    let mut may_be_header = (0..first.len()).all(|at| !first[..at].contains(&first[at]));
    let spells_blank = |cells: &[&str]| cells.iter().any(|it| cell::is_cross(it) == Some(false));
    let (mut has_more, mut has_blank) = (false, spells_blank(&first));
    let mut has_padding = first_row.width() < first_row.len();
    for row in rows {
        let row = row.ok()?;
        has_padding |= row.width() < row.len();
        if !row.is_blank() {
            let cells = cells(&row, row.width());
            (cells.len() == first.len() && is_spelled(&cells)).then_some(())?;
            may_be_header = may_be_header && cells.iter().all(|it| !first.contains(it));
            (has_more, has_blank) = (true, has_blank || spells_blank(&cells));
        }
    }
    // Where no blank is spelled out, an empty cell is one.
    let is_matrix = !(may_be_header && has_more) && (has_blank || !has_padding);
    is_matrix.then_some(first.len())
}

pub(super) fn parse<'a>(text: &str, budget: &'a Budget) -> Result<Parts<'a>, ReadError> {
    let (mut parts, is_spelled) = (Parts::new(budget), width(text).is_some());
    for row in Sheet::new(text).rows_below(0) {
        let (row, object) = (row?, parts.objects.len());
        let cells = cells(&row, if is_spelled { row.width() } else { row.len() });
        if cells.is_empty() {
            continue;
        }
        if object == 0 {
            (1..=cells.len()).try_for_each(|it| parts.add_attribute(it.to_string()))?;
        }
        let (expected, found) = (parts.attributes.len(), cells.len());
        if found != expected {
            return Err(Malformation::RaggedRow { expected, found }.at(row.line()));
        }
        for (attribute, value) in cells.into_iter().enumerate() {
            parts.mark(object, attribute, value, row.line())?;
        }
        parts.add_numbered_object()?;
    }
    parts.unless_empty("a row of 0 and 1")
}
