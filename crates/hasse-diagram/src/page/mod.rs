//! Takes the grid to the page: gives columns and rows their sizes, [clears](clearance) every node
//! of the edges that pass it, and stretches the drawing until its [labels] fit.
//!
//! Stretching keeps edges straight and parallel, and brings no two things nearer.

mod clearance;
mod labels;

use crate::geometry::{Point, Rect};
use crate::graph::Graph;
use crate::grid::{Cell, ROW_GAP};
use labels::Place;
pub(crate) use labels::Request;

/// The least width of a column, and the least height from a parent down to its child.
const COLUMN_WIDTH: f64 = 24.0;
const LAYER_HEIGHT: f64 = 52.0;
/// The least slope of any edge, as its height over its width. A flatter edge would run into the
/// neighbours of its ends.
const LEAST_SLOPE: f64 = 0.27;
/// Layers are high enough that an edge of the mean width has this slope.
const USUAL_SLOPE: f64 = 0.9;
/// One step of stretching multiplies the width or the height by this.
const STRETCH: f64 = 1.12;
/// By how many steps one direction may be stretched more than the other.
const MOST_DISTORTION: i32 = 4;
/// A step is worth taking if it gets this share of the labels off an edge.
const STEP_PRICE: f64 = 0.014;
/// A drawing with a longer side than this is shrunk in print, and its text with it.
const PAGE_SIDE: f64 = 560.0;
/// Doubling such a side is worth it only if that gets this further share of the labels off an edge.
const OVERSIZE_PRICE: f64 = 0.25;
/// Once the labels fit, the search for a better stretch may compare a label with an edge this often.
const BUDGET: usize = 10_000_000;

/// Returns the nodes' centres, and a place for each label. There must be at least one cell.
pub(crate) fn lay_out(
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
        let penalties = places.iter().map(|place| place.penalty).sum::<f64>();
        let cost = price + penalties / wanted.len().max(1) as f64;
        if least.is_none_or(|least| cost < least) {
            best = Some((cost, centres, places));
        }
    }
    let (_, centres, places) = best.expect("the stretches have no end");
    (centres, places)
}

/// Yields without end how many steps to stretch across and down, with the smallest totals first.
fn stretches() -> impl Iterator<Item = (i32, i32)> {
    let splits = |steps| (0..=steps).map(move |across: i32| (across, steps - across));
    ((0..).flat_map(splits)).filter(|(across, down)| (across - down).abs() <= MOST_DISTORTION)
}

/// Turns the cells into points. The layers are made high enough for [`USUAL_SLOPE`] and [`LEAST_SLOPE`].
fn unstretched(graph: &Graph, cells: &[Cell]) -> Vec<Point> {
    let layer = |node: usize| f64::from(cells[node].row) / f64::from(ROW_GAP);
    let width =
        |[a, b]: [usize; 2]| COLUMN_WIDTH * f64::from(cells[a].column.abs_diff(cells[b].column));
    let width_per_layer = |&[a, b]: &[usize; 2]| width([a, b]) / (layer(b) - layer(a));
    // The edges of the top and of the last node can fan out far wider than the rest. They do not count
    // towards the height of a layer; those two nodes are moved outwards instead.
    let (has_top, last) = (graph.has_top(), cells.len() - 1);
    let is_inner = |&&[a, b]: &&[usize; 2]| !(has_top && a == 0) && b != last;
    let inner = graph.edges.iter().filter(is_inner);
    let widths = Vec::from_iter(inner.map(width_per_layer));
    let mean = widths.iter().sum::<f64>() / widths.len().max(1) as f64;
    let widest = widths.iter().copied().fold(0.0, f64::max);
    let layer_height = (LAYER_HEIGHT.max(mean * USUAL_SLOPE)).max(widest * LEAST_SLOPE);
    // A drawing whose edges are all steep is widened, so that it looks as a grid does in a textbook.
    let is_steep = (graph.edges.iter()).all(|edge| width_per_layer(edge) <= COLUMN_WIDTH);
    let column_width = COLUMN_WIDTH * if is_steep { 1.7 } else { 1.0 };
    let mut points = Vec::from_iter((0..cells.len()).map(|node| Point {
        x: f64::from(cells[node].column) * column_width,
        y: layer(node) * layer_height,
    }));
    for &child in graph.children[0].iter().filter(|_| has_top) {
        points[0].y = (points[0].y).min(points[child].y - width([0, child]) * LEAST_SLOPE);
    }
    for &parent in &graph.parents[last] {
        points[last].y =
            (points[last].y).max(points[parent].y + width([parent, last]) * LEAST_SLOPE);
    }
    points
}
