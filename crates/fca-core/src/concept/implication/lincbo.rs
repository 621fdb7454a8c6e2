//! LinCbO (Janoštík, Konečný and Krajča, 2021): Close-by-One over the intents and pseudo-intents.
//!
//! A branch adds one attribute to an intent, and closes the set under the implications found so far.
//! Branches go from the last attribute to the first, so every subset has been seen by then, and the
//! set is a pseudo-intent unless the context closes it too.
//!
//! This departs from the printed version in three ways. Premises are [watched](super::watch) and not
//! counted. For that purpose a premise is only the attributes that were chosen on the way to it, from
//! which the rest follows. And a branch that failed is not tried again below, until it could succeed.

use std::ops::ControlFlow;

use super::columns::{Columns, Word};
use super::trie::PremiseTrie;
use super::watch::{ClosedSet, Rank};
use super::{Basis, BasisError, Implications};
use crate::concept::{AttributeId, LatticeError, ids};
use crate::table::MemoryBudget;

/// An attribute to add to an intent.
#[derive(Clone, Copy)]
struct Branch {
    attribute: Rank,
    /// It fails as long as the intent lacks this earlier attribute.
    needs: Option<Rank>,
}

/// Why a branch leads to no new intent.
#[derive(Clone, Copy)]
enum Conflict {
    /// This attribute follows, and comes before the one that was chosen.
    Earlier(Rank),
    /// Too few objects have the set.
    Unsupported,
}

/// An intent on the way down.
#[derive(Default)]
struct Level {
    intent_len: usize,
    extent: Vec<Word>,
    /// From the last attribute to the first.
    branches: Vec<Branch>,
    /// How many of them have been tried.
    tried: usize,
    /// How many of those, now at the front, can still succeed further down.
    kept: usize,
}

struct Search<'a> {
    limits: Implications<'a>,
    /// The frequent attributes by rank: the rarest first, which keeps the extents small.
    attributes: Vec<AttributeId>,
    columns: Columns,
    set: ClosedSet,
    /// The premises that no object has. In a sparse context they are most of the basis. They can apply
    /// only to a set that no object has either, so they are looked up then, and are not watched.
    unsupported: PremiseTrie,
    /// The attributes chosen on the way to the set, which rise.
    chosen: Vec<Rank>,
    basis: Basis,
    concepts: usize,
    conclusion: Vec<Rank>,
    /// Zeros, between uses.
    counts: Vec<u32>,
}

pub(super) fn basis(limits: Implications) -> Result<Basis, BasisError> {
    let incidence = limits.incidence;
    let basis = Basis::new(incidence.rows.len(), incidence.columns.len());
    if limits.min_support > incidence.rows.len() {
        return Ok(basis);
    }
    let support = |&attribute: &AttributeId| incidence.columns.of(attribute).len();
    let all = ids::first(incidence.columns.len());
    let mut attributes = Vec::from_iter(all.filter(|it| support(it) >= limits.min_support));
    attributes.sort_by_key(support);
    let mut search = Search {
        limits,
        columns: Columns::new(incidence, &attributes)?,
        set: ClosedSet::new(attributes.len()),
        unsupported: PremiseTrie::new(attributes.len()),
        counts: vec![0; attributes.len()],
        attributes,
        chosen: Vec::new(),
        basis,
        concepts: 0,
        conclusion: Vec::new(),
    };
    search.run()?;
    Ok(search.basis.sorted())
}

