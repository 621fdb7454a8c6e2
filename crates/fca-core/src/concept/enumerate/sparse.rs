//! One step of the walk on rows that are lists of attributes.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use hashbrown::HashMap;

use super::{Sink, Walk};
use crate::concept::ids::{self, AttributeId, Id};
use crate::concept::incidence::Incidence;
use crate::lists::Lists;

/// An attribute's position in a [`Branch`].
pub(super) type Column = u32;

/// What is left of the context below a concept: its objects, and the attributes that some but not
/// all of them have.
#[derive(Clone)]
pub(super) struct Branch {
    /// The first `open` may join an intent here, and come by falling support. An intent with any of
    /// the others belongs to another branch.
    pub(super) attributes: Vec<AttributeId>,
    pub(super) open: usize,
    pub(super) rows: Lists<Column>,
    /// How many objects each row stands for.
    pub(super) weights: Vec<u32>,
}

/// A column of a larger table that a branch keeps.
pub(super) struct Kept {
    pub(super) column: usize,
    pub(super) attribute: AttributeId,
    pub(super) open: bool,
    pub(super) support: u32,
}

impl Branch {
    /// The top concept's intent, and all that is below it, of the attributes that are taken.
    pub(super) fn top(
        incidence: &Incidence,
        min_support: u32,
        is_taken: impl Fn(AttributeId) -> bool,
    ) -> (Vec<AttributeId>, Self) {
        let Incidence { rows, columns } = incidence;
        let support = |attribute| columns.of(attribute).len() as u32;
        let frequent =
            ids::first(columns.len()).filter(|&m| support(m) >= min_support && is_taken(m));
        let (intent, others): (Vec<_>, Vec<_>) =
            frequent.partition(|&m| support(m) as usize == rows.len());
        let keep = |attribute: AttributeId| Kept {
            column: attribute.index(),
            attribute,
            open: true,
            support: support(attribute),
        };
        let rows = rows
            .lists
            .iter()
            .map(|row| (1, row.iter().map(|m| Id::index(*m))));
        let kept = others.into_iter().map(keep).collect();
        (intent, Self::of(kept, rows, &mut vec![None; columns.len()]))
    }

    /// The kept columns of these weighted rows. `renumbered` has `None` for each column, before
    /// and after.
    pub(super) fn of(
        mut kept: Vec<Kept>,
        rows: impl Iterator<Item = (u32, impl Iterator<Item = usize>)>,
        renumbered: &mut [Option<Column>],
    ) -> Self {
        kept.sort_unstable_by_key(|kept| Reverse((kept.open, kept.support)));
        kept.iter()
            .zip(0..)
            .for_each(|(kept, column)| renumbered[kept.column] = Some(column));
        let mut branch = Self {
            attributes: kept.iter().map(|kept| kept.attribute).collect(),
            open: kept.partition_point(|kept| kept.open),
            rows: Lists::new(),
            weights: Vec::new(),
        };
        for (weight, row) in rows {
            branch
                .rows
                .push(row.filter_map(|column| renumbered[column]));
            branch.weights.push(weight);
        }
        kept.iter().for_each(|kept| renumbered[kept.column] = None);
        branch
    }
}

/// Adds each open attribute in turn. Its branch may add only those that came before it, so the
/// rare attributes, which have few rows, get the large branches.
pub(super) fn walk<S: Sink>(walk: &mut Walk<'_, S>, branch: &Branch) -> ControlFlow<()> {
    let width = branch.attributes.len();
    let crosses = branch
        .rows
        .pairs()
        .map(|(row, column)| (column as usize, row as u32));
    let holders = Lists::grouped(
        branch.open,
        crosses.filter(|&(column, _)| column < branch.open),
    );
    let last_with: HashMap<&[u32], usize> = holders.iter().zip(0..).collect();
    let (mut supports, mut present) = (vec![0; width], Vec::new());
    let mut renumbered = vec![None; width];
    for (added, holders) in holders.iter().enumerate() {
        let rows = || {
            holders
                .iter()
                .map(|&row| (branch.weights[row as usize], &branch.rows[row as usize]))
        };
        // Of equal columns only the last can succeed, and each would cost a pass over its rows.
        if last_with[holders] != added {
            continue;
        }
        let mut support = 0;
        for (weight, row) in rows() {
            support += weight;
            for &column in row {
                if supports[column as usize] == 0 {
                    present.push(column as usize);
                }
                supports[column as usize] += weight;
            }
        }
        let depth = walk.intent.len();
        let (mut kept, mut canonical) = (Vec::new(), support >= walk.min_support);
        for column in present.drain(..) {
            let (attribute, shared) = (
                branch.attributes[column],
                std::mem::take(&mut supports[column]),
            );
            if shared == support {
                canonical &= column <= added;
                walk.intent.push(attribute);
            } else if shared >= walk.min_support {
                kept.push(Kept {
                    column,
                    attribute,
                    open: column < added,
                    support: shared,
                });
            }
        }
        if canonical {
            walk.sink.concept(&walk.intent, support)?;
        }
        if canonical && kept.iter().any(|kept| kept.open) {
            let rows =
                rows().map(|(weight, row)| (weight, row.iter().map(|&column| column as usize)));
            let below = Branch::of(kept, rows, &mut renumbered);
            if !walk.sink.hand_over(&walk.intent, || below.clone()) {
                walk.below(&below)?;
            }
        }
        walk.intent.truncate(depth);
    }
    ControlFlow::Continue(())
}
