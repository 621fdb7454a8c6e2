//! One row's cells.

use crate::Fault;

/// The most cells in a row. Each takes memory, though it may be one byte of the file.
pub(crate) const MAX_CELLS: usize = 1 << 24;

/// The cells of a row, without their quotes.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub(crate) line: u64,
    pub(crate) is_comment: bool,
    /// The cells, one after another.
    text: String,
    ends: Vec<usize>,
    /// The columns whose cells were in quotes, rising.
    quoted: Vec<usize>,
}

impl Row {
    /// The line at which it starts, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether its line [looks like a comment](crate::is_comment). The caller decides if it is one.
    pub fn is_comment(&self) -> bool {
        self.is_comment
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether it has no cells, which only a new row or one with a fault can.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Whether no cell holds anything but white space.
    pub fn is_blank(&self) -> bool {
        self.text.trim_start().is_empty()
    }

    /// The number of cells, without the empty ones at the end.
    pub fn width(&self) -> usize {
        (0..self.len())
            .rfind(|&it| !self.cell(it).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// A cell without the white space round it. A column past the end is empty.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.untrimmed_cell(column).trim()
    }

    /// The same with its white space, apart from any outside its quotes.
    #[inline]
    pub fn untrimmed_cell(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else {
            return "";
        };
        &self.text[column.checked_sub(1).map_or(0, |it| self.ends[it])..end]
    }

    /// Whether a cell was in quotes, so that the white space in it is meant.
    pub fn is_quoted(&self, column: usize) -> bool {
        self.quoted.binary_search(&column).is_ok()
    }

    /// Every [`cell`](Self::cell) in order.
    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.cell(column))
    }

    /// The cells that are not empty, each after its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells().enumerate().filter(|(_, it)| !it.is_empty())
    }

    /// A row at the same line with other cells.
    #[must_use]
    pub fn with_cells<'a>(&self, cells: impl IntoIterator<Item = &'a str>) -> Self {
        let mut row = Self {
            line: self.line,
            is_comment: self.is_comment,
            ..Self::default()
        };
        for cell in cells {
            row.text.push_str(cell);
            row.ends.push(row.text.len());
        }
        row
    }

    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
        self.quoted.clear();
    }

    pub(crate) fn push_quoted(&mut self, cell: &str) -> Result<(), Fault> {
        self.quoted.try_reserve(1)?;
        self.quoted.push(self.len());
        self.push(cell)
    }

    #[inline]
    pub(crate) fn push(&mut self, cell: &str) -> Result<(), Fault> {
        if self.len() == MAX_CELLS {
            return Err(Fault::TooManyCells);
        }
        self.text.try_reserve(cell.len())?;
        self.ends.try_reserve(1)?;
        self.text.push_str(cell);
        self.ends.push(self.text.len());
        Ok(())
    }
}
