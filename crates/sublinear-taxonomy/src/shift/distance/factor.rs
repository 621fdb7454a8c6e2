//! Distances for the factor guard, from the suffix links of its automaton.
//!
//! A state stands for several strings, but they all end at the same places in the reversed keywords.
//! So the tables hold those places, and a distance is one of them less the length read.

use super::{Distances, FAR};
use crate::guard::Draft;
use crate::shift::Window;
use crate::{BuildError, TableLimits};

pub struct FactorDistances {
    /// Where a state's strings end.
    anywhere: Box<[Ends]>,
    /// Where they end, before each next symbol's first occurrence after them.
    continued: Box<[Ends]>,
    /// Where they end together with a reversed keyword.
    at_word: Box<[Ends]>,
}

/// Offsets in the reversed keywords, none less than the state's depth.
#[derive(Clone, Copy)]
struct Ends {
    first: u32,
    /// The first that is greater than the depth.
    later: u32,
}

impl Ends {
    fn record(&mut self, end: u32, depth: u32) {
        self.first = self.first.min(end);
        if end > depth {
            self.later = self.later.min(end);
        }
    }

    /// The least positive offset at which the string of this length starts.
    #[inline(always)]
    fn start(self, len: usize) -> usize {
        let starts_a_word = self.first as usize == len;
        (if starts_a_word {
            self.later
        } else {
            self.first
        }) as usize
            - len
    }
}

const NOWHERE: Ends = Ends {
    first: FAR,
    later: FAR,
};

/// The ends of each state's strings, counting only those at the depths of the `marked` states.
fn ends_at(draft: &Draft, marked: impl Iterator<Item = usize>) -> Box<[Ends]> {
    let mut ends = vec![NOWHERE; draft.state_count()];
    for state in marked {
        ends[state].first = draft.depths[state];
    }
    for (state, link) in draft.links_upwards() {
        let end = ends[state].first;
        ends[link].record(end, draft.depths[link]);
    }
    ends.into()
}

impl Distances for FactorDistances {
    fn new(draft: &Draft, _coupled: bool, limits: TableLimits) -> Result<Self, BuildError> {
        let size = 3 * size_of::<Ends>() * draft.state_count();
        limits.check(size + draft.transitions.frozen_size())?;
        let anywhere = ends_at(draft, draft.nodes.iter().map(|state| state.index()));
        let continued = (0..draft.state_count()).map(|state| {
            let mut ends = NOWHERE;
            for (_, next) in draft.transitions.row(state) {
                ends.record(anywhere[next as usize].first - 1, draft.depths[state]);
            }
            ends
        });
        Ok(Self {
            continued: continued.collect(),
            at_word: ends_at(draft, draft.words.iter().map(|(state, _)| state.index())),
            anywhere,
        })
    }

    /// `d_sp` depends on the path and not just the state, so it is kept up along the way.
    #[inline(always)]
    fn next_note(&self, v: &Window) -> usize {
        v.note.min(self.at_word[v.state.index()].start(v.len))
    }

    #[inline(always)]
    fn d_i(&self, v: &Window) -> usize {
        self.anywhere[v.state.index()].start(v.len)
    }

    #[inline(always)]
    fn d_vi(&self, v: &Window) -> usize {
        self.continued[v.state.index()].start(v.len)
    }

    /// This guard fails only on what occurs nowhere.
    #[inline(always)]
    fn d_opt(&self, _: &Window, _: u8) -> usize {
        FAR as usize
    }

    #[inline(always)]
    fn d_sp(&self, v: &Window) -> usize {
        v.note
    }

    fn memory_usage(&self) -> usize {
        3 * size_of_val(&*self.anywhere)
    }
}
