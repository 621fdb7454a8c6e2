//! The narrowest space in a stretched match.
//!
//! Two neighbouring lines of a rule may bound a space, a shape's width, or only a jog between two
//! edges that never face each other. Stretching keeps the order of the lines, so which of them face
//! each other across a space is found once, in the rule as it was drawn.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound::{Excluded, Unbounded};

use crate::{Gaps, Rect, Region, Rule};

/// For each axis, the pairs of a rule's lines that have edges of one layer facing each other across
/// empty space. A line is its position among those strictly inside the window.
pub(super) struct Facing([Vec<(usize, usize)>; 2]);

impl Facing {
    pub(super) fn of(rule: &Rule) -> Self {
        let regions = || rule.layers().map(|(_, region)| region);
        Self([0, 1].map(|axis| {
            let corners = regions()
                .chain([rule.dont_care()])
                .flat_map(Region::corners);
            let mut lines = Vec::from_iter(corners.map(|it| [it.x, it.y][axis]));
            lines.retain(|at| !rule.window().span(axis).contains(at));
            lines.sort_unstable();
            lines.dedup();
            let position = |at: i32| lines.partition_point(|&line| line < at);
            let spaces = regions().flat_map(|region| spaces(region, rule.dont_care(), axis));
            let pairs = spaces.map(|[from, to]| (position(from), position(to)));
            BTreeSet::from_iter(pairs).into_iter().collect()
        }))
    }

    /// The least distance between facing edges in a match, if the rule has any.
    pub(super) fn least(&self, gaps: Gaps) -> Option<u32> {
        let along_axes = self.0.iter().zip([gaps.x(), gaps.y()]);
        let widths = along_axes.flat_map(|(pairs, steps)| {
            (pairs.iter()).filter_map(move |&(from, to)| Some(steps.get(from..to)?.iter().sum()))
        });
        widths.min()
    }
}

/// The empty stretches along an axis that have the region at both ends. It sweeps across that axis.
fn spaces(region: &Region, dont_care: &Region, axis: usize) -> Vec<[i32; 2]> {
    let solid = region.rects().iter().map(|rect| (rect, true));
    let rects = solid.chain(dont_care.rects().iter().map(|rect| (rect, false)));
    let events = |(rect, is_solid): (&Rect, bool)| {
        let [first, last] = rect.span(1 - axis);
        [(first, true), (last, false)].map(|(at, opens)| (at, opens, rect.span(axis), is_solid))
    };
    // At one place, rectangles close before others open.
    let mut events = Vec::from_iter(rects.flat_map(events));
    events.sort_unstable();
    let (mut open, mut spaces) = (BTreeMap::new(), Vec::new());
    for changes in events.chunk_by(|a, b| a.0 == b.0) {
        for &(_, opens, [low, high], is_solid) in changes {
            match opens {
                true => open.insert(low, (high, is_solid)),
                false => open.remove(&low),
            };
        }
        // Only the neighbours of a change can have come to face each other.
        for &(_, _, [low, _], _) in changes {
            let before = open.range(..low).next_back();
            let after = open.range((Excluded(low), Unbounded)).next();
            let near = Vec::from_iter(
                before
                    .into_iter()
                    .chain(open.get_key_value(&low))
                    .chain(after),
            );
            for pair in near.windows(2) {
                if let [(_, &(from, true)), (&to, &(_, true))] = *pair
                    && from < to
                {
                    spaces.push([from, to]);
                }
            }
        }
    }
    spaces
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    use super::*;
    use crate::Layer;

    const SIDE: i32 = 6;

    /// Each byte makes a square solid, empty or don't-care.
    fn agrees_with_a_walk_along_each_row(squares: Vec<u8>) -> bool {
        let kind = |x: i32, y: i32| {
            let byte = squares.get((y * SIDE + x) as usize).copied().unwrap_or(0);
            b"..m.m?m"[usize::from(byte % 7)]
        };
        let of_kind = |wanted| {
            let all = (0..SIDE * SIDE).map(|at| (at % SIDE, at / SIDE));
            let chosen = all.filter(|&(x, y)| kind(x, y) == wanted);
            Vec::from_iter(chosen.map(|(x, y)| Rect::new(x, y, x + 1, y + 1)))
        };
        let layers = [(Layer::new(1, 0), of_kind(b'm'))];
        let rule =
            Rule::from_rects("", Rect::new(0, 0, SIDE, SIDE), &layers, of_kind(b'?')).unwrap();
        let (_, region) = rule.layers().next().unwrap();
        (0..2).all(|axis| {
            let mut expected = BTreeSet::new();
            for row in 0..SIDE {
                let at = |it| {
                    if axis == 0 {
                        kind(it, row)
                    } else {
                        kind(row, it)
                    }
                };
                for (from, to) in
                    (1..SIDE).flat_map(|from| (from + 1..SIDE).map(move |to| (from, to)))
                {
                    if at(from - 1) == b'm' && at(to) == b'm' && (from..to).all(|it| at(it) == b'.')
                    {
                        expected.insert([from, to]);
                    }
                }
            }
            BTreeSet::from_iter(spaces(region, rule.dont_care(), axis)) == expected
        })
    }

    #[test]
    fn the_sweep_finds_every_space_and_no_other() {
        let mut check = QuickCheck::new()
            .rng(Gen::from_size_and_seed(80, 1))
            .tests(500);
        check.quickcheck(agrees_with_a_walk_along_each_row as fn(_) -> _);
    }
}
