//! Tells which column of a table names the objects, if any does.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use crate::concept::format::columns::{self, Chosen, NameColumn, heads_names};
use crate::concept::format::error::quoted;
use crate::concept::format::number::is_number;
use crate::concept::format::rows::Row;
use crate::concept::format::{Ambiguity, ContextReader, ReadError, Setting, body, cell};

/// With fewer rows, a column of values may differ in each by chance.
const FEWEST_FOR_NAMES: usize = 6;

/// What there is to judge by.
pub(super) struct Evidence<'a> {
    /// The header's line.
    pub(super) line: u64,
    pub(super) headings: &'a [String],
    /// The first column that is no empty margin.
    pub(super) first: usize,
    /// The first rows of data.
    pub(super) rows: &'a [Row],
    pub(super) chosen: &'a Chosen,
    /// The columns that the user has given a scale.
    pub(super) scaled: Vec<usize>,
    pub(super) options: &'a ContextReader,
}

impl Evidence<'_> {
    pub(super) fn name_column(&self) -> Result<Option<usize>, ReadError> {
        match &self.options.names {
            NameColumn::None => Ok(None),
            NameColumn::First => Ok(Some(self.first)),
            NameColumn::Named(name) => Ok(columns::named(name, self.headings)?.first().copied()),
            NameColumn::Unstated => self.infer(),
        }
    }

    fn infer(&self) -> Result<Option<usize>, ReadError> {
        let (first, scales) = (self.first, self.options.scales());
        let (heading, cells) = (self.heading(first), self.cells(first));
        if heading.is_empty() || cells.is_empty() || self.chosen.skipped.contains(&first) {
            return Ok(Some(first));
        }
        let are_marks = cells.iter().all(|it| cell::is_mark(it));
        let is_data = self.scaled.contains(&first)
            || self.chosen.kept == [first]
            || ((are_marks || scales) && repeat(&cells))
            || (!heads_names(heading) && (are_marks || (scales && are_measures(&cells))));
        if !is_data {
            let last = self.headings.len() - 1;
            let has_rival = scales
                && last > first
                && !heads_names(heading)
                && self.chosen.kept.is_empty()
                && self.is_surely_names(last);
            return match has_rival {
                true => Err(doubt(self.headings, first, Some(last)).at(self.line)),
                false => Ok(Some(first)),
            };
        }

        let others = || (first + 1..self.headings.len()).filter(|&it| self.may_be_names(it));
        if let Some(column) = others().find(|&it| self.is_surely_names(it)) {
            return Ok(Some(column));
        }
        let is_settled = self.scaled.contains(&first) || !self.chosen.kept.is_empty();
        let words =
            Vec::from_iter(others().filter(|&it| !self.cells(it).into_iter().all(is_number)));
        match words[..] {
            _ if is_settled => Ok(None),
            // Among crosses, words can only be names.
            [column] if !scales => Ok(Some(column)),
            [column] if column + 1 == self.headings.len() && cells.len() >= FEWEST_FOR_NAMES => {
                Ok(Some(column))
            }
            _ if is_surely_data(heading, &cells) && (words.is_empty() || !scales) => Ok(None),
            _ => Err(doubt(self.headings, first, words.first().copied()).at(self.line)),
        }
    }

    fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// A column's cells, without those of totals and notes.
    fn cells(&self, column: usize) -> Vec<&str> {
        let is_extra = |row: &Row| {
            row.len() == 1
                || row
                    .filled()
                    .next()
                    .is_some_and(|it| body::looks_extra(it.1))
        };
        let rows = self.rows.iter().filter(|row| !is_extra(row));
        rows.map(|row| row.cell(column)).collect()
    }

    /// Whether the column tells the rows apart, and the user has no other use for it.
    fn may_be_names(&self, column: usize) -> bool {
        let cells = self.cells(column);
        !cells.contains(&"")
            && !cells.iter().all(|it| cell::is_mark(it))
            && !repeat(&cells)
            && !self.chosen.skipped.contains(&column)
            && !self.scaled.contains(&column)
    }

    fn is_surely_names(&self, column: usize) -> bool {
        let heading = self.heading(column);
        (heading.is_empty() || heads_names(heading)) && self.may_be_names(column)
    }
}

/// Whether a column that looks like data cannot be names as well. Two objects may be `0` and `1`.
fn is_surely_data(heading: &str, cells: &[&str]) -> bool {
    if cells.iter().all(|it| cell::is_mark(it)) {
        return repeat(cells) || cells.contains(&"");
    }
    let are_few = cells.len() >= FEWEST_FOR_NAMES && 2 * distinct(cells) <= cells.len();
    let are_fractions =
        are_measures(cells) && repeat(cells) && cells.iter().any(|it| it.contains(['.', ',']));
    !heads_names(heading) && (are_few || are_fractions)
}

/// Whether more than a tenth of them repeat an earlier one. A few objects may share a name.
pub(super) fn repeat(cells: &[impl AsRef<str>]) -> bool {
    (cells.len() - distinct(cells)) * 10 > cells.len()
}

fn distinct(cells: &[impl AsRef<str>]) -> usize {
    // Sorting a million hashes is several times faster than a set of as many names.
    let hasher = DefaultHashBuilder::default();
    let mut hashes = Vec::from_iter(cells.iter().map(|it| hasher.hash_one(it.as_ref())));
    hashes.sort_unstable();
    hashes.dedup();
    hashes.len()
}

/// Whether these are numbers, and do not count the rows.
fn are_measures(cells: &[&str]) -> bool {
    cells.iter().all(|it| is_number(it)) && !count_up(cells.iter().copied())
}

/// Whether these are whole numbers, each one more than the last.
pub(super) fn count_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers = Option::<Vec<u64>>::from_iter(cells.map(|it| it.parse().ok()));
    numbers.is_some_and(|it| {
        it.windows(2)
            .all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
}

/// The doubt about the first column. A rival is another column that may hold the names.
pub(super) fn doubt(headings: &[String], first: usize, rival: Option<usize>) -> Ambiguity {
    let name = |column: usize| match &*headings[column] {
        "" => (column + 1).to_string(),
        heading => heading.into(),
    };
    let doubt = Ambiguity::of(format!("the column {}", quoted(&name(first))))
        .may_be("the objects' names", Setting::NameColumn(name(first)))
        .may_be("data", Setting::NoNames);
    match rival.map(name) {
        Some(rival) => doubt.may_be(
            format!("data with the names under {}", quoted(&rival)),
            Setting::NameColumn(rival),
        ),
        None => doubt,
    }
}
