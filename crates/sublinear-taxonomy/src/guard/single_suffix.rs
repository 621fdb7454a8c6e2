//! The suffix guard for one keyword (Boyer and Moore, 1977), whose trie is the keyword itself.

use super::{Draft, Exact, Guard, Identifies, Recogniser, Suffix};
use crate::shift::TrieDistances;
use crate::table::State;
use crate::{BuildError, KeywordSet, TableLimits};

/// What [`okw`](crate::SkeletonBuilder::okw) turns [`Suffix`] into: it compares the text with the
/// one keyword, and needs no table of transitions.
pub struct SingleSuffix {
    reversed: Box<[u8]>,
}

impl Guard for SingleSuffix {
    type Single = Self;
}

impl Exact for SingleSuffix {}

impl Identifies for SingleSuffix {
    type Distances = TrieDistances;
}

impl Recogniser for SingleSuffix {
    const ONE_KEYWORD: bool = true;

    fn draft(reversed: &KeywordSet, limits: TableLimits) -> Result<Draft, BuildError> {
        Suffix::draft(reversed, limits)
    }

    fn finish(draft: &Draft, _spare: usize) -> Self {
        let path = (0..draft.state_count()).flat_map(|state| draft.transitions.row(state));
        Self {
            reversed: path.map(|(byte, _)| byte).collect(),
        }
    }

    #[inline(always)]
    fn step(&self, state: State, byte: u8) -> Option<State> {
        (self.reversed.get(state.index()) == Some(&byte)).then_some(State(state.0 + 1))
    }

    fn memory_usage(&self) -> usize {
        self.reversed.len()
    }
}
