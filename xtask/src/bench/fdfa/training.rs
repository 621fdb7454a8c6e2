//! Tables that are trained on one text and run on another, beside a dense table.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fca_core::automaton::{AutomatonLimits, Dfa, Fdfa, FdfaTable, FdfaTrainer};
use fca_core::keyword::KeywordSet;
use fdfa_dha::Compressor;

use super::dense::Dense;
use super::traffic::Traffic;
use super::{Subject, percent};
use crate::bench::Run;
use crate::report::{Cell, Paper, Table, verdict_at_most};
use crate::workload::{self, Size};

/// The most time and memory, as multiples of the dense table's.
const TIME_TARGET: f64 = 1.2;
const MEMORY_TARGET: f64 = 0.2;

/// The percentages of generated steps that go deeper into the automaton.
const PRESSURES: [usize; 3] = [35, 75, 95];

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Options of fdfa")]
#[group(id = "fdfa-options")]
pub(in crate::bench) struct Options {
    /// Train on the lines of one file and run on those of another, besides generated ones
    #[arg(long, num_args = 2, value_names = ["SAMPLE", "TEXT"])]
    texts: Vec<PathBuf>,
    /// Run the automaton of these keywords, one a line, on the --texts
    #[arg(long, value_name = "FILE", requires = "texts")]
    word_list: Vec<PathBuf>,
}

impl Options {
    pub(super) fn names_word_lists(&self) -> bool {
        !self.word_list.is_empty()
    }
}

/// A sample and a text, with their name.
struct Texts(String, [Vec<u8>; 2]);

fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.split(|&byte| byte == b'\n').collect()
}

fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| path.display().to_string())
}

pub(super) fn report(run: &Run, subjects: &[Subject]) -> Result<()> {
    let headings = [
        "automaton",
        "text",
        "states",
        "visited",
        "table",
        "full rows",
        "bytes",
        "% of dense",
        "MB/s",
        "time, times dense",
        "time target",
        "memory target",
    ];
    let title = "Trained on one text and run on the lines of another; the dense table has a column for each class of bytes";
    let mut table = Table::new(title, headings);
    let Options { texts, word_list } = &run.options.fdfa;
    let given = match &texts[..] {
        [.., sample, text] => Some(Texts(super::name_of(text), [read(sample)?, read(text)?])),
        _ => None,
    };

    let len = if run.options.quick { 20_000 } else { 4_000_000 };
    for Subject { name, dfa, minimal } in subjects {
        let mut forms = vec![(format!("{name}, minimal"), minimal)];
        forms.extend((dfa.state_count() > minimal.state_count()).then(|| (name.clone(), dfa)));
        for (name, dfa) in forms {
            let Some(traffic) = Traffic::new(dfa) else {
                run.report
                    .note(format_args!("{name} is not trained: it reads no bytes"))?;
                continue;
            };
            let mut random = run.generator();
            let generated = PRESSURES.map(|deeper| {
                Texts(
                    format!("{deeper}% deeper"),
                    [(); 2].map(|()| traffic.lines(&mut random, deeper, len)),
                )
            });
            let (fdfa, dense) = (
                Compressor::default().compress(dfa)?.into_fdfa(),
                Dense::new(dfa),
            );
            for texts in given.iter().chain(&generated) {
                race(run, &mut table, &name, (&fdfa, &dense), texts)?;
            }
        }
    }

    let mut race_words = |name: &str, words: KeywordSet, texts: &Texts| {
        let (all_bytes, limits) = (Vec::from_iter(0..=u8::MAX), AutomatonLimits::default());
        let dense = Dense::new(&Dfa::from_keywords(&words, &all_bytes, limits)?);
        let compressed = Compressor::default().compress_keywords(&words, &all_bytes, limits)?;
        race(run, &mut table, name, (compressed.fdfa(), &dense), texts)
    };
    for (path, texts) in word_list.iter().zip(given.iter().cycle()) {
        let list = read(path)?;
        let words = KeywordSet::new(lines(&list).into_iter().filter(|word| !word.is_empty()))?;
        race_words(&super::name_of(path), words, texts)?;
    }
    if super::is_generated(run) {
        let (name, size) = match run.options.quick {
            true => ("words-100", Size::Quick),
            false => ("words-10k", Size::Full),
        };
        let workloads = workload::generated(&run.generator(), size);
        let job = (workloads.iter().find(|it| it.name == name))
            .context(name)?
            .load()?;
        let halves = [0, 1].map(|half| job.haystack.chunks(len).nth(half).unwrap_or(&[]).to_vec());
        let words = KeywordSet::new(&job.keywords)?;
        let [(untrained, _), (trained, bytes), _] =
            race_words(name, words, &Texts("prose".into(), halves))?;
        run.report.claim(
            Paper::Thesis
                .says("Section 5.2", "A conjecture: a failure DFA takes at most about 20% longer than its DFA.")
                .ours(format!(
                    "For {} words in prose it takes {untrained:.1} times as long. Trained, in {bytes:.0}% of the DFA's bytes, it takes {trained:.2} times as long.",
                    job.keywords.len()
                ))
                .holds(untrained <= TIME_TARGET)
                .or_else("Each sparse row is searched, and each failure arc is a branch that a CPU cannot predict. Training gives the most visited states a full row."),
        );
    }
    run.report.table("fdfa-training", &table)
}

