//! Tables indexed by an automaton's state and a byte.

mod frozen;
mod growing;

use fca_core::keyword::{KeywordSet, Trie};

pub(crate) use frozen::FrozenRows;
pub(crate) use growing::GrowingRows;

use crate::BuildError;

/// A state of a guard's automaton. States are numbered by the shortest string that reaches them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub(crate) u32);

impl State {
    pub(crate) const START: Self = Self(0);

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The trie of the words, unless `check` refuses its number of edges.
pub(crate) fn bounded_trie(
    words: &KeywordSet,
    check: impl Fn(usize) -> Result<(), BuildError>,
) -> Result<Trie, BuildError> {
    if check(words.as_bytes().len()).is_err() {
        // Shared prefixes may yet make it fit, and sorting counts them without building it.
        let mut sorted = Vec::from_iter(words.iter());
        sorted.sort_unstable();
        let shared = sorted.windows(2).map(|pair| {
            let bytes = pair[0].iter().zip(pair[1]);
            bytes.take_while(|(a, b)| a == b).count()
        });
        check(words.as_bytes().len() - shared.sum::<usize>())?;
    }
    Ok(Trie::new(words))
}
