//! Language equivalence (Hopcroft and Karp, 1971).
//!
//! Pairs of states that one word leads to are assumed equivalent and merged, until a pair disagrees
//! on finality. Breadth first, that pair is reached by a shortest counter-example.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Alphabet, Automaton, AutomatonLimits, Dfa, LimitError, Nfa, StateId, Symbol};
use crate::ids::Id;
use crate::lists::Lists;

/// A state of one side, or `None` for the sink that a missing transition stands for.
type State = Option<StateId>;

struct Pair {
    states: [State; 2],
    /// The earlier pair and the symbol that led here.
    from: Option<(usize, Symbol)>,
}

pub(super) fn counter_example(
    automata: [&Automaton; 2],
    limits: AutomatonLimits,
) -> Result<Option<Vec<String>>, LimitError> {
    let alphabet = Alphabet::new(
        automata
            .iter()
            .flat_map(|automaton| automaton.alphabet().labels()),
    );
    let shared = automata.map(|automaton| {
        Vec::from_iter(
            automaton
                .alphabet()
                .labels()
                .filter_map(|label| alphabet.symbol(label)),
        )
    });
    let mut sides = [
        Side::new(automata[0], limits)?,
        Side::new(automata[1], limits)?,
    ];
    let mut pairs = vec![Pair {
        states: [sides[0].start()?, sides[1].start()?],
        from: None,
    }];
    let mut classes = Classes::default();
    classes.merge(pairs[0].states);

    let (mut index, mut moves) = (0, Vec::new());
    while let Some(&Pair { states, .. }) = pairs.get(index) {
        if sides[0].is_final(states[0]) != sides[1].is_final(states[1]) {
            let path =
                std::iter::successors(pairs[index].from, |&(earlier, _)| pairs[earlier].from);
            let mut word =
                Vec::from_iter(path.map(|(_, symbol)| alphabet.label(symbol).to_owned()));
            word.reverse();
            return Ok(Some(word));
        }
        moves.clear();
        for (side, state) in states.into_iter().enumerate() {
            let mut add =
                |symbol: Symbol, target| moves.push((shared[side][symbol.index()], side, target));
            state.map_or(Ok(()), |state| sides[side].transitions(state, &mut add))?;
        }
        moves.sort_by_key(|&(symbol, ..)| symbol);
        for same_symbol in moves.chunk_by(|a, b| a.0 == b.0) {
            let mut targets = [None; 2];
            same_symbol
                .iter()
                .for_each(|&(_, side, target)| targets[side] = Some(target));
            if classes.merge(targets) {
                pairs.push(Pair {
                    states: targets,
                    from: Some((index, same_symbol[0].0)),
                });
            }
        }
        index += 1;
    }
    Ok(None)
}

/// Disjoint sets of both sides' states and the sink, which they share.
#[derive(Default)]
struct Classes {
    parents: Vec<usize>,
}

impl Classes {
    /// Whether the states were in different sets.
    fn merge(&mut self, states: [State; 2]) -> bool {
        let [a, b] = [0, 1]
            .map(|side| self.root(states[side].map_or(0, |state| 1 + 2 * state.index() + side)));
        self.parents[a.max(b)] = a.min(b);
        a != b
    }

    fn root(&mut self, mut item: usize) -> usize {
        self.parents.extend(self.parents.len()..=item);
        while self.parents[item] != item {
            self.parents[item] = self.parents[self.parents[item]];
            item = self.parents[item];
        }
        item
    }
}

/// An automaton seen as a DFA.
enum Side<'a> {
    Dfa(Cow<'a, Dfa>),
    Subsets(Subsets<'a>),
}

impl<'a> Side<'a> {
    fn new(automaton: &'a Automaton, limits: AutomatonLimits) -> Result<Self, LimitError> {
        Ok(match automaton {
            Automaton::Dfa(dfa) => Self::Dfa(Cow::Borrowed(dfa)),
            Automaton::Fdfa(fdfa) => Self::Dfa(Cow::Owned(fdfa.to_dfa(limits)?)),
            Automaton::Nfa(nfa) => Self::Subsets(Subsets {
                nfa,
                limits,
                sets: Lists::new(),
                ids: HashTable::new(),
                hasher: DefaultHashBuilder::default(),
            }),
        })
    }

    fn start(&mut self) -> Result<State, LimitError> {
        match self {
            Self::Dfa(dfa) => Ok(dfa.start()),
            Self::Subsets(subsets) => subsets.id(subsets.nfa.starts().iter().copied()).map(Some),
        }
    }

    fn is_final(&self, state: State) -> bool {
        state.is_some_and(|state| match self {
            Self::Dfa(dfa) => dfa.is_final(state),
            Self::Subsets(Subsets { nfa, sets, .. }) => sets[state.index()]
                .iter()
                .any(|&member| nfa.is_final(member)),
        })
    }

    fn transitions(
        &mut self,
        state: StateId,
        add: &mut impl FnMut(Symbol, StateId),
    ) -> Result<(), LimitError> {
        match self {
            Self::Dfa(dfa) => dfa
                .transitions(state)
                .iter()
                .for_each(|&(symbol, target)| add(symbol, target)),
            Self::Subsets(subsets) => {
                let members = subsets.sets[state.index()].iter();
                let mut arcs = Vec::from_iter(
                    members
                        .flat_map(|&member| subsets.nfa.transitions(member))
                        .copied(),
                );
                arcs.sort_unstable();
                for same_symbol in arcs.chunk_by(|a, b| a.0 == b.0) {
                    add(
                        same_symbol[0].0,
                        subsets.id(same_symbol.iter().map(|arc| arc.1))?,
                    );
                }
            }
        }
        Ok(())
    }
}

/// The sets of an NFA's states that have come up so far.
struct Subsets<'a> {
    nfa: &'a Nfa,
    limits: AutomatonLimits,
    sets: Lists<StateId>,
    /// Each set's hash is kept beside it, so that the table grows without reading the sets.
    ids: HashTable<(u32, StateId)>,
    hasher: DefaultHashBuilder,
}

impl Subsets<'_> {
    fn id(&mut self, states: impl Iterator<Item = StateId>) -> Result<StateId, LimitError> {
        let set = self.nfa.epsilon_closure(states);
        let hash = self.hasher.hash_one(&set) as u32;
        let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_it =
            |&(other, id): &(u32, StateId)| other == hash && self.sets[id.index()] == set[..];
        if let Some(&(_, id)) = self.ids.find(widened(hash), is_it) {
            return Ok(id);
        }
        self.limits.check(self.sets.len() + 1, 0)?;
        self.limits.check_subsets(self.sets.total() + set.len())?;
        let id = StateId::at(self.sets.len());
        self.ids
            .insert_unique(widened(hash), (hash, id), |&(hash, _)| widened(hash));
        self.sets.push(set);
        Ok(id)
    }
}
