//! Look-around, which the `regex` crate lacks, against the definition of a match.

use std::fmt;

use fastrand::Rng;

use super::{accepts, dfa, text};

enum Tree {
    OneOf(&'static str),
    Both(Box<[Tree; 2]>),
    Either(Box<[Tree; 2]>),
    Repeat(Box<Tree>, usize, usize),
    Look(&'static str, Box<Tree>),
}

impl Tree {
    fn random(random: &mut Rng, depth: u32) -> Self {
        let kind = if depth == 0 { 0 } else { random.u32(..8) };
        let (min, more) = (random.usize(..3), random.usize(..3));
        let look = random.choice(["=", "!", "<=", "<!"]).unwrap();
        let set = random.choice(["a", "b", "ab", "ac", "abc"]).unwrap();
        let mut sub = || Self::random(random, depth - 1);
        match kind {
            0 => Self::OneOf(set),
            1..=3 => Self::Both([sub(), sub()].into()),
            4 => Self::Either([sub(), sub()].into()),
            5 => Self::Repeat(sub().into(), min, min + more),
            _ => Self::Look(look, sub().into()),
        }
    }

    /// A bit for each position at which a match from `start` ends.
    fn ends(&self, text: &[u8], start: usize) -> u32 {
        let after = |tree: &Self, starts: u32| {
            let starts = (0..=text.len()).filter(|at| starts >> at & 1 == 1);
            starts.fold(0, |ends, at| ends | tree.ends(text, at))
        };
        match self {
            Self::OneOf(set) => {
                u32::from(
                    text.get(start)
                        .is_some_and(|&it| set.contains(char::from(it))),
                ) << (start + 1)
            }
            Self::Both(parts) => after(&parts[1], parts[0].ends(text, start)),
            Self::Either(parts) => parts[0].ends(text, start) | parts[1].ends(text, start),
            Self::Repeat(sub, min, max) => {
                let by_count = std::iter::successors(Some(1 << start), |&it| Some(after(sub, it)));
                by_count.take(max + 1).skip(*min).fold(0, |a, b| a | b)
            }
            Self::Look(kind, sub) => {
                let is_found = match kind.contains('<') {
                    true => after(sub, u32::MAX) >> start & 1 == 1,
                    false => sub.ends(text, start) != 0,
                };
                u32::from(is_found != kind.contains('!')) << start
            }
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OneOf(set) => write!(f, "[{set}]"),
            Self::Both(parts) => write!(f, "{}{}", parts[0], parts[1]),
            Self::Either(parts) => write!(f, "({}|{})", parts[0], parts[1]),
            Self::Repeat(sub, min, max) => write!(f, "({sub}){{{min},{max}}}"),
            Self::Look(kind, sub) => write!(f, "(?{kind}{sub})"),
        }
    }
}

#[test]
fn look_around_nests_and_repeats() {
    let random = &mut Rng::with_seed(2);
    for _ in 0..1000 {
        let tree = Tree::random(random, 4);
        let dfa = dfa(&tree.to_string());
        for text in (0..30).map(|_| text(random, b"abc")) {
            let expected = (0..=text.len()).any(|start| tree.ends(&text, start) != 0);
            assert_eq!(
                accepts(&dfa, &text),
                expected,
                "{tree} {}",
                text.escape_ascii()
            );
        }
    }
}
