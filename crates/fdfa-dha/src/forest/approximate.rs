//! The forest over guessed pairs of states, by Kruskal's algorithm.

use fca_core::automaton::{Dfa, StateId};

use super::Forest;
use super::near_rows::{self, RowHasher};
use crate::nearness::Nearness;
use crate::rows::{arc_cost, root_cost};

const MAX_ROUNDS: u64 = 32;

/// Hashing ends early once this many rounds together save no more than a thousandth.
const PATIENCE: usize = 4;

/// How many ancestors a state tries in place of its parent.
const LIFT: usize = 8;

#[derive(Clone, Copy)]
struct Edge {
    cost: u32,
    state: StateId,
    /// `None` makes the state a root.
    other: Option<StateId>,
}

/// The minimum spanning tree of the pairs so far. An edge that loses once can never win, so memory
/// stays linear in the states.
struct Spanning<'a> {
    dfa: &'a Dfa,
    edges: Vec<Edge>,
}

impl Forest {
    /// A small forest, in time nearly linear in the transitions.
    pub(crate) fn approximate(dfa: &Dfa) -> Self {
        let nearness = Nearness::new(dfa);
        let as_root = |&state| Edge {
            cost: root_cost(dfa, state) as u32,
            state,
            other: None,
        };
        let edges = nearness.order.iter().map(as_root).collect();
        let mut spanning = Spanning { dfa, edges };
        spanning.offer(near_rows::by_suffix(dfa, &nearness));
        let hasher = RowHasher::new(dfa);
        let mut sizes = vec![spanning.size()];
        for round in 0..MAX_ROUNDS {
            spanning.offer(hasher.pairs(round));
            let size = spanning.size();
            let earlier = sizes.iter().nth_back(PATIENCE - 1);
            if earlier.is_some_and(|earlier| earlier - size <= size / 1000) {
                break;
            }
            sizes.push(size);
        }
        spanning.direct().lifted(dfa)
    }

    /// Moves each arc to the highest near ancestor that costs no more. Sorting strings equal rows
    /// into a path, which a scan would have to walk.
    fn lifted(mut self, dfa: &Dfa) -> Self {
        for &state in &self.order {
            let ancestors = self.ancestors(state).take(LIFT);
            let costs = ancestors.map(|ancestor| (arc_cost(dfa, state, ancestor), ancestor));
            let best = costs.reduce(|best, next| if next.0 <= best.0 { next } else { best });
            self.parents[state.index()] = best.map(|(_, ancestor)| ancestor);
        }
        self
    }
}

impl Spanning<'_> {
    fn size(&self) -> usize {
        self.edges.iter().map(|edge| edge.cost as usize).sum()
    }

    fn offer(&mut self, pairs: Vec<(StateId, StateId)>) {
        self.edges
            .extend(pairs.into_iter().map(|(state, other)| Edge {
                cost: arc_cost(self.dfa, state, other) as u32,
                state,
                other: Some(other),
            }));
        // The sort is stable, so a root wins a tie with an arc, and an old arc with a new one.
        self.edges.sort_by_key(|edge| edge.cost);
        let above_roots = self.dfa.state_count();
        let mut leaders = Vec::from_iter(0..=above_roots);
        self.edges.retain(|edge| {
            let ends = [
                edge.state.index(),
                edge.other.map_or(above_roots, StateId::index),
            ];
            let [a, b] = ends.map(|end| find_leader(&mut leaders, end));
            leaders[a.max(b)] = a.min(b);
            a != b
        });
    }

    /// Directs the edges towards the roots.
    fn direct(self) -> Forest {
        let mut neighbours = vec![Vec::new(); self.dfa.state_count()];
        let (mut parents, mut order) = (vec![None; neighbours.len()], Vec::new());
        for Edge { state, other, .. } in self.edges {
            match other {
                Some(other) => {
                    neighbours[state.index()].push(other);
                    neighbours[other.index()].push(state);
                }
                None => order.push(state),
            }
        }
        for at in 0..neighbours.len() {
            let state = order[at];
            for &neighbour in &neighbours[state.index()] {
                if parents[state.index()] != Some(neighbour) {
                    parents[neighbour.index()] = Some(state);
                    order.push(neighbour);
                }
            }
        }
        Forest { parents, order }
    }
}

/// Union-find's look-up, with path halving.
fn find_leader(leaders: &mut [usize], mut vertex: usize) -> usize {
    while leaders[vertex] != vertex {
        leaders[vertex] = leaders[leaders[vertex]];
        vertex = leaders[vertex];
    }
    vertex
}
