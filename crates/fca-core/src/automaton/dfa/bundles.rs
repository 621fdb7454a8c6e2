//! The state/out-transition context, indexed for the methods that search its lattice without
//! building it: those of `fdfa-dha` and `fdfa-lha`.

use std::cell::Cell;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::Dfa;
use crate::automaton::{StateId, Symbol};
use crate::concept::{Context, LatticeError};
use crate::ids::{self, Id};
use crate::lists::Lists;
use crate::table::{MemoryBudget, NoMemory};

ids::id! {
    /// Some transitions that exactly the same states have. Bundles are numbered from the rarest.
    Bundle
}

/// A bundle has a bit for each state if at least one state in this many has it.
const COMMON_FROM: usize = 64;

/// The steps that a search may take for each concept of its limit.
const STEPS_PER_CONCEPT: usize = 64;

/// A DFA's transitions in bundles. An intent is a rising list of bundles.
///
/// It also counts the steps of the search that uses it. A search that takes too many is refused
/// if the lattice is past the limit, so every lattice within the limit gets an answer.
#[derive(Debug)]
pub struct Bundles {
    rows: Lists<Bundle>,
    holders: Lists<StateId>,
    symbols: Lists<Symbol>,
    /// The holders of the bundles from `first_common` on.
    common: Vec<FixedBitSet>,
    first_common: usize,
    min_support: usize,
    max_concepts: usize,
    steps_left: Cell<u64>,
}

impl Bundles {
    /// The limit is on the concepts of at least `min_support` states.
    ///
    /// # Errors
    ///
    /// The system refuses the memory.
    pub fn new(dfa: &Dfa, min_support: usize, max_concepts: usize) -> Result<Self, LatticeError> {
        let (holders, symbols) = bundled(dfa)?;
        let pairs = (holders.pairs()).map(|(bundle, state)| (state.index(), Bundle::at(bundle)));
        let is_rare = |states: &&[StateId]| states.len() * COMMON_FROM < dfa.state_count();
        let first_common = holders.iter().take_while(is_rare).count();
        let bits = |states: &[StateId]| states.iter().map(|state| state.index()).collect();
        Ok(Self {
            rows: Lists::try_grouped(dfa.state_count(), pairs)?,
            common: holders.iter().skip(first_common).map(bits).collect(),
            first_common,
            holders,
            symbols,
            min_support,
            max_concepts,
            steps_left: Cell::new((max_concepts as u64).saturating_mul(STEPS_PER_CONCEPT as u64)),
        })
    }

    /// Every bundle.
    pub fn all(&self) -> impl ExactSizeIterator<Item = Bundle> + use<> {
        ids::first(self.holders.len())
    }

    /// A state's bundles.
    #[inline]
    pub fn row(&self, state: StateId) -> &[Bundle] {
        &self.rows[state.index()]
    }

    /// The states that have a bundle, in order.
    #[inline]
    pub fn holders(&self, bundle: Bundle) -> &[StateId] {
        &self.holders[bundle.index()]
    }

    /// The symbols of a bundle's transitions.
    #[inline]
    pub fn symbols(&self, bundle: Bundle) -> &[Symbol] {
        &self.symbols[bundle.index()]
    }

    /// The number of transitions in some bundles.
    #[inline]
    pub fn width(&self, intent: &[Bundle]) -> usize {
        intent.iter().map(|&it| self.symbols(it).len()).sum()
    }

    /// Whether a state has a bundle. It is one step, or several for a rare bundle.
    #[inline]
    pub fn has(&self, state: StateId, bundle: Bundle) -> bool {
        if let Some(common) = bundle.index().checked_sub(self.first_common) {
            self.spend(1);
            return self.common[common].contains(state.index());
        }
        self.spend(4);
        self.row(state).binary_search(&bundle).is_ok()
    }

    /// The part of an intent that a state has.
    pub fn shared(&self, intent: &[Bundle], state: StateId) -> Vec<Bundle> {
        self.spend(8);
        let mut shared = intent.to_vec();
        shared.retain(|&bundle| self.has(state, bundle));
        shared
    }

    /// The states that have all of an intent, in order. The intent is not empty.
    pub fn extent(&self, intent: &[Bundle]) -> impl Iterator<Item = StateId> {
        let candidates = self.holders(intent[0]).iter().copied();
        candidates.filter(move |&state| {
            self.spend(1);
            intent[1..].iter().all(|&bundle| self.has(state, bundle))
        })
    }

