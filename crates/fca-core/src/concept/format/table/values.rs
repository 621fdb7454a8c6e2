//! Reads a table of values a column at a time, and has each column scaled.

use hashbrown::HashMap;

use super::doubt;
use super::header::Header;
use super::scale::{self, Scaled};
use crate::concept::format::rows::{Rows, Separator};
use crate::concept::format::{ContextReader, Parts, ReadError, ReadWarning, cell};

/// With fewer rows, a column may differ in each by chance.
const FEWEST_FOR_A_KEY: usize = 3;

pub(super) struct Column {
    pub(super) name: String,
    /// The distinct ones that are not missing, as they first occur.
    pub(super) values: Vec<Value>,
    /// Whether `1,5` is a number, as it is where semicolons part the cells.
    pub(super) has_decimal_comma: bool,
    positions: HashMap<Box<str>, u32>,
}

pub(super) struct Value {
    pub(super) text: String,
    /// Where it first occurs.
    pub(super) line: u64,
    objects: Vec<u32>,
}

impl Column {
    fn add(&mut self, text: &str, line: u64, object: usize) {
        let position = *self.positions.entry_ref(text).or_insert_with(|| {
            let (text, objects) = (text.into(), Vec::new());
            self.values.push(Value {
                text,
                line,
                objects,
            });
            self.values.len() as u32 - 1
        });
        self.values[position as usize].objects.push(object as u32);
    }

    /// Whether it tells the objects apart, as names and serial numbers do.
    fn is_key(&self, objects: usize) -> bool {
        self.values.len() >= FEWEST_FOR_A_KEY.max(objects.div_ceil(2))
            && self.values.iter().all(|it| it.objects.len() == 1)
            && !self.values.iter().all(|it| cell::is_mark(&it.text))
    }

    fn cross_count(&self, scaled: &Scaled) -> usize {
        let count = |(at, value): (usize, &Value)| value.objects.len() * scaled.count(at);
        self.values.iter().enumerate().map(count).sum()
    }
}

pub(super) fn read(
    header: &Header,
    rows: Rows,
    separator: Separator,
    options: &ContextReader,
) -> Result<Parts, ReadError> {
    let mut columns = Vec::from_iter(header.columns().into_iter().map(|name| Column {
        name,
        values: Vec::new(),
        has_decimal_comma: separator == Separator::Semicolon,
        positions: HashMap::new(),
    }));
    let mut scales = vec![Vec::new(); columns.len()];
    for (name, scale) in &options.column_scales {
        (header.find(name)?.into_iter()).for_each(|at| scales[at].push(scale));
    }
    let mut parts = Parts::default();
    for row in rows {
        let (row, object) = (row?, parts.objects.len());
        let read = header.read(&row, |column, value| {
            if !options.is_missing(value) {
                columns[column].add(value, row.line(), object);
            }
            Ok(())
        });
        read.map_err(|cause| cause.at(row.line()))?;
        parts.objects.push(header.object(&row, object));
    }

    let (mut scaled, mut keys) = (Vec::new(), Vec::new());
    for (column, scales) in columns.iter().zip(scales) {
        if scales.is_empty() {
            scaled.push((column, scale::by_default(column)));
            keys.extend(
                column
                    .is_key(parts.objects.len())
                    .then(|| column.name.clone()),
            );
        }
        for scale in scales {
            scaled.push((column, scale.apply(column)?));
        }
    }
    parts
        .crosses
        .reserve_exact(cross_count(&scaled, options.max_crosses)?);
    for (column, scaled) in scaled {
        let first = parts.attributes.len();
        for (at, value) in column.values.iter().enumerate() {
            for attribute in scaled.attributes_of(at) {
                (value.objects.iter()).for_each(|&g| parts.cross(g as usize, first + attribute));
            }
        }
        parts.attributes.extend(scaled.attributes);
    }
    if options.header.is_none() && header.corner() != Some("") && doubt::lacks_header(&columns) {
        parts
            .warnings
            .push(ReadWarning::MaybeNoHeader { line: header.line });
    }
    (parts.warnings).extend(columns.iter().find_map(doubt::similar_values));
    parts.warnings.extend(doubt::total_row(&parts.objects));
    if !keys.is_empty() {
        parts
            .warnings
            .push(ReadWarning::KeyColumns { columns: keys });
    }
    Ok(parts)
}

/// An ordinal scale can have crosses by the square of the rows, so they are counted first.
fn cross_count(scaled: &[(&Column, Scaled)], limit: usize) -> Result<usize, ReadError> {
    let counts = scaled
        .iter()
        .map(|(it, scaled)| (it.cross_count(scaled), &it.name));
    let total = counts.clone().map(|(count, _)| count).sum();
    match counts.max() {
        Some((_, column)) if total > limit => {
            let column = column.clone();
            Err(ReadError::TooManyCrosses { limit, column })
        }
        _ => Ok(total),
    }
}
