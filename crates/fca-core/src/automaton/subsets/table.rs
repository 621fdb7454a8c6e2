//! The subsets found so far, end to end in one buffer.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::candidate::Candidate;
use crate::automaton::{AutomatonLimits, LimitError, StateId};

/// A number wide enough for every state of the NFA.
pub trait Member: Copy + Into<u32> {
    /// The state's number.
    fn pack(state: StateId) -> Self;
}

macro_rules! member {
    ($($number:ty),*) => {$(
        impl Member for $number {
            #[inline]
            fn pack(state: StateId) -> Self {
                state.index() as Self
            }
        }
    )*};
}
member!(u8, u16, u32);

pub(super) struct Table<M> {
    members: Vec<M>,
    /// Subset `i` is `members[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// Each subset with its hash, so that growing reads no members.
    known: HashTable<(u32, StateId)>,
    limits: AutomatonLimits,
}

impl<M: Member> Table<M> {
    pub(super) fn new(limits: AutomatonLimits) -> Self {
        Self {
            members: Vec::new(),
            bounds: vec![0],
            known: HashTable::new(),
            limits,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.known.len()
    }

    pub(super) fn members(&self, subset: StateId) -> impl ExactSizeIterator<Item = StateId> {
        unpack(&self.members, &self.bounds, subset)
    }

    /// The DFA state of a subset: the next one, if it is new.
    pub(super) fn intern(&mut self, candidate: &Candidate) -> Result<StateId, LimitError> {
        let (hash, count) = (candidate.hash(), self.len());
        let is_same = |&(other, subset): &(u32, StateId)| {
            other == hash && candidate.equals(unpack(&self.members, &self.bounds, subset))
        };
        match self
            .known
            .entry(widen(hash), is_same, |known| widen(known.0))
        {
            Entry::Occupied(known) => Ok(known.get().1),
            Entry::Vacant(place) => {
                let members = candidate.members();
                self.limits.check(count + 1, 0)?;
                self.limits
                    .check_subsets(self.members.len() + members.len())?;
                self.members
                    .extend(members.iter().map(|&state| M::pack(state)));
                self.bounds.push(self.members.len());
                Ok(place.insert((hash, StateId::new(count as u32))).get().1)
            }
        }
    }
}

fn unpack<M: Member>(
    members: &[M],
    bounds: &[usize],
    subset: StateId,
) -> impl ExactSizeIterator<Item = StateId> {
    let packed = &members[bounds[subset.index()]..bounds[subset.index() + 1]];
    packed.iter().map(|&member| StateId::new(member.into()))
}

/// The table reads both ends of a 64-bit hash.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
