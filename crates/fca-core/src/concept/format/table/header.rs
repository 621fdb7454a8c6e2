//! Finds a table's header among titles and margins, and reads the rows by it.

use super::rows::Row;
use crate::concept::format::formula::unguarded;
use crate::concept::format::{Malformation, Parts, ReadError, cell};

/// Which of the first rows is the header, unless all have a single cell.
///
/// It is the first with more than one. A title can have several too, so a wider row of names that
/// comes before any cross is preferred. A row of bad cells is no wider, and is never taken.
pub(super) fn position(rows: &[Row]) -> Option<usize> {
    let first = rows.iter().position(|row| row.width() > 1)?;
    let only_names = |row: &Row| row.filled().all(|(at, it)| at == 0 || !cell::is_mark(it));
    let wordy = (first..rows.len() - 1).take_while(|&at| only_names(&rows[at]));
    let widest = wordy.min_by_key(|&at| std::cmp::Reverse(rows[at].width()));
    Some(widest.unwrap_or(first))
}

pub(super) struct Header {
    row: Row,
    /// The column of the objects' names. Those before it are an empty margin.
    names: usize,
    /// Each column's attribute, up to the last. A column without a name has none.
    attributes: Vec<Option<usize>>,
    /// The first row's length. Some programs end every row but the header with a separator.
    usual_len: usize,
}

impl Header {
    /// Adds the attributes to `parts`. `next` is the row below.
    pub(super) fn new(row: Row, next: Option<&Row>, parts: &mut Parts) -> Result<Self, ReadError> {
        let margin = row.filled().next().map_or(0, |(column, _)| column);
        let names = match next.and_then(|next| next.filled().next()) {
            Some((column, _)) if column < margin => column,
            Some((column, name)) if column == margin && !cell::is_mark(name) => column,
            _ => 0,
        };
        if !row.cell(names).is_empty() && row.cells().skip(names + 1).all(cell::is_mark) {
            return Err(Malformation::NoHeader.at(row.line));
        }
        let mut attributes = vec![None; row.width()];
        for (column, name) in row.filled().filter(|&(column, _)| column > names) {
            attributes[column] = Some(parts.attributes.len());
            parts.attributes.push(unguarded(name).into());
        }
        Ok(Self {
            usual_len: next.map_or(0, Row::len),
            row,
            names,
            attributes,
        })
    }

    /// Adds a row's object and crosses to `parts`.
    pub(super) fn read(&self, row: &Row, parts: &mut Parts) -> Result<(), Malformation> {
        let (expected, found) = (self.row.len(), row.len());
        let is_padded = found == self.usual_len && row.width() <= expected;
        if found < self.attributes.len() || (found > expected && !is_padded) {
            return Err(Malformation::RaggedRow { expected, found });
        }
        for (column, value) in row.filled().filter(|&(column, _)| column != self.names) {
            let Some(&Some(attribute)) = self.attributes.get(column) else {
                return Err(Malformation::UnnamedColumn { column: column + 1 });
            };
            let unknown = || Malformation::unknown_cell(value, &parts.attributes[attribute]);
            if cell::is_cross(value).ok_or_else(unknown)? {
                parts.crosses.push((parts.objects.len(), attribute));
            }
        }
        parts.objects.push(unguarded(row.cell(self.names)).into());
        Ok(())
    }

    /// Refuses a table whose first column is an attribute. Two objects may well be `0` and `1`.
    pub(super) fn check_objects(&self, objects: &[String]) -> Result<(), ReadError> {
        let are_marks = objects.len() > 2 && objects.iter().all(|name| cell::is_mark(name));
        match are_marks && !self.row.cell(self.names).is_empty() {
            true => Err(Malformation::NoObjectNames.at(self.row.line)),
            false => Ok(()),
        }
    }
}
