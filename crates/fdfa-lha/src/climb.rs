//! The concepts above the states' rows, found one parent at a time.
//!
//! A concept becomes a state only if some row's chain of parents passes through it, so the rest of
//! the lattice is never needed. A chain has no more concepts than its row has transitions.

use fca_core::automaton::{Bundle, Bundles, Dfa, StateId};
use fca_core::concept::LatticeError;
use hashbrown::HashMap;

/// The fewest transitions that replace more than a failure arc costs.
pub(crate) const MIN_WIDTH: usize = 2;

/// A concept's position among those that were found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ConceptId(pub(crate) usize);

/// An intent, as the first state of its extent and a bit for each of that state's bundles.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Intent {
    pub(crate) first: StateId,
    bits: Box<[u8]>,
}

impl Intent {
    fn new(bundles: &Bundles, first: StateId, intent: &[Bundle]) -> Self {
        let mut wanted = intent.iter().peekable();
        let byte = |chunk: &[Bundle]| {
            let bits = chunk.iter().map(|held| wanted.next_if_eq(&held).is_some());
            bits.zip(0..)
                .map(|(bit, at)| u8::from(bit) << at)
                .sum::<u8>()
        };
        let bits = bundles.row(first).chunks(8).map(byte).collect();
        Self { first, bits }
    }

    pub(crate) fn bundles(&self, bundles: &Bundles) -> Vec<Bundle> {
        let row = bundles.row(self.first).iter().enumerate();
        let held = row.filter(|(at, _)| self.bits[at / 8] >> (at % 8) & 1 == 1);
        held.map(|(_, &bundle)| bundle).collect()
    }
}

pub(crate) struct Concept {
    pub(crate) intent: Intent,
    /// The transitions of the intent.
    pub(crate) width: usize,
    /// The first state whose whole row this is. Without one the concept is auxiliary.
    pub(crate) owner: Option<StateId>,
    pub(crate) parent: Option<ConceptId>,
}

/// The concepts on the chains, and that of each state whose row is wide enough to have one.
pub(crate) fn chains(
    dfa: &Dfa,
    bundles: &Bundles,
) -> Result<(Vec<Concept>, Vec<Option<ConceptId>>), LatticeError> {
    let (mut concepts, mut of_state) = (Vec::<Concept>::new(), vec![None; dfa.state_count()]);
    let mut known = HashMap::new();
    for state in (dfa.states()).filter(|&state| dfa.transitions(state).len() >= MIN_WIDTH) {
        let mut intent = bundles.row(state).to_vec();
        let mut first = bundles.extent(&intent).next().unwrap_or(state);
        let mut child: Option<ConceptId> = None;
        loop {
            bundles.hold_concept()?;
            let (key, fresh) = (
                Intent::new(bundles, first, &intent),
                ConceptId(concepts.len()),
            );
            let id = *known.entry(key.clone()).or_insert(fresh);
            if id == fresh {
                concepts.push(Concept {
                    intent: key,
                    width: bundles.width(&intent),
                    owner: None,
                    parent: None,
                });
            }
            match child.replace(id) {
                Some(child) => concepts[child.0].parent = Some(id),
                None => {
                    concepts[id.0].owner.get_or_insert(state);
                    of_state[state.index()] = Some(id);
                }
            }
            let Some(outsider) = (id == fresh).then(|| nearest(bundles, &intent)).flatten() else {
                break;
            };
            (intent, first) = (bundles.shared(&intent, outsider), first.min(outsider));
        }
    }
    Ok((concepts, of_state))
}

/// The first of the states that lack the least of an intent, but some. What it shares with the
/// intent is the parent's: the largest intent within, and of those the one with the first extent.
fn nearest(bundles: &Bundles, intent: &[Bundle]) -> Option<StateId> {
    let width = |bundle| bundles.symbols(bundle).len();
    // The transitions that the best state lacks, and that state. Only less will do.
    let limit = (bundles.width(intent) - MIN_WIDTH + 1, StateId::START);
    let (mut best, mut skipped) = (limit, 0);
    // A state is met at the rarest bundle that it has, so it lacks all that come before.
    for (at, &rarest) in intent.iter().enumerate() {
        for &state in bundles.holders(rarest) {
            if (skipped.max(1), state) >= best {
                break;
            }
            bundles.spend(1);
            let most = best.0 - skipped - usize::from(state >= best.1);
            let lacks = bundles.lacks(state, &intent[at + 1..], most);
            if let Some(lacks @ 1..) = lacks.map(|lacks| skipped + lacks)
                && !intent[..at].iter().any(|&it| bundles.has(state, it))
            {
                best = (lacks, state);
            }
        }
        skipped += width(rarest);
    }
    (best < limit).then_some(best.1)
}
