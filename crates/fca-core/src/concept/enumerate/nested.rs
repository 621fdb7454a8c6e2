//! The walk on columns that form long [chains](crate::concept::chains).
//!
//! A row is then its height in each chain, and an intent is the least heights of its rows. One sweep
//! down a chain gives the closure of each of its columns, where the other walks take a pass over the
//! rows for each.

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};

use hashbrown::HashMap;

use super::sparse::Branch;
use super::{MERGED_FROM, Sink, Walk};
use crate::concept::chains;
use crate::concept::ids::AttributeId;
use crate::lists::Lists;

/// A row has the first `height` columns of a chain, of which the intent has only `floor`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Reach {
    chain: u32,
    floor: u32,
    height: u32,
}

/// The rows of a concept, with what they have beyond its intent.
#[derive(Default)]
struct Table {
    reaches: Vec<Reach>,
    /// Each row's reaches, which come in the order of the chains, and its number of objects.
    rows: Vec<(Range<usize>, u32)>,
}

/// A branch in chains.
pub(super) struct Nested {
    /// The first `open` may join an intent.
    chains: Lists<AttributeId>,
    open: u32,
    top: Table,
}

impl Nested {
    /// The branch in chains, if that makes its rows far shorter.
    pub(super) fn new(branch: &Branch) -> Option<Self> {
        let crosses = (branch.rows.pairs()).map(|(row, column)| (column as usize, row as u32));
        let holders = Lists::grouped(branch.attributes.len(), crosses);
        let is_open = |column| column < branch.open;
        let mut found = chains::find(&holders, branch.rows.len(), |row| row as usize, is_open)?;
        // Nothing is open below the first chain, so it is the cheapest place for the most crosses.
        found.sort_by_cached_key(|chain| {
            let crosses = chain.iter().map(|&column| holders[column].len());
            Reverse((is_open(chain[0]), crosses.sum::<usize>()))
        });
        let (mut chains, mut reaches) = (Lists::new(), Vec::new());
        let mut heights = vec![0; branch.rows.len()];
        for (columns, chain) in found.iter().zip(0..) {
            chains.push(columns.iter().map(|&column| branch.attributes[column]));
            let crosses = columns.iter().flat_map(|&column| &holders[column]);
            crosses.for_each(|&row| heights[row as usize] += 1);
            reaches.extend(holders[columns[0]].iter().map(|&row| {
                let height = std::mem::take(&mut heights[row as usize]);
                let floor = 0;
                (
                    row as usize,
                    Reach {
                        chain,
                        floor,
                        height,
                    },
                )
            }));
        }
        let rows = Lists::grouped(branch.rows.len(), reaches.into_iter());
        let mut top = Table::default();
        (rows.iter().zip(&branch.weights))
            .for_each(|(row, &weight)| top.push(row.iter().copied(), weight));
        Some(Self {
            chains,
            open: found.partition_point(|chain| is_open(chain[0])) as u32,
            top,
        })
    }

    pub(super) fn walk<S: Sink>(&self, walk: &mut Walk<'_, S>) -> ControlFlow<()> {
        self.below(walk, &self.top, self.open)
    }

    /// Reports the concepts below the table's that rise only in the first `open` chains.
    fn below<S: Sink>(&self, walk: &mut Walk<'_, S>, table: &Table, open: u32) -> ControlFlow<()> {
        let mut holders = Vec::new();
        for row in 0..table.rows.len() {
            let reaches = table.row(row).iter().take_while(|it| it.chain < open);
            holders.extend(reaches.map(|it| (it.chain, Reverse(it.height), row as u32)));
        }
        holders.sort_unstable_by_key(|&(chain, Reverse(height), _)| {
            u64::from(chain) << 32 | u64::from(!height)
        });
        let mut gained = Vec::new();
        for holders in holders.chunk_by(|a, b| a.0 == b.0) {
            let (chain, _, highest) = holders[0];
            table.row(highest as usize).clone_into(&mut gained);
            let (mut support, mut swept) = (0, 0);
            for level in holders.chunk_by(|a, b| a.1 == b.1) {
                for &(.., row) in level {
                    let len = meet(&mut gained, table.row(row as usize));
                    gained.truncate(len);
                    support += table.rows[row as usize].1;
                }
                swept += level.len();
                // A concept belongs to the branch of the last chain in which it rises.
                if support < walk.min_support || gained[gained.len() - 1].chain > chain {
                    continue;
                }
                let depth = walk.intent.len();
                for it in gained.iter().filter(|_| S::READS_INTENTS) {
                    let levels = it.floor as usize..it.height as usize;
                    walk.intent.extend(&self.chains[it.chain as usize][levels]);
                }
                walk.sink.concept(&walk.intent, support)?;
                if chain > 0 && swept > 1 {
                    let rows = holders[..swept].iter().map(|it| it.2 as usize);
                    self.below(walk, &table.narrowed(rows, &gained, chain), chain)?;
                }
                walk.intent.truncate(depth);
            }
        }
        ControlFlow::Continue(())
    }
}

impl Table {
    #[inline]
    fn row(&self, row: usize) -> &[Reach] {
        &self.reaches[self.rows[row].0.clone()]
    }

    #[inline]
    fn push(&mut self, reaches: impl Iterator<Item = Reach>, weight: u32) {
        let start = self.reaches.len();
        self.reaches.extend(reaches);
        self.rows.push((start..self.reaches.len(), weight));
    }

    /// The table of these rows, which share `gained`. Those that agree on the open chains become one.
    fn narrowed(
        &self,
        rows: impl ExactSizeIterator<Item = usize>,
        gained: &[Reach],
        open: u32,
    ) -> Self {
        let merges = rows.len() >= MERGED_FROM;
        let (mut table, mut places) = (Self::default(), HashMap::new());
        table.rows.reserve(rows.len());
        for row in rows {
            let (reaches, weight, end) = (self.row(row), self.rows[row].1, table.rows.len());
            let key = &reaches[..reaches.partition_point(|it| it.chain < open)];
            let place = if merges {
                *places.entry(key).or_insert(end)
            } else {
                end
            };
            if let Some((span, total)) = table.rows.get_mut(place) {
                span.end = span.start + meet(&mut table.reaches[span.clone()], reaches);
                *total += weight;
                continue;
            }
            let mut gained = gained.iter().peekable();
            let raised = reaches.iter().map(|&reach| {
                let shared = gained.next_if(|it| it.chain == reach.chain);
                let floor = shared.map_or(reach.floor, |it| it.height);
                Reach { floor, ..reach }
            });
            table.push(raised.filter(|it| it.height > it.floor), weight);
        }
        table
    }
}

/// Lowers a row to what it shares with another, and returns how many of its reaches are left.
#[inline]
fn meet(row: &mut [Reach], other: &[Reach]) -> usize {
    let (mut len, mut next) = (0, 0);
    for at in 0..row.len() {
        let reach = row[at];
        while next < other.len() && other[next].chain < reach.chain {
            next += 1;
        }
        if let Some(theirs) = other.get(next)
            && theirs.chain == reach.chain
            && theirs.height > reach.floor
        {
            let height = reach.height.min(theirs.height);
            row[len] = Reach { height, ..reach };
            len += 1;
        }
    }
    len
}
