//! The subset construction on a [`Program`], with look-around.
//!
//! A *thread* is a place in the program, with the *claims* that it has made about the rest of the
//! text. A claim says that some thread of a set will match, or that none will. Passing a look-ahead
//! makes one, and each byte moves its threads on until it is settled. Each look-behind's body runs
//! beside the expression from every position, so that its answer is there when it is asked for.

use hashbrown::{HashMap, HashSet};

use super::byte_dfa::{ByteDfa, Explore};
use super::classes::ByteClasses;
use super::program::{Instruction, Place, Program, Rank};
use super::sets::{Set, Sets};
use crate::{AutomatonLimits, LimitError};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Thread {
    place: Place,
    claims: Set<Claim>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Claim {
    threads: Set<Thread>,
    is_negated: bool,
}

impl Thread {
    const fn at(place: Place) -> Self {
        let claims = Set::EMPTY;
        Self { place, claims }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    threads: Set<Thread>,
    /// The threads of each look-behind.
    past: Set<Set<Thread>>,
}

pub(super) fn determinize(
    program: &Program,
    limits: AutomatonLimits,
) -> Result<ByteDfa, LimitError> {
    let classes = (program.sets.iter()).fold(ByteClasses::ONE, |classes, set| {
        classes.split_by(|byte| set.contains(byte))
    });
    let mut threads = Sets::new();
    let mut machine = Machine {
        program,
        limits,
        work: 0,
        matched: threads.intern(&[Thread::at(Place::MATCHED)]),
        threads,
        claims: Sets::new(),
        pasts: Sets::new(),
        answers: Vec::new(),
        moved: HashMap::new(),
        visits: vec![0; program.instructions.len()],
        closures: 0,
    };
    let past = machine.answer_bodies(None)?;
    let threads = machine.close(vec![Thread::at(program.start)])?;
    ByteDfa::new(machine, State { threads, past }, classes, limits)
}

struct Machine<'a> {
    program: &'a Program,
    limits: AutomatonLimits,
    /// The threads and claims that have been handled.
    work: usize,
    threads: Sets<Thread>,
    claims: Sets<Claim>,
    pasts: Sets<Set<Thread>>,
    /// The set that has matched, whatever follows.
    matched: Set<Thread>,
    /// For each body, the threads of which one matches if the body does at this position.
    answers: Vec<Set<Thread>>,
    /// What this byte has made of claims: `None` if one has failed.
    moved: HashMap<Set<Claim>, Option<Set<Claim>>>,
    /// For each place, the last closure that reached it without claims.
    visits: Vec<u64>,
    closures: u64,
}

impl Explore for Machine<'_> {
    type State = State;

    fn is_final(&mut self, state: State) -> bool {
        self.matches_at_end(state.threads, &mut HashMap::new())
    }

    fn next(&mut self, state: State, byte: u8) -> Result<Option<State>, LimitError> {
        self.moved.clear();
        let past = self.answer_bodies(Some((state.past, byte)))?;
        let threads = self.advance(state.threads, byte, None)?;
        Ok((threads != Set::EMPTY).then_some(State { threads, past }))
    }
}

