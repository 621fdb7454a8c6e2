//! Scores a drawing on the grid. It pays for crossings, edges that graze a node, long edges, and
//! squares that are not parallelograms. Most of a layout's time goes here, so the loops over all
//! edges or nodes have no branches, and read arrays of plain numbers.

use super::{Cell, Graph, ROW_GAP};
use crate::graph::Square;

pub(super) type Cost = i64;

/// The cost of two edges that cross.
pub(super) const CROSSING: Cost = 100;
/// An edge that passes a node costs this much for each of the [`GRAZE_DISTANCES`] that it comes within.
const GRAZE: Cost = 150;
/// These are the squares of distances that are measured in columns.
const GRAZE_DISTANCES: [f32; 3] = [0.04, 0.2, 0.42];
/// An edge costs these factors times the squares of its width and its height, both measured in the
/// height of a layer.
const WIDTH: f32 = 22.0;
const HEIGHT: f32 = 26.0;
/// With more edges than this, width costs up to twice as much, or the crossings would outweigh it.
const FEW_EDGES: f32 = 36.0;
/// The cost of a square that is not a parallelogram.
const SKEWED_SQUARE: Cost = 32;
/// The cost of a node that lies between two layers.
const OFF_LAYER: Cost = 7;

#[derive(Clone)]
pub(super) struct Drawing<'a> {
    pub(super) graph: &'a Graph,
    cells: Vec<Cell>,
    /// The height of a row, measured in columns.
    row_height: f32,
    /// The nodes' columns, and their rows.
    nodes: [Vec<f32>; 2],
    /// The four numbers of each edge's [`Line`].
    edges: [Vec<f32>; 4],
}

/// An edge as four numbers: the column and row of its upper end, and then its width and height.
type Line = [f32; 4];

