//! Conceptual scaling (Ganter and Wille, 1989): the attributes that a column's values become.

use std::ops::Range;

use super::values::{Column, Value};
use crate::concept::format::{Malformation, ReadError, cell};

/// How a column's values become attributes. Needs the feature `formats`.
///
/// An ordered scale takes its *levels*. With none, they are the numbers in the column. Levels that
/// are all numbers are thresholds for any number; others are the column's words, from the lowest up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Scale {
    /// `colour=red` for each value.
    Nominal,
    /// `size<=M` for each level.
    Ordinal(Vec<String>),
    /// `size<=M` and `size>=M` for each level, so that every interval is a concept.
    Interordinal(Vec<String>),
    /// `age<18`, `18<=age<65` and `age>=65`, for the cut points 18 and 65.
    Cuts(Vec<f64>),
}

pub(super) struct Scaled {
    pub(super) attributes: Vec<String>,
    /// The attributes that each of the column's values has.
    ranges: Vec<[Range<usize>; 2]>,
}

impl Scaled {
    /// Each value has at most one attribute.
    fn exclusive(attributes: Vec<String>, chosen: impl Iterator<Item = Option<usize>>) -> Self {
        let ranges = chosen.map(|it| [it.map_or(0..0, |at| at..at + 1), 0..0]);
        let ranges = ranges.collect();
        Self { attributes, ranges }
    }

    pub(super) fn attributes_of(&self, value: usize) -> impl Iterator<Item = usize> {
        self.ranges[value].clone().into_iter().flatten()
    }

    pub(super) fn count(&self, value: usize) -> usize {
        self.ranges[value].iter().map(Range::len).sum()
    }
}

/// A column of crosses stays one attribute, and any other is nominal.
pub(super) fn by_default(column: &Column) -> Scaled {
    let marks = column.values.iter().map(|it| cell::is_cross(&it.text));
    match Option::<Vec<bool>>::from_iter(marks) {
        Some(marks) => {
            let chosen = marks.into_iter().map(|is_cross| is_cross.then_some(0));
            Scaled::exclusive(vec![column.name.clone()], chosen)
        }
        None => nominal(column),
    }
}

impl Scale {
    pub(super) fn apply(&self, column: &Column) -> Result<Scaled, ReadError> {
        match self {
            Self::Nominal => Ok(nominal(column)),
            Self::Ordinal(levels) => ordered(column, levels, &["<="]),
            Self::Interordinal(levels) => ordered(column, levels, &["<=", ">="]),
            Self::Cuts(points) => intervals(column, points),
        }
    }
}

/// Numbers come first, by their size, so that the order does not depend on that of the rows.
fn nominal(column: &Column) -> Scaled {
    let text = |at: usize| &column.values[at].text;
    let size = |at| number(text(at), column.has_decimal_comma).unwrap_or(f64::INFINITY);
    let mut order = Vec::from_iter((0..column.values.len()).map(|at| (size(at), at)));
    order.sort_by(|a, b| a.0.total_cmp(&b.0).then_with(|| text(a.1).cmp(text(b.1))));
    let mut positions = vec![None; order.len()];
    (order.iter().enumerate()).for_each(|(position, &(_, at))| positions[at] = Some(position));
    let names = order
        .iter()
        .map(|it| format!("{}={}", column.name, text(it.1)));
    Scaled::exclusive(names.collect(), positions.into_iter())
}

fn ordered(column: &Column, levels: &[String], relations: &[&str]) -> Result<Scaled, ReadError> {
    let (names, heights, values): (Vec<String>, _, _) =
        match Option::<Vec<f64>>::from_iter(levels.iter().map(|it| number(it, false))) {
            Some(given) => {
                let values = numbers(column)?;
                let heights = rising(if given.is_empty() { &values } else { &given });
                (
                    heights.iter().map(f64::to_string).collect(),
                    heights,
                    values,
                )
            }
            None => {
                let height = |value: &Value| match levels.iter().position(|it| *it == value.text) {
                    Some(position) => Ok(position as f64),
                    None => Err(off_scale(column, value, "one of the levels")),
                };
                let values = column.values.iter().map(height).collect::<Result<_, _>>()?;
                let heights = (0..levels.len()).map(|it| it as f64).collect();
                (levels.to_vec(), heights, values)
            }
        };
    let count = names.len();
    let ranges = |value: f64| {
        let at_least = heights.partition_point(|&it| it <= value);
        let at_most = heights.partition_point(|&it| it < value)..count;
        [at_most, count..count + at_least * (relations.len() - 1)]
    };
    let name = |relation| (names.iter()).map(move |it| format!("{}{relation}{it}", column.name));
    Ok(Scaled {
        attributes: relations.iter().flat_map(name).collect(),
        ranges: values.into_iter().map(ranges).collect(),
    })
}

fn intervals(column: &Column, points: &[f64]) -> Result<Scaled, ReadError> {
    let (name, points) = (&column.name, rising(points));
    let interval = |at: usize| match (at.checked_sub(1).map(|it| points[it]), points.get(at)) {
        (Some(low), Some(high)) => format!("{low}<={name}<{high}"),
        (None, Some(high)) => format!("{name}<{high}"),
        (Some(low), None) => format!("{name}>={low}"),
        (None, None) => name.clone(),
    };
    let containing = |value| Some(points.partition_point(|&it| it <= value));
    let chosen = numbers(column)?.into_iter().map(containing);
    Ok(Scaled::exclusive(
        (0..=points.len()).map(interval).collect(),
        chosen,
    ))
}

fn rising(numbers: &[f64]) -> Vec<f64> {
    let mut sorted = Vec::from_iter(numbers.iter().copied().filter(|it| !it.is_nan()));
    sorted.sort_by(f64::total_cmp);
    sorted.dedup();
    sorted
}

fn numbers(column: &Column) -> Result<Vec<f64>, ReadError> {
    let parse = |value: &Value| {
        number(&value.text, column.has_decimal_comma)
            .ok_or_else(|| off_scale(column, value, "a number"))
    };
    column.values.iter().map(parse).collect()
}

fn number(text: &str, has_decimal_comma: bool) -> Option<f64> {
    let number = match has_decimal_comma {
        true => text.replace(',', ".").parse(),
        false => text.parse(),
    };
    number.ok().filter(|it: &f64| !it.is_nan())
}

fn off_scale(column: &Column, value: &Value, expected: &'static str) -> ReadError {
    Malformation::off_scale(&value.text, &column.name, expected).at(value.line)
}
