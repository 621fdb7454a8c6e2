//! Line, bar and box plots as SVG. The viewer draws the text, so no font is needed here.

mod axis;
mod colours;
mod lines;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

pub use self::axis::Axis;
use self::axis::Scale;
use self::lines::Pixel;
use super::five_numbers;

const FONT: (&str, u32) = ("sans-serif", 18);
const LEGEND_WIDTH: u32 = 170;

/// A group of bars has at least this many pixels, which hold a line of [`LABEL_LETTERS`].
const GROUP_WIDTH: usize = 90;
const LABEL_LETTERS: usize = 10;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Marks {
    Lines,
    Bars,
    Boxes,
}

/// Named series of points.
#[derive(Clone, Debug)]
pub struct Plot {
    title: String,
    marks: Marks,
    x: Axis,
    y: Axis,
    series: Vec<(String, Vec<(f64, f64)>)>,
}

impl Plot {
    /// A line for each series.
    pub fn lines(title: &str, x: Axis, y: Axis) -> Self {
        Self::new(title, Marks::Lines, x, y)
    }

    /// A bar for each series in each group. A point's x is the position of its group.
    pub fn bars(title: &str, groups: impl IntoIterator<Item: Into<String>>, y: Axis) -> Self {
        let groups = Scale::Groups(groups.into_iter().map(Into::into).collect());
        Self::new(title, Marks::Bars, Axis::new("", groups), y)
    }

    /// A box for each run of a series' points with one x. It spans their quartiles, and its
    /// whiskers reach the points within one and a half times its height. Others are drawn alone.
    pub fn boxes(title: &str, x: Axis, y: Axis) -> Self {
        Self::new(title, Marks::Boxes, x, y)
    }

    fn new(title: &str, marks: Marks, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            marks,
            x,
            y,
            series: Vec::new(),
        }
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
        let colours = colours::of(self.series.iter().map(|(name, _)| name.as_str()));
        let mut svg = String::new();
        {
            let size = (width + LEGEND_WIDTH, 480);
            let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
            page.fill(&WHITE)?;
            let (chart, legend) = page.split_horizontally(width);
            self.draw_chart(&chart, &colours)?;
            self.draw_legend(&legend, &colours)?;
            page.present()?;
        }
        Ok(svg)
    }

    fn draw_chart(&self, area: &Area, colours: &[RGBColor]) -> Result<()> {
        let points = self.series.iter().flat_map(|(_, points)| points);
        let x = self.x.ruler(points.clone().map(|point| point.0));
        let mut y = self.y.ruler(points.map(|point| point.1));
        if self.marks == Marks::Bars {
            y.span.start = match self.y.scale {
                Scale::Log => y.span.start.floor(),
                _ => 0.0,
            };
        }
        let floor = y.span.start;
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, (FONT.0, 22))
            .margin(15)
            .x_label_area_size(50)
            .y_label_area_size(105)
            .build_cartesian_2d(x, y)?;
        let mut mesh = chart.configure_mesh();
        if self.marks != Marks::Lines {
            mesh.disable_x_mesh();
        }
        mesh.x_desc(&self.x.label)
            .y_desc(&self.y.label)
            .label_style(FONT)
            .bold_line_style(BLACK.mix(0.1))
            .light_line_style(TRANSPARENT)
            .draw()?;

        let pixel = |point: &(f64, f64)| chart.backend_coord(point);
        if let Scale::Groups(names) = &self.x.scale {
            let style = TextStyle::from(FONT).pos(Pos::new(HPos::Center, VPos::Top));
            for (group, name) in names.iter().enumerate() {
                let (x, y) = pixel(&(group as f64, floor));
                for (line, y) in label_lines(name).zip((y + 10..).step_by(18)) {
                    area.draw_text(line, &style, (x, y))?;
                }
            }
        }

        let all = self.series.iter();
        let all = Vec::from_iter(all.map(|(_, points)| Vec::from_iter(points.iter().map(pixel))));
        for (own, colour) in colours.iter().enumerate() {
            match self.marks {
                Marks::Lines => {
                    for stroke in lines::strokes(&all, own) {
                        area.draw(&PathElement::new(stroke, colour.stroke_width(2)))?;
                    }
                    for dot in lines::dots(&all, own) {
                        area.draw(&Circle::new(dot, 3, colour.filled()))?;
                    }
                }
                Marks::Bars => {
                    let width = 0.8 / all.len() as f64;
                    for &(group, height) in &self.series[own].1 {
                        let left = group - 0.4 + own as f64 * width;
                        let corners = [pixel(&(left, floor)), pixel(&(left + width, height))];
                        area.draw(&Rectangle::new(corners, colour.filled()))?;
                    }
                }
                Marks::Boxes => {
                    let aside = 7 * (2 * own as i32 + 1 - all.len() as i32);
                    for run in all[own].chunk_by(|a, b| a.0 == b.0) {
                        draw_box(area, run, aside, colour)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The legend has a strip of its own, where it hides no data.
    fn draw_legend(&self, area: &Area, colours: &[RGBColor]) -> Result<()> {
        let style = TextStyle::from(FONT).pos(Pos::new(HPos::Left, VPos::Center));
        for (((name, _), colour), y) in self.series.iter().zip(colours).zip((60..).step_by(22)) {
            area.draw(&Rectangle::new([(0, y - 6), (12, y + 6)], colour.filled()))?;
            area.draw_text(name, &style, (18, y))?;
        }
        Ok(())
    }
}

/// The box of points with one x, moved `aside` by so many pixels.
fn draw_box(area: &Area, points: &[Pixel], aside: i32, colour: &RGBColor) -> Result<()> {
    let (x, heights) = (points[0].0 + aside, points.iter().map(|point| point.1));
    let [_, top, median, bottom, _] =
        five_numbers(heights.clone().map(f64::from)).map(|it| it.round() as i32);
    let reach = (bottom - top) * 3 / 2;
    let (near, far): (Vec<_>, Vec<_>) =
        heights.partition(|y| (top - reach..=bottom + reach).contains(y));
    let highest = near.iter().copied().fold(top, i32::min);
    let lowest = near.iter().copied().fold(bottom, i32::max);
    for whisker in [[highest, top], [bottom, lowest]] {
        area.draw(&PathElement::new(whisker.map(|y| (x, y)), colour))?;
    }
    for style in [colour.mix(0.25).filled(), colour.stroke_width(1)] {
        area.draw(&Rectangle::new([(x - 6, top), (x + 6, bottom)], style))?;
    }
    let middle = [(x - 6, median), (x + 6, median)];
    area.draw(&PathElement::new(middle, colour.stroke_width(3)))?;
    for y in far {
        area.draw(&Circle::new((x, y), 2, colour))?;
    }
    Ok(())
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
    fn a_box_marks_only_its_outliers() {
        let mut plot = Plot::boxes("Spread", Axis::linear("keywords"), Axis::linear("%"));
        for y in [10.0, 11.0, 12.0, 13.0, 90.0] {
            plot.point("a", 5.0, y);
        }
        assert_eq!(plot.to_svg().unwrap().matches("<circle").count(), 1);
    }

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
