//! Shortens a forest's chains.
//!
//! The best forest of bounded depth is NP-hard to find. Here each state is either a *hub* or not, and
//! may fail only to the nearest hub among its ancestors. Dynamic programming over the trees finds the
//! best such choice.

use fca_core::automaton::{Dfa, StateId};

use super::Forest;
use crate::rows::{arc_cost, root_cost};

/// The farthest ancestor that may be a state's hub.
const REACH: usize = 16;

/// The longest chain in a forest that had to be shortened. It limits the tables' size.
const LONGEST: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    /// A hub without a failure arc.
    Root,
    /// No hub: its children look past it.
    Leaf,
    /// A hub that fails to the one above.
    Hub,
}

/// Where a state's nearest hub is.
#[derive(Clone, Copy, Default)]
struct Anchor {
    /// The ancestors that lie between.
    skipped: usize,
    /// The length of the hub's own chain.
    level: usize,
}

impl Anchor {
    fn slot(self, levels: usize) -> usize {
        self.skipped * levels + self.level
    }

    /// The anchor of the children of a state that has this one.
    fn below(self, role: Role) -> Self {
        let (skipped, level) = match role {
            Role::Root => (0, 0),
            Role::Leaf => (self.skipped + 1, self.level),
            Role::Hub => (0, self.level + 1),
        };
        Self { skipped, level }
    }
}

impl Forest {
    /// A forest with no chain of more than `arcs`: this one, if it has none.
    pub(crate) fn bounded(self, dfa: &Dfa, arcs: usize) -> Self {
        if self.heights().iter().all(|&height| height <= arcs) {
            return self;
        }
        let levels = arcs.min(LONGEST);
        let roles = self.best_roles(dfa, levels);
        let mut parents = vec![None; self.parents.len()];
        let mut passed_down = vec![Anchor::default(); parents.len()];
        for &state in &self.order {
            let Some(parent) = self.parent(state) else {
                continue;
            };
            let anchor = passed_down[parent.index()];
            let role = roles[state.index()].get(anchor.slot(levels));
            if let Some(&role @ (Role::Leaf | Role::Hub)) = role {
                passed_down[state.index()] = anchor.below(role);
                let pays = |&hub: &StateId| arc_cost(dfa, state, hub) < root_cost(dfa, state);
                parents[state.index()] = self.ancestors(state).nth(anchor.skipped).filter(pays);
            }
        }
        Self { parents, ..self }
    }

    /// Each state's best role under each anchor within reach. Under any other it is a root.
    fn best_roles(&self, dfa: &Dfa, levels: usize) -> Vec<Vec<Role>> {
        let mut roles = vec![Vec::new(); self.parents.len()];
        // For each state and each anchor of its children, the least cost of all its descendants.
        let mut subtrees = vec![Vec::<usize>::new(); roles.len()];
        for &state in self.order.iter().rev() {
            let descendants = std::mem::take(&mut subtrees[state.index()]);
            let Some(parent) = self.parent(state) else {
                continue;
            };
            let row = root_cost(dfa, state);
            let hubs = self.ancestors(state).take(REACH + 1);
            let arcs = Vec::from_iter(hubs.map(|hub| arc_cost(dfa, state, hub).min(row)));
            let totals = &mut subtrees[parent.index()];
            totals.resize(arcs.len() * levels, 0);
            for (slot, total) in totals.iter_mut().enumerate() {
                let (skipped, level) = (slot / levels, slot % levels);
                let option = |role, own: usize| {
                    let slot = Anchor { skipped, level }.below(role).slot(levels);
                    (own + descendants.get(slot).unwrap_or(&0), role)
                };
                let mut best = option(Role::Root, row);
                if skipped < REACH {
                    best = best.min(option(Role::Leaf, arcs[skipped]));
                    if level + 1 < levels {
                        best = best.min(option(Role::Hub, arcs[skipped]));
                    }
                }
                *total += best.0;
                roles[state.index()].push(best.1);
            }
        }
        roles
    }
}
