//! One rule: its name, its shapes, a map of its matches, a key to its layers and some of its matches.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::io::{self, Write};

use super::frame::Frame;
use super::{counted, map, samples, write_name, write_text};
use crate::export::{Output, Report, Scale, gap_gauge};
use crate::{Layer, Rect, Region, Rule};

pub(super) const WIDTH: f64 = 352.0;
pub(super) const HEIGHT: f64 = 252.0;
const PADDING: f64 = 12.0;
const PICTURE_TOP: f64 = 50.0;
const PICTURE_SIDE: f64 = (WIDTH - 3.0 * PADDING) / 2.0;
const MAX_MARKS: u64 = 400;
/// More would be a blur at this size.
const MAX_RECTS: usize = 1000;
const KEY_COLUMNS: usize = 3;
const KEY_ENTRIES: usize = 2 * KEY_COLUMNS;
/// They differ in lightness as well as hue, and show through each other.
const COLOURS: [&str; 9] = [
    "#1f5fbf", "#e08a00", "#1a8f4c", "#c2258a", "#19b5c9", "#5b2ca0", "#b5b800", "#7a4a21",
    "#d92b2b",
];
const DONT_CARE: &str = "#9aa5b1";

/// The layers of all these rules, sorted.
pub(super) fn layers_of<'a>(rules: impl Iterator<Item = &'a Rule>) -> Vec<Layer> {
    let layers = rules.flat_map(|rule| rule.layers().map(|(layer, _)| layer));
    Vec::from_iter(BTreeSet::from_iter(layers))
}

pub(super) struct Card<'a> {
    pub(super) report: &'a Report<'a>,
    pub(super) rule: usize,
    pub(super) count: u64,
    pub(super) height: f64,
    pub(super) left: f64,
    pub(super) top: f64,
}

pub(super) struct Paint<'a> {
    /// None for the don't-care areas.
    pub(super) layer: Option<Layer>,
    pub(super) colour: &'static str,
    region: &'a Region,
}

impl Card<'_> {
    /// `layers` are those of all cards, and `extent` is what the map shows.
    pub(super) fn write(
        &self,
        layers: &[Layer],
        extent: Option<Rect>,
        scale: Scale,
        out: &mut Output,
    ) -> io::Result<()> {
        writeln!(
            out,
            "<g class=\"rule\" transform=\"translate({:.0} {:.0})\">\n\
             <rect width=\"{WIDTH}\" height=\"{}\" rx=\"6\" fill=\"none\" stroke=\"#cbd2d9\"/>",
            self.left, self.top, self.height
        )?;
        let (name, window) = (self.rule().name(), self.rule().window());
        write_name(out, PADDING, 22.0, 13.0, WIDTH - 2.0 * PADDING, name)?;
        let size = [window.width(), window.height()].map(|side| scale.text(side));
        write_text(out, PADDING, 40.0, &format!("{} µm", size.join(" × ")))?;
        let paints = self.paints(layers);
        write_shapes(&picture(window, PADDING), &paints, out)?;
        write_key(&paints, out)?;

        let matches = || self.report.matches.iter(Some(self.rule));
        let map_left = 2.0 * PADDING + PICTURE_SIDE;
        let count = counted(self.count, "match", "matches");
        write_text(out, map_left, 40.0, &count)?;
        if let Some(extent) = extent {
            let windows = matches().map(|(found, _)| found.window());
            map::write(
                &picture(extent, map_left),
                windows,
                self.count,
                MAX_MARKS,
                out,
            )?;
        }
        if let Some(chip) = self.report.chip {
            let min_gap = gap_gauge(self.report.rules);
            let measured =
                matches().map(|(found, gaps)| (found, gaps.and_then(|it| min_gap(found, it))));
            let chosen = samples::choose(measured, self.count);
            samples::write(chip, &chosen, &paints, ([PADDING, HEIGHT], scale), out)?;
        }
        writeln!(out, "</g>")
    }

    fn rule(&self) -> &Rule {
        &self.report.rules[self.rule]
    }

    /// A layer has one colour on all cards, unless an earlier layer of this card has taken it.
    fn paints(&self, layers: &[Layer]) -> Vec<Paint<'_>> {
        let mut taken = [false; COLOURS.len()];
        let mut paints = Vec::new();
        for (layer, region) in self.rule().layers() {
            let own = layers.partition_point(|&other| other < layer) % COLOURS.len();
            let free = (own..COLOURS.len()).chain(0..own).find(|&it| !taken[it]);
            let colour = free.unwrap_or(own);
            taken[colour] = true;
            paints.push(Paint {
                layer: Some(layer),
                colour: COLOURS[colour],
                region,
            });
        }
        let region = self.rule().dont_care();
        paints.extend((!region.is_empty()).then_some(Paint {
            layer: None,
            colour: DONT_CARE,
            region,
        }));
        paints
    }
}

fn picture(extent: Rect, left: f64) -> Frame {
    Frame::fit(extent, left, PICTURE_TOP, PICTURE_SIDE, PICTURE_SIDE)
}

fn write_shapes(frame: &Frame, paints: &[Paint], out: &mut Output) -> io::Result<()> {
    let count: usize = paints.iter().map(|it| it.region.rects().len()).sum();
    if count > MAX_RECTS {
        let middle = PICTURE_TOP + PICTURE_SIDE / 2.0;
        write_text(out, PADDING, middle, "Too detailed to draw:")?;
        return write_text(out, PADDING, middle + 16.0, &format!("{count} rectangles"));
    }
    // The largest go underneath, so that a via keeps its colour between two wires.
    let area = |rect: &Rect| u64::from(rect.width()) * u64::from(rect.height());
    let mut stack = Vec::from_iter(paints.iter().filter(|it| !it.region.is_empty()));
    stack.sort_by_cached_key(|it| Reverse(it.region.rects().iter().map(area).sum::<u64>()));
    for paint in stack {
        let colour = paint.colour;
        write!(out, "<path fill=\"{colour}\" fill-opacity=\".5\" d=\"")?;
        for &rect in paint.region.rects() {
            write!(out, "{}", frame.place(rect))?;
        }
        writeln!(out, "\"/>")?;
    }
    writeln!(
        out,
        "<path d=\"{}\" fill=\"none\" stroke=\"#52606d\" stroke-dasharray=\"4 3\"/>",
        frame.page
    )
}

fn write_key(paints: &[Paint], out: &mut Output) -> io::Result<()> {
    for (position, paint) in paints.iter().enumerate().take(KEY_ENTRIES) {
        let step = ((WIDTH - 2.0 * PADDING) / KEY_COLUMNS as f64).floor();
        let x = PADDING + (position % KEY_COLUMNS) as f64 * step;
        let y = PICTURE_TOP + PICTURE_SIDE + 19.0 + (position / KEY_COLUMNS) as f64 * 16.0;
        if position + 1 == KEY_ENTRIES && paints.len() > KEY_ENTRIES {
            return write_text(out, x, y, &format!("… {} more", paints.len() - position));
        }
        writeln!(
            out,
            "<rect x=\"{x}\" y=\"{}\" width=\"10\" height=\"10\" fill=\"{}\" fill-opacity=\".5\"/>",
            y - 9.0,
            paint.colour
        )?;
        write_text(
            out,
            x + 14.0,
            y,
            &paint.layer.map_or("don't care".into(), |it| it.to_string()),
        )?;
    }
    Ok(())
}
