//! Teddy, through aho-corasick's packed API.
//!
//! That API reports only the longest keyword at the leftmost start. The others that start there are
//! its prefixes, so a list of those, and a new search one byte on, give every occurrence.

use aho_corasick::Span;
use aho_corasick::packed::{Config, MatchKind, Searcher};
use anyhow::{Context, Result, ensure};

use super::Scanner;
use crate::workload::Job;

pub(super) struct Teddy {
    searcher: Searcher,
    /// For each keyword, the position and length of every keyword that begins it, itself included.
    prefixes: Vec<Vec<(usize, usize)>>,
}

impl Teddy {
    pub(super) fn new(job: &Job) -> Result<Self> {
        ensure!(!job.ignore_case, "it cannot ignore case");
        let searcher = Config::new()
            .match_kind(MatchKind::LeftmostLongest)
            // Let it run wherever it can: the measurement says whether it is the best choice.
            .heuristic_pattern_limits(false)
            .builder()
            .extend(&job.keywords)
            .build()
            .context("it takes at most 128 keywords, and needs SSSE3 or NEON")?;
        let prefixes_of = |whole: &Vec<u8>| {
            let keywords = job.keywords.iter().enumerate();
            keywords
                .filter(|(_, keyword)| whole.starts_with(keyword))
                .map(|(position, keyword)| (position, keyword.len()))
                .collect()
        };
        let prefixes = job.keywords.iter().map(prefixes_of).collect();
        Ok(Self { searcher, prefixes })
    }
}

impl Scanner for Teddy {
    fn each_match(
        &mut self,
        haystack: &[u8],
        mut report: impl FnMut(usize, usize, usize),
    ) -> Result<()> {
        let mut rest = Span::from(0..haystack.len());
        while let Some(longest) = self.searcher.find_in(haystack, rest) {
            let start = longest.start();
            for &(keyword, len) in &self.prefixes[longest.pattern()] {
                report(keyword, start, start + len);
            }
            rest.start = start + 1;
        }
        Ok(())
    }

    fn memory(&self) -> usize {
        self.searcher.memory_usage()
    }
}
