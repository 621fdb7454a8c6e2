//! Building, scanning, and searching short haystacks, each beside aho-corasick's default automaton.

use std::hint::black_box;
use std::ops::ControlFlow;

use aho_corasick::{AhoCorasick, MatchKind};
use criterion::{Criterion, Throughput};
use keysift::Searcher;
use keysift_benches::{Rival, run};
use xtask::generator::Generator;
use xtask::workload::{Job, Size, generated};

/// Short haystacks are cut from this much text, so that the branch predictor cannot learn them.
const SHORT_TEXT: usize = 1 << 18;

fn searcher(job: &Job) -> Searcher {
    Searcher::builder()
        .ascii_case_insensitive(job.ignore_case)
        .build(&job.keywords)
        .expect("generated keywords are valid")
}

fn automaton(job: &Job, kind: MatchKind) -> AhoCorasick {
    AhoCorasick::builder()
        .match_kind(kind)
        .ascii_case_insensitive(job.ignore_case)
        .build(&job.keywords)
        .expect("generated keywords are valid")
}

fn count_all(searcher: &Searcher, haystack: &[u8]) -> usize {
    let mut count = 0;
    let _ = searcher.scan(haystack, |_| {
        count += 1;
        ControlFlow::<()>::Continue(())
    });
    count
}

fn compare(
    criterion: &mut Criterion,
    name: String,
    throughput: Throughput,
    ours: impl Fn() -> usize,
    theirs: impl Fn() -> usize,
) {
    let rivals: [Rival; 2] = [("keysift", &ours), ("aho-corasick", &theirs)];
    keysift_benches::compare(criterion, &name, throughput, &rivals);
}

fn build(criterion: &mut Criterion, name: &str, job: &Job) {
    compare(
        criterion,
        format!("build/{name}"),
        Throughput::Elements(job.keywords.len() as u64),
        || black_box(searcher(job)).keywords().len(),
        || black_box(automaton(job, MatchKind::Standard)).patterns_len(),
    );
}

fn scan(criterion: &mut Criterion, name: &str, job: &Job) {
    let (ours, theirs) = (searcher(job), automaton(job, MatchKind::Standard));
    compare(
        criterion,
        format!("scan/{name}"),
        Throughput::Bytes(job.haystack.len() as u64),
        || count_all(&ours, black_box(&job.haystack)),
        || {
            theirs
                .find_overlapping_iter(black_box(&job.haystack))
                .count()
        },
    );
}

/// A call for each field, line or packet, where the cost of starting a search shows.
fn short_haystacks(criterion: &mut Criterion, name: &str, job: &Job) {
    // Leftmost-longest is keysift's default, and lets aho-corasick use Teddy.
    let (ours, theirs) = (searcher(job), automaton(job, MatchKind::LeftmostLongest));
    for len in [16, 64, 256, 1024] {
        let pieces = || black_box(&job.haystack[..SHORT_TEXT]).chunks(len);
        let calls = Throughput::Elements((SHORT_TEXT / len) as u64);
        compare(
            criterion,
            format!("short/is_match/{name}/{len}"),
            calls.clone(),
            || pieces().filter(|piece| ours.is_match(piece)).count(),
            || pieces().filter(|piece| theirs.is_match(piece)).count(),
        );
        compare(
            criterion,
            format!("short/find_iter/{name}/{len}"),
            calls,
            || pieces().map(|piece| ours.find_iter(piece).count()).sum(),
            || pieces().map(|piece| theirs.find_iter(piece).count()).sum(),
        );
    }
}

fn main() {
    run(|criterion| {
        for workload in generated(&Generator::new(1), Size::Quick) {
            let name = workload.name.as_str();
            let job = workload.load().expect("generating reads no file");
            build(criterion, name, &job);
            scan(criterion, name, &job);
            if matches!(name, "words-100" | "words-10k" | "ioc-100k") {
                short_haystacks(criterion, name, &job);
            }
        }
    });
}
