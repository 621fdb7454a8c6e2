//! Every engine on one keyword set and one text.

use std::collections::BTreeSet;
use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use sublinear_taxonomy::{KeywordSet, Match};

use super::engines::{DFA, ENGINES, Engine, Entry};
use crate::generator::Generator;
use crate::timing::megabytes;

/// An engine sits out the later rounds once its timed scans have taken this long.
const PATIENCE: Duration = Duration::from_millis(60);

/// How many keywords, of how many bytes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) count: usize,
    pub(super) len: usize,
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} keywords of {} bytes", self.count, self.len)
    }
}

pub(super) struct Trial<'a> {
    keywords: KeywordSet,
    text: &'a [u8],
}

/// What one engine did in a trial.
pub(super) struct Outcome {
    pub(super) entry: &'static Entry,
    pub(super) build: Duration,
    pub(super) memory: usize,
    pub(super) matches: usize,
    /// In MB/s, of the fastest scan.
    pub(super) speed: f64,
    /// Symbols read for each byte of text.
    pub(super) read: Option<f64>,
}

impl<'a> Trial<'a> {
    /// Cuts different keywords from random places in the text.
    pub(super) fn new(random: &mut Generator, text: &'a [u8], shape: Shape) -> Result<Self> {
        ensure!(text.len() >= shape.len, "the text is too short");
        let mut keywords = BTreeSet::new();
        for _ in 0..100 * shape.count {
            keywords.insert(random.excerpt(text, shape.len));
            if keywords.len() == shape.count {
                let keywords = KeywordSet::new(keywords)?;
                return Ok(Self { keywords, text });
            }
        }
        anyhow::bail!("the text has too few different excerpts")
    }

    /// The outcomes of the engines that take the set, in their order. They take turns at being
    /// timed, so that a slow spell of the machine does not fall on one alone.
    pub(super) fn outcomes(&self, rounds: usize) -> Result<Vec<Outcome>> {
        let (mut outcomes, mut engines) = (Vec::new(), Vec::new());
        let mut expected = None;
        for entry in ENGINES {
            let start = Instant::now();
            let Some(engine) = (entry.build)(self.keywords.clone())? else {
                continue;
            };
            let build = start.elapsed();
            let found = self.matches(&*engine);
            ensure!(
                found == *expected.get_or_insert_with(|| found.clone()),
                "{} and {} find different matches",
                entry.name,
                ENGINES[DFA].name
            );
            let read = engine.symbols_read(self.text);
            outcomes.push(Outcome {
                entry,
                build,
                memory: engine.memory(),
                matches: found.len(),
                speed: 0.0,
                read: read.map(|symbols| symbols as f64 / self.text.len() as f64),
            });
            engines.push((engine, Duration::ZERO));
        }
        for round in 0..rounds {
            for ((engine, spent), outcome) in engines.iter_mut().zip(&mut outcomes) {
                if round < 2 || *spent < PATIENCE {
                    let start = Instant::now();
                    engine.search(self.text, &mut |found| _ = black_box(found));
                    let time = start.elapsed();
                    *spent += time;
                    let speed = megabytes(self.text.len()) / time.as_secs_f64();
                    outcome.speed = outcome.speed.max(speed);
                }
            }
        }
        Ok(outcomes)
    }

    fn matches(&self, engine: &dyn Engine) -> Vec<Match> {
        let mut all = Vec::new();
        engine.search(self.text, &mut |found| all.push(found));
        all.sort_unstable();
        all
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_engine_finds_the_keyword_that_was_cut() {
        let random = &mut Generator::new(1);
        let text = random.bytes(10_000);
        let trial = Trial::new(random, &text, Shape { count: 1, len: 32 }).unwrap();
        let found = Vec::from_iter(trial.outcomes(1).unwrap().iter().map(|o| o.matches));
        assert_eq!(found, vec![1; ENGINES.len()]);
    }

    #[test]
    fn a_text_with_too_few_excerpts_is_refused() {
        for text in [&b"a"[..], b"aaaaaa"] {
            assert!(Trial::new(&mut Generator::new(1), text, Shape { count: 2, len: 4 }).is_err());
        }
    }
}
