//! The keyword sets of Nxumalo, Kourie, Cleophas and Watson's assessment of failure DFAs.
//!
//! Random keywords seldom overlap, which would make every failure arc lead to the start. So a third
//! of a set is random strings, and each other keyword joins a random string to a prefix of an earlier
//! keyword, on either side in turn. The paper leaves the third, and the turns, open.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;

use crate::generator::Generator;

const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

/// The command line of `cargo xtask gen-keywords`.
#[derive(Debug, clap::Args)]
pub struct Options {
    /// Where the sets go, as SIZE-SAMPLE.txt with a keyword a line [default: target/keywords]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The seed
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
    #[command(flatten)]
    recipe: Recipe,
}

/// The parameters of the sets. The defaults are the paper's.
#[derive(Clone, Debug, Parser)]
pub struct Recipe {
    /// The number of letters
    #[arg(long, default_value_t = 10, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=LETTERS.len() as i64))]
    alphabet: u8,
    /// The length of the shortest keyword
    #[arg(long, default_value = "5", value_name = "N")]
    min_length: NonZeroUsize,
    /// The length of the longest keyword
    #[arg(long, default_value_t = 60, value_name = "N")]
    max_length: usize,
    /// The number of keywords in the smallest set
    #[arg(long, default_value_t = 5, value_name = "N")]
    min_keywords: usize,
    /// The number of keywords in the largest set
    #[arg(long, default_value_t = 100, value_name = "N")]
    max_keywords: usize,
    /// The step from one number of keywords to the next
    #[arg(long, default_value = "5", value_name = "N")]
    step: NonZeroUsize,
    /// The sets of each size
    #[arg(long, default_value_t = 12, value_name = "N")]
    samples: usize,
}

/// The samples of one size.
pub type Samples = Vec<Vec<Vec<u8>>>;

impl Recipe {
    /// The paper's 240 sets, or for a quick run a few of the small ones.
    pub fn paper(quick: bool) -> Self {
        let fewer = ["--max-keywords=15", "--samples=3"]
            .into_iter()
            .filter(|_| quick);
        Self::parse_from(["gen-keywords"].into_iter().chain(fewer))
    }

    fn letters(&self) -> &'static [u8] {
        &LETTERS[..self.alphabet.into()]
    }

    /// Each size with its samples.
    pub fn sets(&self, random: &mut Generator) -> Result<Vec<(usize, Samples)>> {
        ensure!(
            self.min_length.get() < self.max_length,
            "--max-length must be above --min-length"
        );
        ensure!(
            self.min_keywords <= self.max_keywords,
            "--max-keywords must not be below --min-keywords"
        );
        let sizes = (self.min_keywords..=self.max_keywords).step_by(self.step.get());
        sizes
            .map(|size| {
                Ok((
                    size,
                    (0..self.samples)
                        .map(|_| self.set(random, size))
                        .collect::<Result<_>>()?,
                ))
            })
            .collect()
    }

    fn set(&self, random: &mut Generator, size: usize) -> Result<Vec<Vec<u8>>> {
        let longest_string = (self.max_length / 2).max(self.min_length.get());
        let (mut keywords, mut seen) = (Vec::<Vec<u8>>::new(), std::collections::HashSet::new());
        let mut repeats = 0;
        while keywords.len() < size {
            let len = random.within(self.min_length.get()..=longest_string);
            let mut keyword = random.text(self.letters(), len);
            if keywords.len() >= size.div_ceil(3) {
                let earlier = random.pick(&keywords);
                let prefix = &earlier
                    [..random.within(1..=earlier.len().min(self.max_length - longest_string))];
                let at = if keywords.len() % 2 == 0 { 0 } else { len };
                keyword.splice(at..at, prefix.iter().copied());
            }
            if seen.insert(keyword.clone()) {
                keywords.push(keyword);
                repeats = 0;
            }
            repeats += 1;
            ensure!(
                repeats < 10_000,
                "there are not {size} different keywords of these lengths and letters"
            );
        }
        Ok(keywords)
    }
}

/// Writes the sets.
pub fn run(options: &Options) -> Result<()> {
    let folder = options
        .out
        .clone()
        .unwrap_or_else(|| crate::workspace_root().join("target/keywords"));
    let sets = options.recipe.sets(&mut Generator::new(options.seed))?;
    std::fs::create_dir_all(&folder)
        .with_context(|| format!("cannot make {}", folder.display()))?;
    for (size, samples) in &sets {
        for (keywords, sample) in samples.iter().zip(1..) {
            let path = folder.join(format!("{size:03}-{sample:02}.txt"));
            let lines = Vec::from_iter(
                keywords
                    .iter()
                    .flat_map(|keyword| keyword.iter().chain(b"\n"))
                    .copied(),
            );
            std::fs::write(&path, lines)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
    }
    println!(
        "{} sets are in {}, for `cargo xtask bench fdfa` to take",
        sets.len() * options.recipe.samples,
        folder.display()
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_is_the_papers_240_sets() {
        let sets = Recipe::paper(false).sets(&mut Generator::new(1)).unwrap();
        assert!(
            sets.iter()
                .map(|(size, samples)| (*size, samples.len()))
                .eq((5..=100).step_by(5).map(|size| (size, 12)))
        );
        assert!(
            sets.iter()
                .all(|(size, samples)| samples.iter().all(|set| set.len() == *size))
        );
        let keywords = sets.iter().flat_map(|(_, samples)| samples).flatten();
        let lengths = keywords.clone().map(Vec::len);
        assert_eq!((lengths.clone().min(), lengths.max()), (Some(5), Some(60)));
        assert!(
            keywords
                .flatten()
                .all(|letter| (b'a'..=b'j').contains(letter))
        );
    }

    #[test]
    fn impossible_parameters_are_an_error() {
        for flags in [
            "--alphabet=1 --max-length=6",
            "--min-length=60",
            "--min-keywords=200",
        ] {
            let recipe = Recipe::parse_from(["gen-keywords"].into_iter().chain(flags.split(' ')));
            assert!(recipe.sets(&mut Generator::new(1)).is_err(), "{flags}");
        }
    }
}
