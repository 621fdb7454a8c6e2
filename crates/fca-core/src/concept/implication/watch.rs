//! A set of attributes that grows and shrinks like a stack, and is closed under the implications
//! found so far.
//!
//! LinCbO counts each premise's missing attributes, and copies the counters at every step. Here a
//! premise *watches* one missing attribute, as a clause does in a SAT solver, and is looked at only
//! when that one is added. Taking attributes away leaves every watch valid, so nothing is undone.
//!
//! A large basis leaves thousands of premises watching each attribute. A small set is then closed by
//! looking its subsets up in a [trie](super::trie), and the watches catch up if it grows large.

use std::ops::ControlFlow;

use super::trie::PremiseTrie;
use crate::lists::Lists;
use crate::table::NoMemory;

/// An attribute's position in the order of the search.
pub(super) type Rank = u32;

/// The trie is used once there are this many implications for each attribute.
const CROWDED_FROM: usize = 32;

/// The most members of a set that is closed through the trie.
const SMALL_SET: usize = 10;

pub(super) struct ClosedSet {
    has: Vec<bool>,
    /// The members, as they were added.
    members: Vec<Rank>,
    /// Each in rising order, so that a watch moves to the attribute least likely to be added.
    premises: Lists<Rank>,
    /// Each in rising order, so that an attribute that comes too early shows first.
    conclusions: Lists<Rank>,
    /// For each attribute, the implications that watch it.
    watchers: Vec<Vec<u32>>,
    /// The first `indexed` premises, but for those that no small set can hold.
    trie: PremiseTrie,
    indexed: usize,
    /// The implications that the trie has just found.
    found: Vec<u32>,
}

impl ClosedSet {
    pub(super) fn new(attributes: usize) -> Self {
        Self {
            has: vec![false; attributes],
            members: Vec::new(),
            premises: Lists::new(),
            conclusions: Lists::new(),
            watchers: vec![Vec::new(); attributes],
            trie: PremiseTrie::new(attributes),
            indexed: 0,
            found: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn has(&self, attribute: Rank) -> bool {
        self.has[attribute as usize]
    }

    pub(super) fn members(&self) -> &[Rank] {
        &self.members
    }

    /// Keeps the members that were added first.
    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        (self.members.drain(len..)).for_each(|it| self.has[it as usize] = false);
    }

    /// Adds an implication whose premise is in the set. Its last attribute is the first to leave.
    pub(super) fn learn(&mut self, premise: &[Rank], conclusion: &[Rank]) -> Result<(), NoMemory> {
        if let Some(&last) = premise.last() {
            self.premises.reserve(premise.len())?;
            self.conclusions.reserve(conclusion.len())?;
            self.watchers[last as usize].push(self.premises.len() as u32);
            self.premises.push(premise.iter().copied());
            self.conclusions.push(conclusion.iter().copied());
        }
        if self.premises.len() >= CROWDED_FROM * self.has.len() {
            for implication in self.indexed..self.premises.len() {
                if self.premises[implication].len() <= SMALL_SET {
                    (self.trie).insert(&self.premises[implication], implication as u32)?;
                }
            }
            self.indexed = self.premises.len();
        }
        Ok(())
    }

    /// Adds an attribute and nothing that follows from it. The caller truncates it away again before
    /// the next [`add`](Self::add).
    #[inline]
    pub(super) fn add_unwatched(&mut self, attribute: Rank) {
        self.has[attribute as usize] = true;
        self.members.push(attribute);
    }

    /// Adds an attribute that is not in the set, and what follows from it, unless something does
    /// that comes before `chosen`. That one is then the error, and the caller truncates the set.
    pub(super) fn add(&mut self, attribute: Rank, chosen: Rank) -> Result<(), Rank> {
        let mut next = self.members.len();
        self.add_unwatched(attribute);
        if self.indexed > 0 && next <= SMALL_SET {
            self.close_while_small(next, chosen)?;
            if self.members.len() <= SMALL_SET {
                return Ok(());
            }
            next = 0;
        }
        while let Some(&added) = self.members.get(next) {
            next += 1;
            let mut watchers = std::mem::take(&mut self.watchers[added as usize]);
            let outcome = self.wake(&mut watchers, chosen);
            self.watchers[added as usize] = watchers;
            outcome?;
        }
        Ok(())
    }

    /// Applies the implications that hold a member from `next` on, until the set is closed or large.
    fn close_while_small(&mut self, mut next: usize, chosen: Rank) -> Result<(), Rank> {
        while next < self.members.len() && self.members.len() <= SMALL_SET {
            self.found.clear();
            let _ = (self.trie).within(&self.members, Some(self.members[next]), |implication| {
                self.found.push(implication);
                ControlFlow::Continue(())
            });
            (0..self.found.len()).try_for_each(|at| self.apply(self.found[at] as usize, chosen))?;
            next += 1;
        }
        Ok(())
    }

    /// Moves each watch to an attribute that is still missing or, with none, applies the implication.
    #[inline]
    fn wake(&mut self, watchers: &mut Vec<u32>, chosen: Rank) -> Result<(), Rank> {
        for position in (0..watchers.len()).rev() {
            let implication = watchers[position] as usize;
            if let Some(&missing) = self.premises[implication].iter().find(|&&it| !self.has(it)) {
                self.watchers[missing as usize].push(watchers.swap_remove(position));
                continue;
            }
            self.apply(implication, chosen)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn apply(&mut self, implication: usize, chosen: Rank) -> Result<(), Rank> {
        for &attribute in &self.conclusions[implication] {
            if !self.has[attribute as usize] {
                if attribute < chosen {
                    return Err(attribute);
                }
                self.has[attribute as usize] = true;
                self.members.push(attribute);
            }
        }
        Ok(())
    }
}
