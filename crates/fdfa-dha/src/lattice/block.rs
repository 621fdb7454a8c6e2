//! The part of the context that holds the concepts with one rarest bundle, as bits.

use std::ops::Index;

use fca_core::automaton::{Bundle, StateId};

use super::arcs::Arcs;

/// A state's position in its block.
#[derive(Clone, Copy)]
pub(super) struct Member(usize);

/// A set of a block's states.
#[derive(Clone)]
pub(super) struct Members(Box<[u64]>);

impl Members {
    fn none(states: usize) -> Self {
        Self(vec![0; states.div_ceil(64)].into())
    }

    fn insert(&mut self, Member(at): Member) {
        self.0[at / 64] |= 1 << (at % 64);
    }

    /// What one operation on the set costs, in steps of the search.
    pub(super) fn steps(&self) -> usize {
        2 + self.0.len() / 2
    }

    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn common(&self, other: &Self) -> usize {
        let words = self.0.iter().zip(&other.0);
        words.map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    pub(super) fn intersect(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a &= b);
    }

    fn unite(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a |= b);
    }

    /// Takes out the state that is nearest the start.
    pub(super) fn pop_nearest(&mut self) -> Option<Member> {
        let Member(at) = self.iter().next()?;
        self.0[at / 64] &= !(1 << (at % 64));
        Some(Member(at))
    }

    #[inline]
    pub(super) fn has(&self, Member(at): Member) -> bool {
        self.0[at / 64] >> (at % 64) & 1 == 1
    }

    pub(super) fn is_within(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Member> + Clone {
        ones(self.0.iter().copied())
    }

    pub(super) fn outside(&self, other: &Self) -> impl Iterator<Item = Member> {
        ones(self.0.iter().zip(&other.0).map(|(a, b)| a & !b))
    }
}

fn ones(words: impl Iterator<Item = u64> + Clone) -> impl Iterator<Item = Member> + Clone {
    words.enumerate().flat_map(|(at, word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        (rests.take_while(|&rest| rest != 0))
            .map(move |it| Member(64 * at + it.trailing_zeros() as usize))
    })
}

/// A column's position in its block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ColumnId(u32);

/// A bundle, with the block's states that have it.
pub(super) struct Column {
    pub(super) bundle: Bundle,
    pub(super) width: usize,
    pub(super) members: Members,
}

/// The holders of a bundle.
pub(super) struct Block {
    /// From the nearest the start.
    states: Vec<StateId>,
    /// That bundle, and the commoner ones that two of the states have, from the commonest down.
    columns: Vec<Column>,
}

impl Block {
    /// `slots` has a `None` for each bundle, before and after.
    pub(super) fn new(arcs: &Arcs<'_, '_>, rarest: Bundle, slots: &mut [Option<u32>]) -> Self {
        let (bundles, mut columns) = (arcs.bundles, Vec::new());
        let mut states = bundles.holders(rarest).to_vec();
        states.sort_unstable_by_key(|&state| arcs.rank(state));
        for (at, &state) in states.iter().enumerate() {
            let row = bundles.row(state);
            let rest = &row[row.partition_point(|&bundle| bundle < rarest)..];
            bundles.spend(rest.len());
            for &bundle in rest {
                let slot = slots[bundle.index()].get_or_insert_with(|| {
                    columns.push(Column {
                        bundle,
                        width: bundles.symbols(bundle).len(),
                        members: Members::none(states.len()),
                    });
                    columns.len() as u32 - 1
                });
                columns[*slot as usize].members.insert(Member(at));
            }
        }
        for column in &columns {
            slots[column.bundle.index()] = None;
        }
        bundles.spend(columns.len() * (16 + states.len() / 8));
        columns.retain(|column| column.members.len() > 1);
        columns.sort_unstable_by_key(|column| std::cmp::Reverse(column.bundle));
        Self { states, columns }
    }

    pub(super) fn column_ids(&self) -> impl DoubleEndedIterator<Item = ColumnId> {
        (0..self.columns.len() as u32).map(ColumnId)
    }

    /// The bundles of some columns, in order.
    pub(super) fn bundles<'c>(
        &self,
        columns: impl IntoIterator<Item = &'c ColumnId>,
    ) -> Vec<Bundle> {
        let mut bundles = Vec::from_iter(columns.into_iter().map(|&column| self[column].bundle));
        bundles.sort_unstable();
        bundles
    }

    /// The states that have all of some columns, of which there is at least one.
    pub(super) fn extent(&self, columns: &[ColumnId]) -> Members {
        let mut members = self[columns[0]].members.clone();
        (columns[1..].iter()).for_each(|&column| members.intersect(&self[column].members));
        members
    }

    /// The states that have any of some columns.
    pub(super) fn holders_of_any(&self, columns: impl Iterator<Item = ColumnId>) -> Members {
        let mut members = Members::none(self.states.len());
        columns.for_each(|column| members.unite(&self[column].members));
        members
    }

    pub(super) fn state(&self, Member(at): Member) -> StateId {
        self.states[at]
    }

    pub(super) fn states(&self, members: &Members) -> impl Iterator<Item = StateId> + Clone {
        members.iter().map(|member| self.state(member))
    }

    pub(super) fn filter(&self, members: &Members, keep: impl Fn(StateId) -> bool) -> Members {
        let mut kept = Members::none(self.states.len());
        let chosen = members.iter().filter(|&member| keep(self.state(member)));
        chosen.for_each(|member| kept.insert(member));
        kept
    }
}

impl Index<ColumnId> for Block {
    type Output = Column;

    fn index(&self, column: ColumnId) -> &Column {
        &self.columns[column.0 as usize]
    }
}
