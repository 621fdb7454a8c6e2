//! The failure arcs that a concept gives, and those that later concepts still could.

use fca_core::automaton::{Bundle, Bundles, Dfa, StateId, Symbol};

use super::Options;
use super::chains::{Chains, Reach};
use crate::draft::{Draft, Failure};
use crate::nearness::Nearness;
use crate::rows::{differences, rejects};

/// A state is *free* until it gets a failure arc.
pub(super) struct Arcs<'a, 'b> {
    pub(super) draft: Draft<'a>,
    pub(super) bundles: &'b Bundles,
    pub(super) refine: bool,
    /// The states from the nearest the start, and each one's position among them.
    nearest: Vec<StateId>,
    ranks: Vec<usize>,
    /// Unrefined, every arc leads nearer the start, so none closes a cycle.
    chains: Option<Chains>,
}

impl<'a, 'b> Arcs<'a, 'b> {
    pub(super) fn new(dfa: &'a Dfa, bundles: &'b Bundles, options: Options) -> Self {
        let nearness = Nearness::new(dfa);
        Self {
            draft: Draft::new(dfa),
            bundles,
            refine: options.refine,
            ranks: nearness.ranks(),
            nearest: nearness.order,
            chains: (options.refine || options.max_chain.is_some())
                .then(|| Chains::new(dfa.state_count(), options.max_chain)),
        }
    }

    pub(super) fn is_free(&self, state: StateId) -> bool {
        self.draft.failure(state).is_none()
    }

    /// A state's position among all, from the nearest the start.
    pub(super) fn rank(&self, state: StateId) -> usize {
        self.ranks[state.index()]
    }

    /// The least is the target. Algorithm 13 prefers a state that already fails.
    pub(super) fn preference(&self, state: StateId) -> (bool, usize) {
        (self.refine && self.is_free(state), self.rank(state))
    }

    pub(super) fn target(&self, extent: &[StateId]) -> StateId {
        let states = extent.iter().copied();
        (states.min_by_key(|&state| self.preference(state))).expect("two states or more")
    }

    /// Gives a concept's arcs, and returns their sources.
    pub(super) fn take(&mut self, extent: &[StateId], intent: &[Bundle]) -> Vec<StateId> {
        let (dfa, target) = (self.draft.dfa, self.target(extent));
        let mut shared = Vec::from_iter(intent.iter().flat_map(|&it| self.bundles.symbols(it)));
        shared.sort_unstable();
        let mut sources = Vec::new();
        for &state in extent {
            if state == target || !self.is_free(state) || !self.pays(state, target, shared.len()) {
                continue;
            }
            let mut entries = differences(dfa, state, target);
            entries.retain(|entry| entry.1.is_none());
            let row = dfa.transitions(state).iter();
            let kept = row.filter(|(symbol, _)| shared.binary_search(&symbol).is_err());
            entries.extend(kept.map(|&(symbol, next)| (symbol, Some(next))));
            let failure = Failure { target, entries };
            if (self.chains.as_mut()).is_none_or(|it| it.admit(&self.draft, state, &failure)) {
                self.draft.set_failure(state, failure);
                sources.push(state);
            }
        }
        sources
    }

    /// Whether an arc in place of this many transitions lowers the size.
    fn pays(&self, source: StateId, target: StateId, shared: usize) -> bool {
        let dfa = self.draft.dfa;
        let width = dfa.transitions(source).len();
        let rejects = match width == dfa.alphabet().len() {
            true => 0,
            false => {
                self.bundles.spend(width / 2);
                rejects(dfa, source, target)
            }
        };
        rejects + 1 < shared
    }

    /// Whether a concept of both states can have the second for its target. It is a quick test.
    pub(super) fn may_fail_to(&self, source: StateId, target: StateId) -> bool {
        source != target && (self.refine || self.ranks[target.index()] < self.ranks[source.index()])
    }

    /// The most of some shared bundles that a free state could trade for an arc, now or later.
    pub(super) fn tradable(
        &self,
        source: StateId,
        target: StateId,
        mut shared: Vec<Bundle>,
    ) -> Option<Vec<Bundle>> {
        let (dfa, bundles) = (self.draft.dfa, self.bundles);
        let reach = (self.chains.as_ref()).map(|it| it.reach(&self.draft, source, target));
        match reach {
            None => {}
            Some(Reach::Open(arcs)) => bundles.spend(arcs),
            Some(Reach::TooFar) => return None,
            Some(Reach::Cycle(stored)) => {
                bundles.spend(4 * (stored.len() + shared.len()));
                let is_stored = |symbol: &Symbol| stored.binary_search(symbol).is_ok();
                shared.retain(|&bundle| bundles.symbols(bundle).iter().all(is_stored));
                // The source will store what either end has and is not traded, and nothing else.
                let is_taken = |symbol| {
                    let ends = [source, target].map(|end| dfa.next_state(end, symbol));
                    ends != [None; 2] || is_stored(&symbol)
                };
                let is_complete = dfa.transitions(source).len() == dfa.alphabet().len();
                if shared.is_empty() || !(is_complete || dfa.alphabet().symbols().all(is_taken)) {
                    return None;
                }
            }
        }
        (self.pays(source, target, bundles.width(&shared))).then_some(shared)
    }

    /// Whether a state can never be the target of a concept whose intent lies within this one.
    pub(super) fn is_outranked(&self, state: StateId, intent: &[Bundle]) -> bool {
        let (bundles, rank) = (self.bundles, self.ranks[state.index()]);
        let rivals = [&self.nearest[..rank], bundles.holders(intent[0])];
        let fewer = rivals[usize::from(rivals[1].len() < rank)];
        fewer.iter().any(|&rival| {
            bundles.spend(1);
            self.preference(rival) < (false, rank)
                && intent.iter().all(|&it| bundles.has(rival, it))
        })
    }
}
