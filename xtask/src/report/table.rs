//! Tables, as aligned text for people and as CSV for programs.

use std::fmt;

use anyhow::Result;

/// One entry of a table.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// Words, set flush left.
    Text(String),
    /// An exact number.
    Count(u64),
    /// A measurement: three significant digits or all the whole ones in print, every digit in CSV.
    Number(f64),
    /// No value: a dash in print, an empty field in CSV.
    Missing,
}

impl Cell {
    fn exact(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Number(number) => number.to_string(),
            Self::Missing => String::new(),
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Self::Number(number) if number.is_normal() => {
                let decimals = (2.0 - number.abs().log10().floor()).max(0.0) as usize;
                format!("{number:.decimals$}")
            }
            Self::Text(text) => text.replace(char::is_control, "\u{fffd}"),
            Self::Missing => "-".into(),
            _ => self.exact(),
        })
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<u64> for Cell {
    fn from(count: u64) -> Self {
        Self::Count(count)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Missing, Into::into)
    }
}

/// A title, a row of headings and rows of cells.
#[derive(Clone, Debug)]
pub struct Table {
    title: String,
    /// The headings are the first row.
    rows: Vec<Vec<Cell>>,
}

impl Table {
    /// A table with no rows yet.
    pub fn new(title: &str, headings: impl IntoIterator<Item: Into<String>>) -> Self {
        let headings = headings.into_iter().map(|text| Cell::Text(text.into()));
        Self {
            title: title.into(),
            rows: vec![headings.collect()],
        }
    }

    /// Adds a row, which must have a cell for each heading.
    pub fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let row = Vec::from_iter(cells);
        assert_eq!(row.len(), self.rows[0].len(), "a row of {}", self.title);
        self.rows.push(row);
    }

    pub(super) fn to_csv(&self) -> Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in &self.rows {
            writer.write_record(row.iter().map(Cell::exact))?;
        }
        Ok(writer.into_inner()?)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![String::new(); self.rows.len()];
        for column in 0..self.rows[0].len() {
            let cells = || self.rows.iter().map(|row| &row[column]);
            let widths = cells().map(|cell| cell.to_string().chars().count());
            let width = widths.max().unwrap_or(0);
            let is_text = cells().skip(1).any(|cell| matches!(cell, Cell::Text(_)));
            for (line, cell) in lines.iter_mut().zip(cells()) {
                *line += &if is_text {
                    format!("{cell:<width$}  ")
                } else {
                    format!("{cell:>width$}  ")
                };
            }
        }
        writeln!(f, "{}", self.title)?;
        lines
            .iter()
            .try_for_each(|line| writeln!(f, "{}", line.trim_end()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn print_aligns_and_rounds_but_csv_quotes_and_keeps_every_digit() {
        let mut table = Table::new("Speed", ["name", "n", "MB/s"]);
        table.row(["a,\"b\"".into(), 12u64.into(), 1234.56.into()]);
        table.row(["c".into(), Cell::Missing, 0.012345.into()]);
        assert_eq!(
            table.to_string(),
            "Speed\nname    n    MB/s\na,\"b\"  12    1235\nc       -  0.0123\n"
        );
        assert_eq!(
            table.to_csv().unwrap(),
            b"name,n,MB/s\n\"a,\"\"b\"\"\",12,1234.56\nc,,0.012345\n"
        );
    }
}