impl Machine<'_> {
    /// Sets the answers for the start of the text, or for the position after a byte.
    fn answer_bodies(
        &mut self,
        step: Option<(Set<Set<Thread>>, u8)>,
    ) -> Result<Set<Set<Thread>>, LimitError> {
        self.answers.clear();
        let mut past = Vec::new();
        for body in &self.program.bodies {
            let fresh = Thread::at(body.start);
            let mut threads = match step.filter(|_| body.is_behind) {
                Some((old, byte)) => {
                    self.advance(self.pasts.get(old)[past.len()], byte, Some(fresh))?
                }
                None => self.close(vec![fresh])?,
            };
            if body.is_behind {
                past.push(threads);
                let ended = self.threads.get(threads).iter();
                let ended = ended.filter(|it| it.place == Place::JUST_MATCHED);
                let place = Place::MATCHED;
                threads = self.close(ended.map(|&it| Thread { place, ..it }).collect())?;
            }
            self.answers.push(threads);
        }
        Ok(self.pasts.intern(&past))
    }

    /// The threads after a byte, with one that starts there.
    fn advance(
        &mut self,
        threads: Set<Thread>,
        byte: u8,
        fresh: Option<Thread>,
    ) -> Result<Set<Thread>, LimitError> {
        let positions = self.threads.positions(threads);
        self.spend(positions.len())?;
        let mut targets = Vec::with_capacity(positions.len() + 2);
        targets.extend(fresh);
        for position in positions {
            let Thread { place, claims } = self.threads.item(position);
            let place = match self.program.instructions[place.index()] {
                Instruction::Read(set, next) if self.program.sets[set as usize].contains(byte) => {
                    next
                }
                _ if place == Place::MATCHED => place,
                _ => continue,
            };
            let claims = self.advance_claims(claims, byte)?;
            targets.extend(claims.map(|claims| Thread { place, claims }));
        }
        self.close(targets)
    }

    fn advance_claims(
        &mut self,
        claims: Set<Claim>,
        byte: u8,
    ) -> Result<Option<Set<Claim>>, LimitError> {
        if claims == Set::EMPTY {
            return Ok(Some(claims));
        }
        if let Some(&known) = self.moved.get(&claims) {
            return Ok(known);
        }
        let mut list = self.claims.get(claims).to_vec();
        for claim in &mut list {
            claim.threads = self.advance(claim.threads, byte, None)?;
        }
        let moved = self.unsettled(list)?;
        self.moved.insert(claims, moved);
        Ok(moved)
    }

    /// The claims that are still open, unless one has failed.
    fn unsettled(&mut self, mut claims: Vec<Claim>) -> Result<Option<Set<Claim>>, LimitError> {
        self.spend(8 + claims.len())?;
        let settled = |holds: bool| if holds { self.matched } else { Set::EMPTY };
        if claims.iter().any(|it| it.threads == settled(it.is_negated)) {
            return Ok(None);
        }
        claims.retain(|it| it.threads != settled(!it.is_negated));
        claims.sort_unstable();
        claims.dedup();
        Ok(Some(self.claims.intern(&claims)))
    }

    /// Follows forks and assertions, to the threads that read a byte or have ended.
    fn close(&mut self, mut pending: Vec<Thread>) -> Result<Set<Thread>, LimitError> {
        self.closures += 1;
        let (mut closed, mut seen) = (Vec::with_capacity(pending.len() + 2), HashSet::new());
        while let Some(thread @ Thread { place, claims }) = pending.pop() {
            self.work += 1;
            let is_new = if claims == Set::EMPTY {
                std::mem::replace(&mut self.visits[place.index()], self.closures) != self.closures
            } else {
                self.spend(8)?;
                seen.insert(thread)
            };
            match self.program.instructions[place.index()] {
                _ if !is_new => {}
                _ if thread == Thread::at(Place::MATCHED) => return Ok(self.matched),
                Instruction::End | Instruction::Read(..) => closed.push(thread),
                Instruction::Fork(a, b) => {
                    pending.extend([a, b].map(|place| Thread { place, claims }))
                }
                Instruction::Assert(body, is_negated, place) => {
                    let threads = self.answers[body as usize];
                    let claim = Claim {
                        threads,
                        is_negated,
                    };
                    let claims = self.unsettled([self.claims.get(claims), &[claim]].concat())?;
                    pending.extend(claims.map(|claims| Thread { place, claims }));
                }
            }
        }
        self.spend(4)?;
        self.drop_outranked(&mut closed);
        Ok(self.threads.intern(&closed))
    }

    /// Keeps the best thread of each family, and leaves them in an order that depends on no other.
    fn drop_outranked(&self, threads: &mut Vec<Thread>) {
        let key = |thread: &Thread| {
            let (family, order) = (thread.place, 0);
            let rank = self.program.ranks[thread.place.index()].unwrap_or(Rank { family, order });
            (thread.claims, rank.family, rank.order)
        };
        threads.sort_unstable_by_key(key);
        threads.dedup_by_key(|it| (it.claims, key(it).1));
    }

    fn matches_at_end(&self, threads: Set<Thread>, known: &mut HashMap<Claim, bool>) -> bool {
        let mut holds = |claim: &Claim| {
            known.get(claim).copied().unwrap_or_else(|| {
                let holds = self.matches_at_end(claim.threads, known) != claim.is_negated;
                known.insert(*claim, holds);
                holds
            })
        };
        (self.threads.get(threads).iter()).any(|it| {
            it.place == Place::MATCHED && self.claims.get(it.claims).iter().all(&mut holds)
        })
    }

    /// Time and memory both count towards the limit on the members of subsets.
    fn spend(&mut self, work: usize) -> Result<(), LimitError> {
        self.work += work;
        let bytes = self.threads.bytes() + self.claims.bytes() + self.pasts.bytes();
        self.limits.check_subsets(self.work.max(bytes / 2))
    }
}
