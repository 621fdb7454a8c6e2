//! Counts crossings as inversions, after Barth, Jünger and Mutzel (2002), but in a Fenwick tree.

use super::layers::Layers;

pub(super) fn total(layers: &Layers) -> usize {
    let (mut crossings, mut tree) = (0, Vec::new());
    for rows in layers.rows.windows(2) {
        // The lower ends seen so far, by their place counted from the right and from 1.
        tree.clear();
        tree.resize(rows[1].len() + 1, 0);
        for &upper in &rows[0] {
            let ends = layers.down[upper]
                .iter()
                .map(|&lower| rows[1].len() - layers.places[lower]);
            for end in ends.clone() {
                let mut at = end - 1;
                while at > 0 {
                    crossings += tree[at];
                    at &= at - 1;
                }
            }
            for mut at in ends {
                while at < tree.len() {
                    tree[at] += 1;
                    at += at & at.wrapping_neg();
                }
            }
        }
    }
    crossings
}

/// The crossings that are saved if `left` moves from just before `right` to just after it.
pub(super) fn saved_by_swap(layers: &Layers, left: usize, right: usize) -> isize {
    let mut saved = 0;
    for side in [&layers.up, &layers.down] {
        for &a in &side[left] {
            for &b in &side[right] {
                saved += layers.places[a].cmp(&layers.places[b]) as isize;
            }
        }
    }
    saved
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    use super::super::{order, rank};
    use super::*;
    use crate::concept::Context;

    fn brute_force(layers: &Layers) -> usize {
        let segments = Vec::from_iter(layers.paths.iter().flat_map(|path| path.windows(2)));
        let cross = |a: &[usize], b: &[usize]| {
            layers.ranks[a[0]] == layers.ranks[b[0]]
                && layers.places[a[0]] < layers.places[b[0]]
                && layers.places[a[1]] > layers.places[b[1]]
        };
        segments
            .iter()
            .map(|a| segments.iter().filter(|b| cross(a, b)).count())
            .sum()
    }

    #[test]
    fn counts_agree_with_brute_force() {
        fn check(rows: Vec<u8>) {
            let bits = |&row: &u8| (row, (0..7).filter(move |bit| row >> bit & 1 == 1));
            let context = Context::from_rows(rows.iter().map(bits)).unwrap();
            let lattice = context.concepts().lattice().unwrap();
            let edges = Vec::from_iter(lattice.edges().map(|(a, b)| (a.index(), b.index())));
            for ranks in rank::candidates(lattice.len(), &edges) {
                assert!(
                    edges
                        .iter()
                        .all(|&(parent, child)| ranks[parent] < ranks[child])
                );
                let mut layers = Layers::new(&ranks, &edges);
                assert_eq!(total(&layers), brute_force(&layers));
                for rank in 0..layers.rows.len() {
                    if let [left, right, ..] = layers.rows[rank][..] {
                        let expected =
                            total(&layers) as isize - saved_by_swap(&layers, left, right);
                        layers.rows[rank].swap(0, 1);
                        layers.renumber(rank);
                        assert_eq!(brute_force(&layers) as isize, expected);
                    }
                }
                let before = total(&layers);
                let after = order::untangle(&mut layers);
                assert_eq!(after, brute_force(&layers));
                assert!(after <= before);
            }
        }
        QuickCheck::new()
            .rng(Gen::from_size_and_seed(14, 1))
            .tests(30)
            .quickcheck(check as fn(Vec<u8>));
    }
}
