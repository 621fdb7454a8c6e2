//! PMatch (Venter, 2021, Algorithm 3).
//!
//! As printed it enters a concept from every parent, which repeats matches and can take factorial
//! time; it reads past the end of the text; and it tries a bottom that no text satisfies. Here a
//! concept is entered from its nearest parent alone, and a queue takes the place of recursion.

use std::fmt;
use std::ops::ControlFlow;

use super::graph::{Graph, StateId};
use super::scan::{Scanner, Shape};
use super::stats::{Meter, ScanStats};
use crate::{Direction, KeywordSet, Match, Matcher, PositionLattice};

/// A search that descends the lattice, at each place in the text, as far as the intents match.
///
/// It tries each concept at most once a place. It keeps its own tables, and not the lattice.
///
/// ```
/// use pepl::{Direction, KeywordSet, Matcher, PMatch, PositionLattice};
///
/// let rpepl = PositionLattice::new(KeywordSet::new(["he", "she"])?, Direction::Reversed)?;
/// let found = PMatch::new(&rpepl).find_all(b"ushers");
/// assert_eq!(Vec::from_iter(found.iter().map(|m| m.range())), [1..4, 2..4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct PMatch(Scanner);

impl PMatch {
    /// Makes the tables for a lattice.
    pub fn new(lattice: &PositionLattice) -> Self {
        let mut graph = Graph::default();
        for concept in lattice.satisfiable() {
            let parent = lattice.nearest_parent(concept);
            // The first attribute gained picks the concept among its siblings; the rest guard it.
            let mut gain = lattice.gain(parent, concept);
            let entry = parent.and_then(|parent| Some((parent, gain.next()?)));
            let state = graph.add_state(gain, lattice.own_keywords(concept));
            if let Some((parent, label)) = entry {
                // Only the last concept can be left out, so states are numbered as concepts are.
                graph.connect(StateId(parent.index() as u32), label, state);
            }
        }
        Self(Scanner::new(lattice, graph, Shape::Tree))
    }

    /// The end of a keyword that positions count from.
    pub fn direction(&self) -> Direction {
        self.0.direction
    }

    /// Scans the whole haystack and counts the work. The attempts are the calls of the thesis's
    /// `matchIntent`.
    pub fn scan_stats(&self, haystack: &[u8]) -> ScanStats {
        let mut stats = self.0.stats(haystack);
        // The top is tried at every place, though no transition leads to it.
        stats.count_attempts(self.0.places(haystack));
        stats
    }
}

impl Matcher for PMatch {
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

impl fmt::Debug for PMatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PMatch")
            .field("keywords", self.keywords())
            .field("direction", &self.direction())
            .finish_non_exhaustive()
    }
}
