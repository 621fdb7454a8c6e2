//! The walk on rows that are a few words of bits.

use std::ops::{BitAnd, BitOr, ControlFlow, Not, Range};

use super::sparse::{Branch, Kept};
use super::{MERGED_FROM, Sink, Walk};
use crate::concept::ids::AttributeId;

/// A branch with fewer open attributes than this is not worth another thread.
const SHARED_FROM: u32 = 12;

/// A set of a branch's columns. Its operators are plain loops, since a closure in them is not always
/// inlined, and the walk then takes twice as long.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Bits<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Bits<WORDS> {
    const NONE: Self = Self([0; WORDS]);

    fn of(columns: impl Iterator<Item = usize>) -> Self {
        let mut bits = Self::NONE;
        columns.for_each(|column| bits.0[column / 64] |= 1 << (column % 64));
        bits
    }

    #[inline(always)]
    fn has(&self, column: usize) -> bool {
        self.0[column / 64 % WORDS] >> (column % 64) & 1 == 1
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        self.0.into_iter().fold(0, u64::bitor) == 0
    }

    fn len(self) -> u32 {
        self.0.into_iter().map(u64::count_ones).sum()
    }

    #[inline(always)]
    fn columns(mut self) -> impl Iterator<Item = usize> {
        let mut word = 0;
        std::iter::from_fn(move || {
            while *self.0.get(word)? == 0 {
                word += 1;
            }
            let column = 64 * word + self.0[word].trailing_zeros() as usize;
            self.0[word] &= self.0[word] - 1;
            Some(column)
        })
    }

    #[inline(always)]
    fn hash(self) -> u64 {
        self.0.into_iter().fold(0, |hash, word| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        })
    }
}

impl<const WORDS: usize> BitAnd for Bits<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn bitand(mut self, other: Self) -> Self {
        for word in 0..WORDS {
            self.0[word] &= other.0[word];
        }
        self
    }
}

impl<const WORDS: usize> BitOr for Bits<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn bitor(mut self, other: Self) -> Self {
        for word in 0..WORDS {
            self.0[word] |= other.0[word];
        }
        self
    }
}

impl<const WORDS: usize> Not for Bits<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn not(mut self) -> Self {
        for word in 0..WORDS {
            self.0[word] = !self.0[word];
        }
        self
    }
}

/// Objects that agree on the open attributes, and what they all have.
#[derive(Clone, Copy)]
struct Row<const WORDS: usize> {
    bits: Bits<WORDS>,
    weight: u32,
}

struct Dense<'a, 'b, S, const WORDS: usize> {
    walk: &'a mut Walk<'b, S>,
    attributes: &'a [AttributeId],
    /// The rows of each concept on the path, one after another.
    rows: Vec<Row<WORDS>>,
    /// The hash table of `merge`.
    slots: Vec<u32>,
}

pub(super) fn walk<S: Sink, const WORDS: usize>(
    walk: &mut Walk<'_, S>,
    branch: &Branch,
) -> ControlFlow<()> {
    let row = |(columns, &weight): (&[u32], _)| Row {
        bits: Bits::of(columns.iter().map(|&column| column as usize)),
        weight,
    };
    let mut dense = Dense::<S, WORDS> {
        walk,
        attributes: &branch.attributes,
        rows: branch.rows.iter().zip(&branch.weights).map(row).collect(),
        slots: Vec::new(),
    };
    dense.below(0..branch.rows.len(), Bits::NONE, Bits::of(0..branch.open))
}

impl<S: Sink, const WORDS: usize> Dense<'_, '_, S, WORDS> {
    /// Reports the concepts below the one with these rows and this intent that add only open columns.
    fn below(
        &mut self,
        mut rows: Range<usize>,
        intent: Bits<WORDS>,
        open: Bits<WORDS>,
    ) -> ControlFlow<()> {
        if rows.len() >= MERGED_FROM {
            rows = self.merge(rows, open);
        }
        if self.rows.len() < rows.end + rows.len() {
            self.rows.resize(rows.end + rows.len(), self.rows[0]);
        }
        let foreign = !(intent | open);
        // The columns tried so far that can still be in an intent of this branch.
        let mut tried = Bits::NONE;
        for column in open.columns() {
            let holders = self.select(rows.clone(), column);
            let (mut all, mut any, mut support) = (!Bits::NONE, Bits::NONE, 0);
            for row in &self.rows[holders.clone()] {
                (all, any, support) = (all & row.bits, any | row.bits, support + row.weight);
            }
            if support < self.walk.min_support || !(all & foreign).is_empty() {
                continue;
            }
            tried = tried | Bits::of(std::iter::once(column));
            let added = all & !intent;
            if !(added & !tried).is_empty() {
                continue;
            }
            let depth = self.walk.intent.len();
            if S::READS_INTENTS {
                self.walk
                    .intent
                    .extend(added.columns().map(|column| self.attributes[column]));
            }
            self.walk.sink.concept(&self.walk.intent, support)?;
            let open = tried & any & !all;
            if !open.is_empty() && !self.hand_over(holders.clone(), any & !all, open) {
                self.below(holders, all, open)?;
            }
            self.walk.intent.truncate(depth);
        }
        ControlFlow::Continue(())
    }

    /// Copies the rows that have a column to just after them all.
    #[inline(always)]
    fn select(&mut self, rows: Range<usize>, column: usize) -> Range<usize> {
        let (before, after) = self.rows.split_at_mut(rows.end);
        let mut len = 0;
        for row in &before[rows.start..] {
            after[len] = *row;
            len += usize::from(row.bits.has(column));
        }
        rows.end..rows.end + len
    }

    /// Makes one row of those that agree on the open columns. The others only ever ask whether all
    /// objects have them, so their intersection is enough.
    fn merge(&mut self, rows: Range<usize>, open: Bits<WORDS>) -> Range<usize> {
        let size = (4 * rows.len()).next_power_of_two();
        self.slots.clear();
        self.slots.resize(size, u32::MAX);
        let (table, mut len) = (&mut self.rows[rows.clone()], 0);
        for index in 0..table.len() {
            let row = table[index];
            let mut slot = ((row.bits & open).hash() >> (64 - size.ilog2())) as usize;
            loop {
                match table.get_mut(self.slots[slot] as usize) {
                    Some(other) if other.bits & open == row.bits & open => {
                        *other = Row {
                            bits: other.bits & row.bits,
                            weight: other.weight + row.weight,
                        };
                    }
                    Some(_) => {
                        slot = (slot + 1) & (size - 1);
                        continue;
                    }
                    None => {
                        (self.slots[slot], table[len]) = (len as u32, row);
                        len += 1;
                    }
                }
                break;
            }
        }
        rows.start..rows.start + len
    }

    #[inline(always)]
    fn hand_over(&mut self, rows: Range<usize>, present: Bits<WORDS>, open: Bits<WORDS>) -> bool {
        let branch = || {
            let rows = &self.rows[rows];
            let keep = |column: usize| Kept {
                column,
                attribute: self.attributes[column],
                open: open.has(column),
                support: rows
                    .iter()
                    .filter(|row| row.bits.has(column))
                    .map(|row| row.weight)
                    .sum(),
            };
            let lists = rows.iter().map(|row| (row.weight, row.bits.columns()));
            Branch::of(
                present.columns().map(keep).collect(),
                lists,
                &mut vec![None; self.attributes.len()],
            )
        };
        S::SHARES
            && open.len() >= SHARED_FROM
            && self.walk.sink.hand_over(&self.walk.intent, branch)
    }
}
