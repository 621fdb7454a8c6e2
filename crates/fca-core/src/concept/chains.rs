//! Finds columns that lie within one another, as the levels of an ordinal scale do.
//!
//! A row has the first few columns of such a *chain*, so one number stands for all those crosses. The
//! enumeration and the search for edges use this to stay clear of time that grows with the cube of
//! the levels. The chains are picked greedily, so fewer might do.

use std::cmp::Reverse;

use crate::lists::Lists;

/// Rows with fewer crosses than this on average are as quick to go through as they are.
pub(super) const LONG_ROW: usize = 96;

/// Fewer rows than this leave too few different levels.
const FEW_ROWS: usize = 48;

/// Chains pay if a row has this many crosses for each chain that it meets.
const LEAST_SAVING: usize = 8;

/// The most chains that one row may meet. It bounds the depth of a walk on them.
const MOST_MET: u16 = 256;

/// A column is tried against at most this many chains, those that grew last.
const MOST_TRIED: usize = 256;

/// All the columns in chains, each from its largest column down, if that pays. A column lists its
/// rows in order, and `position` numbers those. Only columns of one `kind` share a chain.
pub(super) fn find<T: Copy + Default + Ord>(
    columns: &Lists<T>,
    rows: usize,
    position: impl Fn(T) -> usize,
    kind: impl Fn(usize) -> bool,
) -> Option<Vec<Vec<usize>>> {
    if rows < FEW_ROWS || columns.total() < LONG_ROW * rows {
        return None;
    }
    let mut order = Vec::from_iter(0..columns.len());
    order.sort_by_key(|&column| Reverse(columns[column].len()));
    let (mut chains, mut met) = (Vec::<Vec<usize>>::new(), vec![0; rows]);
    let mut meetings_left = columns.total() / LEAST_SAVING;
    for column in order {
        let holders = &columns[column];
        let fits = |chain: &Vec<usize>| {
            let last = chain[chain.len() - 1];
            kind(last) == kind(column) && is_subset(holders, &columns[last])
        };
        let mut tried = chains.iter().rev().take(MOST_TRIED.min(holders.len() + 8));
        if let Some(from_end) = tried.position(fits) {
            let mut chain = chains.remove(chains.len() - 1 - from_end);
            chain.push(column);
            chains.push(chain);
            continue;
        }
        meetings_left = meetings_left.checked_sub(holders.len())?;
        for &row in holders {
            let met = &mut met[position(row)];
            *met = Some(*met + 1).filter(|&met| met <= MOST_MET)?;
        }
        chains.push(vec![column]);
    }
    Some(chains)
}

/// Both lists rise.
fn is_subset<T: Ord>(part: &[T], mut whole: &[T]) -> bool {
    // In a sorted table, two columns can agree until their last rows.
    let ends_within = part.last().is_none_or(|it| whole.binary_search(it).is_ok());
    ends_within
        && part.iter().all(|item| {
            if whole.first() != Some(item) {
                whole = &whole[whole.partition_point(|other| other < item)..];
            }
            whole.split_off_first() == Some(item)
        })
}
