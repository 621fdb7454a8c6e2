//! Settles which rows and columns of a table hold keywords.

use keysift_table::{Header, Row, Sample, Separator, Shape, columns_named, header_position};

use super::signs::likely_heading;
use crate::entry::indicator::{indicator, leading_indicator};
use crate::entry::trim;
use crate::error::excerpt;
use crate::source::Text;
use crate::{Cause, Column, Error, Format, ListReader};

/// What says that a list is a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// The user, its name, or its evenly split lines.
    Certain,
    /// Only that a column was asked for, and this list is the one to have it.
    Asked,
    /// Nothing, so it is one only if it starts with a header that has a wanted name.
    None,
}

pub(crate) struct Layout {
    pub(super) separator: Separator,
    /// The lines up to this one are a title, comments or the header.
    pub(super) last_heading_line: u64,
    pub(super) header: Option<Row>,
    pub(super) width: usize,
    /// Those of the keywords, from 0, and how the user asked for them.
    pub(super) columns: Vec<usize>,
    pub(super) asked: Vec<Column>,
    /// Whether a row may go on with a note of any number of cells.
    pub(super) has_notes: bool,
}

impl Layout {
    /// `None` if the list is no table after all.
    pub(crate) fn new(
        text: &Text,
        reader: &ListReader,
        evidence: Evidence,
    ) -> Result<Option<Self>, Error> {
        let sample = Sample::new(text.head());
        let names = Vec::from_iter(reader.columns.iter().filter_map(Column::name));
        let has_numbers = names.len() < reader.columns.len();
        let comes_first = |header: &Header| {
            let rows = sample.rows(header.separator());
            !header.row().is_comment()
                && rows.iter().find(|it| !it.is_comment()).map(Row::line)
                    == Some(header.row().line())
        };
        let header = (!names.is_empty())
            .then(|| sample.find_header(&names))
            .flatten();
        if let Some(header) = header.filter(|it| evidence != Evidence::None || comes_first(it)) {
            return Self::headed(header, reader).map(Some);
        }
        if evidence == Evidence::None {
            return Ok(None);
        }
        let separator = separator(sample, &text.ending);
        if has_numbers {
            let takes_blanks = evidence == Evidence::Asked
                || reader.format == Some(Format::Table)
                || separator == Separator::Tab;
            return Self::numbered(sample, separator, takes_blanks, reader).map(Some);
        }
        let mut rows = sample.rows(separator);
        let headings = headings(&rows, separator);
        rows.retain_mut(|row| reader.uncomment(row, separator) && !row.is_comment());
        let filled = |row: &Row| {
            Vec::from_iter(
                row.filled()
                    .filter(|it| !trim(it.1).is_empty())
                    .map(|it| it.0),
            )
        };
        let column = rows.first().map_or(0, |row| filled(row)[0]);
        let (has_several, heading) = (
            rows.iter().any(|row| filled(row) != [column]),
            likely_heading(&rows, column),
        );
        let line = headings.as_ref().map_or(1, Row::line);
        let columns = Vec::from_iter(
            headings
                .iter()
                .flat_map(Row::filled)
                .map(|it| excerpt(it.1)),
        );
        match (reader.columns.first(), heading) {
            (Some(_), _) if rows.is_empty() => {
                Err(Cause::Malformed("the table is empty".into()).into())
            }
            (Some(wanted), _)
                if has_several || heading.is_some() || evidence == Evidence::Asked =>
            {
                Err(Cause::NoSuchColumn {
                    column: wanted.clone(),
                    columns,
                }
                .at(line))
            }
            _ if has_several => Err(Cause::SeveralColumns(columns).at(line)),
            (_, Some(row)) => Err(Cause::MaybeHeading(excerpt(row.cell(column))).at(row.line())),
            (_, None) => Ok(Some(Self::unheaded(
                separator,
                column + 1,
                vec![column],
                Vec::new(),
            ))),
        }
    }

    fn unheaded(
        separator: Separator,
        width: usize,
        columns: Vec<usize>,
        asked: Vec<Column>,
    ) -> Self {
        Self {
            separator,
            last_heading_line: 0,
            header: None,
            width,
            columns,
            asked,
            has_notes: false,
        }
    }

    fn headed(header: Header, reader: &ListReader) -> Result<Self, Error> {
        let row = header.row();
        let (mut columns, mut asked) = (Vec::new(), Vec::new());
        for (wanted, name) in reader
            .columns
            .iter()
            .filter_map(|it| Some((it, it.name()?)))
        {
            match columns_named(row.cells(), name)[..] {
                [] => continue,
                [column] => columns.extend((!columns.contains(&column)).then_some(column)),
                _ => return Err(Cause::TwoColumns(excerpt(name)).at(row.line())),
            }
            asked.push(wanted.clone());
        }
        Ok(Self {
            last_heading_line: row.line(),
            header: Some(row.clone()),
            ..Self::unheaded(header.separator(), row.len(), columns, asked)
        })
    }

