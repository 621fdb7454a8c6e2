//! What the Criterion benchmarks share. Each group times rivals on one job.

use std::time::Duration;

use aho_corasick::AhoCorasick;
use criterion::{Criterion, SamplingMode, Throughput};
use fca_core::automaton::Dfa;
use fca_core::keyword::{KeywordSet, Matcher};
use xtask::generator::Generator;
use xtask::workload::{Job, Size, generated};

/// A name, and work that gives a count.
pub type Rival<'a> = (&'a str, &'a dyn Fn() -> usize);

/// Runs the groups that `add` makes, as the command line asks.
pub fn run(add: impl FnOnce(&mut Criterion)) {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    add(&mut criterion);
    criterion.final_summary();
}

/// Times several ways to do one job, which must give the same count.
pub fn compare(criterion: &mut Criterion, name: &str, throughput: Throughput, rivals: &[Rival]) {
    let mut group = criterion.benchmark_group(name);
    group
        .throughput(throughput)
        .sampling_mode(SamplingMode::Flat);
    let mut expected = None;
    for &(rival, work) in rivals {
        let mut is_checked = false;
        group.bench_function(rival, |bencher| {
            if !std::mem::replace(&mut is_checked, true) {
                let count = work();
                assert_eq!(count, *expected.get_or_insert(count), "{name}/{rival}");
            }
            bencher.iter(work);
        });
    }
    group.finish();
}

/// The generated workload of this name.
pub fn job(name: &str) -> Job {
    let mut all = generated(&Generator::new(1), Size::Quick).into_iter();
    let workload = all.find(|it| it.name == name).expect("a known name");
    workload.load().expect("generating reads no file")
}

/// A name, and how to make that matcher.
pub type Engine<'a> = (&'a str, fn(KeywordSet) -> Box<dyn Matcher>);

/// Building each matcher, and finding every occurrence with it, beside `aho-corasick`.
pub fn matchers(criterion: &mut Criterion, workload: &str, engines: &[Engine]) {
    let Job {
        keywords, haystack, ..
    } = job(workload);
    let set = KeywordSet::new(&keywords).expect("generated keywords are valid");
    let automaton = || AhoCorasick::new(&keywords).expect("generated keywords are valid");
    for &(name, build) in engines {
        compare(
            criterion,
            &format!("build/{workload}/{name}"),
            Throughput::Elements(set.len() as u64),
            &[
                (name, &|| build(set.clone()).keywords().len()),
                ("aho-corasick", &|| automaton().patterns_len()),
            ],
        );
        let (ours, theirs) = (build(set.clone()), automaton());
        compare(
            criterion,
            &format!("scan/{workload}/{name}"),
            Throughput::Bytes(haystack.len() as u64),
            &[
                (name, &|| ours.find_all(&haystack).len()),
                ("aho-corasick", &|| {
                    Vec::from_iter(theirs.find_overlapping_iter(&haystack)).len()
                }),
            ],
        );
    }
}

/// The Aho-Corasick DFA of a hundred words, for the compressors.
pub fn keyword_dfa() -> Dfa {
    let keywords =
        KeywordSet::new(job("words-100").keywords).expect("generated keywords are valid");
    Dfa::from_keywords(&keywords, b"", Default::default()).expect("the DFA is small")
}
