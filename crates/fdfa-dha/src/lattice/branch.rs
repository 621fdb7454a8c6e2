//! One branch of the search for `mar`: its concept, the ways down from it, and bounds on what they
//! can bring.

use std::cmp::Reverse;
use std::rc::Rc;

use fca_core::automaton::{Bundle, StateId};
use fca_core::concept::LatticeError;

use super::arcs::Arcs;
use super::block::{Block, ColumnId, Members};
use super::bound::{knapsack_bound, redundancy};

/// With up to this many states that can gain an arc, a branch is narrowed to what serves them.
const FEW_SOURCES: usize = 8;

/// A concept, and the ways down from it.
pub(super) struct Fork<'b> {
    pub(super) block: Rc<Block<'b>>,
    pub(super) intent: Vec<ColumnId>,
    /// Branch `n` adds candidate `n`, and later may add only those before it.
    pub(super) candidates: Vec<ColumnId>,
    /// The states that can gain an arc, if they are few.
    sources: Option<Vec<StateId>>,
}

/// The redundancy of a fork's own concept, and no less than that of any in each of its branches.
pub(super) struct Bounds {
    pub(super) own: u64,
    pub(super) branches: Vec<u64>,
}

/// A column that some of a branch's states have.
struct Candidate {
    column: ColumnId,
    /// The states that count towards redundancy, and all of them.
    counted: usize,
    support: usize,
}

/// What the concepts of a branch lie between.
struct Span {
    extent: Members,
    intent: Vec<Bundle>,
    allowed: Vec<Bundle>,
}

impl<'b> Fork<'b> {
    /// Its last branch holds the whole block.
    pub(super) fn above(block: Block<'b>) -> Self {
        Self {
            intent: Vec::new(),
            candidates: block.column_ids().collect(),
            sources: None,
            block: Rc::new(block),
        }
    }

    /// The fork at the top of a branch, unless no concept in the branch can give an arc.
    pub(super) fn branch(
        &self,
        arcs: &Arcs<'_, '_>,
        branch: usize,
    ) -> Result<Option<(Self, Bounds)>, LatticeError> {
        let (bundles, block) = (arcs.bundles, &*self.block);
        let mut intent = [&self.intent, &self.candidates[branch..=branch]].concat();
        let extent = block.extent(&intent);
        let (support, free) = (extent.len(), block.filter(&extent, |it| arcs.is_free(it)));
        bundles.spend(64 + support + extent.steps() * (intent.len() + 4 * branch));
        if free.len() == 0 {
            return Ok(None);
        }
        let mut candidates = Vec::new();
        for &column in &self.candidates[..branch] {
            match [&extent, &free].map(|it| it.common(&block[column].members)) {
                [all, _] if all == support => intent.push(column),
                [..=1, _] | [_, 0] => {}
                [support, free] => candidates.push(Candidate {
                    column,
                    counted: if arcs.refine { free } else { support },
                    support,
                }),
            }
        }
        let allowed = candidates.iter().map(|it| &it.column).chain(&intent);
        let span = Span {
            extent,
            intent: block.bundles(&intent),
            allowed: block.bundles(allowed),
        };
        if self.lies_elsewhere(arcs, &span) {
            return Ok(None);
        }

        let (sources, mut widest) = (self.few_sources(arcs, &span, &free)?, usize::MAX);
        if let Some(sources) = &sources {
            let serves = |bundle| sources.iter().any(|&source| bundles.has(source, bundle));
            candidates.retain(|it| serves(block[it.column].bundle));
            if sources.is_empty() {
                return Ok(None);
            }
            // Refined redundancy is mostly a matter of width, once few states are free.
            if arcs.refine {
                widest = sources.iter().try_fold(0, |mut widest, &source| {
                    while let Some(wider) = self.trade(arcs, &span, source, widest)? {
                        widest = wider;
                    }
                    Ok::<_, LatticeError>(widest)
                })?;
            }
        }
        candidates.sort_unstable_by_key(|it| (Reverse((it.counted, it.support)), it.column));

        let mut width = bundles.width(&span.intent);
        let columns = candidates.iter().map(|it| &block[it.column]);
        let mut most = knapsack_bound(span.extent, 1, width..=widest, columns.clone());
        let mut own = redundancy(support - 1, width);
        if arcs.refine {
            own = own.min(redundancy(free.len(), width));
            most = most.min(knapsack_bound(free, 0, width..=widest, columns));
        }
        let bound = |it: &Candidate| {
            width += block[it.column].width;
            redundancy(it.counted.min(it.support - 1), width.min(widest)).min(most)
        };
        let branches = candidates.iter().map(bound).collect();
        let fork = Self {
            block: Rc::clone(&self.block),
            intent,
            candidates: candidates.iter().map(|it| it.column).collect(),
            sources,
        };
        Ok(Some((fork, Bounds { own, branches })))
    }

    /// Close-by-One's test: all the states have a bundle that the branch may not add.
    fn lies_elsewhere(&self, arcs: &Arcs<'_, '_>, span: &Span) -> bool {
        let (bundles, states) = (arcs.bundles, self.block.states(&span.extent));
        let row = states.clone().take(1).flat_map(|first| bundles.row(first));
        let mut barred = row.filter(|bundle| span.allowed.binary_search(bundle).is_err());
        barred.any(|&bundle| states.clone().all(|state| bundles.has(state, bundle)))
    }

    /// The states that can gain an arc in a branch, if they are few.
    fn few_sources(
        &self,
        arcs: &Arcs<'_, '_>,
        span: &Span,
        free: &Members,
    ) -> Result<Option<Vec<StateId>>, LatticeError> {
        let mut sources = Vec::new();
        for state in self.block.states(free) {
            if self.sources.as_ref().is_none_or(|it| it.contains(&state))
                && self.trade(arcs, span, state, 1)?.is_some()
            {
                if sources.len() == FEW_SOURCES {
                    return Ok(None);
                }
                sources.push(state);
            }
        }
        Ok(Some(sources))
    }

    /// A number of transitions, above `beyond`, that a state might trade for an arc in a branch.
    fn trade(
        &self,
        arcs: &Arcs<'_, '_>,
        span: &Span,
        source: StateId,
        beyond: usize,
    ) -> Result<Option<usize>, LatticeError> {
        let bundles = arcs.bundles;
        let own = bundles.shared(&span.allowed, source);
        let Some(spare) = bundles.width(&own).checked_sub(beyond + 1) else {
            return Ok(None);
        };
        for target in self.block.states(&span.extent) {
            bundles.spend(1);
            bundles.check()?;
            if arcs.may_fail_to(source, target)
                && bundles.lacks(target, &own, spare).is_some()
                && let Some(traded) = arcs.tradable(source, target, bundles.shared(&own, target))
                && bundles.width(&traded) > beyond
                && (span.intent.iter()).all(|bundle| traded.binary_search(bundle).is_ok())
                && !arcs.is_outranked(target, &traded)
            {
                return Ok(Some(bundles.width(&traded)));
            }
        }
        Ok(None)
    }
}
