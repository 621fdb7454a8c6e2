//! A few of a rule's matches, each with what the layout has round it.

use std::io::{self, Write};

use super::card::Paint;
use super::frame::Frame;
use super::write_text;
use crate::area::Search;
use crate::export::{Output, Scale};
use crate::gds::Chip;
use crate::{Layout, Match, Rect};

pub(super) const COUNT: usize = 3;
const SIDE: f64 = 104.0;
const GAP: f64 = 8.0;
/// With two lines under each picture.
pub(super) const HEIGHT: f64 = SIDE + 44.0;
/// More would be a blur at this size.
const MAX_SHAPES: usize = 1500;

/// A match, and the least distance between its facing edges if it is stretched and has any.
type Sample = (Match, Option<u32>);

/// Those with the least gaps, or with none the first, the middle and the last.
pub(super) fn choose(matches: impl Iterator<Item = Sample>, count: u64) -> Vec<Sample> {
    let mut chosen = Vec::new();
    for (at, entry) in (0..).zip(matches) {
        let is_spread = [0, count / 2, count - 1].contains(&at);
        let rank = (entry.1, !is_spread);
        let place = chosen.partition_point(|(other, _)| *other <= rank);
        if place < COUNT {
            chosen.insert(place, (rank, entry));
            chosen.truncate(COUNT);
        }
    }
    chosen.into_iter().map(|(_, entry)| entry).collect()
}

pub(super) fn write(
    chip: &Chip,
    samples: &[Sample],
    paints: &[Paint],
    ([left, top], scale): ([f64; 2], Scale),
    out: &mut Output,
) -> io::Result<()> {
    for (at, (found, gap)) in samples.iter().enumerate() {
        let (left, window) = (left + at as f64 * (SIDE + GAP), found.window());
        let side = i64::from(window.width().max(window.height()));
        let shown = Rect::from_spans([0, 1].map(|axis| {
            let [low, high] = window.span(axis);
            [-side, side].map(|it| {
                (i64::from(low.midpoint(high)) + it).clamp(i32::MIN.into(), i32::MAX.into()) as i32
            })
        }));
        let frame = Frame::fit(shown, 0.0, 0.0, SIDE, SIDE);
        // An inner picture cuts off what reaches out of it.
        writeln!(
            out,
            "<svg class=\"sample\" x=\"{left}\" y=\"{top}\" width=\"{SIDE}\" height=\"{SIDE}\">"
        )?;
        writeln!(out, "<path d=\"{}\" fill=\"#f5f7fa\"/>", frame.page)?;
        let drawing = chip
            .window(shown)
            .ok()
            .filter(|it| it.len() <= 8 * MAX_SHAPES);
        match drawing.and_then(|it| outlines(&Layout::new(it).ok()?, paints, &frame, shown)) {
            Some(paths) => out.write_all(paths.as_bytes())?,
            None => write_text(out, 14.0, 18.0, "Too detailed")?,
        }
        writeln!(
            out,
            "<path d=\"{}\" fill=\"none\" stroke=\"#c42f24\" stroke-width=\"1.5\"/></svg>",
            frame.place(window)
        )?;
        let place = format!("{}, {}", scale.text(window.x0), scale.text(window.y0));
        let gap = gap.map(|it| format!(", gap {}", scale.text(it)));
        writeln!(out, "<g font-size=\"10\">")?;
        write_text(out, left, top + SIDE + 14.0, &place)?;
        write_text(
            out,
            left,
            top + SIDE + 27.0,
            &format!("{}{}", found.orientation(), gap.unwrap_or_default()),
        )?;
        writeln!(out, "</g>")?;
    }
    Ok(())
}

/// A path for each of the rule's layers, unless they are too many shapes.
fn outlines(layout: &Layout, paints: &[Paint], frame: &Frame, shown: Rect) -> Option<String> {
    let (mut text, mut shapes, search) = (String::new(), 0, &mut Search::default());
    for (paint, sheet) in paints
        .iter()
        .filter_map(|it| Some((it, layout.sheet(it.layer?)?)))
    {
        let mut parts = Vec::new();
        sheet.each_rect(shown, search, |rect| {
            parts.push(frame.place(rect).to_string())
        });
        sheet.each_wedge(shown, search, |corners| {
            let points = corners
                .map(|it| frame.place(Rect::round(&[it])))
                .map(|it| format!("{:.1} {:.1}", it.left, it.top));
            parts.push(format!(
                "M{}L{}L{}L{}z",
                points[3], points[2], points[1], points[0]
            ));
        });
        shapes += parts.len();
        text += &format!(
            "<path fill=\"{}\" fill-opacity=\".5\" d=\"{}\"/>\n",
            paint.colour,
            parts.concat()
        );
    }
    (shapes <= MAX_SHAPES).then_some(text)
}
