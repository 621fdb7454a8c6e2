//! Line and bar plots as SVG. The viewer draws the text, so no font is needed here.

use std::ops::Range;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const FONT: (&str, u32) = ("sans-serif", 16);
const LEGEND_WIDTH: u32 = 190;

/// A group of bars has at least this many pixels, which hold a line of [`LABEL_LETTERS`].
const GROUP_WIDTH: usize = 90;
const LABEL_LETTERS: usize = 10;

/// Okabe and Ito's colours, which colour-blind readers can tell apart, and two more.
const COLOURS: [RGBColor; 10] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(240, 228, 66),
    RGBColor(150, 150, 150),
    RGBColor(102, 51, 153),
];

/// An axis: its label and its scale.
#[derive(Clone, Debug)]
pub struct Axis {
    label: String,
    scale: Scale,
}

#[derive(Clone, Debug)]
enum Scale {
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
        Self::new(label, Scale::Log)
    }

    fn new(label: &str, scale: Scale) -> Self {
        let label = label.into();
        Self { label, scale }
    }

    /// Where a value lies on paper, up to a linear map.
    fn place(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Log => value.log10(),
            _ => value,
        }
    }

    fn ruler(&self, places: impl Iterator<Item = f64> + Clone) -> Ruler<'_> {
        let low = places.clone().reduce(f64::min).unwrap_or(0.0);
        let high = places.reduce(f64::max).unwrap_or(1.0);
        let span = match &self.scale {
            Scale::Linear if low == 0.0 && high == 0.0 => 0.0..1.0,
            Scale::Linear => low.min(0.0)..high.max(0.0) * 1.05,
            // The margin keeps the lowest bar visible.
            Scale::Log => (low - 0.05).floor().max(low - 1.0)..(high + 0.05).max(low.floor() + 1.0),
            Scale::Groups(names) => -0.5..names.len().max(1) as f64 - 0.5,
        };
        Ruler { axis: self, span }
    }
}

/// An axis fitted to the data. One type for all scales lets one function draw every plot.
struct Ruler<'a> {
    axis: &'a Axis,
    span: Range<f64>,
}

impl Ranged for Ruler<'_> {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, place: &f64, pixels: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range()).map(place, pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let Range { start, end } = self.span;
        match self.axis.scale {
            Scale::Linear => RangedCoordf64::from(start..end).key_points(hint),
            _ => (start.ceil() as i32..=end.floor() as i32)
                .map(f64::from)
                .collect(),
        }
    }

    fn range(&self) -> Range<f64> {
        self.span.clone()
    }
}

impl ValueFormatter<f64> for Ruler<'_> {
    fn format_ext(&self, place: &f64) -> String {
        match &self.axis.scale {
            Scale::Linear => (*place as f32).to_string(),
            Scale::Log => (10f64.powf(*place) as f32).to_string(),
            // Their names may take two lines, so the plot draws them itself.
            Scale::Groups(_) => String::new(),
        }
    }
}

/// Named series of points, drawn as lines or as groups of bars.
#[derive(Clone, Debug)]
pub struct Plot {
    title: String,
    x: Axis,
    y: Axis,
    series: Vec<(String, Vec<(f64, f64)>)>,
}