    fn numbered(
        sample: Sample,
        mut separator: Separator,
        takes_blanks: bool,
        reader: &ListReader,
    ) -> Result<Self, Error> {
        let wanted = Vec::from_iter(
            reader
                .columns
                .iter()
                .filter_map(|it| Some((it.position()?, it.clone()))),
        );
        let rows_under = |separator| {
            let mut rows = sample.rows(separator);
            rows.retain_mut(|row| reader.uncomment(row, separator) && !row.is_comment());
            rows
        };
        let (shape, lines) = (
            Shape::of(&rows_under(separator)),
            rows_under(Separator::None),
        );
        let indicators = Vec::from_iter(
            lines
                .iter()
                .filter_map(|row| leading_indicator(row.cell(0))),
        );
        let note_start = indicators
            .iter()
            .find_map(|it| it.2.chars().next())
            .filter(|_| 2 * indicators.len() > lines.len());
        // Columns may mix tabs and spaces, whereas a cell of any other table may hold spaces.
        let by_blanks = Shape::of(&rows_under(Separator::Blanks));
        let is_mixed =
            separator == Separator::Tab && by_blanks.width > 1 && by_blanks.fitting > shape.fitting;
        if note_start == Some(' ')
            || (takes_blanks && (is_mixed || (shape.width < 2 && wanted.iter().all(|it| it.0 > 0))))
        {
            separator = Separator::Blanks;
        } else if shape.width < 2 && note_start.is_none() && takes_blanks {
            separator = Separator::None;
        }
        let rows = rows_under(separator);
        let has_notes = separator == Separator::Blanks || (note_start.is_some() && shape.width < 2);
        let width = match has_notes && note_start.is_some() {
            true => rows.iter().map(Row::len).max().unwrap_or(0),
            false => Shape::of(&rows).width,
        };
        let (columns, asked): (Vec<_>, _) = wanted
            .iter()
            .filter(|it| it.0 < width || rows.is_empty())
            .cloned()
            .unzip();
        let Some(&last) = columns.iter().max() else {
            let columns = rows
                .iter()
                .find(|it| it.len() == width)
                .into_iter()
                .flat_map(Row::cells)
                .map(excerpt)
                .collect();
            return Err(Cause::NoSuchColumn {
                column: wanted[0].1.clone(),
                columns,
            }
            .into());
        };
        // A row that lacks only its tags is no title, so a padded one must have a break below it.
        let is_title = |pair: &&[Row]| {
            let (row, has_break) = (&pair[0], pair[1].line() > pair[0].line() + 1);
            let is_phrase = width > 1 && row.width() == 1 && row.cell(0).contains(' ');
            row.len() <= last || (is_phrase && (has_break || row.len() == 1))
        };
        Ok(Self {
            last_heading_line: rows
                .windows(2)
                .take_while(is_title)
                .last()
                .map_or(0, |pair| pair[0].line()),
            has_notes,
            ..Self::unheaded(separator, width, columns, asked)
        })
    }
}

/// Where a separator splits only a few rows, it stands inside their cells, unless it is the one that
/// the file's name promises.
fn separator(sample: Sample, ending: &str) -> Separator {
    let promised = match ending {
        "csv" => Some(Separator::Comma),
        "tsv" => Some(Separator::Tab),
        "psv" => Some(Separator::Bar),
        _ => None,
    };
    let found = sample.separator(|cell| indicator(cell).is_some());
    let even = found.filter(|&it| Shape::of(&sample.rows(it)).width > 1);
    even.or(promised).or(found).unwrap_or(Separator::None)
}

/// The row that is most like a header, for a message.
fn headings(rows: &[Row], separator: Separator) -> Option<Row> {
    let width = Shape::of(rows).width;
    let full = rows
        .iter()
        .map(|it| it.uncommented(separator))
        .filter(|it| it.len() == width);
    let full = Vec::from_iter(full.filter(|it| !it.is_blank()));
    let at = header_position(&full, |cell| {
        cell.contains(|c: char| c.is_ascii_digit() || c == '.')
    });
    let widest = || rows.iter().find(|it| it.width() > 1 && !it.is_comment());
    at.and_then(|at| full.get(at))
        .or_else(widest)
        .or(full.first())
        .cloned()
}
