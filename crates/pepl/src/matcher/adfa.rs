//! Acyclic automata over positioned bytes (Venter, 2021, Algorithms 18 to 20).
//!
//! Departures from the printed versions: fresh states get numbers of their own; a state is final
//! exactly when its concept owns a keyword; a bottom without keywords is left out; and a reversed
//! automaton is run from each end of a possible match, not from each start.

use std::fmt;
use std::ops::ControlFlow;

use super::graph::{Graph, StateId};
use super::scan::{Scanner, Shape};
use super::stats::ScanStats;
use crate::limits::Bounds;
use crate::{
    ConceptId, Direction, KeywordId, KeywordSet, LimitError, Match, Matcher, PositionLattice,
    PositionedByte, Quantity,
};

/// Which edges of the lattice become paths of an [`Adfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// All of them (Algorithm 18). A keyword can have many paths.
    EveryParent,
    /// Each concept's edge from its [nearest parent](PositionLattice::nearest_parent)
    /// (Algorithm 19). The automaton is a tree.
    NearestParent,
    /// That tree without the states that lead to no keyword. It is the smallest and the fastest.
    Pruned,
}

/// An acyclic automaton with a state for each concept, and a transition for each attribute that an
/// edge of the lattice gains.
///
/// It is deterministic over positioned bytes. A text can satisfy transitions at several positions
/// at once, so a search keeps a set of states.
///
/// ```
/// use pepl::{Adfa, Construction, Direction, KeywordSet, Matcher, PositionLattice};
///
/// let keywords = KeywordSet::new(["blast", "lamb", "lost"])?;
/// let rpepl = PositionLattice::new(keywords, Direction::Reversed)?;
/// let adfa = Adfa::new(&rpepl, Construction::NearestParent)?;
/// assert_eq!((adfa.state_count(), adfa.transition_count()), (10, 9));
/// assert_eq!(adfa.find_all(b"a lost lamb").len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Methods may panic on a state of another automaton.
#[derive(Clone)]
pub struct Adfa(Scanner);

impl Adfa {
    /// Builds the automaton.
    ///
    /// # Errors
    ///
    /// It has more transitions than the lattice's limits allow.
    pub fn new(lattice: &PositionLattice, construction: Construction) -> Result<Self, LimitError> {
        let concepts = match construction {
            Construction::Pruned => leading_to_keywords(lattice),
            _ => lattice.satisfiable().collect(),
        };
        let shape = match construction {
            Construction::EveryParent => Shape::Merging,
            _ => Shape::Tree,
        };
        let size = |concept| lattice.intent(concept).len();
        let mut transitions = 0;
        for &concept in &concepts {
            for source in sources(lattice, concept, shape) {
                transitions += size(concept) - source.map_or(0, size);
                Bounds::from(lattice.limits()).check(Quantity::Transitions, transitions)?;
            }
        }

        let mut graph = Graph::default();
        graph.add_state([], []);
        let mut states = vec![StateId::START; lattice.lattice().len()];
        // A top with an empty intent is the start itself.
        for concept in concepts.into_iter().filter(|&concept| size(concept) > 0) {
            let target = graph.add_state([], lattice.own_keywords(concept));
            states[concept.index()] = target;
            for source in sources(lattice, concept, shape) {
                let mut from = source.map_or(StateId::START, |parent| states[parent.index()]);
                let mut labels = lattice.gain(source, concept).peekable();
                while let Some(label) = labels.next() {
                    let to = labels.peek().map_or(target, |_| graph.add_state([], []));
                    graph.connect(from, label, to);
                    from = to;
                }
            }
        }
        Ok(Self(Scanner::new(lattice, graph, shape)))
    }

    /// The end of a keyword that positions count from.
    pub fn direction(&self) -> Direction {
        self.0.direction
    }

    /// The number of states, the start included.
    pub fn state_count(&self) -> usize {
        self.0.tables.state_count()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.0.tables.transition_count()
    }

    /// The state before any byte is tested.
    pub fn start(&self) -> StateId {
        StateId::START
    }

    /// A state's transitions with their targets, by position and then byte.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (PositionedByte, StateId)> {
        self.0.tables.transitions(state)
    }

    /// The keywords that have matched in a state: none, one, or several equal ones.
    pub fn outputs(&self, state: StateId) -> impl Iterator<Item = KeywordId> {
        self.0.tables.entries(state).outputs.iter().copied()
    }

    /// Scans the whole haystack and counts the work.
    pub fn scan_stats(&self, haystack: &[u8]) -> ScanStats {
        self.0.stats(haystack)
    }
}

/// The parents that get a path to a concept. The top's one path comes from no parent.
fn sources(
    lattice: &PositionLattice,
    concept: ConceptId,
    shape: Shape,
) -> impl Iterator<Item = Option<ConceptId>> {
    let nearest = lattice.nearest_parent(concept);
    let parents = lattice.lattice().parents(concept).iter().copied().map(Some);
    let others = parents.filter(move |&parent| shape == Shape::Merging && parent != nearest);
    std::iter::once(nearest).chain(others)
}

/// The concepts that own a keyword, with their nearest parents up to the top, parents first.
fn leading_to_keywords(lattice: &PositionLattice) -> Vec<ConceptId> {
    let mut leads = vec![false; lattice.lattice().len()];
    for concept in lattice.satisfiable().rev() {
        leads[concept.index()] |= lattice.own_keywords(concept).len() > 0;
        if let Some(parent) = lattice.nearest_parent(concept) {
            leads[parent.index()] |= leads[concept.index()];
        }
    }
    let concepts = lattice.satisfiable();
    concepts.filter(|concept| leads[concept.index()]).collect()
}

impl Matcher for Adfa {
    fn keywords(&self) -> &KeywordSet {
        &self.0.keywords
    }

    fn scan(
        &self,
        haystack: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.0.scan(haystack, &mut (), on_match)
    }

    fn memory_usage(&self) -> usize {
        self.0.memory_usage()
    }
}

impl fmt::Debug for Adfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Adfa")
            .field("keywords", self.keywords())
            .field("direction", &self.direction())
            .field("states", &self.state_count())
            .finish_non_exhaustive()
    }
}
