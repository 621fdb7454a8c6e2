//! The experiment of Salmela (2007): the q-gram filters, Rabin-Karp and
//! Aho-Corasick on ever more random keywords of 8 bytes.
//!
//! Random keywords all but never occur in random text, so some are planted: otherwise an engine
//! that finds nothing would agree with the rest.

use std::time::Duration;

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use anyhow::{Result, ensure};
use qgram_filter::{Bg, Hg, KeywordSet, Match, Matcher, RabinKarp, ScanStats, Sog};

use super::Run;
use crate::generator::Generator;
use crate::report::{Axis, Plot, Table};
use crate::timing::{Timer, megabytes};

const KEYWORD_LEN: usize = 8;
const COUNTS: &[usize] = &[
    100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000,
];
const QUICK_COUNTS: &[usize] = &[100, 1000, 10_000, 100_000];
/// The DFA takes over 6 KB for each keyword.
const MOST_FOR_DFA: usize = 50_000;
/// The bytes of text for each planted keyword.
const SPACING: usize = 16 << 10;

pub(super) fn run(run: &Run) -> Result<()> {
    let (counts, text_len) = if run.options.quick {
        (QUICK_COUNTS, 1 << 20)
    } else {
        (COUNTS, 32 << 20)
    };
    let title = format!(
        "Random keywords of {KEYWORD_LEN} bytes in {} MiB of random text",
        text_len >> 20
    );
    let mut table = Table::new(
        &title,
        [
            "keywords",
            "engine",
            "q",
            "build ms",
            "scan ms",
            "MB/s",
            "times AC NFA",
            "memory MB",
            "matches",
            "false positives",
        ],
    );
    let plot = |label| Plot::lines(&title, Axis::log("keywords"), Axis::log(label));
    let (mut scans, mut builds, mut memory) = (plot("scan ms"), plot("build ms"), plot("MB"));
    let mut random = run.generator();
    for &count in counts {
        let outcomes = Trial::new(&mut random, count, text_len, run.timer).outcomes()?;
        for outcome in &outcomes {
            let [build, scan] = [outcome.build, outcome.scan].map(|time| time.as_secs_f64() * 1e3);
            table.row([
                count.into(),
                outcome.engine.into(),
                outcome.q.into(),
                build.into(),
                scan.into(),
                (megabytes(text_len) / outcome.scan.as_secs_f64()).into(),
                outcomes[0].scan.div_duration_f64(outcome.scan).into(),
                megabytes(outcome.memory).into(),
                outcome.found.len().into(),
                outcome.stats.map(|stats| stats.false_positives()).into(),
            ]);
            scans.point(outcome.engine, count as f64, scan);
            builds.point(outcome.engine, count as f64, build);
            memory.point(outcome.engine, count as f64, megabytes(outcome.memory));
        }
    }
    run.report.table("qgram", &table)?;
    run.report.plot("qgram-scan", &scans)?;
    run.report.plot("qgram-build", &builds)?;
    run.report.plot("qgram-memory", &memory)
}

/// One keyword set, and a text in which some of it is planted.
struct Trial {
    keywords: Vec<Vec<u8>>,
    text: Vec<u8>,
    timer: Timer,
}

/// What one engine did in a trial.
struct Outcome {
    engine: &'static str,
    q: Option<usize>,
    build: Duration,
    scan: Duration,
    memory: usize,
    /// Sorted.
    found: Vec<Match>,
    stats: Option<ScanStats>,
}

impl Trial {
    fn new(random: &mut Generator, count: usize, text_len: usize, timer: Timer) -> Self {
        let keywords = random.distinct(count, |random, _| random.bytes(KEYWORD_LEN));
        let mut text = random.bytes(text_len);
        for stretch in text.chunks_exact_mut(SPACING) {
            let at = random.within(0..=SPACING - KEYWORD_LEN);
            stretch[at..][..KEYWORD_LEN].copy_from_slice(random.pick(&keywords).as_slice());
        }
        Self {
            keywords,
            text,
            timer,
        }
    }

    /// Every engine's outcome, the Aho-Corasick NFA's first.
    fn outcomes(&self) -> Result<Vec<Outcome>> {
        let mut outcomes = vec![
            self.automaton("AC NFA", AhoCorasickKind::ContiguousNFA)?,
            self.filter("Rabin-Karp", RabinKarp::new, None, RabinKarp::scan_stats)?,
            self.filter("SOG", Sog::new, Some(Sog::q), Sog::scan_stats)?,
            self.filter("HG", Hg::new, Some(Hg::q), Hg::scan_stats)?,
            self.filter("BG", Bg::new, Some(Bg::q), Bg::scan_stats)?,
        ];
        if self.keywords.len() <= MOST_FOR_DFA {
            outcomes.push(self.automaton("AC DFA", AhoCorasickKind::DFA)?);
        }
        for outcome in &outcomes {
            ensure!(
                outcome.found == outcomes[0].found,
                "with {} keywords, {} and {} find different matches",
                self.keywords.len(),
                outcome.engine,
                outcomes[0].engine,
            );
        }
        Ok(outcomes)
    }

    fn filter<M: Matcher>(
        &self,
        engine: &'static str,
        new: fn(KeywordSet) -> M,
        q: Option<fn(&M) -> usize>,
        stats: fn(&M, &[u8]) -> ScanStats,
    ) -> Result<Outcome> {
        let (matcher, build) = self.timer.best(|| KeywordSet::new(&self.keywords).map(new));
        let matcher = matcher?;
        let (found, scan) = self.timer.best(|| matcher.find_all(&self.text));
        Ok(Outcome {
            engine,
            q: q.map(|q| q(&matcher)),
            build,
            scan,
            memory: matcher.memory_usage(),
            found,
            stats: Some(stats(&matcher, &self.text)),
        })
    }

    fn automaton(&self, engine: &'static str, kind: AhoCorasickKind) -> Result<Outcome> {
        let mut builder = AhoCorasick::builder();
        builder.kind(Some(kind));
        let (automaton, build) = self.timer.best(|| builder.build(&self.keywords));
        let automaton = automaton?;
        // The keywords differ and have one length, so matches come already sorted.
        let (found, scan) = self.timer.best(|| {
            let matches = automaton.find_overlapping_iter(&self.text);
            Vec::from_iter(matches.map(|m| Match::new(m.pattern().as_usize(), m.range())))
        });
        Ok(Outcome {
            engine,
            q: None,
            build,
            scan,
            memory: automaton.memory_usage(),
            found,
            stats: None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_engine_finds_the_planted_keywords() {
        let trial = Trial::new(&mut Generator::new(1), 100, 5 * SPACING, Timer::QUICK);
        let outcomes = trial.outcomes().unwrap();
        let found = Vec::from_iter(outcomes.iter().map(|outcome| outcome.found.len()));
        assert_eq!(found, [5; 6]);
    }
}
