//! An expression as an NFA of instructions (Thompson, 1968), with its repeats written out.

use hashbrown::{HashMap, HashSet};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::classes::ByteSet;
use super::pcre::Look;

pub(super) const MAX_INSTRUCTIONS: usize = 1_000_000;

/// An instruction's position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Place(u32);

impl Place {
    /// A match has ended, and any bytes may follow.
    pub(super) const MATCHED: Self = Self(0);
    /// A look-behind's match ends just here.
    pub(super) const JUST_MATCHED: Self = Self(1);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    End,
    /// Reads a byte of the set at this position in [`Program::sets`].
    Read(u32, Place),
    Fork(Place, Place),
    /// Goes on if the body at this position in [`Program::bodies`] matches, or if it does not.
    Assert(u32, bool, Place),
}

/// What a look-around looks for.
#[derive(Clone, Copy)]
pub(super) struct Body {
    pub(super) start: Place,
    pub(super) is_behind: bool,
}

/// The same instruction in the copies of a repeat makes a family. Where one of them can do all that
/// the others can, it has the lowest order. Dropping the others keeps `a.{0,99}b` and `a.{99}` linear.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub(super) family: Place,
    pub(super) order: u32,
}

pub(super) struct Program {
    pub(super) start: Place,
    pub(super) instructions: Vec<Instruction>,
    pub(super) ranks: Vec<Option<Rank>>,
    pub(super) sets: Vec<ByteSet>,
    /// Each comes after those that it uses.
    pub(super) bodies: Vec<Body>,
}

impl Program {
    /// The program that matches the expression after any bytes.
    pub(super) fn new(tree: &Hir) -> Result<Self, String> {
        let mut compiler = Compiler {
            program: Self {
                start: Place::MATCHED,
                instructions: vec![Instruction::End; 2],
                ranks: vec![None; 2],
                sets: Vec::new(),
                bodies: Vec::new(),
            },
            sets: HashMap::new(),
            bodies: HashMap::new(),
            body_of_group: HashMap::new(),
        };
        compiler.add_bodies(tree)?;
        let first = compiler.compile(tree, Place::MATCHED)?;
        compiler.program.start = match compiler.program.is_anchored(first) {
            true => first,
            false => compiler.star(first, |it, next| it.read(ByteSet::ALL, next))?,
        };
        Ok(compiler.program)
    }

    /// Whether every way from here begins by asserting that no byte is behind.
    fn is_anchored(&self, start: Place) -> bool {
        let is_any_behind = |body: u32| {
            let first = self.instructions[self.bodies[body as usize].start.index()];
            matches!(first, Instruction::Read(set, Place::JUST_MATCHED) if self.sets[set as usize] == ByteSet::ALL)
        };
        let (mut pending, mut seen) = (vec![start], HashSet::new());
        while let Some(place) = pending.pop() {
            match self.instructions[place.index()] {
                _ if !seen.insert(place) => {}
                Instruction::Fork(a, b) => pending.extend([a, b]),
                Instruction::Assert(body, true, _) if is_any_behind(body) => {}
                _ => return false,
            }
        }
        true
    }
}

/// It works backwards: each method takes the place to go on at, and returns the place to start at.
struct Compiler {
    program: Program,
    sets: HashMap<ByteSet, u32>,
    /// By side and spelling, so that all the `\b` of an expression share theirs.
    bodies: HashMap<(bool, String), u32>,
    body_of_group: HashMap<u32, u32>,
}

type Compiled = Result<Place, String>;

impl Compiler {
    /// Bodies come first, so that all copies of a repeat have the same length.
    fn add_bodies(&mut self, tree: &Hir) -> Result<(), String> {
        (tree.kind().subs().iter()).try_for_each(|sub| self.add_bodies(sub))?;
        let HirKind::Capture(group) = tree.kind() else {
            return Ok(());
        };
        let is_behind = Look::of(group).is_behind;
        let key = (is_behind, group.sub.to_string());
        let count = self.bodies.len() as u32;
        let body = *self.bodies.entry(key).or_insert(count);
        if body == count {
            let end = [Place::MATCHED, Place::JUST_MATCHED][usize::from(is_behind)];
            let start = self.compile(&group.sub, end)?;
            self.program.bodies.push(Body { start, is_behind });
        }
        self.body_of_group.insert(group.index, body);
        Ok(())
    }

