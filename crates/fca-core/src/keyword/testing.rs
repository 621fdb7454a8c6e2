//! The brute-force oracle and the random cases that every engine's tests share.

use std::fmt;
use std::ops::ControlFlow;

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::{KeywordSet, Match, Matcher};

/// Every occurrence, by end, then start, then keyword.
pub fn brute_force(keywords: &[impl AsRef<[u8]>], haystack: &[u8]) -> Vec<Match> {
    let mut found = Vec::new();
    for (position, keyword) in keywords.iter().map(AsRef::as_ref).enumerate() {
        for (start, window) in haystack.windows(keyword.len()).enumerate() {
            if window[0] == keyword[0] && window == keyword {
                found.push(Match::new(position, start..start + keyword.len()));
            }
        }
    }
    found.sort_unstable();
    found
}

/// Checks a property on `cases` random inputs, the same ones in every run.
pub fn check(cases: u64, property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(64, 0x6b65_7973))
        .tests(cases)
        .quickcheck(property);
}

/// A random number from 0 to `bound - 1`.
pub fn below(g: &mut Gen, bound: usize) -> usize {
    // Quickcheck's integers favour their extremes, which `choose` does not.
    let bytes: [usize; 256] = const {
        let (mut bytes, mut i) = ([0; 256], 0);
        while i < 256 {
            bytes[i] = i;
            i += 1;
        }
        bytes
    };
    (0..3).fold(0, |sum, _| sum * 256 + g.choose(&bytes).unwrap_or(&0)) % bound
}

/// Keywords and a haystack made to contain them, nearly contain them and overlap them.
#[derive(Clone)]
pub struct Case {
    /// Never empty strings; some are equal, nested or nearly equal.
    pub keywords: Vec<Vec<u8>>,
    /// From empty to several of an engine's blocks long.
    pub haystack: Vec<u8>,
}

impl Case {
    /// The keywords as a set.
    pub fn keyword_set(&self) -> KeywordSet {
        KeywordSet::new(&self.keywords).expect("a case has no empty keyword")
    }

    /// Panics unless an engine built from this case's keywords equals brute force and stops when
    /// told to.
    pub fn assert_found_by(&self, engine: &dyn Matcher) {
        let expected = brute_force(&self.keywords, &self.haystack);
        assert_eq!(engine.find_all(&self.haystack), expected);
        assert_eq!(engine.is_match(&self.haystack), !expected.is_empty());
        let (wanted, mut calls) = (expected.len().div_ceil(2), 0);
        let _ = engine.scan(&self.haystack, &mut |_| {
            calls += 1;
            if calls < wanted {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        assert_eq!(calls, wanted, "the scan went on after a break");
    }
}

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        let every_byte: Vec<u8> = (0..=255).collect();
        let alphabets: [&[u8]; 6] = [b"a", b"ab", b"\0\xff", b"ACGT", b"aAeEsStT [{", &every_byte];
        let alphabet = alphabets[below(g, alphabets.len())];
        let random = |g: &mut Gen, len: usize| -> Vec<u8> {
            (0..len)
                .filter_map(|_| g.choose(alphabet).copied())
                .collect()
        };
        let shortest = 1 + up_to_one_of(g, &[1, 4, 10, 40]);
        let spread = [1, 3, 12, 70][below(g, 4)];
        let mut keywords: Vec<Vec<u8>> = Vec::new();
        for _ in 0..up_to_one_of(g, &[3, 10, 30, 150]) {
            let len = shortest + below(g, spread);
            let mut keyword = random(g, len);
            if !keywords.is_empty() && below(g, 3) == 0 {
                // Share a start or an end with an earlier keyword.
                let other = &keywords[below(g, keywords.len())];
                let shared = other.len().min(len) - below(g, 2);
                match below(g, 2) {
                    0 => keyword[..shared].copy_from_slice(&other[..shared]),
                    _ => keyword[len - shared..].copy_from_slice(&other[other.len() - shared..]),
                }
            }
            keywords.push(keyword);
        }
        // Tiny alphabets match everywhere, so their texts stay short.
        let longest = if alphabet.len() < 4 { 600 } else { 20_000 };
        let len = up_to_one_of(g, &[20, 100, 300, 300, longest]);
        let mut haystack = Vec::new();
        while haystack.len() < len {
            let filler = below(g, 24);
            let mut piece = match g.choose(&keywords) {
                Some(keyword) if filler > 11 => keyword.clone(),
                _ => random(g, filler),
            };
            if !piece.is_empty() && below(g, 3) == 0 {
                let at = below(g, piece.len());
                piece[at] = random(g, 1)[0];
            }
            haystack.append(&mut piece);
        }
        Self { keywords, haystack }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (a, b) = (self.clone(), self.clone());
        let fewer_keywords = without_parts(self.keywords.clone()).map(move |keywords| Self {
            keywords,
            haystack: a.haystack.clone(),
        });
        let shorter_text = without_parts(self.haystack.clone()).map(move |haystack| Self {
            keywords: b.keywords.clone(),
            haystack,
        });
        Box::new(fewer_keywords.chain(shorter_text))
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for keyword in &self.keywords {
            write!(f, "\"{}\" ", keyword.escape_ascii())?;
        }
        write!(f, "in \"{}\"", self.haystack.escape_ascii())
    }
}

fn up_to_one_of(g: &mut Gen, bounds: &[usize]) -> usize {
    let bound = bounds[below(g, bounds.len())];
    below(g, bound)
}

/// The list less a half, a quarter and so on down to one item, from either end.
fn without_parts<T: Clone>(items: Vec<T>) -> impl Iterator<Item = Vec<T>> {
    let len = items.len();
    std::iter::successors(Some(len.div_ceil(2)), |cut| Some(cut / 2))
        .take_while(|&cut| cut > 0)
        .flat_map(move |cut| [items[cut..].to_vec(), items[..len - cut].to_vec()])
}