    /// The size of an intent's extent. One above `most` may be given too low, though still above it.
    pub fn support(&self, intent: &[Bundle], most: usize) -> usize {
        if intent[0].index() < self.first_common {
            return self.extent(intent).take(most.saturating_add(1)).count();
        }
        let bits = |bundle: &Bundle| &self.common[bundle.index() - self.first_common];
        let mut extent = bits(&intent[0]).clone();
        self.spend(intent.len() * (2 + extent.len() / 512));
        intent[1..]
            .iter()
            .for_each(|it| extent.intersect_with(bits(it)));
        extent.count_ones(..)
    }

    /// The transitions of an intent that a state lacks, unless they are more than `most`.
    #[inline]
    pub fn lacks(&self, state: StateId, intent: &[Bundle], most: usize) -> Option<usize> {
        let mut lacking = intent.iter().filter(|&&bundle| !self.has(state, bundle));
        lacking.try_fold(0, |sum, &it| {
            Some(sum + self.symbols(it).len()).filter(|&sum| sum <= most)
        })
    }

    /// Counts some steps of the search.
    #[inline]
    pub fn spend(&self, steps: usize) {
        (self.steps_left).set(self.steps_left.get().saturating_sub(steps as u64));
    }

    /// Counts a concept that the search holds, and [checks](Self::check).
    ///
    /// # Errors
    ///
    /// Those of the check.
    pub fn hold_concept(&self) -> Result<(), LatticeError> {
        self.spend(STEPS_PER_CONCEPT);
        self.check()
    }

    /// Whether the search may go on.
    ///
    /// # Errors
    ///
    /// It has used up its steps, and the lattice is past the limit.
    #[inline]
    pub fn check(&self) -> Result<(), LatticeError> {
        match self.steps_left.get() {
            0 => self.count().map(|()| self.steps_left.set(u64::MAX)),
            _ => Ok(()),
        }
    }

    /// A part of the context has no more concepts than the whole, and is far quicker to prove them
    /// too many. So the parts come first: ever more of the commonest bundles, in ever more states.
    #[cold]
    fn count(&self) -> Result<(), LatticeError> {
        let (mut states, mut bundles) = (1024_usize, 64_usize);
        loop {
            let rarest = Bundle::at(self.holders.len().saturating_sub(bundles));
            let rows = self
                .rows
                .iter()
                .step_by(self.rows.len().div_ceil(states).max(1));
            let rows = rows.map(|row| row.iter().copied().filter(|&bundle| bundle >= rarest));
            // States and bundles are numbered in 32 bits, so only memory can be lacking.
            let context =
                Context::from_rows(rows.enumerate()).or(Err(LatticeError::OutOfMemory))?;
            let concepts = context.concepts().min_support(self.min_support);
            concepts.max_concepts(self.max_concepts).count()?;
            if states >= self.rows.len() && bundles >= self.holders.len() {
                return Ok(());
            }
            (states, bundles) = (states.saturating_mul(8), bundles.saturating_mul(8));
        }
    }
}

/// Each bundle's holders and symbols.
fn bundled(dfa: &Dfa) -> Result<(Lists<StateId>, Lists<Symbol>), NoMemory> {
    let crosses = (dfa.states())
        .flat_map(|state| (dfa.transitions(state).iter()).map(move |&arc| (arc, state)));
    let (mut numbers, mut symbols) = (HashMap::new(), Vec::new());
    let mut budget = MemoryBudget::UNLIMITED;
    for (arc, _) in crosses.clone() {
        if !numbers.contains_key(&arc) {
            numbers.try_reserve(1).or(Err(NoMemory::Refused))?;
            numbers.insert(arc, symbols.len() as u32);
            budget.push(&mut symbols, arc.0)?;
        }
    }
    let numbered = crosses.map(|(arc, state)| (numbers[&arc] as usize, state));
    let columns = Lists::try_grouped(symbols.len(), numbered)?;
    drop(numbers);

    let mut order = Vec::from_iter(0..columns.len());
    order.sort_by_key(|&at| (columns[at].len(), &columns[at]));
    let (mut holders, mut bundles) = (Lists::new(), Lists::new());
    for same in order.chunk_by(|&a, &b| columns[a] == columns[b]) {
        holders.reserve(columns[same[0]].len())?;
        bundles.reserve(same.len())?;
        holders.push(columns[same[0]].iter().copied());
        bundles.push(same.iter().map(|&at| symbols[at]));
    }
    Ok((holders, bundles))
}
