//! Finds a table's header among titles and comments, and columns by their headings.

use std::cmp::Reverse;

use crate::{Row, Sample, Separator, Shape};

/// A table's header, from [`Sample::find_header`].
#[derive(Clone, Debug)]
pub struct Header {
    separator: Separator,
    row: Row,
}

impl Header {
    /// What separates its cells, and those of the rows below it.
    pub fn separator(&self) -> Separator {
        self.separator
    }

    /// Its headings, without the sign of a comment.
    pub fn row(&self) -> &Row {
        &self.row
    }
}

/// The columns that have this heading or, if none has, that differ from it only in case.
///
/// ```
/// assert_eq!(keysift_table::columns_named(["id", "Name"], "name"), [1]);
/// ```
pub fn columns_named<'a>(
    headings: impl IntoIterator<Item = &'a str, IntoIter: Clone>,
    name: &str,
) -> Vec<usize> {
    let (headings, name) = (headings.into_iter().enumerate(), name.trim());
    let all = |fits: &dyn Fn(&str) -> bool| {
        Vec::from_iter(headings.clone().filter(|it| fits(it.1)).map(|it| it.0))
    };
    let lower = name.to_lowercase();
    match all(&|it| it == name) {
        exact if exact.is_empty() => all(&|it| it.to_lowercase() == lower),
        exact => exact,
    }
}

/// Which of a table's first rows is its header, unless all have a single cell.
///
/// It is the first row with more than one. A title can have several cells too, so a wider row is
/// preferred if it comes before any row in which `is_value` knows a cell after the first.
pub fn header_position(rows: &[Row], is_value: impl Fn(&str) -> bool) -> Option<usize> {
    let first = rows.iter().position(|row| row.width() > 1)?;
    let has_only_names = |row: &Row| row.filled().all(|(at, it)| at == 0 || !is_value(it));
    let wordy = (first..rows.len() - 1).take_while(|&at| has_only_names(&rows[at]));
    Some(
        wordy
            .min_by_key(|&at| Reverse(rows[at].width()))
            .unwrap_or(first),
    )
}

/// How sure it is that a row which holds a wanted name is the header.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// The rows below have one cell each.
    ShortRows,
    /// Nothing but blanks splits the text, and the rows below have as many words.
    Words,
    /// The name is a line of its own.
    OneColumn,
    /// The rows below have several cells, but not as many.
    OtherWidth,
    SameWidth,
}

struct Candidate {
    evidence: Evidence,
    columns: Vec<usize>,
    header: Header,
}

impl Sample<'_> {
    /// The header that has one of these headings, in any letter case. It may stand under a title, or
    /// in a comment, and it settles the separator.
    pub fn find_header(self, names: &[impl AsRef<str>]) -> Option<Header> {
        let separators = match self.unmistakable() {
            Some(separator) => vec![separator],
            None => [
                &Separator::DELIMITERS[..],
                &[Separator::None, Separator::Blanks],
            ]
            .concat(),
        };
        let best = separators
            .into_iter()
            .filter_map(|it| self.best_header(names, it));
        let first = best.min_by_key(|it| (Reverse(it.evidence), it.header.row.line()));
        first.map(|it| it.header)
    }

    fn best_header(self, names: &[impl AsRef<str>], separator: Separator) -> Option<Candidate> {
        if separator == Separator::Blanks && self.separator(|_| false).is_some() {
            return None;
        }
        let rows = self.rows(separator);
        let named = |row: Row| {
            let each = names
                .iter()
                .flat_map(|it| columns_named(row.cells(), it.as_ref()));
            Some(Vec::from_iter(each))
                .filter(|it| !it.is_empty())
                .map(|columns| (columns, row))
        };
        let mut best: Option<Candidate> = None;
        for (at, row) in rows.iter().enumerate() {
            let found = named(row.uncommented(separator)).or_else(|| named(row.clone()));
            let Some((columns, row)) =
                found.filter(|it| (separator == Separator::None) == (it.1.len() == 1))
            else {
                continue;
            };
            let below = Shape::of(&rows[at + 1..]);
            let agrees = below.rows == 0 || below.width == row.len();
            let evidence = match separator {
                Separator::None => Evidence::OneColumn,
                Separator::Blanks if agrees => Evidence::Words,
                Separator::Blanks => continue,
                _ if agrees => Evidence::SameWidth,
                _ if below.width > 1 => Evidence::OtherWidth,
                _ => Evidence::ShortRows,
            };
            let header = Header { separator, row };
            let candidate = Candidate {
                evidence,
                columns,
                header,
            };
            if best.as_ref().is_none_or(|best| {
                evidence > best.evidence
                    || (evidence == best.evidence && candidate.follows_title(best, &rows[at - 1]))
            }) {
                best = Some(candidate);
            }
        }
        best
    }
}

impl Candidate {
    /// Whether an earlier candidate of the same width was only a title that holds the name too. It
    /// was if a break parts it from this row, and this is a row of plain names that differs from it.
    fn follows_title(&self, title: &Self, previous: &Row) -> bool {
        let (row, title_row) = (&self.header.row, &title.header.row);
        let filled = |row: &Row| row.filled().count();
        let is_name = |cell: &str| !cell.contains(|c: char| c.is_ascii_digit() || "./".contains(c));
        let differs = title.columns != self.columns
            || title_row.is_comment()
            || filled(title_row) < filled(row);
        let has_break =
            row.line() > previous.line() + 1 || previous.is_comment() || filled(previous) < 2;
        differs && has_break && filled(row) > 1 && row.cells().all(is_name)
    }
}

impl Row {
    /// The row as a header that stands in a comment, as many feeds have it.
    #[must_use]
    pub fn uncommented(&self, separator: Separator) -> Self {
        let rest = self.cells().skip(1);
        match self.cell(0) {
            // Zeek's logs and intelligence files name their columns so.
            "#fields" => self.with_cells(rest),
            "#" if separator == Separator::Blanks => self.with_cells(rest),
            "#" => self.clone(),
            first => match first.strip_prefix('#') {
                Some(name) => {
                    self.with_cells([name.trim().trim_matches('"')].into_iter().chain(rest))
                }
                None => self.clone(),
            },
        }
    }
}
