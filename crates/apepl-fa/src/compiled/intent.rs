//! What a state means: its prefix and its intent, found without the lattice.
//!
//! Where a keyword ends, the intent is the prefix's encoding. Anywhere else it is what the
//! children's intents share, and so what the nearest such prefixes below share.

use fca_core::keyword::{Direction, KeywordId, PositionedByte};

use super::{Automaton, StateId};

#[derive(Clone)]
pub(super) struct Prefixes {
    /// The keywords in alphabetical order, which puts those with one prefix together.
    sorted: Vec<KeywordId>,
    /// The states in order, each with the first of `sorted` that has its prefix, and the prefix's length.
    places: Vec<(StateId, u32, u32)>,
}

impl Prefixes {
    pub(super) fn new(automaton: &Automaton) -> Self {
        let keywords = &automaton.keywords;
        let mut sorted = Vec::from_iter(keywords.ids());
        sorted.sort_unstable_by_key(|&id| &keywords[id]);
        let mut places = Vec::with_capacity(automaton.state_count());
        places.push((automaton.start(), 0, 0));
        let mut previous: &[u8] = &[];
        for (&id, rank) in sorted.iter().zip(0..) {
            let (keyword, mut state) = (&keywords[id], automaton.start());
            let known = keyword
                .iter()
                .zip(previous)
                .take_while(|(a, b)| a == b)
                .count();
            for (&byte, len) in keyword.iter().zip(1..) {
                state = automaton.next_state(state, byte);
                places.extend((len as usize > known).then_some((state, rank, len)));
            }
            previous = keyword;
        }
        places.sort_unstable_by_key(|place| place.0.0);
        Self { sorted, places }
    }

    fn place(&self, state: StateId) -> (u32, u32) {
        let at = self
            .places
            .binary_search_by_key(&state.0, |place| place.0.0);
        let (_, rank, len) = self.places[at.expect("the state is this automaton's")];
        (rank, len)
    }

    pub(super) fn prefix<'a>(&self, automaton: &'a Automaton, state: StateId) -> &'a [u8] {
        let (rank, len) = self.place(state);
        self.sorted
            .get(rank as usize)
            .map_or(&[], |&id| &automaton.keywords[id][..len as usize])
    }

    pub(super) fn intent(&self, automaton: &Automaton, state: StateId) -> Vec<PositionedByte> {
        let prefix = self.prefix(automaton, state);
        let from_here = self.sorted[self.place(state).0 as usize..]
            .iter()
            .map(|&id| &automaton.keywords[id]);
        let mut to_first_match = from_here
            .take_while(|keyword| keyword.starts_with(prefix))
            .map(|keyword| {
                let (mut state, mut len) = (state, prefix.len());
                while automaton.outputs(state).next().is_none() {
                    state = automaton.next_state(state, keyword[len]);
                    len += 1;
                }
                &keyword[..len]
            });
        let mut intent = Vec::from_iter(PositionedByte::encode(
            to_first_match.next().unwrap_or_default(),
            Direction::Forward,
        ));
        for word in to_first_match {
            intent.retain(|pair| word.get(pair.position() - 1) == Some(&pair.byte()));
        }
        intent
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&self.sorted[..]) + size_of_val(&self.places[..])
    }
}
