//! The libraries compared, and the one procedure that measures them all.

mod automata;
mod double_array;
#[cfg(feature = "hyperscan")]
#[allow(unsafe_code)]
mod hyperscan;
mod teddy;

use std::fmt;
use std::hint::black_box;
use std::ops::ControlFlow;

use anyhow::Result;
use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use keysift::{Engine, Searcher};

use super::tally::Tally;
use crate::timing::{Timer, megabytes};
use crate::workload::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Peer {
    /// aho-corasick's contiguous NFA
    AcNfa,
    /// aho-corasick's DFA
    AcDfa,
    /// aho-corasick's packed searcher
    Teddy,
    /// A double-array Aho-Corasick automaton
    Daachorse,
    /// Hyperscan's literal API, in block mode
    #[cfg(feature = "hyperscan")]
    Hyperscan,
}

impl Peer {
    /// Reads a peer's name, or `none`.
    pub(super) fn parser() -> impl TypedValueParser<Value = Option<Self>> {
        let names = Self::value_variants()
            .iter()
            .filter_map(Self::to_possible_value);
        PossibleValuesParser::new(names.chain([PossibleValue::new("none")]))
            .map(|name| Self::from_str(&name, false).ok())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Contestant {
    Keysift(Engine),
    Peer(Peer),
}

impl Contestant {
    pub(super) fn is_peer(&self) -> bool {
        matches!(self, Self::Peer(_))
    }

    /// What is unusual in how the contestant does the job.
    pub(super) fn caveat(&self, job: &Job) -> Option<&'static str> {
        (*self == Self::Peer(Peer::Daachorse) && job.ignore_case)
            .then_some("daachorse cannot ignore case, so its scan includes lower-casing the text")
    }

    /// Fails with the reason if the contestant cannot take the job.
    pub(super) fn measure(&self, job: &Job, timer: Timer) -> Result<Figures> {
        match self {
            Self::Keysift(engine) => measure(job, timer, |job| {
                Ok(Searcher::builder()
                    .engine(engine.clone())
                    .ascii_case_insensitive(job.ignore_case)
                    .build(&job.keywords)?)
            }),
            Self::Peer(Peer::AcNfa) => measure(job, timer, automata::nfa),
            Self::Peer(Peer::AcDfa) => {
                automata::check_dfa_fits(job, automata::spare_memory())?;
                measure(job, timer, automata::dfa)
            }
            Self::Peer(Peer::Teddy) => measure(job, timer, teddy::Teddy::new),
            Self::Peer(Peer::Daachorse) => measure(job, timer, double_array::DoubleArray::new),
            #[cfg(feature = "hyperscan")]
            Self::Peer(Peer::Hyperscan) => measure(job, timer, hyperscan::Hyperscan::new),
        }
    }
}

impl fmt::Display for Contestant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Keysift(engine) if *engine == Engine::default() => f.pad("keysift"),
            Self::Keysift(engine) => f.pad(&engine.to_string()),
            Self::Peer(peer) => f.pad(peer.to_possible_value().ok_or(fmt::Error)?.get_name()),
        }
    }
}

/// One contestant's results on one job.
#[derive(Clone, Copy, Debug)]
pub(super) struct Figures {
    /// MB/s.
    pub(super) scan: f64,
    /// Milliseconds.
    pub(super) build: f64,
    /// MB, by the library's own account.
    pub(super) memory: f64,
    pub(super) found: Tally,
}

trait Scanner {
    /// Reports the keyword, start and end of every occurrence.
    fn each_match(
        &mut self,
        haystack: &[u8],
        report: impl FnMut(usize, usize, usize),
    ) -> Result<()>;

    fn memory(&self) -> usize;
}

impl Scanner for Searcher {
    fn each_match(
        &mut self,
        haystack: &[u8],
        mut report: impl FnMut(usize, usize, usize),
    ) -> Result<()> {
        let _ = self.scan(haystack, |m| {
            report(m.keyword(), m.start(), m.end());
            ControlFlow::<()>::Continue(())
        });
        Ok(())
    }

    fn memory(&self) -> usize {
        self.memory_usage()
    }
}

fn measure<S: Scanner>(
    job: &Job,
    timer: Timer,
    new: impl Fn(&Job) -> Result<S>,
) -> Result<Figures> {
    let (scanner, build) = timer.best(|| new(black_box(job)));
    let mut scanner = scanner?;

    // The digest has a pass of its own, which also warms the caches. Timed passes only count.
    let mut found = Tally::default();
    scanner.each_match(&job.haystack, |keyword, start, end| {
        found.add(keyword, start, end);
    })?;
    let (count, scan) = timer.best(|| {
        let mut count = 0;
        let outcome = scanner.each_match(black_box(&job.haystack), |_, _, _| count += 1);
        outcome.map(|()| count)
    });
    assert_eq!(count?, found.count, "two scans of one haystack differ");

    Ok(Figures {
        scan: megabytes(job.haystack.len()) / scan.as_secs_f64(),
        build: build.as_secs_f64() * 1e3,
        memory: megabytes(scanner.memory()),
        found,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generator::Generator;

    fn brute_force(job: &Job) -> Tally {
        let mut tally = Tally::default();
        for (position, keyword) in job.keywords.iter().enumerate() {
            for (start, window) in job.haystack.windows(keyword.len()).enumerate() {
                if window == keyword || (job.ignore_case && window.eq_ignore_ascii_case(keyword)) {
                    tally.add(position, start, start + keyword.len());
                }
            }
        }
        tally
    }

    /// The small alphabet makes keywords that repeat, nest and overlap.
    #[test]
    fn every_contestant_finds_what_brute_force_finds() {
        let mut random = Generator::new(1);
        for ignore_case in [false, true, false, true] {
            let keyword = |i: usize| random.text(b"abB\xe9", 1 + i % 5);
            let job = Job {
                keywords: (0..60).map(keyword).collect(),
                haystack: random.text(b"aAbB\xe9\xc9\0", 3000),
                ignore_case,
            };
            let peers = Peer::value_variants().iter().copied().map(Contestant::Peer);
            for contestant in peers.chain([Contestant::Keysift(Engine::default())]) {
                let has_vectors = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));
                let declines =
                    contestant == Contestant::Peer(Peer::Teddy) && (ignore_case || !has_vectors);
                let found = contestant.measure(&job, Timer::QUICK).ok().map(|f| f.found);
                assert_eq!(
                    found,
                    (!declines).then(|| brute_force(&job)),
                    "{contestant}"
                );
            }
        }
    }
}
