//! Additive line diagrams (Ganter and Wille, 1999): each irreducible node has a slant, which is a
//! number of columns, and a node's column is the sum of the slants of the irreducibles above it.
//! Edges that add the same irreducibles are then parallel. The slants are found by annealing.

use super::anneal::Schedule;
use super::cost::{CROSSING, Cost, Drawing};
use super::{COLUMN_GAP, Cell, Graph, Random, rows};

const STEPS_PER_IRREDUCIBLE: usize = 150;
/// The cost of two nodes that are too near each other, in a search that may part them afterwards.
const COLLISION: Cost = 2 * CROSSING;

pub(super) struct Irreducibles {
    /// For each irreducible, outermost first, the nodes that its slant moves.
    moved: Vec<Vec<usize>>,
    /// For each node, the number of irreducibles that move it.
    counts: Vec<usize>,
}

impl Irreducibles {
    /// Finds the nodes with one parent. Each moves itself and all nodes below it.
    pub(super) fn meet(graph: &Graph) -> Self {
        Self::new(&graph.parents, 0..graph.len())
    }

    /// Finds the nodes with one child. Each moves itself and all nodes above it.
    pub(super) fn join(graph: &Graph) -> Self {
        Self::new(&graph.children, (0..graph.len()).rev())
    }

    fn new(before: &[Vec<usize>], order: impl Iterator<Item = usize> + Clone) -> Self {
        let (mut moved, mut counts) = (Vec::new(), vec![0; before.len()]);
        for irreducible in order.clone().filter(|&node| before[node].len() == 1) {
            let mut reached = vec![false; before.len()];
            for node in order.clone() {
                reached[node] = node == irreducible || before[node].iter().any(|&it| reached[it]);
                counts[node] += usize::from(reached[node]);
            }
            moved.push(Vec::from_iter(order.clone().filter(|&node| reached[node])));
        }
        Self { moved, counts }
    }

    /// Whether the ends of each edge differ by just one irreducible. In a distributive lattice that
    /// is true of both the meet and the join irreducibles.
    pub(super) fn is_one_per_edge(&self, graph: &Graph) -> bool {
        (graph.edges.iter()).all(|&[a, b]| self.counts[a].abs_diff(self.counts[b]) == 1)
    }

    /// Returns the best drawing that it finds in at most `steps`. If `exact` is set, which suits a
    /// distributive lattice, slants that make two nodes collide are refused, so the drawing stays additive.
    pub(super) fn search<'a>(
        &self,
        ranks: &[usize],
        exact: bool,
        steps: usize,
        drawing: &impl Fn(Vec<Cell>) -> Drawing<'a>,
        random: &mut Random,
    ) -> Vec<Cell> {
        let rows = rows::of(ranks);
        let cost = |slants: &[i32]| {
            let columns = self.columns(slants);
            let collisions = collisions(&rows, &columns);
            (!exact || collisions == 0)
                .then(|| drawing(cells(ranks, &columns)).cost() + collisions * COLLISION)
        };
        let mut slants = self.first_fit(ranks);
        let mut current = cost(&slants).unwrap_or(Cost::MAX);
        let mut best = (current, slants.clone());
        let steps = steps.min(STEPS_PER_IRREDUCIBLE * slants.len());
        let schedule = Schedule::new(steps, 3 * CROSSING);
        for step in 0..steps {
            let changed = changed(&slants, random);
            let most = current.saturating_add(schedule.allowance(step, random));
            if let Some(cost) = cost(&changed).filter(|&cost| cost <= most) {
                (slants, current) = (changed, cost);
                if current < best.0 {
                    best = (current, slants.clone());
                }
            }
        }
        cells(ranks, &self.columns(&best.1))
    }

    fn columns(&self, slants: &[i32]) -> Vec<i32> {
        let mut columns = vec![0; self.counts.len()];
        for (nodes, slant) in self.moved.iter().zip(slants) {
            nodes.iter().for_each(|&node| columns[node] += slant);
        }
        columns
    }

    /// Finds the slants to start from. A node's column is final once all irreducibles that move it
    /// have a slant. Each irreducible in turn gets the least slant that keeps the nodes which it makes
    /// final away from those that already are. The mean slant is then taken off, so that the drawing
    /// does not lean.
    fn first_fit(&self, ranks: &[usize]) -> Vec<i32> {
        let (mut columns, mut missing) = (vec![0; ranks.len()], self.counts.clone());
        let mut taken = vec![Vec::new(); ranks.len()];
        let mut slants = Vec::new();
        for nodes in &self.moved {
            nodes.iter().for_each(|&node| missing[node] -= 1);
            let completed = Vec::from_iter(nodes.iter().filter(|&&node| missing[node] == 0));
            let is_free = |node: usize, column: i32| {
                (taken[ranks[node]].iter()).all(|other: &i32| (other - column).abs() >= COLUMN_GAP)
            };
            let mut slant = 0;
            while !(completed.iter()).all(|&&node| is_free(node, columns[node] + slant)) {
                slant = if slant < 0 { -slant } else { -slant - 1 };
            }
            nodes.iter().for_each(|&node| columns[node] += slant);
            (completed.iter()).for_each(|&&node| taken[ranks[node]].push(columns[node]));
            slants.push(slant);
        }
        let lean = f64::from(slants.iter().sum::<i32>()) / slants.len().max(1) as f64;
        Vec::from_iter(slants.iter().map(|slant| slant - lean.round() as i32))
    }
}

/// Makes one random change to the slants: it alters one or two, swaps two, alters all that have the
/// same value, or alters all.
fn changed(slants: &[i32], random: &mut Random) -> Vec<i32> {
    let mut slants = slants.to_vec();
    let [a, b] = [(); 2].map(|()| random.below(slants.len()));
    let (old, by) = (slants[a], random.offset(2));
    match random.below(8) {
        0 => slants.iter_mut().for_each(|slant| *slant += by.signum()),
        1 => (slants.iter_mut().filter(|slant| **slant == old)).for_each(|slant| *slant += by),
        2 | 3 => slants.swap(a, b),
        4 => slants[a] = slants[b] + COLUMN_GAP * (by / 2),
        5 => (slants[a], slants[b]) = (old + by, slants[b] - by),
        _ => slants[a] += by,
    }
    slants
}

fn collisions(rows: &[Vec<usize>], columns: &[i32]) -> Cost {
    let (mut count, mut sorted) = (0, Vec::new());
    for row in rows {
        sorted.clear();
        sorted.extend(row.iter().map(|&node| columns[node]));
        sorted.sort_unstable();
        count += (sorted.windows(2).filter(|it| it[1] - it[0] < COLUMN_GAP)).count();
    }
    count as Cost
}

fn cells(ranks: &[usize], columns: &[i32]) -> Vec<Cell> {
    rows::cells(ranks, columns.iter().copied().map(f64::from).collect())
}
