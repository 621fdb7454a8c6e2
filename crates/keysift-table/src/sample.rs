//! Tells from a table's first lines what separates its cells.

use crate::markdown::is_rule;
use crate::{Row, Rows, Separator, is_comment};

/// A sample has this many lines, besides blank ones and comments.
const SAMPLE_LINES: usize = 200;

/// The first 200 lines of a table, not counting blank lines and comments.
#[derive(Clone, Copy, Debug)]
pub struct Sample<'a>(&'a str);

/// How evenly some rows are split. Comments do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shape {
    /// The commonest number of cells, and of equally common ones the largest.
    pub width: usize,
    /// The rows that have that number.
    pub fitting: usize,
    /// All the rows.
    pub rows: usize,
}

impl Shape {
    /// That of these rows.
    pub fn of(rows: &[Row]) -> Self {
        let mut widths = Vec::from_iter(rows.iter().filter(|it| !it.is_comment()).map(Row::len));
        widths.sort_unstable();
        let commonest = widths.chunk_by(usize::eq).max_by_key(|run| run.len());
        Self {
            width: commonest.map_or(0, |run| run[0]),
            fitting: commonest.map_or(0, <[_]>::len),
            rows: widths.len(),
        }
    }
}

impl<'a> Sample<'a> {
    /// Takes the sample from a text, or from a start of it that ends with a whole line.
    pub fn new(text: &'a str) -> Self {
        let mut lines = text.split_inclusive(['\n', '\r']);
        let (mut len, mut counted) = (0, 0);
        while let Some(line) = lines.next().filter(|_| counted < SAMPLE_LINES) {
            len += line.len();
            counted +=
                usize::from(!line.trim().is_empty() && !is_comment(line.trim_end().as_bytes()));
        }
        Self(&text[..len])
    }

    /// Its rows under a separator. One with a fault is the last, and has the cells before that.
    pub fn rows(self, separator: Separator) -> Vec<Row> {
        let (mut reader, mut rows) = (Rows::new(self.0.as_bytes(), separator), Vec::new());
        loop {
            let mut row = Row::default();
            let outcome = reader.read(&mut row);
            rows.extend((!row.is_empty()).then_some(row));
            if !matches!(outcome, Ok(true)) {
                return rows;
            }
        }
    }

    /// The separator that the text declares or that fits it best, unless none splits any row.
    /// Blanks alone never make a table, so the answer is never [`Separator::Blanks`].
    ///
    /// The best separator splits the most rows. Among equals it sets apart the most cells that
    /// `is_value` knows, such as numbers, and then it gives the most even rows.
    pub fn separator(self, is_value: impl Fn(&str) -> bool) -> Option<Separator> {
        if let Some(plain) = self.unmistakable() {
            return Some(plain);
        }
        // A header with an empty corner starts with its separator.
        let leads =
            |it: &Separator| *it != Separator::Bar && self.0.as_bytes().first() == Some(&it.byte());
        let is_even = |it: &Separator| {
            let shape = Shape::of(&self.rows(*it));
            shape.fitting == shape.rows
        };
        if let Some(leading) = Separator::DELIMITERS
            .into_iter()
            .find(leads)
            .filter(is_even)
        {
            return Some(leading);
        }
        let score = |separator: Separator| {
            let mut rows = self.rows(separator);
            // Comments may hold any punctuation, but a full row can look like one.
            if !rows.iter().all(Row::is_comment) {
                rows.retain(|row| !row.is_comment());
            }
            let split = rows
                .iter()
                .filter(|row| row.len() > 1 && !row.cells().any(opens_quotes))
                .count();
            let cells = || rows.iter().flat_map(|row| row.cells().skip(1));
            // Names may well hold a bar, so it takes more evidence.
            let least = if separator == Separator::Bar {
                rows.len() / 2 + 1
            } else {
                1
            };
            let values = cells().filter(|it| is_value(it)).count();
            (split >= least).then(|| (split, values, Shape::of(&rows).fitting, cells().count()))
        };
        let scored = Separator::DELIMITERS
            .into_iter()
            .rev()
            .filter_map(|it| Some((score(it)?, it)));
        scored
            .max_by_key(|&(score, _)| score)
            .map(|(_, separator)| separator)
    }

    /// The separator that a `sep=` line, or Markdown's rules and borders, leave in no doubt.
    pub(crate) fn unmistakable(self) -> Option<Separator> {
        let mut lines = self.0.split(['\n', '\r']);
        if let Some(declared) = lines.clone().next().and_then(Separator::declared_by) {
            return Some(declared);
        }
        // A header with an empty corner starts so, whatever the names below it look like.
        if self.0.starts_with(['\t', ';', ',']) || lines.next() == Some("\"\"") {
            return None;
        }
        let lines = || {
            self.0
                .split(['\n', '\r'])
                .map(str::trim)
                .filter(|it| !it.is_empty())
        };
        let mut rows = lines()
            .filter(|it| it.contains('|') && !is_rule(it))
            .peekable();
        let is_drawn = lines().any(is_rule) || lines().all(|it| it.starts_with('|'));
        (is_drawn && rows.peek().is_some()).then(|| match rows.all(|it| it.starts_with('|')) {
            true => Separator::BorderedMarkdown,
            false => Separator::Markdown,
        })
    }
}

/// Whether a cell ends inside what another separator would have read as quotes, as `a;"b` does.
fn opens_quotes(cell: &str) -> bool {
    let before_last = cell.rsplit_once('"').map_or("", |(before, _)| before);
    before_last.ends_with(['\t', ';', '|', ',', ' ']) && cell.matches('"').count() % 2 == 1
}
