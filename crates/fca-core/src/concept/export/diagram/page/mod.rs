//! Takes the grid to the page: gives columns and rows their sizes, [clears](clearance) every node
//! of the edges that pass it, and stretches the drawing until its [labels] fit.
//!
//! Stretching keeps edges straight and parallel, and brings no two things nearer.

mod clearance;
mod labels;

use super::geometry::{Point, Rect};
use super::graph::Graph;
use super::grid::{Cell, ROW_GAP};
use labels::Place;
pub(super) use labels::Request;

/// The least width of a column, and the least height from a parent down to its child.
const COLUMN_WIDTH: f64 = 24.0;
const LAYER_HEIGHT: f64 = 52.0;
/// The least slope of any edge, down over across. It keeps an edge off its ends' neighbours.
const LEAST_SLOPE: f64 = 0.27;
const USUAL_SLOPE: f64 = 0.9;
/// One step of stretching, across or down.
const STRETCH: f64 = 1.12;
/// By how many steps one direction may be stretched more than the other.
const MOST_DISTORTION: i32 = 4;
/// A step is worth taking if it gets this share of the labels off an edge.
const STEP_PRICE: f64 = 0.014;
/// A side past this is shrunk in print, and its text with it. Doubling it costs this share more.
const PAGE_SIDE: f64 = 560.0;
const OVERSIZE_PRICE: f64 = 0.25;
/// How many pairs of a label and an edge may be looked at, once some stretch fits.
const BUDGET: usize = 10_000_000;

/// The nodes' centres, and a place for each label. There is at least one cell.
pub(super) fn lay_out(
    graph: &Graph,
    cells: &[Cell],
    wanted: &[Request],
) -> (Vec<Point>, Vec<Place>) {
    let tight = clearance::cleared(graph, unstretched(graph, cells));
    let mut tries = BUDGET / (wanted.len() * graph.edges.len()).max(1);
    let mut best: Option<(f64, Vec<Point>, Vec<Place>)> = None;
    let bounds = tight.iter().map(|&it| Rect::at(it)).reduce(Rect::union);
    let bounds = bounds.unwrap_or_default();
    let oversize = |side: f64, factor: f64| (side * factor / side.max(PAGE_SIDE) - 1.0).max(0.0);
    // Any labels fit once the nodes are far enough apart, so this ends.
    for (across, down) in stretches() {
        let least = best.as_ref().map(|best| best.0);
        let mut price = STEP_PRICE * f64::from(across + down);
        if least.is_some_and(|least| least <= price || tries == 0) {
            break;
        }
        let [wider, taller] =
            [across, down].map(|steps| (0..steps).fold(1.0, |it, _| it * STRETCH));
        price += STEP_PRICE / 2.0 * f64::from((across - down).abs())
            + OVERSIZE_PRICE * oversize(bounds.right - bounds.left, wider)
            + OVERSIZE_PRICE * oversize(bounds.bottom - bounds.top, taller);
        if least.is_some_and(|least| least <= price) {
            continue;
        }
        let centres = Vec::from_iter(tight.iter().map(|point| Point {
            x: point.x * wider,
            y: point.y * taller,
        }));
        let Some(places) = labels::place(graph, &centres, wanted) else {
            continue;
        };
        tries = tries.saturating_sub(1);
        let flaws = places.iter().map(|place| place.flaw).sum::<f64>();
        let cost = price + flaws / wanted.len().max(1) as f64;
        if least.is_none_or(|least| cost < least) {
            best = Some((cost, centres, places));
        }
    }
    let (_, centres, places) = best.expect("the stretches have no end");
    (centres, places)
}

/// Steps across and down, fewest first.
fn stretches() -> impl Iterator<Item = (i32, i32)> {
    let splits = |steps| (0..=steps).map(move |across: i32| (across, steps - across));
    ((0..).flat_map(splits)).filter(|(across, down)| (across - down).abs() <= MOST_DISTORTION)
}

/// The cells as points, with layers so high that the usual edge is not flat, and none too flat.
fn unstretched(graph: &Graph, cells: &[Cell]) -> Vec<Point> {
    let layer = |node: usize| f64::from(cells[node].row) / f64::from(ROW_GAP);
    let width =
        |[a, b]: [usize; 2]| COLUMN_WIDTH * f64::from(cells[a].column.abs_diff(cells[b].column));
    let width_a_layer = |&[a, b]: &[usize; 2]| width([a, b]) / (layer(b) - layer(a));
    // The fans of the top and the bottom can be far wider than the rest, so these two move apart.
    let last = cells.len() - 1;
    let inner = graph.edges.iter().filter(|&&[a, b]| a != 0 && b != last);
    let widths = Vec::from_iter(inner.map(width_a_layer));
    let mean = widths.iter().sum::<f64>() / widths.len().max(1) as f64;
    let widest = widths.iter().copied().fold(0.0, f64::max);
    let layer_height = (LAYER_HEIGHT.max(mean * USUAL_SLOPE)).max(widest * LEAST_SLOPE);
    // A drawing whose edges are all steep is widened, as a grid is in print.
    let is_steep = (graph.edges.iter()).all(|edge| width_a_layer(edge) <= COLUMN_WIDTH);
    let column_width = COLUMN_WIDTH * if is_steep { 1.7 } else { 1.0 };
    let mut points = Vec::from_iter((0..cells.len()).map(|node| Point {
        x: f64::from(cells[node].column) * column_width,
        y: layer(node) * layer_height,
    }));
    for &child in &graph.children[0] {
        points[0].y = (points[0].y).min(points[child].y - width([0, child]) * LEAST_SLOPE);
    }
    for &parent in &graph.parents[last] {
        points[last].y =
            (points[last].y).max(points[parent].y + width([parent, last]) * LEAST_SLOPE);
    }
    points
}
