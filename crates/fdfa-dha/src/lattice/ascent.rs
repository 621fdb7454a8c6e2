//! `mi` and `me`, from the rows up.
//!
//! Say that a concept gives an arc. The concept of just the arc's two ends lies below it, and so came
//! no later. Unrefined, that one had the same target and would have given the arc, so only such
//! [pairs](super::pairs) matter. Refined, a pair's target may change after its turn, and an arc that
//! closes a cycle may need a smaller intent. The search then climbs on from that pair.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use fca_core::automaton::{Bundle, StateId};
use fca_core::concept::LatticeError;
use hashbrown::HashSet;

use super::arcs::Arcs;
use super::pairs::{self, Level, Order};

type Intent = Rc<[Bundle]>;

/// Within a level they come in this order, so all its concepts are known before the first is taken.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// Find a state's first pairs from this level on.
    Search(StateId),
    /// Find the extent of one of them.
    Open(StateId, Intent),
    Take(Vec<StateId>, Intent),
}

struct Ascent {
    order: Order,
    queue: BinaryHeap<Reverse<(Level, Task)>>,
    opened: HashSet<Intent>,
    /// Refined, for each free state the concepts that left it so.
    passed_over: Vec<Vec<Intent>>,
}

pub(super) fn run(arcs: &mut Arcs<'_, '_>, order: Order) -> Result<(), LatticeError> {
    let (bundles, states) = (arcs.bundles, arcs.draft.dfa.states());
    let search = |state| Reverse((Level::FIRST, Task::Search(state)));
    let mut ascent = Ascent {
        order,
        passed_over: vec![Vec::new(); if arcs.refine { states.len() } else { 0 }],
        queue: states.map(search).collect(),
        opened: HashSet::new(),
    };
    while let Some(Reverse((level, task))) = ascent.queue.pop() {
        match task {
            Task::Search(state) | Task::Open(state, _) if !arcs.is_free(state) => {}
            Task::Search(state) => {
                let (level, intents) = pairs::first_intents(arcs, order, state, level)?;
                if !intents.is_empty() {
                    ascent.push(level.next(), Task::Search(state));
                }
                for intent in intents {
                    bundles.hold_concept()?;
                    ascent.push(level, Task::Open(state, intent.into()));
                }
            }
            Task::Open(_, intent) => {
                if ascent.opened.insert(Rc::clone(&intent)) {
                    let extent = Vec::from_iter(bundles.extent(&intent));
                    ascent.push(level, Task::Take(extent, intent));
                }
            }
            Task::Take(extent, intent) => {
                let sources = arcs.take(&extent, &intent);
                if arcs.refine {
                    ascent.follow_up(arcs, (level, &extent), intent, &sources)?;
                }
            }
        }
        bundles.check()?;
    }
    Ok(())
}

/// The level and the extent of the concept that was taken last.
type Turn<'a> = (Level, &'a [StateId]);

impl Ascent {
    fn push(&mut self, level: Level, task: Task) {
        self.queue.push(Reverse((level, task)));
    }

    /// Climbs from the concept just taken, and from the earlier ones whose target it has changed.
    fn follow_up(
        &mut self,
        arcs: &Arcs<'_, '_>,
        turn: Turn<'_>,
        intent: Intent,
        sources: &[StateId],
    ) -> Result<(), LatticeError> {
        for state in turn.1.iter().filter(|&&state| arcs.is_free(state)) {
            self.passed_over[state.index()].push(Rc::clone(&intent));
        }
        let mut starts = vec![(intent, arcs.target(turn.1))];
        for &source in sources {
            let earlier = std::mem::take(&mut self.passed_over[source.index()]);
            starts.extend(earlier.into_iter().map(|intent| (intent, source)));
        }
        for (intent, target) in starts {
            let extent = Vec::from_iter(arcs.bundles.extent(&intent));
            if !arcs.is_free(target) && arcs.target(&extent) == target {
                for state in extent.into_iter().filter(|&state| arcs.is_free(state)) {
                    self.climb(arcs, turn, [state, target], intent.to_vec())?;
                }
            }
        }
        Ok(())
    }

    /// Queues the lowest concepts above one that have not had their turn, and may give this arc.
    fn climb(
        &mut self,
        arcs: &Arcs<'_, '_>,
        turn: Turn<'_>,
        [source, target]: [StateId; 2],
        start: Vec<Bundle>,
    ) -> Result<(), LatticeError> {
        let bundles = arcs.bundles;
        let (mut seen, mut stack) = (HashSet::new(), vec![start]);
        while let Some(intent) = stack.pop() {
            let Some(traded) = arcs.tradable(source, target, intent) else {
                continue;
            };
            bundles.hold_concept()?;
            if !seen.insert(traded.clone()) || arcs.is_outranked(target, &traded) {
                continue;
            }
            let extent = Vec::from_iter(bundles.extent(&traded));
            let mut intent = bundles.row(source).to_vec();
            intent.retain(|&bundle| extent.iter().all(|&state| bundles.has(state, bundle)));
            let level = self.order.level(bundles, &intent, Level::LAST);
            if (level, &extent[..]) > turn {
                let intent = Intent::from(intent);
                if self.opened.insert(Rc::clone(&intent)) {
                    self.push(level, Task::Take(extent, intent));
                }
                continue;
            }
            let others = arcs.draft.dfa.states();
            let outside = others.filter(|state| extent.binary_search(state).is_err());
            let mut above = Vec::from_iter(outside.map(|state| bundles.shared(&traded, state)));
            bundles.spend(16 * above.len());
            above.sort_unstable();
            above.dedup();
            stack.extend(above);
        }
        Ok(())
    }
}
