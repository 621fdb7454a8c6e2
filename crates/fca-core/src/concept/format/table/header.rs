//! Says which column of a table is what, by its header.

use super::names::Evidence;
use crate::concept::format::columns::{self, NameColumn};
use crate::concept::format::formula::unguarded;
use crate::concept::format::rows::Row;
use crate::concept::format::{ContextReader, Malformation, ReadError, body, cell};

/// What a column takes while its table is read, besides the attributes that it gives.
pub(super) const COLUMN_BYTES: usize = 96;

/// What a column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Nothing: it has no name, and must stay empty.
    Margin,
    Ignored,
    /// The attribute, or the values, at this position among [`Header::columns`].
    Data(usize),
}

pub(super) struct Header {
    pub(super) line: u64,
    /// Each column's name, up to the last that has a name or a value.
    pub(super) headings: Vec<String>,
    roles: Vec<Role>,
    /// The column of the objects' names.
    pub(super) names: Option<usize>,
    len: usize,
    /// The number of cells up to the last heading, which every row must have.
    named_len: usize,
    /// The first row's length. Some programs end every row but the header with a separator.
    usual_len: usize,
}

impl Header {
    /// From the header's row and the first rows below it.
    pub(super) fn new(
        row: &Row,
        below: &[Row],
        options: &ContextReader,
    ) -> Result<Self, ReadError> {
        let next = below.first();
        if options.names != NameColumn::None && lacks_corner(row, below) {
            let row = row.with_cells([""].into_iter().chain(row.cells()));
            return Self::assign(&row, 0, below, options);
        }
        let header = Self::assign(row, first_column(row, next), below, options);
        // Without a header, which column has the names is the lesser question.
        let names = match &header {
            Ok(header) => header.names,
            Err(_) => Some(0),
        };
        match options.header.is_none() && !options.scales() && holds_crosses(row, next, names) {
            true => Err(Malformation::NoHeader.at(row.line())),
            false => header,
        }
    }

    /// For a table without a header, whose columns go by their numbers.
    pub(super) fn numbered(
        first: &Row,
        rows: &[Row],
        options: &ContextReader,
    ) -> Result<Self, ReadError> {
        let numbers = Vec::from_iter((1..=first.len()).map(|it| it.to_string()));
        Self::assign(
            &first.with_cells(numbers.iter().map(String::as_str)),
            0,
            rows,
            options,
        )
    }

    /// Gives each column its role. Those before `first` are an empty margin.
    fn assign(
        row: &Row,
        first: usize,
        below: &[Row],
        options: &ContextReader,
    ) -> Result<Self, ReadError> {
        let width = below
            .iter()
            .map(Row::width)
            .fold(row.width(), usize::max)
            .min(row.len());
        let headings = Vec::from_iter(
            row.cells()
                .take(width)
                .map(|it| String::from(unguarded(it))),
        );
        let chosen = options.selection.among(&headings)?;
        let scaled = (options.column_scales.iter()).flat_map(|it| columns::named(&it.0, &headings));
        let evidence = Evidence {
            scaled: scaled.flatten().collect(),
            line: row.line(),
            headings: &headings,
            first,
            rows: below,
            chosen: &chosen,
            options,
        };
        let names = evidence.name_column()?;
        let mut data = 0..;
        let role = |(column, heading): (usize, &String)| match column {
            _ if Some(column) == names || !chosen.takes(column) => Role::Ignored,
            _ if heading.is_empty() => Role::Margin,
            _ => data.next().map_or(Role::Margin, Role::Data),
        };
        Ok(Self {
            line: row.line(),
            roles: headings.iter().enumerate().map(role).collect(),
            headings,
            names: names.filter(|it| !chosen.skipped.contains(it)),
            len: row.len(),
            named_len: row.width(),
            usual_len: below.first().map_or(0, Row::len),
        })
    }

    /// The names of the columns that hold crosses or values.
    pub(super) fn columns(&self) -> impl Iterator<Item = &str> {
        let named = self.headings.iter().zip(&self.roles);
        let data = named.filter(|(_, role)| matches!(role, Role::Data(_)));
        data.map(|(heading, _)| heading.as_str())
    }

    /// The positions among [`Self::columns`] that a user means by this name or number.
    pub(super) fn find(&self, name: &str) -> Result<Vec<usize>, ReadError> {
        let data = |column: usize| match self.roles[column] {
            Role::Data(position) => Ok(position),
            _ => Err(ReadError::UnscaledColumn { name: name.into() }),
        };
        let columns = columns::named(name, &self.headings)?;
        columns.into_iter().map(data).collect()
    }

    /// What stands above the objects' names, if they have any.
    pub(super) fn corner(&self) -> Option<&str> {
        (self.names).map(|names| self.headings.get(names).map_or("", String::as_str))
    }

    /// Whether that is nothing or a word such as `name`, as only a header has it.
    pub(super) fn has_usual_corner(&self) -> bool {
        self.corner()
            .is_some_and(|it| it.is_empty() || columns::heads_names(it))
    }

    /// The name of the object in this row, which has this many before it.
    pub(super) fn object(&self, row: &Row, position: usize) -> String {
        match self.names {
            Some(names) => unguarded(row.cell(names)).into(),
            None => (position + 1).to_string(),
        }
    }

    /// Gives each of a row's cells that is not empty, after its position among [`Self::columns`].
    pub(super) fn read(
        &self,
        row: &Row,
        mut take: impl FnMut(usize, &str) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let (expected, found) = (self.len, row.len());
        let is_padded = found == self.usual_len && row.width() <= expected;
        if found < self.named_len || (found > expected && !is_padded) {
            return Err(Malformation::RaggedRow { expected, found }.at(row.line()));
        }
        row.filled()
            .try_for_each(|(column, value)| match self.roles.get(column) {
                Some(&Role::Data(position)) => take(position, value),
                Some(Role::Ignored) => Ok(()),
                _ => Err(Malformation::UnnamedColumn { column: column + 1 }.at(row.line())),
            })
    }
}

/// The first column that is no empty margin.
fn first_column(header: &Row, next: Option<&Row>) -> usize {
    let margin = header.filled().next().map_or(0, |(column, _)| column);
    match next.and_then(|next| next.filled().next()) {
        Some((column, _)) if column < margin => column,
        Some((column, name)) if column == margin && !cell::is_mark(name) => column,
        _ => 0,
    }
}

/// Whether the header is R's, with no cell above the objects' names.
fn lacks_corner(header: &Row, below: &[Row]) -> bool {
    let len = header.len() + 1;
    let is_note = |row: &Row| row.len() == 1 || body::looks_extra(row.cell(0));
    header.cells().all(|it| !it.is_empty())
        && below.iter().all(|row| row.len() == len || is_note(row))
        && below.iter().any(|row| row.width() == len && !is_note(row))
}

/// Whether what stands where the header should is an object's row.
fn holds_crosses(row: &Row, next: Option<&Row>, names: Option<usize>) -> bool {
    let all = |row: &Row, test: fn(&str) -> bool| {
        row.filled()
            .all(|(column, cell)| Some(column) == names || test(cell))
    };
    // Attributes may be called `yes` and `no`, unless that is how the cells are spelled.
    names.is_none_or(|names| !row.cell(names).is_empty())
        && all(row, cell::is_mark)
        && (all(row, cell::is_plain_mark) || next.is_some_and(|it| !all(it, cell::is_plain_mark)))
}
