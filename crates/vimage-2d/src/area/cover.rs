//! What wedges cover of a rectangle, where no slanted edge survives their merging.

use super::wedge::{FineX, Line, Wedge};
use crate::{Point, Rect};

/// An uncovered stretch of y that runs through a whole slab.
type Gap = (i32, i32);

/// Adds disjoint rectangles that tile the covered part of `window`.
///
/// # Errors
///
/// A point on a slanted edge of the wedges' union, inside the window.
pub(super) fn cover(
    window: Rect,
    wedges: &mut [Wedge],
    rects: &mut Vec<Rect>,
) -> Result<(), Point> {
    let ends = wedges.iter().flat_map(|wedge| [wedge.x0, wedge.x1]);
    let mut stops = Vec::from_iter(ends.map(|x| x.clamp(window.x0, window.x1)));
    stops.sort_unstable();
    stops.dedup();
    wedges.sort_unstable_by_key(|wedge| wedge.x0);
    let mut waiting = wedges.iter().peekable();
    let mut active: Vec<Wedge> = Vec::new();
    for (&x0, &x1) in stops.iter().zip(stops.iter().skip(1)) {
        active.extend(std::iter::from_fn(|| {
            waiting.next_if(|wedge| wedge.x0 <= x0)
        }));
        active.retain(|wedge| wedge.x1 > x0);
        let gaps = gaps(window, FineX::of(x0), FineX::of(x1), &mut active)?;
        let mut from = window.y0;
        for (low, high) in gaps.into_iter().chain([(window.y1, window.y1)]) {
            if from < low {
                rects.push(Rect::new(x0, from, x1, low));
            }
            from = high;
        }
    }
    Ok(())
}

/// The gaps that wedges, all of which span the slab from `left` to `right`, leave in the window.
///
/// They are read off in the middle. The edges are straight, so what holds at both ends of the slab
/// holds throughout; where wedges hand over to each other on the way, each half is looked at alone.
fn gaps(window: Rect, left: FineX, right: FineX, wedges: &mut [Wedge]) -> Result<Vec<Gap>, Point> {
    let middle = left.midpoint(right);
    let rises_over = |line: Line, other: Line| {
        [left, right]
            .into_iter()
            .find(|&x| line.compare(other, x).is_gt())
    };
    wedges.sort_by(|a, b| a.bottom.compare(b.bottom, middle));
    let ceiling = Line::level(window.y1);
    let inside = wedges.partition_point(|wedge| wedge.bottom.compare(ceiling, middle).is_lt());

    let mut found: Vec<Gap> = Vec::new();
    let mut holds_throughout = true;
    let mut reach = Line::level(window.y0);
    let spans = wedges[..inside]
        .iter()
        .map(|wedge| (wedge.bottom, Some(wedge.top)));
    for (bottom, top) in spans.chain([(ceiling, None)]) {
        if bottom.compare(reach, middle).is_gt() {
            let level = |line: Line| line.height().ok_or_else(|| line.point_near(middle));
            found.push((level(reach)?, level(bottom)?));
        } else if top.is_some_and(|top| top.compare(reach, middle).is_le()) {
            continue;
        } else {
            holds_throughout &= rises_over(bottom, reach).is_none();
        }
        reach = top.unwrap_or(reach);
    }

    for wedge in &*wedges {
        let under = |&(low, _): &Gap| Line::level(low).compare(wedge.bottom, middle).is_lt();
        let (below, above) = found.split_at(found.partition_point(under));
        if let Some(x) = below
            .last()
            .and_then(|gap| rises_over(Line::level(gap.1), wedge.bottom))
        {
            return Err(wedge.bottom.point_near(x));
        }
        if let Some(x) = above
            .first()
            .and_then(|gap| rises_over(wedge.top, Line::level(gap.0)))
        {
            return Err(wedge.top.point_near(x));
        }
    }
    if !holds_throughout && left.can_split(right) {
        for (left, right) in [(left, middle), (middle, right)] {
            if gaps(window, left, right, wedges)? != found {
                return Err(Line::level(window.y0.midpoint(window.y1)).point_near(middle));
            }
        }
    }
    Ok(found)
}
