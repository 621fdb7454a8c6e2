//! Says which column of a table is what, by its header.

use crate::concept::format::formula::unguarded;
use crate::concept::format::rows::Row;
use crate::concept::format::{ContextReader, Malformation, ReadError, cell};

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
    /// Each column's name, up to the last that has one.
    headings: Vec<String>,
    roles: Vec<Role>,
    /// The column of the objects' names.
    names: Option<usize>,
    len: usize,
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
        let names = options.has_names.then(|| names_column(row, next));
        if options.has_names && lacks_corner(row, below) {
            let headings = row.with_cells([""].into_iter().chain(row.cells()));
            return Self::with_headings(&headings, Some(0), next, options);
        }
        if options.header.is_none() && !options.scales() && holds_crosses(row, next, names) {
            return Err(Malformation::NoHeader.at(row.line()));
        }
        Self::with_headings(row, names, next, options)
    }

    fn with_headings(
        row: &Row,
        names: Option<usize>,
        next: Option<&Row>,
        options: &ContextReader,
    ) -> Result<Self, ReadError> {
        let headings = row.cells().take(row.width()).map(|it| unguarded(it).into());
        let lens = (row.len(), next.map_or(0, Row::len));
        Self::assign(row.line(), headings.collect(), names, lens, options)
    }

    /// For a table without a header, whose columns go by their numbers.
    pub(super) fn numbered(first: &Row, options: &ContextReader) -> Result<Self, ReadError> {
        let headings = (1..=first.len()).map(|it| it.to_string()).collect();
        let lens = (first.len(), first.len());
        Self::assign(
            first.line(),
            headings,
            options.has_names.then_some(0),
            lens,
            options,
        )
    }

    fn assign(
        line: u64,
        headings: Vec<String>,
        mut names: Option<usize>,
        (len, usual_len): (usize, usize),
        options: &ContextReader,
    ) -> Result<Self, ReadError> {
        let skipped = options.skipped_among(&headings)?;
        let mut data = 0..;
        let role = |(column, heading): (usize, &String)| match column {
            _ if Some(column) == names || skipped.contains(&column) => Role::Ignored,
            _ if heading.is_empty() || Some(column) < names => Role::Margin,
            _ => data.next().map_or(Role::Margin, Role::Data),
        };
        let roles = headings.iter().enumerate().map(role).collect();
        names.take_if(|names| skipped.contains(names));
        Ok(Self {
            line,
            headings,
            roles,
            names,
            len,
            usual_len,
        })
    }

    /// The names of the columns that hold crosses or values.
    pub(super) fn columns(&self) -> Vec<String> {
        let named = self.headings.iter().zip(&self.roles);
        let data = named.filter(|(_, role)| matches!(role, Role::Data(_)));
        data.map(|(heading, _)| heading.clone()).collect()
    }

    /// The positions among [`Self::columns`] that a user means by this name or number.
    pub(super) fn find(&self, name: &str) -> Result<Vec<usize>, ReadError> {
        let data = |column: usize| match self.roles[column] {
            Role::Data(position) => Ok(position),
            _ => Err(ReadError::UnscaledColumn { name: name.into() }),
        };
        let columns = ContextReader::columns_named(name, &self.headings)?;
        columns.into_iter().map(data).collect()
    }

    /// What stands above the objects' names, if they have any.
    pub(super) fn corner(&self) -> Option<&str> {
        (self.names).map(|names| self.headings.get(names).map_or("", String::as_str))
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
        mut take: impl FnMut(usize, &str) -> Result<(), Malformation>,
    ) -> Result<(), Malformation> {
        let (expected, found) = (self.len, row.len());
        let is_padded = found == self.usual_len && row.width() <= expected;
        if found < self.roles.len() || (found > expected && !is_padded) {
            return Err(Malformation::RaggedRow { expected, found });
        }
        row.filled()
            .try_for_each(|(column, value)| match self.roles.get(column) {
                Some(&Role::Data(position)) => take(position, value),
                Some(Role::Ignored) => Ok(()),
                _ => Err(Malformation::UnnamedColumn { column: column + 1 }),
            })
    }
}

/// Those before it are an empty margin.
fn names_column(header: &Row, next: Option<&Row>) -> usize {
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
    header.cells().all(|it| !it.is_empty())
        && below.iter().all(|row| row.len() == len)
        && below.iter().any(|row| row.width() == len)
}

/// Whether what stands where the header should is an object's row.
fn holds_crosses(row: &Row, next: Option<&Row>, names: Option<usize>) -> bool {
    let skipped = names.map_or(0, |names| names + 1);
    let all = |row: &Row, test: fn(&str) -> bool| row.cells().skip(skipped).all(test);
    // Attributes may be called `yes` and `no`, unless that is how the cells are spelled.
    names.is_none_or(|names| !row.cell(names).is_empty())
        && all(row, cell::is_mark)
        && (all(row, cell::is_plain_mark) || next.is_some_and(|it| !all(it, cell::is_plain_mark)))
}
