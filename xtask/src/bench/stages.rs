//! Where the default engine's time can go: what each stage lets through, how large its tables are,
//! and how far the scan is from merely reading the text.

use std::hint::black_box;
use std::ops::ControlFlow;

use anyhow::Result;
use qgram_filter::{KeywordSet, Matcher, TunedFilter};

use super::Run;
use crate::report::{Cell, Table};
use crate::workload::Kind;

pub(super) fn run(run: &Run) -> Result<()> {
    let headings = [
        "workload",
        "times as long as reading",
        "tier",
        "sieve, KiB",
        "window filter, KiB",
        "hash table, KiB",
        "pass the sieve, %",
        "and the window filter, %",
        "and match, %",
    ];
    let mut table = Table::new("The filter's stages, with shares of all starts", headings);
    for workload in run.options.workloads.chosen(run)? {
        if !matches!(workload.kind, Kind::Large | Kind::Small) {
            continue;
        }
        let mut job = workload.load()?;
        if job.ignore_case {
            job.keywords
                .iter_mut()
                .chain([&mut job.haystack])
                .for_each(|it| it.make_ascii_lowercase());
        }
        let (filter, text) = (
            TunedFilter::new(KeywordSet::new(&job.keywords)?),
            &job.haystack[..],
        );
        let scan = || {
            usize::from(
                filter
                    .scan(black_box(text), &mut |_| ControlFlow::Continue(()))
                    .is_break(),
            )
        };
        let read = || {
            black_box(text)
                .iter()
                .fold(0, |all, byte| all ^ byte)
                .into()
        };
        let [scan, read] = run.timer.race([&scan, &read]);
        for tier in filter.census(text) {
            let [starts, marks, windows] = tier.starts;
            let shares =
                [marks, windows, tier.matching].map(|it| 100.0 * it as f64 / starts as f64);
            let sizes = tier.bytes.map(|bytes| bytes.div_ceil(1024));
            let front = [
                workload.name.clone().into(),
                (scan / read).into(),
                tier.plan.into(),
            ];
            table.row(
                front
                    .into_iter()
                    .chain(sizes.map(Cell::from))
                    .chain(shares.map(Cell::from)),
            );
        }
    }
    run.report.table("stages", &table)
}
