//! Bisimulation up to congruence (Bonchi and Pous, 2013).
//!
//! A set's language is the union of its members'. So assuming that Y's holds X's gives a rule: a set
//! that has all of Y may take in X. A pair follows if the rules take each side to the other. For
//! inclusion, this skips all that an antichain would.
//!
//! Departure from the paper: a test may read every rule, which is quadratic where nothing follows.
//! So tests are paid for by the search's own work and by their successes, and else left out.

use super::{Node, Relation};
use crate::automaton::subsets::{Member, Subsets};
use crate::automaton::{AutomatonLimits, StateId};

/// Credit is counted in members read. This much is there at the start.
const FIRST_CREDIT: i64 = 4_000_000;
/// The search earns one for each pair, and for this many of its members.
const MEMBERS_A_CREDIT: i64 = 8;
/// Tests go on while one part in this many of their work succeeds.
const REWARD: i64 = 64;
/// What reaching a rule's members in memory costs.
const RULE_COST: usize = 8;
/// All tests together read this many members for each transition that the limits allow.
const WORK_A_TRANSITION: usize = 4;

/// A stamp that is later than any test's.
const ALWAYS: u64 = u64::MAX;

#[derive(Clone, Copy)]
struct Rule {
    premise: StateId,
    conclusion: StateId,
}

pub(super) struct Congruence {
    relation: Relation,
    /// Each rule waits at one member of its premise, and moves on to one that the set still lacks.
    waiting: Vec<Vec<Rule>>,
    /// For each state, the last test whose set had it, and the last whose goal did.
    reached: Vec<u64>,
    wanted: Vec<u64>,
    test: u64,
    pending: Vec<StateId>,
    credit: i64,
    work_left: usize,
}

impl Congruence {
    pub(super) fn new(states: usize, relation: Relation, limits: AutomatonLimits) -> Self {
        Self {
            relation,
            waiting: vec![Vec::new(); states],
            reached: vec![0; states],
            wanted: vec![0; states],
            test: 0,
            pending: Vec::new(),
            credit: FIRST_CREDIT,
            work_left: (limits.transitions.saturating_mul(WORK_A_TRANSITION))
                .max(FIRST_CREDIT as usize),
        }
    }

    /// Whether no more tests will be made.
    pub(super) fn is_spent(&self) -> bool {
        self.work_left == 0
    }

    /// Adds a pair's rules and returns `true`, unless it is found to follow from those there are.
    pub(super) fn assume<M: Member>(&mut self, [a, b]: [Node; 2], subsets: &Subsets<M>) -> bool {
        if self.is_spent() {
            return true;
        }
        let size = |node: Node| node.state().map_or(0, |it| subsets.members(it).len());
        // The smaller side sets off fewer rules, so it is the quicker to fail.
        let directions = match self.relation {
            Relation::Subset => &[(b, a)][..],
            Relation::Equal if size(a) <= size(b) => &[(a, b), (b, a)],
            Relation::Equal => &[(b, a), (a, b)],
        };
        self.credit += 1 + (size(a) + size(b)) as i64 / MEMBERS_A_CREDIT;
        if self.credit > 0 {
            let mut work = 0;
            let follows =
                (directions.iter()).all(|&(from, to)| self.reaches(from, to, subsets, &mut work));
            self.work_left = self.work_left.saturating_sub(work);
            self.credit += work as i64 * if follows { REWARD } else { -1 };
            if follows {
                return false;
            }
        }
        for &(from, to) in directions {
            self.add(from, to, subsets);
        }
        true
    }

    fn add<M: Member>(&mut self, from: Node, to: Node, subsets: &Subsets<M>) {
        match (from.state(), to.state()) {
            (Some(premise), Some(conclusion)) => {
                if let Some(state) = subsets.members(premise).next() {
                    self.waiting[state.index()].push(Rule {
                        premise,
                        conclusion,
                    });
                }
            }
            // These states accept nothing, so any set may take them in.
            (None, Some(void)) => {
                (subsets.members(void)).for_each(|it| self.reached[it.index()] = ALWAYS)
            }
            (_, None) => {}
        }
    }

    /// Whether the rules add all of `to` to `from`.
    fn reaches<M: Member>(
        &mut self,
        from: Node,
        to: Node,
        subsets: &Subsets<M>,
        work: &mut usize,
    ) -> bool {
        self.test += 1;
        self.pending.clear();
        let mut missing = 0;
        for state in to.state().into_iter().flat_map(|it| subsets.members(it)) {
            self.wanted[state.index()] = self.test;
            missing += usize::from(self.reached[state.index()] != ALWAYS);
            *work += 1;
        }
        if let Some(from) = from.state() {
            missing -= self.take_in(subsets.members(from), work);
        }
        while missing > 0
            && let Some(state) = self.pending.pop()
        {
            let mut position = 0;
            while missing > 0
                && let Some(&rule) = self.waiting[state.index()].get(position)
            {
                *work += RULE_COST;
                let mut premise = subsets.members(rule.premise).inspect(|_| *work += 1);
                if let Some(lacking) = premise.find(|it| self.reached[it.index()] < self.test) {
                    self.waiting[state.index()].swap_remove(position);
                    self.waiting[lacking.index()].push(rule);
                } else {
                    drop(premise);
                    missing -= self.take_in(subsets.members(rule.conclusion), work);
                    position += 1;
                }
            }
            // Lists fill and empty in turn, and would each keep room for all rules.
            let rules = &mut self.waiting[state.index()];
            if rules.capacity() > 4 * rules.len() + 64 {
                rules.shrink_to(2 * rules.len());
            }
        }
        missing == 0
    }

    /// Adds states to the set, and returns how many of the new ones were wanted.
    fn take_in(
        &mut self,
        states: impl ExactSizeIterator<Item = StateId>,
        work: &mut usize,
    ) -> usize {
        *work += states.len();
        let mut found = 0;
        for state in states {
            if self.reached[state.index()] < self.test {
                self.reached[state.index()] = self.test;
                self.pending.push(state);
                found += usize::from(self.wanted[state.index()] == self.test);
            }
        }
        found
    }
}
