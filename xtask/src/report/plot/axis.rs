//! Axes: their scales, and where their marks fall.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::Ranged;

/// An axis: its label, which names the unit, and its scale.
#[derive(Clone, Debug)]
pub struct Axis {
    pub(super) label: String,
    pub(super) scale: Scale,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Scale {
    Linear,
    Log,
    /// Group `i` is centred on `i`.
    Groups(Vec<String>),
}

impl Axis {
    /// A linear axis that includes 0.
    pub fn linear(label: &str) -> Self {
        Self::new(label, Scale::Linear)
    }

    /// A logarithmic axis. Points at or below 0 are left out.
    pub fn log(label: &str) -> Self {
        Self::new(&format!("{label} (log scale)"), Scale::Log)
    }

    pub(super) fn new(label: &str, scale: Scale) -> Self {
        let label = label.into();
        Self { label, scale }
    }

    /// Where a value lies on paper, up to a linear map.
    pub(super) fn place(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Log => value.log10(),
            _ => value,
        }
    }

    /// A margin keeps the outermost points off the frame.
    pub(super) fn ruler(&self, places: impl Iterator<Item = f64> + Clone) -> Ruler<'_> {
        let low = places.clone().reduce(f64::min).unwrap_or(0.0);
        let high = places.reduce(f64::max).unwrap_or(1.0);
        let span = match &self.scale {
            Scale::Linear => {
                let (low, high) = (low.min(0.0), high.max(1.0));
                let margin = (high - low) * 0.03;
                low - margin..high + margin
            }
            Scale::Log => {
                let margin = ((high - low) * 0.05).max(0.4 - (high - low) / 2.0);
                low - margin..high + margin
            }
            Scale::Groups(names) => -0.5..names.len().max(1) as f64 - 0.5,
        };
        Ruler { axis: self, span }
    }
}

/// An axis fitted to the data. One type for all scales lets one function draw every plot.
pub(super) struct Ruler<'a> {
    axis: &'a Axis,
    pub(super) span: Range<f64>,
}

impl Ranged for Ruler<'_> {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, place: &f64, pixels: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range()).map(place, pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let Range { start, end } = self.span;
        let steps: &[f64] = match self.axis.scale {
            Scale::Linear => return RangedCoordf64::from(start..end).key_points(hint),
            Scale::Log if end - start < 2.5 => &[1.0, 2.0, 5.0],
            _ => &[1.0],
        };
        (start.floor() as i32..=end.floor() as i32)
            .flat_map(|power| steps.iter().map(move |it| f64::from(power) + it.log10()))
            .filter(|place| self.span.contains(place))
            .collect()
    }

    fn range(&self) -> Range<f64> {
        self.span.clone()
    }
}

impl ValueFormatter<f64> for Ruler<'_> {
    fn format_ext(&self, place: &f64) -> String {
        match &self.axis.scale {
            // Adding 0 takes the sign off a negative zero.
            Scale::Linear => (((place * 1e6).round() / 1e6) as f32 + 0.0).to_string(),
            Scale::Log => (10f64.powf(*place) as f32).to_string(),
            // Their names may take two lines, so the plot draws them itself.
            Scale::Groups(_) => String::new(),
        }
    }
}
