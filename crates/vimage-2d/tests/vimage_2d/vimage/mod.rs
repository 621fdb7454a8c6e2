//! The v-image method: the thesis's examples, brute-force oracles and the limits.

mod grids;
mod layouts;
mod limits;
mod thesis;

use vimage_2d::Orientation;
use vimage_2d::vimage::{Grid, Options};

fn grid(text: &str) -> Grid {
    text.parse().unwrap()
}

/// Every attribute size up to a square of this side.
fn attribute_sizes(side: usize) -> impl Iterator<Item = Options> {
    let sizes = (1..=side).flat_map(move |width| (1..=side).map(move |height| (width, height)));
    sizes.map(|(width, height)| Options::default().attribute_size(width, height))
}

/// Rows from the top, mirrored in the x axis and then turned counter-clockwise, step by step.
fn turned<T: Copy>(rows: &[Vec<T>], orientation: Orientation) -> Vec<Vec<T>> {
    let mut rows = rows.to_vec();
    if orientation >= Orientation::M0 {
        rows.reverse();
    }
    for _ in 0..orientation as usize % 4 {
        let column = |at: usize| rows.iter().map(|row| row[at]).collect();
        rows = (0..rows[0].len()).rev().map(column).collect();
    }
    rows
}

/// The columns and rows at which `target` has `rule`, where `any` matches anything.
fn places<T: PartialEq>(rule: &[Vec<T>], target: &[Vec<T>], any: T) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    for top in 0..target.len() {
        for left in 0..target[0].len() {
            let agrees = |(column, row): (usize, usize)| {
                let seen = target.get(top + row).and_then(|r| r.get(left + column));
                seen.is_some_and(|seen| rule[row][column] == any || rule[row][column] == *seen)
            };
            if (0..rule.len()).all(|row| (0..rule[0].len()).all(|column| agrees((column, row)))) {
                found.push((left, top));
            }
        }
    }
    found
}
