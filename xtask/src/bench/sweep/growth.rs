//! What ten times the keywords or the text costs.

use std::ops::ControlFlow;

use aho_corasick::AhoCorasick;
use anyhow::{Result, ensure};
use keysift::{Engine, Searcher};

use crate::bench::Run;
use crate::report::{Axis, Plot, Table, verdict_at_most};
use crate::timing::megabytes;

const KEYWORD: usize = 8;

/// This many keywords should build in at most [`BUILD_GROWTH`] times the time of a tenth as many.
const JUDGED_COUNT: usize = 10_000_000;
const BUILD_GROWTH: f64 = 12.0;

pub(super) fn run(run: &Run, engine: &Engine) -> Result<()> {
    let (most, len) = match run.options.quick {
        true => (4, 1_000_000),
        false => (7, 10_000_000),
    };
    let mut random = run.generator();
    let text = random.bytes(10 * len);
    let mut bytes = random.bytes(KEYWORD * 10_usize.pow(most));
    bytes[..KEYWORD].copy_from_slice(&text[..KEYWORD]);

    let headings = [
        "keywords",
        "build, ms",
        "growth",
        "memory, MB",
        "growth",
        "scan, MB/s",
        "aho-corasick",
        "10 times the text",
    ];
    let mut table = Table::new("Random keywords of 8 bytes, in random bytes", headings);
    let mut plot = Plot::lines(
        "Random keywords of 8 bytes, in random bytes",
        Axis::log("keywords"),
        Axis::log("scan speed, MB/s"),
    );
    let mut before: Option<(f64, f64)> = None;
    let mut judged_growth = None;
    for count in (0..=most).map(|power| 10_usize.pow(power)) {
        let keywords = || bytes.chunks(KEYWORD).take(count);
        let (ours, build) = run
            .timer
            .best(|| Searcher::builder().engine(engine.clone()).build(keywords()));
        let (ours, theirs) = (ours?, AhoCorasick::new(keywords())?);
        let scan = |text: &[u8]| {
            let mut count = 0;
            let _ = ours.scan(text, |_| {
                count += 1;
                ControlFlow::<()>::Continue(())
            });
            count
        };
        let peer = || theirs.find_overlapping_iter(&text[..len]).count();
        ensure!(
            scan(&text[..len]) == peer(),
            "the matches of {count} differ"
        );
        let [short, long, peer] = run
            .timer
            .race([&|| scan(&text[..len]), &|| scan(&text), &peer]);
        let (build, memory) = (1e3 * build.as_secs_f64(), megabytes(ours.memory_usage()));
        let [our_speed, their_speed] = [short, peer].map(|seconds| megabytes(len) / seconds);
        let build_growth = before.map(|before| build / before.0);
        if count == JUDGED_COUNT {
            judged_growth = build_growth;
        }
        table.row([
            count.into(),
            build.into(),
            build_growth.into(),
            memory.into(),
            before.map(|before| memory / before.1).into(),
            our_speed.into(),
            their_speed.into(),
            (long / short).into(),
        ]);
        plot.point("keysift", count as f64, our_speed);
        plot.point("aho-corasick", count as f64, their_speed);
        before = Some((build, memory));
    }
    run.report.table("sweep-growth", &table)?;
    if let Some(growth) = judged_growth {
        run.report.note(format_args!(
            "Ten million keywords build in {growth:.2} times the time of one million, target {}\n",
            verdict_at_most(growth, BUILD_GROWTH)
        ))?;
    }
    run.report.plot("sweep-growth", &plot)
}