/// Adds a row for the dense table, in its faster layout, and one for each budget. Gives the
/// latter's times as multiples of the dense table's, and their bytes as percentages.
fn race(
    run: &Run,
    table: &mut Table,
    name: &str,
    (fdfa, dense): (&Fdfa, &Dense),
    Texts(text_name, [sample, text]): &Texts,
) -> Result<[(f64, f64); 3]> {
    let [trainer, visitor] = [sample, text].map(|text| {
        let mut trainer = FdfaTrainer::new(fdfa);
        lines(text).iter().for_each(|line| trainer.read_bytes(line));
        trainer
    });
    let tables = [fdfa, &trainer.train(), &trainer.train_within(usize::MAX)?].map(FdfaTable::new);
    let words = lines(text);
    fn count(words: &[&[u8]], accepts: impl Fn(&[u8]) -> bool) -> usize {
        words.iter().filter(|word| accepts(word)).count()
    }
    let runners: [&dyn Fn() -> usize; 5] = [
        &|| count(&words, |word| dense.accepts_by_row(word)),
        &|| count(&words, |word| dense.accepts_by_column(word)),
        &|| count(&words, |word| tables[0].accepts_bytes(word)),
        &|| count(&words, |word| tables[1].accepts_bytes(word)),
        &|| count(&words, |word| tables[2].accepts_bytes(word)),
    ];
    let counts = runners.map(|runner| runner());
    ensure!(
        counts == [counts[0]; 5],
        "{name}: the tables accept {counts:?} lines"
    );
    let [by_row, by_column, times @ ..] = run.timer.race(runners);
    let dense_time = by_row.min(by_column);

    let mut add = |kind: &str, rows: usize, bytes: usize, time: f64| {
        let verdict =
            |ratio, target| Cell::from((kind == "trained").then(|| verdict_at_most(ratio, target)));
        table.row([
            name.into(),
            text_name.as_str().into(),
            fdfa.state_count().into(),
            visitor.visited_states().into(),
            kind.into(),
            rows.into(),
            bytes.into(),
            percent(bytes, dense.bytes()).into(),
            (text.len() as f64 / 1e6 / time).into(),
            (time / dense_time).into(),
            verdict(time / dense_time, TIME_TARGET),
            verdict(bytes as f64 / dense.bytes() as f64, MEMORY_TARGET),
        ]);
    };
    add("dense", fdfa.state_count(), dense.bytes(), dense_time);
    let kinds = ["untrained", "trained", "no budget"];
    for ((kind, table), time) in kinds.into_iter().zip(&tables).zip(times) {
        add(kind, table.full_rows(), table.memory_usage(), time);
    }
    let against_dense = |at: usize| {
        (
            times[at] / dense_time,
            percent(tables[at].memory_usage(), dense.bytes()),
        )
    };
    Ok(std::array::from_fn(against_dense))
}