impl<'a> Drawing<'a> {
    pub(super) fn new(graph: &'a Graph, cells: Vec<Cell>, row_height: f32) -> Self {
        let mut drawing = Self {
            graph,
            row_height,
            nodes: [
                cells.iter().map(|cell| cell.column as f32).collect(),
                cells.iter().map(|cell| cell.row as f32).collect(),
            ],
            edges: [(); 4].map(|()| vec![0.0; graph.edges.len()]),
            cells,
        };
        (0..graph.edges.len()).for_each(|edge| drawing.redraw(edge));
        drawing
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub(super) fn into_cells(self) -> Vec<Cell> {
        self.cells
    }

    pub(super) fn put(&mut self, node: usize, cell: Cell) {
        self.cells[node] = cell;
        (self.nodes[0][node], self.nodes[1][node]) = (cell.column as f32, cell.row as f32);
        (self.graph.edges_at[node].iter()).for_each(|&edge| self.redraw(edge));
    }

    pub(super) fn cost(&self) -> Cost {
        let edges = (0..self.graph.edges.len()).map(|edge| self.of_edge(edge, edge));
        // A square is counted at each of its four corners, so each pays a quarter.
        let nodes = (0..self.cells.len()).map(|node| self.of_corner(node, SKEWED_SQUARE / 4));
        edges.chain(nodes).sum()
    }

    /// The part of the cost that changes when the node moves.
    pub(super) fn cost_at(&self, node: usize) -> Cost {
        let edges = self.graph.edges_at[node].iter();
        let own = edges.map(|&edge| self.of_edge(edge, self.graph.edges.len()));
        let (x, y) = (self.nodes[0][node], self.nodes[1][node]);
        let mut grazes = 0;
        self.each_line(self.graph.edges.len(), |line| {
            grazes += graze(line, x, y, self.row_height);
        });
        own.sum::<Cost>() + Cost::from(grazes) * GRAZE + self.of_corner(node, SKEWED_SQUARE)
    }

    /// The cell that would make the square a parallelogram.
    pub(super) fn completion(&self, square: Square) -> Cell {
        let ([a, b], opposite) = (square.adjacent, self.cells[square.opposite]);
        Cell {
            column: self.cells[a].column + self.cells[b].column - opposite.column,
            row: self.cells[a].row + self.cells[b].row - opposite.row,
        }
    }

    fn of_corner(&self, node: usize, skewed_square: Cost) -> Cost {
        let (cell, squares) = (self.cells[node], self.graph.squares_at[node].iter());
        let skewed = squares.filter(|&&square| self.completion(square) != cell);
        skewed.count() as Cost * skewed_square + Cost::from(cell.row % ROW_GAP) * OFF_LAYER
    }

    /// The cost of one edge. Only its crossings with the first `others` edges are counted.
    fn of_edge(&self, edge: usize, others: usize) -> Cost {
        let line = self.line(edge);
        let (mut crossings, mut grazes) = (0, 0);
        self.each_line(others, |other| crossings += i32::from(cross(line, other)));
        let [_, _, width, height] = line;
        for (&x, &y) in self.nodes[0].iter().zip(&self.nodes[1]) {
            grazes += graze(line, x, y, self.row_height);
        }
        let [width, height] = [width / self.row_height, height].map(|it| it / ROW_GAP as f32);
        // A top or bottom that is off centre is very noticeable, so the width of their edges costs double.
        let [parent, child] = self.graph.edges[edge];
        let is_outer = parent == 0 || child + 1 == self.cells.len();
        let width_cost = WIDTH
            * if is_outer { 2.0 } else { 1.0 }
            * (self.graph.edges.len() as f32 / FEW_EDGES).clamp(1.0, 2.0);
        Cost::from(crossings) * CROSSING
            + Cost::from(grazes) * GRAZE
            + (width_cost * width * width + HEIGHT * height * height) as Cost
    }

    #[inline(always)]
    fn each_line(&self, count: usize, mut visit: impl FnMut(Line)) {
        let [x, y, width, height] = self.edges.each_ref().map(|numbers| &numbers[..count]);
        for edge in 0..count {
            visit([x[edge], y[edge], width[edge], height[edge]]);
        }
    }

    fn line(&self, edge: usize) -> Line {
        let ([parent, child], [x, y]) = (self.graph.edges[edge], &self.nodes);
        let (width, height) = (x[child] - x[parent], y[child] - y[parent]);
        [x[parent], y[parent], width, height]
    }

    fn redraw(&mut self, edge: usize) {
        for (number, numbers) in self.line(edge).into_iter().zip(&mut self.edges) {
            numbers[edge] = number;
        }
    }
}

/// Whether the two lines meet at a point that is an end of neither.
#[inline(always)]
fn cross([ax, ay, adx, ady]: Line, [bx, by, bdx, bdy]: Line) -> bool {
    let (x, y, whole) = (bx - ax, by - ay, adx * bdy - ady * bdx);
    let (along_a, along_b) = (x * bdy - y * bdx, x * ady - y * adx);
    (along_a * (whole - along_a) > 0.0) & (along_b * (whole - along_b) > 0.0)
}

/// Counts the [`GRAZE_DISTANCES`] within which the line passes the node at `x` and `y`. Only a node
/// in a row between the line's ends can be grazed.
#[inline(always)]
fn graze([left, top, width, height]: Line, x: f32, y: f32, row_height: f32) -> i32 {
    let (x, y) = (x - left, y - top);
    let (area, tall) = ((x * height - y * width) * row_height, height * row_height);
    let (area, length) = (area * area, width * width + tall * tall);
    let [a, b, c] = GRAZE_DISTANCES;
    let within =
        i32::from(area < a * length) + i32::from(area < b * length) + i32::from(area < c * length);
    if (y > 0.0) & (y < height) { within } else { 0 }
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    use super::super::{Random, barycentre, rank};
    use super::*;
    use crate::order::Order;

    #[test]
    fn a_move_changes_the_whole_cost_by_as_much_as_the_nodes() {
        fn check(rows: Vec<u8>) {
            // Each byte names some of the eight nodes before its own as lying above it.
            let above = |(node, &row): (usize, &u8)| {
                let named = (0..8.min(node + 1)).filter(move |bit| row >> bit & 1 == 1);
                named.map(move |bit| (node - bit, node + 1))
            };
            let order = Order::new(rows.len() + 1, rows.iter().enumerate().flat_map(above));
            let graph = Graph::of(&order.unwrap()).with_top();
            let random = &mut Random::default();
            let cells = barycentre::sweep(&graph, &rank::candidates(&graph)[0], random);
            let mut drawing = Drawing::new(&graph, cells, 1.5);
            for node in 0..graph.len() {
                let rest = drawing.cost() - drawing.cost_at(node);
                let mut cell = drawing.cells()[node];
                cell.column += random.offset(5);
                cell.row += random.below(2) as i32;
                drawing.put(node, cell);
                let afresh = Drawing::new(&graph, drawing.cells().to_vec(), 1.5);
                assert_eq!(rest + drawing.cost_at(node), afresh.cost());
            }
        }
        QuickCheck::new()
            .rng(Gen::from_size_and_seed(40, 1))
            .tests(30)
            .quickcheck(check as fn(Vec<u8>));
    }
}