impl Plot {
    /// A line for each series.
    pub fn lines(title: &str, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            x,
            y,
            series: Vec::new(),
        }
    }

    /// A bar for each series in each group. A point's x is the position of its group.
    pub fn bars(title: &str, groups: impl IntoIterator<Item: Into<String>>, y: Axis) -> Self {
        let groups = Scale::Groups(groups.into_iter().map(Into::into).collect());
        Self::lines(title, Axis::new("", groups), y)
    }

    /// Adds a point to the series of this name, which is made on first use.
    pub fn point(&mut self, series: &str, x: f64, y: f64) {
        let known = self.series.iter().position(|(name, _)| name == series);
        let index = known.unwrap_or_else(|| {
            self.series.push((series.into(), Vec::new()));
            self.series.len() - 1
        });
        let place = (self.x.place(x), self.y.place(y));
        if place.0.is_finite() && place.1.is_finite() {
            self.series[index].1.push(place);
        }
    }

    pub(super) fn to_svg(&self) -> Result<String> {
        let width = match &self.x.scale {
            Scale::Groups(names) => {
                let lines = names.iter().flat_map(|name| label_lines(name));
                let letters = lines.fold(LABEL_LETTERS, |most, it| most.max(it.chars().count()));
                (100 + GROUP_WIDTH * letters / LABEL_LETTERS * names.len().max(7)) as u32
            }
            _ => 730,
        };
        let mut svg = String::new();
        {
            let size = (width + LEGEND_WIDTH, 500);
            let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
            page.fill(&WHITE)?;
            let (chart, legend) = page.split_horizontally(width);
            self.draw_chart(&chart)?;
            self.draw_legend(&legend)?;
            page.present()?;
        }
        Ok(svg)
    }

    fn draw_chart(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<()> {
        let points = self.series.iter().flat_map(|(_, points)| points);
        let x = self.x.ruler(points.clone().map(|point| point.0));
        let y = self.y.ruler(points.map(|point| point.1));
        let floor = match self.y.scale {
            Scale::Log => y.span.start,
            _ => 0.0,
        };
        let has_bars = matches!(self.x.scale, Scale::Groups(_));
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, (FONT.0, 22))
            .margin(15)
            .x_label_area_size(50)
            .y_label_area_size(80)
            .build_cartesian_2d(x, y)?;
        let mut mesh = chart.configure_mesh();
        if has_bars {
            mesh.disable_x_mesh();
        }
        mesh.x_desc(&self.x.label)
            .y_desc(&self.y.label)
            .label_style(FONT)
            .light_line_style(TRANSPARENT)
            .draw()?;

        if let Scale::Groups(names) = &self.x.scale {
            let style = TextStyle::from(FONT).pos(Pos::new(HPos::Center, VPos::Top));
            let bottom = chart.y_range().start;
            for (group, name) in names.iter().enumerate() {
                let (x, y) = chart.backend_coord(&(group as f64, bottom));
                for (line, y) in label_lines(name).zip((y + 10..).step_by(18)) {
                    area.draw_text(line, &style, (x, y))?;
                }
            }
        }

        let bar_width = 0.8 / self.series.len() as f64;
        for (i, ((_, points), colour)) in self.series.iter().zip(COLOURS.iter().cycle()).enumerate()
        {
            let points = points.iter().copied();
            if has_bars {
                chart.draw_series(points.map(|(group, height)| {
                    let left = group - 0.4 + i as f64 * bar_width;
                    Rectangle::new([(left, floor), (left + bar_width, height)], colour.filled())
                }))?;
            } else {
                let style = colour.filled().stroke_width(2);
                chart.draw_series(LineSeries::new(points, style).point_size(3))?;
            }
        }
        Ok(())
    }

    /// The legend has a strip of its own, where it hides no data.
    fn draw_legend(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<()> {
        let style = TextStyle::from(FONT).pos(Pos::new(HPos::Left, VPos::Center));
        let entries = self.series.iter().zip(COLOURS.iter().cycle());
        for (((name, _), colour), y) in entries.zip((60..).step_by(22)) {
            area.draw(&Rectangle::new([(0, y - 6), (12, y + 6)], colour.filled()))?;
            area.draw_text(name, &style, (18, y))?;
        }
        Ok(())
    }
}

/// A group's name, broken after its last hyphen if it is long.
fn label_lines(name: &str) -> impl Iterator<Item = &str> {
    let hyphen = name.rfind('-').filter(|_| name.len() > LABEL_LETTERS);
    let (first, second) = name.split_at(hyphen.map_or(name.len(), |at| at + 1));
    [first, second].into_iter().filter(|line| !line.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_log_axis_marks_decades_and_drops_zero() {
        let mut plot = Plot::lines("Time", Axis::log("keywords"), Axis::linear("s"));
        for x in [0.0, 100.0, 50_000.0] {
            plot.point("a", x, 0.3);
        }
        let svg = plot.to_svg().unwrap();
        assert_eq!(svg.matches("<circle").count(), 2);
        assert!(svg.contains("\n1000\n") && svg.contains("\n10000\n"));
    }

    #[test]
    fn long_names_of_groups_take_two_lines() {
        let plot = Plot::bars("Speed", ["japanese-names", "terms-10k"], Axis::log("MB/s"));
        let svg = plot.to_svg().unwrap();
        for line in ["\njapanese-\n", "\nnames\n", "\nterms-10k\n"] {
            assert_eq!(svg.matches(line).count(), 1, "{line}");
        }
    }

    #[test]
    fn names_are_escaped_even_with_nothing_to_draw() {
        let mut plot = Plot::bars("Empty", ["<group>"], Axis::log("MB"));
        plot.point("a&b", 0.0, 0.0);
        let svg = plot.to_svg().unwrap();
        assert!(svg.contains("&lt;group&gt;") && svg.contains("a&amp;b"));
    }
}
