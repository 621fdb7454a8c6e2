//! Improves a drawing by simulated annealing, after Davidson and Harel (1996). It tries small moves,
//! and accepts one that makes the drawing worse ever more rarely. Every move keeps the grid's gaps.

use super::cost::{CROSSING, Cost, Drawing};
use super::{COLUMN_GAP, Cell, ROW_GAP, Random};

/// The limit on the nodes that one move may push along a row.
const MOST_PUSHED: usize = 6;

/// Says by how much a step may raise the cost. The allowance is random. Its bound is `heat` at
/// first, and falls to nothing shortly before the last step.
pub(super) struct Schedule {
    steps: usize,
    heat: Cost,
}

impl Schedule {
    pub(super) fn new(steps: usize, heat: Cost) -> Self {
        Self { steps, heat }
    }

    pub(super) fn allowance(&self, step: usize, random: &mut Random) -> Cost {
        let left = (1.0 - 1.1 * step as f64 / self.steps as f64).max(0.0);
        let chance = random.below(1000) as f64 / 1000.0;
        (self.heat as f64 * left * chance * chance) as Cost
    }
}

/// Returns the best drawing that it meets. Each round tries one move for each node.
pub(super) fn run<'a>(mut drawing: Drawing<'a>, rounds: usize, random: &mut Random) -> Drawing<'a> {
    let steps = rounds * drawing.graph.len();
    // A short search starts cooler, since it has no time to repair a drawing that was shaken up.
    let schedule = Schedule::new(steps, CROSSING * (rounds as Cost / 10).min(4));
    let (mut best, mut excess) = (drawing.clone(), 0);
    let mut moves = Vec::new();
    for step in 0..steps {
        moves.clear();
        if propose(&drawing, step % drawing.graph.len(), random, &mut moves).is_none() {
            continue;
        }
        let mut change = 0;
        for (node, cell) in &mut moves {
            let before = drawing.cells()[*node];
            change -= drawing.cost_at(*node);
            drawing.put(*node, std::mem::replace(cell, before));
            change += drawing.cost_at(*node);
        }
        if change > schedule.allowance(step, random) {
            moves.iter().for_each(|&(node, at)| drawing.put(node, at));
            continue;
        }
        excess += change;
        if excess < 0 {
            (best, excess) = (drawing.clone(), 0);
        }
    }
    best
}

/// Picks a random move for the node, and lists in `moves` the nodes that it shifts, with their new
/// cells. Returns `None` if the move cannot be made.
fn propose(
    drawing: &Drawing,
    node: usize,
    random: &mut Random,
    moves: &mut Vec<(usize, Cell)>,
) -> Option<()> {
    let (graph, cells) = (drawing.graph, drawing.cells());
    let from = cells[node];
    let mut to = from;
    match random.below(8) {
        0 | 1 => return push(cells, node, random.offset(1), moves),
        2 => to = drawing.completion(random.pick(&graph.squares_at[node])?),
        3 => {
            to.row += random.offset(ROW_GAP);
            to.column += random.below(5) as i32 - 2;
        }
        4 => {
            let [a, b] = graph.edges[random.pick(&graph.edges_at[node])?];
            to.column = cells[a + b - node].column + random.below(5) as i32 - 2;
        }
        5 => to.column += random.offset(5 * COLUMN_GAP),
        _ => to.column += random.offset(COLUMN_GAP + 1),
    }
    let fits = |node: usize, row: i32| {
        (graph.parents[node].iter()).all(|&it| cells[it].row + ROW_GAP <= row)
            && (graph.children[node].iter()).all(|&it| row + ROW_GAP <= cells[it].row)
            && (node > 0 || row == 0)
    };
    if to == from || !fits(node, to.row) {
        return None;
    }
    match in_the_way(cells, node, to).next() {
        None => moves.push((node, to)),
        Some(other) if cells[other].row == from.row => {
            moves.extend([(node, cells[other]), (other, from)])
        }
        Some(_) => return None,
    }
    Some(())
}

/// Moves a node by a column, together with those that it runs into.
fn push(cells: &[Cell], node: usize, by: i32, moves: &mut Vec<(usize, Cell)>) -> Option<()> {
    let moved = |node: usize| {
        let Cell { column, row } = cells[node];
        let column = column + by;
        (node, Cell { column, row })
    };
    moves.push(moved(node));
    for next in 0..MOST_PUSHED {
        let Some(&(node, to)) = moves.get(next) else {
            return Some(());
        };
        for other in in_the_way(cells, node, to) {
            if !moves.contains(&moved(other)) {
                moves.push(moved(other));
            }
        }
    }
    None
}

fn in_the_way(cells: &[Cell], node: usize, to: Cell) -> impl Iterator<Item = usize> {
    let is_near = move |cell: Cell| {
        (cell.row - to.row).abs() < ROW_GAP && (cell.column - to.column).abs() < COLUMN_GAP
    };
    (0..cells.len()).filter(move |&other| other != node && is_near(cells[other]))
}
