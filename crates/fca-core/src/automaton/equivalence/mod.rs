//! Equality and inclusion of languages, with a shortest counter-example.
//!
//! The pairs of states that one word leads to are assumed to be related, until a pair disagrees on
//! finality. A pair that follows from others is not explored: by transitivity (Hopcroft and
//! Karp, 1971) and, for NFAs, by [`congruence`]. If such a pair could be told apart, one of those, which
//! are no deeper, could by the same word. So, breadth first, the first word that is found is a shortest.

mod bisimulation;
mod congruence;
mod dfas;
mod nfas;

use hashbrown::HashSet;

use self::dfas::Dfas;
use super::{Alphabet, Automaton, AutomatonLimits, LimitError, StateId, Symbol};
use crate::ids::Id;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    /// Every word of the first is one of the second.
    Subset,
}

/// A state of a [`Space`], or the sink that a missing transition stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node(u32);

impl Node {
    const SINK: Self = Self(0);

    fn of(state: Option<StateId>) -> Self {
        state.map_or(Self::SINK, |it| Self(it.index() as u32 + 1))
    }

    fn state(self) -> Option<StateId> {
        self.0.checked_sub(1).map(StateId::new)
    }
}

/// Both automata as one deterministic one, over the symbols of both.
trait Space {
    fn starts(&mut self) -> Result<[Node; 2], LimitError>;

    fn is_final(&self, state: StateId) -> bool;

    /// The transitions of a state that has come up on this side of a pair.
    fn transitions(
        &mut self,
        side: usize,
        state: StateId,
        visit: impl FnMut(Symbol, StateId),
    ) -> Result<(), LimitError>;

    /// Assumes the steps of one depth from `first` on, and drops those that follow from the rest.
    fn assume(&mut self, _steps: &mut Vec<Step>, _first: usize) {}
}

pub(super) fn counter_example(
    automata: [&Automaton; 2],
    relation: Relation,
    limits: AutomatonLimits,
) -> Result<Option<Vec<String>>, LimitError> {
    let alphabet = Alphabet::new(automata.iter().flat_map(|it| it.alphabet().labels()));
    let word = match Dfas::new(automata, &alphabet, limits)? {
        Some(dfas) => search(dfas, relation, limits)?,
        None => nfas::search(automata, &alphabet, relation, limits)?,
    };
    let label = |symbol| alphabet.label(symbol).to_owned();
    Ok(word.map(|word| word.into_iter().map(label).collect()))
}

/// Each of an automaton's symbols in an alphabet that has all its labels.
fn translation(own: &Alphabet, shared: &Alphabet) -> Vec<Symbol> {
    own.labels().filter_map(|it| shared.symbol(it)).collect()
}

#[derive(Clone, Copy)]
struct Step {
    pair: [Node; 2],
    /// The earlier step and the symbol that led here. The first step's mean nothing.
    from: (u32, Symbol),
}

fn search(
    mut space: impl Space,
    relation: Relation,
    limits: AutomatonLimits,
) -> Result<Option<Vec<Symbol>>, LimitError> {
    let (pair, from) = (space.starts()?, (0, Symbol::at(0)));
    let (mut seen, mut steps, mut moves) = (Seen::new(relation), Vec::new(), Vec::new());
    if seen.insert(pair) {
        steps.push(Step { pair, from });
    }
    let (mut index, mut depth_end) = (0, 0);
    loop {
        if index == depth_end {
            space.assume(&mut steps, index);
            depth_end = steps.len();
        }
        let Some(&Step { pair, .. }) = steps.get(index) else {
            return Ok(None);
        };
        let [a, b] = pair.map(|node| node.state().is_some_and(|it| space.is_final(it)));
        if a != b && (a || relation == Relation::Equal) {
            return Ok(Some(word_to(index, &steps)));
        }
        moves.clear();
        for (side, node) in pair.into_iter().enumerate() {
            let add = |symbol, target| moves.push((symbol, side, target));
            (node.state()).map_or(Ok(()), |state| space.transitions(side, state, add))?;
        }
        moves.sort_by_key(|&(symbol, ..)| symbol);
        for same_symbol in moves.chunk_by(|a, b| a.0 == b.0) {
            let mut pair = [Node::SINK; 2];
            for &(_, side, target) in same_symbol {
                pair[side] = Node::of(Some(target));
            }
            if seen.insert(pair) {
                let from = (index as u32, same_symbol[0].0);
                steps.push(Step { pair, from });
            }
        }
        // Equality takes a step for each state at most, but inclusion one for each pair of them.
        if let Seen::Pairs(pairs) = &seen {
            limits.check(pairs.len(), 0)?;
        }
        index += 1;
    }
}

fn word_to(mut index: usize, steps: &[Step]) -> Vec<Symbol> {
    let mut word = Vec::new();
    while index > 0 {
        let (earlier, symbol) = steps[index].from;
        word.push(symbol);
        index = earlier as usize;
    }
    word.reverse();
    word
}

/// The pairs that need no second look.
enum Seen {
    /// Disjoint sets of nodes, by each one's parent.
    Classes(Vec<u32>),
    Pairs(HashSet<[Node; 2]>),
}

impl Seen {
    fn new(relation: Relation) -> Self {
        match relation {
            Relation::Equal => Self::Classes(Vec::new()),
            Relation::Subset => Self::Pairs(HashSet::new()),
        }
    }

    /// Whether the pair is new.
    fn insert(&mut self, pair: [Node; 2]) -> bool {
        match self {
            Self::Classes(parents) => {
                let [a, b] = pair.map(|node| root(parents, node.0));
                parents[a.max(b) as usize] = a.min(b);
                a != b
            }
            Self::Pairs(pairs) => pair[0] != Node::SINK && pair[0] != pair[1] && pairs.insert(pair),
        }
    }
}

fn root(parents: &mut Vec<u32>, mut item: u32) -> u32 {
    parents.extend(parents.len() as u32..=item);
    while parents[item as usize] != item {
        parents[item as usize] = parents[parents[item as usize] as usize];
        item = parents[item as usize];
    }
    item
}