impl Search<'_> {
    fn run(&mut self) -> Result<(), BasisError> {
        let mut top = Level {
            extent: self.columns.all_objects(),
            ..Level::default()
        };
        let objects = self.limits.incidence.rows.len() as u32;
        if self.close(&top.extent, objects, 0)?.is_err() {
            return Ok(());
        }
        let all = (0..self.attributes.len() as Rank).rev();
        let all = Vec::from_iter(all.map(|attribute| Branch {
            attribute,
            needs: None,
        }));
        self.enter(&mut top, &all, objects, 0)?;

        // A stack of our own, since a chain of concepts can be as long as the context is wide.
        let (mut levels, mut depth) = (vec![top], 0);
        loop {
            if levels.len() == depth + 1 {
                levels.push(Level::default());
            }
            let [level, below, ..] = &mut levels[depth..] else {
                unreachable!("there is a spare level");
            };
            if level.tried < level.branches.len() {
                depth += usize::from(self.try_next(level, below)?);
            } else if self.chosen.pop().is_some() {
                depth -= 1;
            } else {
                return Ok(());
            }
        }
    }

    /// Tries a level's next branch, and says whether that has led to an intent, now in `below`.
    fn try_next(&mut self, level: &mut Level, below: &mut Level) -> Result<bool, BasisError> {
        let mut branch = level.branches[level.tried];
        level.tried += 1;
        self.set.truncate(level.intent_len);
        self.chosen.push(branch.attribute);
        let outcome = match branch.needs {
            Some(needed) => Err(Conflict::Earlier(needed)),
            None => self.extend(&level.extent, branch.attribute, &mut below.extent)?,
        };
        match outcome {
            Ok(support) => self.enter(
                below,
                &level.branches[..level.kept],
                support,
                branch.attribute,
            )?,
            Err(_) => _ = self.chosen.pop(),
        }
        if let Err(Conflict::Earlier(needed)) = outcome {
            branch.needs = Some(needed);
        }
        if !matches!(outcome, Err(Conflict::Unsupported)) {
            level.branches[level.kept] = branch;
            level.kept += 1;
        }
        Ok(outcome.is_ok())
    }

    /// Adds an attribute to the intent of this extent, and gives the support of the intent it leads to.
    fn extend(
        &mut self,
        extent: &[Word],
        attribute: Rank,
        narrowed: &mut Vec<Word>,
    ) -> Result<Result<u32, Conflict>, BasisError> {
        if let Err(earlier) = self.set.add(attribute, attribute) {
            return Ok(Err(Conflict::Earlier(earlier)));
        }
        let support = self.columns.intersect(extent, attribute as usize, narrowed);
        if (support as usize) < self.limits.min_support {
            return Ok(Err(Conflict::Unsupported));
        }
        Ok(self.close(narrowed, support, attribute)?.map(|()| support))
    }

    /// Closes the set in the context. If that adds anything, the set was a pseudo-intent.
    fn close(
        &mut self,
        extent: &[Word],
        support: u32,
        chosen: Rank,
    ) -> Result<Result<(), Conflict>, BasisError> {
        self.conclusion.clear();
        let premise_len = self.set.members().len();
        let Some((row, _)) = self.columns.rows_of(extent).next() else {
            let is_closed = premise_len == self.attributes.len();
            let (set, stop) = (self.set.members(), |_| ControlFlow::Break(()));
            if !is_closed && self.unsupported.within(set, None, stop).is_continue() {
                self.record(premise_len, 0)?;
            }
            return Ok(Err(Conflict::Unsupported));
        };
        for &attribute in row {
            if !self.set.has(attribute) && self.columns.covers(attribute as usize, extent) {
                self.conclusion.push(attribute);
                if self.conclusion[0] < chosen {
                    // The set leads nowhere. In a long row, the watchers of all its attributes would
                    // take far longer than the tests that they could spare.
                    self.set.add_unwatched(attribute);
                    continue;
                }
                // What follows from it need be neither tested nor learned again.
                let added = self.set.add(attribute, 0);
                debug_assert!(added.is_ok(), "nothing comes before the first attribute");
            }
        }
        let Some(&first) = self.conclusion.first() else {
            return Ok(Ok(()));
        };
        self.record(premise_len, support)?;
        Ok(if first < chosen {
            Err(Conflict::Earlier(first))
        } else {
            Ok(())
        })
    }

    /// Adds the implication from the set's first members to the rest or, with no support, to all.
    fn record(&mut self, premise_len: usize, support: u32) -> Result<(), BasisError> {
        let limit = self.limits.max_implications;
        if self.basis.len() == limit {
            return Err(BasisError::TooManyImplications { limit });
        }
        let (premise, conclusion) = self.set.members().split_at(premise_len);
        let named = |&rank: &Rank| self.attributes[rank as usize];
        let closure = if support > 0 { self.set.members() } else { &[] };
        let conclusion_support = match support {
            0 => 0,
            _ => (self.columns).support(conclusion.iter().map(|&it| it as usize)),
        };
        (self.basis).push(
            premise.iter().map(named),
            closure.iter().map(named),
            support,
            conclusion_support,
        )?;
        match support {
            0 => self.unsupported.insert(&self.chosen, 0)?,
            _ => self.set.learn(&self.chosen, &self.conclusion)?,
        }
        match limit.saturating_mul(64).max(1 << 26) {
            limit if self.basis.total() > limit => Err(BasisError::ImplicationsTooLarge { limit }),
            _ => Ok(()),
        }
    }

    /// Starts a level at the set, which is an intent, with those of the branches that can succeed.
    fn enter(
        &mut self,
        level: &mut Level,
        branches: &[Branch],
        support: u32,
        chosen: Rank,
    ) -> Result<(), BasisError> {
        self.concepts += 1;
        if self.concepts > self.limits.max_concepts {
            let limit = self.limits.max_concepts;
            return Err(LatticeError::TooManyConcepts { limit }.into());
        }
        (level.intent_len, level.tried, level.kept) = (self.set.members().len(), 0, 0);
        level.branches.clear();
        { MemoryBudget::UNLIMITED }.reserve(&mut level.branches, branches.len())?;
        for &Branch { attribute, needs } in branches {
            let needs = needs.filter(|&it| !self.set.has(it));
            if !self.set.has(attribute) && needs.is_none_or(|it| it > chosen) {
                level.branches.push(Branch { attribute, needs });
            }
        }
        // In a sparse context it is quicker to count the crosses than to try each branch.
        let crosses = support as usize * self.columns.row_len();
        if self.limits.min_support > 0 && crosses < level.branches.len() * level.extent.len() {
            let rows = || self.columns.rows_of(&level.extent);
            for (row, objects) in rows() {
                row.iter()
                    .for_each(|&it| self.counts[it as usize] += objects);
            }
            let least = self.limits.min_support as u32;
            (level.branches).retain(|it| self.counts[it.attribute as usize] >= least);
            (rows().flat_map(|it| it.0)).for_each(|&it| self.counts[it as usize] = 0);
        }
        Ok(())
    }
}
