//! Makes a starting drawing with few crossings, after Sugiyama, Tagawa and Toda (1981). The rows are
//! shuffled, and then the nodes of each row in turn move to the mean column of their neighbours.
//! Unlike in that paper, a long edge stays straight, so it gets no dummy nodes.

use super::{Cell, Graph, Random, rows};

/// The first sweeps follow only a node's parents or only its children, which untangles the rows.
/// The later sweeps follow both.
const ONE_SIDED_SWEEPS: usize = 8;
const SWEEPS: usize = 14;

pub(super) fn sweep(graph: &Graph, ranks: &[usize], random: &mut Random) -> Vec<Cell> {
    let mut rows = rows::of(ranks);
    let mut columns = Vec::from_iter(ranks.iter().map(|_| random.offset(1000) as f64 / 1000.0));
    (rows.iter_mut()).for_each(|row| rows::spread(row, &mut columns));
    let first = random.below(2);
    for sweep in first..first + SWEEPS {
        let sides = [&graph.parents, &graph.children];
        let sides = match sweep < first + ONE_SIDED_SWEEPS {
            true => &sides[sweep % 2..=sweep % 2],
            false => &sides[..],
        };
        for step in 0..rows.len() {
            let rank = [step, rows.len() - 1 - step][sweep % 2];
            for &node in &rows[rank] {
                let (mut pull, mut weight) = (0.0, 0.0);
                for &other in sides.iter().flat_map(|side| &side[node]) {
                    let nearness = 1.0 / rank.abs_diff(ranks[other]) as f64;
                    pull += nearness * columns[other];
                    weight += nearness;
                }
                if weight > 0.0 {
                    columns[node] = pull / weight;
                }
            }
            rows::spread(&mut rows[rank], &mut columns);
        }
    }
    rows::cells(ranks, columns)
}
