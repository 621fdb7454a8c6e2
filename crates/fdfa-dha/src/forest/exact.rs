//! The forest over all pairs of states, by Prim's algorithm.

use fca_core::automaton::{Dfa, StateId};

use super::Forest;
use super::columns::Columns;
use crate::nearness::Nearness;
use crate::rows::root_cost;

/// The best place so far for a state that is not yet in the forest.
struct Offer {
    state: StateId,
    parent: Option<StateId>,
    cost: u32,
    depth: u32,
}

impl Offer {
    /// The lower the better. Of equal costs, the shorter chain wins.
    fn price(&self) -> u64 {
        u64::from(self.cost) << 32 | u64::from(self.depth)
    }
}

impl Forest {
    /// The smallest forest. Time is quadratic in the states, and memory linear in the transitions.
    pub(crate) fn exact(dfa: &Dfa) -> Self {
        let as_root = |state| Offer {
            state,
            parent: None,
            cost: root_cost(dfa, state) as u32,
            depth: 0,
        };
        // Ties go to the first, so roots lie near the start, where a scan spends its time.
        let mut offers = Vec::from_iter(Nearness::new(dfa).order.into_iter().map(as_root));
        let (mut parents, mut order) = (vec![None; offers.len()], Vec::new());
        let (mut columns, mut distances) = (Columns::new(dfa), vec![0; offers.len()]);
        while let Some(best) = (0..offers.len()).min_by_key(|&at| offers[at].price()) {
            let taken = offers.remove(best);
            parents[taken.state.index()] = taken.parent;
            order.push(taken.state);
            columns.distances(taken.state, &mut distances);
            for offer in &mut offers {
                let rival = Offer {
                    state: offer.state,
                    parent: Some(taken.state),
                    cost: distances[offer.state.index()] + 1,
                    depth: taken.depth + 1,
                };
                if rival.price() < offer.price() {
                    *offer = rival;
                }
            }
        }
        Self { parents, order }
    }
}
