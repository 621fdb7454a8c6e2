//! Reads a table of values in two passes. The first finds each column's distinct values, from which
//! its attributes follow, and the second gives the objects their crosses.

use super::doubt;
use super::header::Header;
use super::scale::{self, Scale, Scaled};
use crate::concept::format::body::Body;
use crate::concept::format::budget::CROSS_BYTES;
use crate::concept::format::names::Tally;
use crate::concept::format::number::Notation;
use crate::concept::format::spelling::Comparison;
use crate::concept::format::{Budget, ContextReader, Parts, ReadError, ReadWarning, Spellings};

/// With fewer rows, a column may differ in each by chance.
const FEWEST_FOR_A_KEY: usize = 3;

#[derive(Default)]
pub(super) struct Column<'a> {
    pub(super) name: String,
    /// The distinct ones that are not missing, as they first occur.
    pub(super) values: Tally,
    pub(super) missing: Tally,
    /// Those that the user gave it.
    scales: Vec<&'a Scale>,
    spellings: Option<Spellings>,
    /// What each scale has made of it, after the position of that scale's first attribute.
    scaled: Vec<(usize, Scaled)>,
    attribute_count: usize,
}

impl Column<'_> {
    /// Whether it tells the objects apart, as names and serial numbers do.
    fn is_key(&self, objects: usize) -> bool {
        self.values.len() >= FEWEST_FOR_A_KEY.max(objects.div_ceil(2))
            && self.values.iter().all(|it| it.count == 1)
            && self.attribute_count == self.values.len()
    }

    fn cross_count(&self) -> usize {
        let each = |at| self.scaled.iter().map(|it| it.1.count(at)).sum::<usize>();
        self.values
            .iter()
            .enumerate()
            .map(|(at, value)| value.count * each(at))
            .sum()
    }

    /// Adds the column's attributes to the context.
    fn scale(&mut self, comparison: Comparison, parts: &mut Parts) -> Result<(), ReadError> {
        let source = scale::Source {
            name: &self.name,
            values: &self.values,
            comparison,
        };
        let before = parts.attributes.len();
        if self.scales.is_empty() {
            self.scaled
                .push((parts.attributes.len(), source.by_default(parts)?));
        }
        for scale in &self.scales {
            self.scaled
                .push((parts.attributes.len(), source.scaled(scale, parts)?));
        }
        self.attribute_count = parts.attributes.len() - before;
        Ok(())
    }
}

pub(super) fn read<'a>(
    header: &Header,
    body: &Body,
    options: &ContextReader,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    let mut columns = columns(header, options, budget)?;
    let mut parts = Parts::new(budget);
    body.for_each(|row, _| {
        header.read(row, |column, value| {
            let Column {
                values, missing, ..
            } = &mut columns[column];
            let tally = if options.is_missing(value) {
                missing
            } else {
                values
            };
            tally.add(value, row.line(), budget).map(drop)
        })?;
        parts.add_object(header.object(row, parts.objects.len()))
    })?;
    doubt::check(header, &columns, &parts.objects, options)?;

    for column in &mut columns {
        let notation = (options.decimal_mark).map_or_else(
            || Notation::of(&column.values, body.sheet.separator),
            Notation::Stated,
        );
        let stated = column.spellings.or(options.spellings);
        column.scale(Comparison { stated, notation }, &mut parts)?;
    }
    let crosses = cross_count(&columns, options.max_crosses)?;
    budget.check(crosses.saturating_mul(CROSS_BYTES))?;
    parts.crosses.reserve_exact(crosses);
    let (mut object, mut seen) = (0, vec![0; columns.len()]);
    body.for_each(|row, _| {
        header.read(row, |column, value| {
            let Column { values, scaled, .. } = &columns[column];
            let Some(value) = values.texts.position_in_turn(value, &mut seen[column]) else {
                return Ok(());
            };
            for (first, scaled) in scaled {
                (scaled.attributes_of(value)).try_for_each(|it| parts.cross(object, first + it))?;
            }
            Ok(())
        })?;
        object += 1;
        Ok(())
    })?;

    let is_key = |it: &&Column| it.scales.is_empty() && it.is_key(parts.objects.len());
    let keys = Vec::from_iter(columns.iter().filter(is_key).map(|it| it.name.clone()));
    if !keys.is_empty() {
        parts
            .warnings
            .push(ReadWarning::KeyColumns { columns: keys });
    }
    Ok(parts)
}

/// The columns to scale, with what the user has said about each.
fn columns<'a>(
    header: &Header,
    options: &'a ContextReader,
    budget: &Budget,
) -> Result<Vec<Column<'a>>, ReadError> {
    // The lists of a column that has any value take about as much again.
    budget.spend_each(header.columns().count(), 2 * size_of::<Column>())?;
    let column = |name: &str| Column {
        name: name.into(),
        ..Column::default()
    };
    let mut columns = Vec::from_iter(header.columns().map(column));
    for (name, scale) in &options.column_scales {
        for at in header.find(name)? {
            if !columns[at].scales.contains(&scale) {
                columns[at].scales.push(scale);
            }
        }
    }
    for (name, spellings) in &options.column_spellings {
        (header.find(name)?.into_iter()).for_each(|at| columns[at].spellings = Some(*spellings));
    }
    Ok(columns)
}

/// An ordinal scale can have crosses by the square of the rows, so they are counted first.
fn cross_count(columns: &[Column], limit: usize) -> Result<usize, ReadError> {
    let counts = Vec::from_iter(columns.iter().map(|it| (it.cross_count(), &it.name)));
    let total = counts.iter().map(|(count, _)| count).sum();
    match counts.into_iter().max() {
        Some((_, column)) if total > limit => {
            let column = column.clone();
            Err(ReadError::TooManyCrosses { limit, column })
        }
        _ => Ok(total),
    }
}
