//! Size, work and speed as the keyword set grows.

use std::time::Duration;

use anyhow::{Result, ensure};
use pepl::{Adfa, Construction, Direction, KeywordSet, Match, Matcher, PMatch, PositionLattice};

use crate::bench::Run;
use crate::bench::textbook::{AcDfa, DenseTrie};
use crate::report::{Axis, Plot, Table};
use crate::timing::{Timer, megabytes};

/// The slowest scans take seconds, so even the full run does not repeat them.
const TIMER: Timer = Timer::QUICK;
/// The bytes of text for each planted keyword.
const SPACING: usize = 1 << 10;

/// The outcomes on each keyword set, and the length of every text.
pub(super) struct Trials {
    pub(super) sets: Vec<Vec<Outcome>>,
    pub(super) len: usize,
}

pub(super) fn run(run: &Run, words: &[Vec<u8>], prose: &[u8]) -> Result<Trials> {
    let (most, len) = match run.options.quick {
        true => (100, 32 << 10),
        false => (usize::MAX, 256 << 10),
    };
    let mut random = run.generator();
    let letters = Vec::from_iter(b'a'..=b'z');
    let families = [
        (
            ("words", "English-like words in prose"),
            &[3, 10, 100, 1000, 5000][..],
            random.distinct(5000, |random, _| random.pick(words).clone()),
            prose[..len].to_vec(),
        ),
        (
            ("letters", "Keywords of 4 to 10 random letters"),
            &[10, 100, 1000, 5000],
            random.distinct(5000, |random, made| random.text(&letters, 4 + made % 7)),
            random.text(&letters, len),
        ),
        (
            ("dna", "Keywords of 12 random bases"),
            &[10, 100],
            random.distinct(100, |random, _| random.text(b"ACGT", 12)),
            random.text(b"ACGT", len),
        ),
    ];
    let headings =
        "set,keywords,engine,concepts,states,probes a byte,build ms,MB/s,times trie,times AC";
    let title = format!("Every occurrence in {} KiB of text", len >> 10);
    let mut table = Table::new(&title, headings.split(','));
    let mut sets = Vec::new();
    for ((family, title), counts, keywords, text) in families {
        let plot = |label| Plot::lines(title, Axis::log("keywords"), Axis::log(label));
        let [mut speeds, mut probes, mut states] = [
            "scan speed, MB/s",
            "symbols read per byte of text",
            "states",
        ]
        .map(plot);
        for &count in counts.iter().filter(|&&count| count <= most) {
            let mut text = text.clone();
            for stretch in text.chunks_exact_mut(SPACING) {
                let keyword = random.pick(&keywords[..count]);
                stretch[..keyword.len()].copy_from_slice(keyword);
            }
            let outcomes = outcomes(&KeywordSet::new(&keywords[..count])?, &text)?;
            for outcome in &outcomes {
                let speed = megabytes(len) / outcome.scan.as_secs_f64();
                let probes_a_byte = outcome.probes as f64 / len as f64;
                table.row([
                    family.into(),
                    count.into(),
                    outcome.engine.into(),
                    outcome.concepts.into(),
                    outcome.states.into(),
                    probes_a_byte.into(),
                    (outcome.build.as_secs_f64() * 1e3).into(),
                    speed.into(),
                    outcomes[0].scan.div_duration_f64(outcome.scan).into(),
                    outcomes[1].scan.div_duration_f64(outcome.scan).into(),
                ]);
                speeds.point(outcome.engine, count as f64, speed);
                probes.point(outcome.engine, count as f64, probes_a_byte);
                // Aho-Corasick and the APEPL automaton have the trie's states.
                if let Some(own) = outcome.states.filter(|_| outcome.probes != len as u64) {
                    states.point(outcome.engine, count as f64, own as f64);
                }
            }
            sets.push(outcomes);
        }
        run.report.plot(&format!("pepl-{family}-speed"), &speeds)?;
        run.report.plot(&format!("pepl-{family}-probes"), &probes)?;
        run.report.plot(&format!("pepl-{family}-states"), &states)?;
    }
    run.report.table("pepl", &table)?;
    Ok(Trials { sets, len })
}

