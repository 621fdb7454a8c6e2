//! Arc redundancy, and a bound on that of many concepts.

use std::ops::RangeInclusive;

use super::block::{Column, Members};

/// What this many arcs save, each in place of `width` transitions.
pub(super) fn redundancy(sources: usize, width: usize) -> u64 {
    sources as u64 * (width as u64).saturating_sub(1)
}

/// No less than `(states - spared) × (width - 1)` of any concept that adds some of the candidates
/// to an intent of the least width, up to the greatest. Only these states count.
///
/// Each state is charged to the first candidate that it lacks. Adding candidates then loses at least
/// their charges, and at best the cheapest transitions come first, as in a fractional knapsack.
pub(super) fn knapsack_bound<'c>(
    mut states: Members,
    spared: usize,
    widths: RangeInclusive<usize>,
    candidates: impl Iterator<Item = &'c Column>,
) -> u64 {
    let (mut width, widest) = widths.into_inner();
    let mut left = states.len();
    let mut sources = left.saturating_sub(spared);
    let mut charges = Vec::new();
    for column in candidates {
        states.intersect(&column.members);
        let kept = states.len();
        match std::mem::replace(&mut left, kept) - kept {
            0 => width += column.width,
            charge => charges.push((charge, column.width)),
        }
    }
    charges.sort_unstable_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
    let redundancy = |sources, width: usize| redundancy(sources, width.min(widest));
    let mut bound = redundancy(sources, width);
    for (charge, gain) in charges {
        for part in 1..=gain {
            let lost = (charge * part).div_ceil(gain);
            bound = bound.max(redundancy(sources.saturating_sub(lost), width + part));
        }
        (sources, width) = (sources.saturating_sub(charge), width + gain);
    }
    bound
}
