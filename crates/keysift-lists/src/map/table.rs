//! Maps that are tables, with any separator, quotes, a title, a header or columns of notes.

use keysift_table::{Row, Rows, Sample, Separator};

use super::Pairs;
use crate::entry::trim;
use crate::source::Text;
use crate::{Cause, Error};

/// Only these make a header, since any other two words may be a keyword and its replacement.
const HEADINGS: [(&str, &str); 2] = [("old", "new"), ("from", "to")];

/// A first row with one of each of these is more likely a header than a pair, but may be either.
const OTHER_HEADINGS: ([&str; 7], [&str; 5]) = (
    [
        "find",
        "keyword",
        "old name",
        "old value",
        "original",
        "pattern",
        "search",
    ],
    [
        "new name",
        "new value",
        "replace",
        "replace with",
        "replacement",
    ],
);

/// So many rows may stand above a header.
const TITLE_ROWS: usize = 10;

/// The columns of the keywords and of their replacements, if these cells are a header.
pub(super) fn header_columns<'a>(
    cells: impl IntoIterator<Item = &'a str, IntoIter: Clone>,
) -> Option<(usize, usize)> {
    let cells = cells.into_iter();
    let column = |name: &str| {
        cells
            .clone()
            .position(|it| trim(it).eq_ignore_ascii_case(name))
    };
    HEADINGS
        .iter()
        .find_map(|(old, new)| column(old).zip(column(new)))
}

struct Layout {
    separator: Separator,
    /// The lines up to this one are a title or the header.
    last_heading_line: u64,
    columns: (usize, usize),
    /// The header, or else the first pair, with which the other rows must agree.
    model: Row,
    has_header: bool,
    /// Whether the header shows a space to be part of the separator.
    is_spaced: bool,
}

impl Layout {
    fn new(text: &Text, pairs: &Pairs) -> Result<Self, Error> {
        let (sample, reader) = (Sample::new(text.head()), pairs.out.reader);
        let has_tabs = pairs.options.unquote && text.head().contains('\t');
        let separator = sample
            .separator(|_| false)
            .filter(|_| !has_tabs)
            .unwrap_or(Separator::Tab);
        let mut rows = sample.rows(separator);
        rows.retain(|row| reader.uncomment(&mut row.clone(), separator));
        // A title is parted from a header by being narrower, or by a break.
        let is_heading = |at: usize| {
            let is_title = |row: &Row| row.width() < 2 || row.is_comment();
            rows[..at].iter().all(is_title) || rows[at].line() > rows[at - 1].line() + 1
        };
        let above_last = rows
            .iter()
            .enumerate()
            .take(TITLE_ROWS.min(rows.len().saturating_sub(1)));
        let header = above_last
            .filter(|&(at, _)| is_heading(at))
            .find_map(|(_, row)| {
                let plain = row.uncommented(separator);
                Some((header_columns(plain.cells())?, row))
            });
        if let Some((columns, row)) = header {
            let is_spaced = row.untrimmed_cell(1).starts_with(' ');
            return Ok(Self {
                separator,
                last_heading_line: row.line(),
                columns,
                model: row.clone(),
                has_header: true,
                is_spaced,
            });
        }
        rows.retain(|row| !row.is_comment());
        // Between tabs, or with an arrow in it, a lone cell may be a mistyped pair, unless a break follows it.
        let is_title = |pair: &&[Row]| match pair[1].line() > pair[0].line() + 1 {
            true => pair[0].len() == 1 || (pair[0].width() == 1 && pair[0].cell(0).contains(' ')),
            false => {
                pair[0].len() == 1
                    && separator != Separator::Tab
                    && !pair[0].cell(0).contains(['>', '='])
            }
        };
        let titles = rows
            .windows(2)
            .take(TITLE_ROWS)
            .take_while(is_title)
            .count();
        let (last_heading_line, rows) =
            (rows[..titles].last().map_or(0, Row::line), &rows[titles..]);
        let has = |row: &Row, words: &[&str]| {
            row.cells()
                .any(|cell| words.iter().any(|it| it.eq_ignore_ascii_case(cell)))
        };
        if let [first, _, ..] = rows
            && reader.format.is_none()
            && has(first, &OTHER_HEADINGS.0)
            && has(first, &OTHER_HEADINGS.1)
        {
            return Err(Cause::MaybeMapHeader.at(first.line()));
        }
        let is_spaced = |row: &Row| {
            row.untrimmed_cell(1).starts_with(' ') && !row.is_quoted(1) && !row.cell(1).is_empty()
        };
        if separator != Separator::Tab
            && !reader.trim
            && rows.len() > 1
            && rows.iter().all(is_spaced)
        {
            return Err(Cause::SpacedReplacements.at(rows[0].line()));
        }
        let model = rows.first().cloned().unwrap_or_default();
        Ok(Self {
            separator,
            last_heading_line,
            columns: (0, 1),
            model,
            has_header: false,
            is_spaced: false,
        })
    }

    /// Notes are told from a separator inside a cell by standing under a heading, or in every row.
    fn check(&self, row: &Row) -> Result<(), Cause> {
        let last = self.columns.0.max(self.columns.1);
        let is_ragged = match self.has_header {
            true => row.width() > self.model.len(),
            false => row.len() != self.model.len() && row.width().max(self.model.width()) > 2,
        };
        match self.separator {
            Separator::Tab if row.len() <= last => Err(Cause::NoReplacement),
            _ if row.len() <= last => Err(Cause::ShortRow(last + 1)),
            Separator::Tab => Ok(()),
            _ if is_ragged => Err(Cause::Malformed(format!(
                "the row has {} cells and line {} has {}; put quotes round a cell that holds the separator",
                row.len(),
                self.model.line(),
                self.model.len()
            ))),
            _ => Ok(()),
        }
    }
}

pub(super) fn read(text: Text, pairs: &mut Pairs) -> Result<(), Error> {
    let (reader, layout) = (pairs.out.reader, Layout::new(&text, pairs)?);
    let mut rows = Rows::of_lines(reader.lines(text.into_reader()), layout.separator)
        .below(layout.last_heading_line);
    let (mut row, (old, new)) = (Row::default(), layout.columns);
    while rows.read(&mut row).map_err(|it| reader.of_table(it))? {
        let is_full = layout.has_header && row.len() == layout.model.len();
        if !reader.uncomment(&mut row, layout.separator) || (row.is_comment() && !is_full) {
            continue;
        }
        let keyword = if row.is_quoted(old) && !reader.trim {
            row.untrimmed_cell(old)
        } else {
            trim(row.cell(old))
        };
        let replacement = match row.untrimmed_cell(new) {
            cell if row.is_quoted(new) => cell,
            cell if reader.trim => trim(cell),
            cell => cell
                .strip_prefix(' ')
                .filter(|_| layout.is_spaced)
                .unwrap_or(cell),
        };
        let added = layout
            .check(&row)
            .and_then(|()| pairs.add(keyword.as_bytes(), replacement.as_bytes(), row.line()));
        added.map_err(|cause| cause.at(row.line()))?;
    }
    Ok(())
}
