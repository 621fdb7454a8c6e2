//! The first concepts, in the order of `mi` or `me`, whose intent is all that a state shares with
//! some other.

use fca_core::automaton::{Bundle, Bundles, StateId};
use fca_core::concept::LatticeError;
use hashbrown::HashSet;

use super::arcs::Arcs;

/// Either order takes a concept before all those above it.
#[derive(Clone, Copy)]
pub(super) enum Order {
    MaxIntent,
    MinExtent,
}

/// A concept's place in an [`Order`], but for ties. The lowest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level(usize);

impl Level {
    pub(super) const FIRST: Self = Self(0);
    pub(super) const LAST: Self = Self(usize::MAX - 1);

    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

impl Order {
    /// The level of an intent. One past `last` may be given too low, though still past it.
    pub(super) fn level(self, bundles: &Bundles, intent: &[Bundle], last: Level) -> Level {
        Level(match self {
            Self::MaxIntent => Level::LAST.0 - bundles.width(intent),
            Self::MinExtent => bundles.support(intent, last.0),
        })
    }
}

/// The intents that a free state shares with its possible targets: those of the first level that has
/// any, from `from` on.
pub(super) fn first_intents(
    arcs: &Arcs<'_, '_>,
    order: Order,
    state: StateId,
    from: Level,
) -> Result<(Level, Vec<Vec<Bundle>>), LatticeError> {
    let (bundles, row) = (arcs.bundles, arcs.bundles.row(state));
    let (mut best, mut intents) = (Level::LAST, Vec::new());
    // Another state is met at the rarest bundle that it shares, so it shares at most the rest.
    for at in (0..row.len()).filter(|&at| bundles.holders(row[at]).len() > 1) {
        let (rarer, rest) = row.split_at(at);
        let is_met = |&other: &StateId| {
            bundles.spend(1);
            arcs.may_fail_to(state, other) && !rarer.iter().rev().any(|&it| bundles.has(other, it))
        };
        let mut met = bundles.holders(row[at]).iter().copied().filter(is_met);
        if bundles.width(rest) < 2 || met.clone().next().is_none() {
            continue;
        }
        let least = order.level(bundles, rest, best);
        if least > best {
            break;
        }
        let mut offer = |level: Level, intent, best: &mut Level| {
            if level < std::mem::replace(best, level) {
                intents.clear();
            }
            intents.push(intent);
        };
        let pays = |other, shared: &[Bundle]| arcs.tradable(state, other, shared.into()).is_some();
        // If a target shares all the rest, any that shares less comes later.
        if least >= from && (bundles.extent(rest).filter(is_met)).any(|other| pays(other, rest)) {
            offer(least, rest.to_vec(), &mut best);
            break;
        }
        let mut seen = HashSet::new();
        met.try_for_each(|other| {
            let shared = bundles.shared(rest, other);
            bundles.spend(16);
            if !seen.contains(&shared) && pays(other, &shared) {
                let level = order.level(bundles, &shared, best);
                if (from..=best).contains(&level) {
                    offer(level, shared.clone(), &mut best);
                }
                seen.insert(shared);
            }
            bundles.check()
        })?;
    }
    Ok((best, intents))
}