/// What one engine did with one keyword set.
pub(super) struct Outcome {
    pub(super) engine: &'static str,
    pub(super) concepts: Option<usize>,
    pub(super) states: Option<usize>,
    pub(super) probes: u64,
    /// With the lattice, if it needs one.
    build: Duration,
    pub(super) scan: Duration,
    /// Sorted.
    found: Vec<Match>,
}

/// The trie's outcome, Aho-Corasick's, the APEPL automaton's, and then those of the lattice's matchers.
fn outcomes(keywords: &KeywordSet, text: &[u8]) -> Result<Vec<Outcome>> {
    let mut outcomes = Vec::from(without_lattice(keywords, text)?);
    let (lattice, ordering) =
        TIMER.best(|| PositionLattice::new(keywords.clone(), Direction::Forward));
    let lattice = lattice?;
    let mut measure = |engine, matcher: &dyn Matcher, states, probes, tables| {
        let (found, scan) = TIMER.best(|| matcher.find_all(text));
        let (concepts, build) = (Some(lattice.lattice().len()), ordering + tables);
        outcomes.push(Outcome {
            engine,
            concepts,
            states,
            probes,
            build,
            scan,
            found,
        });
    };
    let (pmatch, tables) = TIMER.best(|| PMatch::new(&lattice));
    measure(
        "PMatch",
        &pmatch,
        None,
        pmatch.scan_stats(text).probes(),
        tables,
    );
    for (engine, construction) in [
        ("Algorithm 18", Construction::EveryParent),
        ("Algorithm 19", Construction::NearestParent),
        ("19 pruned", Construction::Pruned),
    ] {
        let (adfa, tables) = TIMER.best(|| Adfa::new(&lattice, construction));
        let adfa = adfa?;
        measure(
            engine,
            &adfa,
            Some(adfa.state_count()),
            adfa.scan_stats(text).probes(),
            tables,
        );
    }
    for Outcome { engine, found, .. } in &outcomes {
        ensure!(
            *found == outcomes[0].found,
            "{engine} and the trie find different matches"
        );
    }
    Ok(outcomes)
}

fn without_lattice(keywords: &KeywordSet, text: &[u8]) -> Result<[Outcome; 3]> {
    let (trie, build) = TIMER.best(|| DenseTrie::new(keywords));
    let ((found, probes), scan) = TIMER.best(|| trie.search(text));
    let (concepts, states) = (None, Some(trie.state_count()));
    let trie = Outcome {
        engine: "trie",
        concepts,
        states,
        probes,
        build,
        scan,
        found,
    };

    // By their definition these read each byte once.
    let automaton = |engine, matcher: &dyn Matcher, states, build| {
        let (found, scan) = TIMER.best(|| matcher.find_all(text));
        let probes = text.len() as u64;
        Outcome {
            engine,
            concepts,
            states,
            probes,
            build,
            scan,
            found,
        }
    };
    let (dfa, build) = TIMER.best(|| AcDfa::new(keywords.clone()));
    let dfa = automaton("AC DFA", &dfa, states, build);
    let (apepl, build) = TIMER.best(|| apepl_fa::Automaton::new(keywords.clone()));
    let apepl = apepl?;
    Ok([
        trie,
        dfa,
        automaton("apepl", &apepl, Some(apepl.state_count()), build),
    ])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_engine_finds_the_thesis_example() {
        let keywords = KeywordSet::new(["abc", "aabc", "abcc"]).unwrap();
        let outcomes = outcomes(&keywords, b"aaabcdabccd").unwrap();
        assert_eq!(
            Vec::from_iter(outcomes.iter().map(|o| o.found.len())),
            [4; 7]
        );
        // The trie goes on from each of the four `a`s, and stops at once at the other seven bytes.
        assert_eq!(outcomes[0].probes, 3 + 5 + 4 + 5 + 7);
    }
}
