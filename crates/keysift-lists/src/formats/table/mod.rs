//! Lists that are tables: some columns have the keywords, and the others their tags.

mod layout;
mod signs;

use hashbrown::HashSet;
use keysift_table::{Row, Rows, Separator};

pub(crate) use layout::{Evidence, Layout};
pub(crate) use signs::{is_likely, is_usual_heading};

use crate::collector::Collector;
use crate::entry::composite::misp_parts;
use crate::entry::{before_comment, trim};
use crate::error::excerpt;
use crate::source::Text;
use crate::{Cause, Error, ListReader};

pub(crate) fn read(text: Text, layout: Layout, out: &mut Collector) -> Result<(), Error> {
    let reader = out.reader;
    let mut rows = Rows::of_lines(reader.lines(text.into_reader()), layout.separator)
        .below(layout.last_heading_line);
    let names = layout.tag_names();
    // With one column of keywords, the tags are the other columns. With several, each is a tag of the others.
    let tags = Vec::from_iter((0..names.len()).filter(|it| layout.columns != [*it]));
    out.start_tagged(&Vec::from_iter(tags.iter().map(|&it| names[it].clone())));
    out.use_columns(layout.asked.clone(), names.iter().map(excerpt).collect());
    let type_column = names.iter().position(|it| it == "type");
    let (mut row, mut has_keywords) = (Row::default(), false);
    while rows.read(&mut row).map_err(|it| reader.of_table(it))? {
        let line = row.line();
        if !reader.uncomment(&mut row, layout.separator)
            || !layout.is_data(&row).map_err(|cause| cause.at(line))?
        {
            continue;
        }
        for &column in &layout.columns {
            let cells = || {
                tags.iter()
                    .take_while(|&&it| it < row.len())
                    .map(|&it| (it != column).then(|| trim(row.cell(it))))
            };
            let kind = type_column
                .filter(|_| names[column] == "value")
                .map(|it| row.cell(it));
            for part in misp_parts(row.cell(column), kind) {
                has_keywords |= out
                    .add_cell(part, line, cells)
                    .map_err(|cause| cause.at(line))?;
            }
        }
    }
    (has_keywords || layout.asked.is_empty())
        .then_some(())
        .ok_or(Cause::EmptyColumn.into())
}

impl ListReader {
    /// Applies the settings for comments to a row, and says whether any of it is left.
    pub(crate) fn uncomment(&self, row: &mut Row, separator: Separator) -> bool {
        if self.skips_comments() && trim(row.cell(0)).starts_with('#') {
            return false;
        }
        let follows_blank = matches!(separator, Separator::Tab | Separator::Blanks);
        let cut = |column: usize| match row.untrimmed_cell(column) {
            cell if follows_blank && cell.starts_with('#') => Some((column, "")),
            cell => Some((column, before_comment(cell, &['#'])?)),
        };
        if let Some((column, last)) = self
            .inline_comments
            .then(|| (0..row.len()).find_map(cut))
            .flatten()
        {
            *row = row.with_cells((0..column).map(|it| row.untrimmed_cell(it)).chain([last]));
        }
        row.cells().any(|it| !trim(it).is_empty())
    }
}

impl Layout {
    /// A name for each column. One with none of its own goes by its number.
    fn tag_names(&self) -> Vec<String> {
        let (mut taken, heading) = (HashSet::new(), |at| {
            self.header.as_ref().map_or("", |it| it.cell(at))
        });
        let name = |at| match heading(at) {
            name if !name.is_empty() && taken.insert(name) => name.into(),
            _ => (at + 1).to_string(),
        };
        match self.asked.is_empty() {
            true => Vec::new(),
            false => (0..self.width).map(name).collect(),
        }
    }

    /// Whether a row that is not empty holds keywords.
    fn is_data(&self, row: &Row) -> Result<bool, Cause> {
        let (first, last_column) = (
            trim(row.cell(0)),
            self.columns.iter().copied().max().unwrap_or(0),
        );
        let is_full = self.header.is_some() && self.width > 1 && row.len() == self.width;
        // A first cell such as `#tag` or `# 1` is data in a row that has the columns for it.
        let is_comment = match row.is_comment() {
            true => !is_full,
            false => first.starts_with('#') && (row.len() <= last_column || row.len() > self.width),
        };
        // The first two are Zeek's.
        let is_remark =
            ["#types", "#close"].contains(&first) || (self.has_notes && first.starts_with(';'));
        if is_comment || is_remark {
            return Ok(false);
        }
        // Tables that were joined by `cat` repeat their header.
        if let Some(header) = self.header.as_ref().filter(|it| it.len() == row.len()) {
            let cells = || {
                row.cells()
                    .map(|it| trim(it).trim_start_matches(['#', ' ']))
            };
            if cells().eq(header.cells()) {
                return Ok(false);
            }
            if row.len() > 1
                && cells().all(|cell| header.cells().any(|it| it == cell))
                && header.cells().all(|it| cells().any(|cell| cell == it))
            {
                return Err(Cause::OtherHeader);
            }
        }
        let is_other = |(column, cell): (usize, &str)| {
            !self.columns.contains(&column) && !trim(cell).is_empty()
        };
        match () {
            _ if self.asked.is_empty() && row.filled().any(is_other) => Err(Cause::LongRow(1)),
            _ if row.len() <= last_column => Err(Cause::ShortRow(last_column + 1)),
            _ if row.len() > self.width && row.width() > self.width && !self.has_notes => {
                Err(Cause::LongRow(self.width))
            }
            _ => Ok(true),
        }
    }
}
