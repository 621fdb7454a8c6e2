//! Conceptual scaling (Ganter and Wille, 1989): the attributes that a column's values become.

use std::ops::Range;

use crate::concept::format::names::{Tally, Value};
use crate::concept::format::spelling::Comparison;
use crate::concept::format::{Malformation, Parts, ReadError, cell};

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

/// The attributes that each of a column's values has, counted from the scale's first.
pub(super) struct Scaled(Vec<[Range<u32>; 2]>);

impl Scaled {
    /// Each value has at most one attribute.
    fn exclusive(chosen: impl Iterator<Item = Option<u32>>) -> Self {
        Self(
            chosen
                .map(|it| [it.map_or(0..0, |at| at..at + 1), 0..0])
                .collect(),
        )
    }

    pub(super) fn attributes_of(&self, value: usize) -> impl Iterator<Item = usize> {
        self.0[value]
            .clone()
            .into_iter()
            .flatten()
            .map(|it| it as usize)
    }

    pub(super) fn count(&self, value: usize) -> usize {
        self.0[value].iter().map(Range::len).sum()
    }
}

/// A column to scale. Each scale adds its attributes to the context that it is given.
pub(super) struct Source<'a> {
    pub(super) name: &'a str,
    pub(super) values: &'a Tally,
    pub(super) comparison: Comparison,
}

impl Source<'_> {
    /// A column of crosses stays one attribute, and any other is nominal.
    pub(super) fn by_default(&self, parts: &mut Parts) -> Result<Scaled, ReadError> {
        if !self.holds_crosses() {
            return self.nominal(parts);
        }
        parts.add_attribute(self.name.into())?;
        let chosen = |text| (cell::is_cross(text) == Some(true)).then_some(0);
        Ok(Scaled::exclusive(self.values.texts.iter().map(chosen)))
    }

    /// Whether its values say no more than yes and no. The axes `x` and `y`, the grades `F` and `N`,
    /// or a column of only `F` do not, though each of these alone is a cross or a blank.
    fn holds_crosses(&self) -> bool {
        let texts = || self.values.texts.iter();
        if !texts().all(cell::is_mark) {
            return false;
        }
        let side = |is_cross| texts().filter(move |it| cell::is_cross(it) == Some(is_cross));
        let has_two_letters = |is_cross| {
            let mut letters =
                side(is_cross).filter(|it| it.len() == 1 && it.starts_with(char::is_alphabetic));
            letters
                .next()
                .is_some_and(|first| letters.any(|it| !it.eq_ignore_ascii_case(first)))
        };
        let x_may_be_blank =
            side(false).next().is_none() && texts().any(cell::is_x) && !texts().all(cell::is_x);
        let is_only_f = self.values.len() > 0 && texts().all(|it| it.eq_ignore_ascii_case("f"));
        !(has_two_letters(true) || has_two_letters(false) || x_may_be_blank || is_only_f)
    }

    pub(super) fn scaled(&self, scale: &Scale, parts: &mut Parts) -> Result<Scaled, ReadError> {
        match scale {
            Scale::Nominal => self.nominal(parts),
            Scale::Ordinal(levels) => self.ordered(levels, &["<="], parts),
            Scale::Interordinal(levels) => self.ordered(levels, &["<=", ">="], parts),
            Scale::Cuts(points) => self.intervals(points, parts),
        }
    }

    /// Numbers come first, by their size, so that the order does not depend on that of the rows.
    fn nominal(&self, parts: &mut Parts) -> Result<Scaled, ReadError> {
        let groups = self
            .comparison
            .groups(self.values, Some(self.name), parts.budget)?;
        let text = |group: usize| self.values.texts.get(groups.labels[group]);
        let size = |group| {
            self.comparison
                .notation
                .likely(text(group))
                .unwrap_or(f64::INFINITY)
        };
        let mut order = Vec::from_iter((0..groups.labels.len()).map(|group| (size(group), group)));
        order.sort_by(|a, b| a.0.total_cmp(&b.0).then_with(|| text(a.1).cmp(text(b.1))));
        let mut positions = vec![None; order.len()];
        for (position, (_, group)) in (0..).zip(order) {
            positions[group] = Some(position);
            parts.add_attribute(format!("{}={}", self.name, text(group)))?;
        }
        Ok(Scaled::exclusive(
            groups.of_value.iter().map(|&it| positions[it as usize]),
        ))
    }

    fn ordered(
        &self,
        levels: &[String],
        relations: &[&str],
        parts: &mut Parts,
    ) -> Result<Scaled, ReadError> {
        let number = |it: &String| it.parse().ok().filter(|it: &f64| !it.is_nan());
        let given = Option::<Vec<f64>>::from_iter(levels.iter().map(number));
        let (heights, values) = match &given {
            Some(given) => {
                let values = self.numbers()?;
                (
                    rising(if given.is_empty() { &values } else { given }),
                    values,
                )
            }
            None => {
                let values = self.values.iter().map(|it| self.height(it, levels));
                (
                    (0..levels.len()).map(|it| it as f64).collect(),
                    values.collect::<Result<_, _>>()?,
                )
            }
        };
        for relation in relations {
            for (at, height) in heights.iter().enumerate() {
                let level = if given.is_some() {
                    &height.to_string()
                } else {
                    &levels[at]
                };
                parts.add_attribute(format!("{}{relation}{level}", self.name))?;
            }
        }
        let count = heights.len() as u32;
        let ranges = |value: f64| {
            let at_least = heights.partition_point(|&it| it <= value) * (relations.len() - 1);
            let at_most = heights.partition_point(|&it| it < value) as u32..count;
            [at_most, count..count + at_least as u32]
        };
        Ok(Scaled(values.into_iter().map(ranges).collect()))
    }

    /// The position of the level that the value is, or else of the only one that it is a spelling of.
    fn height(&self, value: Value, levels: &[String]) -> Result<f64, ReadError> {
        let mut alike =
            (0..levels.len()).filter(|&at| self.comparison.are_one(&levels[at], value.text));
        let exact = levels.iter().position(|it| it == value.text);
        match exact.or_else(|| alike.next().filter(|_| alike.next().is_none())) {
            Some(position) => Ok(position as f64),
            None => Err(
                Malformation::off_scale(value.text, self.name, "one of the levels").at(value.line),
            ),
        }
    }

    fn intervals(&self, points: &[f64], parts: &mut Parts) -> Result<Scaled, ReadError> {
        let (name, points) = (self.name, rising(points));
        for at in 0..=points.len() {
            parts.add_attribute(
                match (at.checked_sub(1).map(|it| points[it]), points.get(at)) {
                    (Some(low), Some(high)) => format!("{low}<={name}<{high}"),
                    (None, Some(high)) => format!("{name}<{high}"),
                    (Some(low), None) => format!("{name}>={low}"),
                    (None, None) => name.into(),
                },
            )?;
        }
        let containing = |value| Some(points.partition_point(|&it| it <= value) as u32);
        Ok(Scaled::exclusive(
            self.numbers()?.into_iter().map(containing),
        ))
    }

    fn numbers(&self) -> Result<Vec<f64>, ReadError> {
        self.values
            .iter()
            .map(|it| self.comparison.notation.read(it, self.name))
            .collect()
    }
}

fn rising(numbers: &[f64]) -> Vec<f64> {
    let mut sorted = Vec::from_iter(numbers.iter().copied().filter(|it| !it.is_nan()));
    sorted.sort_by(f64::total_cmp);
    sorted.dedup();
    sorted
}
