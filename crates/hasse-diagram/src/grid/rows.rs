//! Moves the nodes of a row from their preferred columns to columns that are far enough apart.

use super::{COLUMN_GAP, Cell, ROW_GAP};

/// Lists the nodes of each rank.
pub(super) fn of(ranks: &[usize]) -> Vec<Vec<usize>> {
    let mut rows = vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)];
    (ranks.iter().enumerate()).for_each(|(node, &rank)| rows[rank].push(node));
    rows
}

/// Sorts a row by its columns and spreads it, with the least sum of squared moves, by pooling
/// adjacent violators.
pub(super) fn spread(row: &mut [usize], columns: &mut [f64]) {
    row.sort_by(|&a, &b| columns[a].total_cmp(&columns[b]));
    let packed = |place: usize| place as f64 * f64::from(COLUMN_GAP);
    // Neighbours that would collide move as one run. Each run has its length and its nodes' mean shift.
    let mut runs = Vec::<(usize, f64)>::new();
    for (place, &node) in row.iter().enumerate() {
        let (mut len, mut shift) = (1, columns[node] - packed(place));
        while let Some((more, other)) = runs.pop_if(|before| before.1 > shift) {
            shift = (shift * len as f64 + other * more as f64) / (len + more) as f64;
            len += more;
        }
        runs.push((len, shift));
    }
    let shifts = (runs.iter()).flat_map(|&(len, shift)| std::iter::repeat_n(shift, len));
    for (place, (&node, shift)) in row.iter().zip(shifts).enumerate() {
        columns[node] = packed(place) + shift;
    }
}

/// Finds the cells that are nearest to these columns and still keep the gap between nodes.
pub(super) fn cells(ranks: &[usize], mut columns: Vec<f64>) -> Vec<Cell> {
    let cell = |&rank: &usize| Cell {
        column: 0,
        row: rank as i32 * ROW_GAP,
    };
    let mut cells = Vec::from_iter(ranks.iter().map(cell));
    for mut row in of(ranks) {
        spread(&mut row, &mut columns);
        let mut least = i32::MIN;
        for node in row {
            cells[node].column = (columns[node].round() as i32).max(least);
            least = cells[node].column + COLUMN_GAP;
        }
    }
    cells
}