    fn compile(&mut self, tree: &Hir, next: Place) -> Compiled {
        match tree.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(bytes) => (bytes.0.iter())
                .try_rfold(next, |next, &it| self.read(ByteSet::of([it..=it]), next)),
            HirKind::Class(class) => {
                let class = match class {
                    Class::Bytes(class) => class,
                    Class::Unicode(class) => &class.to_byte_class().ok_or("Unicode is off")?,
                };
                let ranges = class.iter().map(|it| it.start()..=it.end());
                self.read(ByteSet::of(ranges), next)
            }
            HirKind::Look(_) => Err("this assertion is not supported".into()),
            HirKind::Capture(group) => {
                let (body, look) = (self.body_of_group[&group.index], Look::of(group));
                self.push(Instruction::Assert(body, look.is_negated, next))
            }
            HirKind::Concat(parts) => {
                (parts.iter()).try_rfold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(choices) => {
                let first = self.compile(&choices[0], next)?;
                choices[1..].iter().try_fold(first, |others, choice| {
                    let start = self.compile(choice, next)?;
                    self.push(Instruction::Fork(start, others))
                })
            }
            HirKind::Repetition(repeat) => self.repeat(repeat, next),
        }
    }

    fn repeat(&mut self, repeat: &Repetition, exit: Place) -> Compiled {
        // What a match may have at its end changes no word's fate.
        let is_last = exit == Place::MATCHED;
        let mut next = match repeat.max {
            _ if is_last && repeat.min == 0 => return Ok(exit),
            // Its copy must not take itself for the end of a match.
            _ if is_last => self.push(Instruction::Fork(exit, exit))?,
            None => self.star(exit, |it, next| it.compile(&repeat.sub, next))?,
            Some(max) => {
                let mut next = exit;
                let first = self.len();
                for _ in repeat.min..max {
                    let start = self.compile(&repeat.sub, next)?;
                    next = self.push(Instruction::Fork(start, exit))?;
                }
                // A copy with more after it can stop as early.
                self.rank(first, max - repeat.min, |copy| u32::MAX - copy);
                next
            }
        };
        let first = self.len();
        for _ in 0..repeat.min {
            next = self.compile(&repeat.sub, next)?;
        }
        if is_last || repeat.max.is_none() {
            // A copy with fewer after it can go on as long.
            self.rank(first, repeat.min, |copy| copy);
        }
        Ok(next)
    }

    /// Ranks the copies from `first` on, except for what an inner repeat has ranked.
    fn rank(&mut self, first: u32, copies: u32, order: impl Fn(u32) -> u32) {
        if copies < 2 {
            return;
        }
        let len = (self.len() - first) / copies;
        for (offset, rank) in (0..).zip(&mut self.program.ranks[first as usize..]) {
            rank.get_or_insert(Rank {
                family: Place(first + offset % len),
                order: order(offset / len),
            });
        }
    }

    fn star(&mut self, exit: Place, body: impl FnOnce(&mut Self, Place) -> Compiled) -> Compiled {
        let fork = self.push(Instruction::End)?;
        self.program.instructions[fork.index()] = Instruction::Fork(body(self, fork)?, exit);
        Ok(fork)
    }

    fn read(&mut self, set: ByteSet, next: Place) -> Compiled {
        let position = *self.sets.entry(set).or_insert_with(|| {
            self.program.sets.push(set);
            self.program.sets.len() as u32 - 1
        });
        self.push(Instruction::Read(position, next))
    }

    fn push(&mut self, instruction: Instruction) -> Compiled {
        if self.program.instructions.len() == MAX_INSTRUCTIONS {
            return Err(format!(
                "with its repeats written out, the expression has more than {MAX_INSTRUCTIONS} parts"
            ));
        }
        self.program.instructions.push(instruction);
        self.program.ranks.push(None);
        Ok(Place(self.len() - 1))
    }

    fn len(&self) -> u32 {
        self.program.instructions.len() as u32
    }
}
