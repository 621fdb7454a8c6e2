//! The experiment of Salmela (2007): the q-gram filters, Rabin-Karp and
//! Aho-Corasick on ever more random keywords of 8 bytes.
//!
//! Random keywords all but never occur in random text, so some are planted: otherwise an engine
//! that finds nothing would agree with the rest.

use std::time::Duration;

use anyhow::{Result, ensure};
use qgram_filter::{Bg, Hg, KeywordSet, Match, Matcher, RabinKarp, ScanStats, Sog};

use super::Run;
use super::textbook::AcDfa;
use crate::generator::Generator;
use crate::report::{Axis, Paper, Plot, Span, Table};
use crate::timing::{Timer, megabytes};

const KEYWORD_LEN: usize = 8;
const COUNTS: &[usize] = &[
    100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000,
];
const QUICK_COUNTS: &[usize] = &[100, 1000, 10_000];
/// The DFA takes over 6 KB for each keyword.
const MOST_FOR_DFA: usize = 100_000;
/// Where the slides' "large pattern sets" begin.
const LARGE: usize = 10_000;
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
            "memory MB",
            "matches",
            "false positives",
        ],
    );
    let plot = |label| Plot::lines(&title, Axis::log("keywords"), Axis::log(label));
    let [mut scans, mut builds, mut memory] =
        ["scan time, ms", "build time, ms", "memory, MB"].map(plot);
    let (mut random, mut large) = (run.generator(), Vec::new());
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
                megabytes(outcome.memory).into(),
                outcome.found.len().into(),
                outcome.stats.map(|stats| stats.false_positives()).into(),
            ]);
            scans.point(outcome.engine, count as f64, scan);
            builds.point(outcome.engine, count as f64, build);
            memory.point(outcome.engine, count as f64, megabytes(outcome.memory));
        }
        large.extend((count >= LARGE).then_some((count, outcomes)));
    }
    judge(run, &large);
    run.report.table("qgram", &table)?;
    run.report.plot("qgram-scan", &scans)?;
    run.report.plot("qgram-build", &builds)?;
    run.report.plot("qgram-memory", &memory)
}

/// The slides' claims, held to the outcomes on large sets.
fn judge(run: &Run, trials: &[(usize, Vec<Outcome>)]) {
    fn of<'a>(outcomes: &'a [Outcome], engine: &str) -> Option<&'a Outcome> {
        outcomes.iter().find(|it| it.engine == engine)
    }
    let speed_up = |rivals: &[&str]| {
        Span::from_iter(trials.iter().filter_map(|(_, outcomes)| {
            let best = rivals
                .iter()
                .filter_map(|it| Some(of(outcomes, it)?.scan))
                .min()?;
            Some(best.div_duration_f64(of(outcomes, "BG")?.scan))
        }))
    };
    let sizes = trials.iter().rev().find_map(|(count, outcomes)| {
        Some((
            count,
            of(outcomes, "AC DFA")?.memory,
            of(outcomes, "BG")?.memory,
        ))
    });
    if let Some((count, trie, filter)) = sizes {
        let [trie, filter] = [trie, filter].map(megabytes);
        run.report.claim(
            Paper::Qgram
                .says(
                    "Trie-based algorithms",
                    "The trie of 100,000 keywords of 8 bytes takes 500 MB.",
                )
                .ours(format!(
                    "For {count} keywords its table takes {trie:.0} MB, and BG {filter:.1} MB."
                ))
                .holds((250.0..=1000.0).contains(&trie))
                .plots(["qgram-memory", "qgram-build"]),
        );
    }
    let (over_tries, over_filters) = (
        speed_up(&["AC DFA", "Rabin-Karp"]),
        speed_up(&["SOG", "HG"]),
    );
    run.report.claim(
        Paper::Qgram
            .says("Summary", "Large sets call for a q-gram filter, in place of a trie or of hashing alone.")
            .ours(format!(
                "From {LARGE} keywords on, BG scans {over_tries} times as fast as the faster of the Aho-Corasick DFA and Rabin-Karp."
            ))
            .holds(over_tries.low > 1.0)
            .or_else("Our Rabin-Karp multiplies whole words and tests a bitmap, so it costs little more than a filter's probe.")
            .plots(["qgram-scan"]),
    );
    run.report.claim(
        Paper::Qgram
            .says("Character class filters", "BG is the fastest of the three filters in practice.")
            .ours(format!("On those sets it scans {over_filters} times as fast as the faster of SOG and HG."))
            .holds(over_filters.low > 0.95)
            .or_else("The fuller the filter, the less BG skips, and it pays with branches that a CPU cannot predict. SOG's loop has none, so it wins on the largest sets.")
            .plots(["qgram-scan"]),
    );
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

type Counter<M> = fn(&M, &[u8]) -> ScanStats;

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

    fn outcomes(&self) -> Result<Vec<Outcome>> {
        let mut outcomes = vec![
            self.measure(
                "Rabin-Karp",
                RabinKarp::new,
                None,
                Some(RabinKarp::scan_stats),
            )?,
            self.measure("SOG", Sog::new, Some(Sog::q), Some(Sog::scan_stats))?,
            self.measure("HG", Hg::new, Some(Hg::q), Some(Hg::scan_stats))?,
            self.measure("BG", Bg::new, Some(Bg::q), Some(Bg::scan_stats))?,
        ];
        if self.keywords.len() <= MOST_FOR_DFA {
            outcomes.push(self.measure("AC DFA", AcDfa::new, None, None)?);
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

    fn measure<M: Matcher>(
        &self,
        engine: &'static str,
        new: fn(KeywordSet) -> M,
        q: Option<fn(&M) -> usize>,
        stats: Option<Counter<M>>,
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
            stats: stats.map(|stats| stats(&matcher, &self.text)),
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
        assert_eq!(found, [5; 5]);
    }
}
