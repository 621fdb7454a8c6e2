//! What a boundary or a text view costs: the share of the plain search's speed that is left.

use std::ops::ControlFlow;

use anyhow::Result;
use keysift::{Boundary, Searcher, SearcherBuilder};

use super::Run;
use crate::report::{Cell, Table};
use crate::timing::megabytes;

type Setting = fn(&mut SearcherBuilder) -> &mut SearcherBuilder;

const SETTINGS: [(&str, Setting); 7] = [
    ("plain", |it| it),
    ("host", |it| it.boundary(Boundary::host())),
    ("case", |it| it.case_insensitive(true)),
    ("normalize", |it| it.normalize(true)),
    ("accents", |it| it.ignore_accents(true)),
    ("spacing", |it| it.ignore_spacing(true)),
    ("all four", |it| {
        it.case_insensitive(true)
            .ignore_accents(true)
            .ignore_spacing(true)
    }),
];

pub(super) fn run(run: &Run) -> Result<()> {
    let names = SETTINGS.iter().skip(1).map(|&(name, _)| name);
    let mut table = Table::new(
        "Scan speed with an option, as a share of the plain search's",
        ["workload", "plain, MB/s"].into_iter().chain(names),
    );
    for workload in run.options.workloads.chosen_with_words(run)? {
        let job = workload.load()?;
        let mut searchers = Vec::new();
        for (_, set) in SETTINGS {
            let mut builder = Searcher::builder();
            builder
                .ascii_case_insensitive(job.ignore_case)
                .whole_words(job.whole_words);
            searchers.push(set(&mut builder).build(&job.keywords)?);
        }
        let scans: [_; SETTINGS.len()] = std::array::from_fn(|at| {
            let (searcher, text) = (&searchers[at], &job.haystack);
            move || scan(searcher, text)
        });
        let [plain, others @ ..] = run
            .timer
            .race(scans.each_ref().map(|it| it as &dyn Fn() -> usize));
        let first = [
            workload.name.into(),
            (megabytes(job.haystack.len()) / plain).into(),
        ];
        table.row(
            first
                .into_iter()
                .chain(others.map(|time| Cell::from(plain / time))),
        );
    }
    run.report.table("options", &table)
}

/// Goes through every occurrence, and gives a number that depends on each.
pub(super) fn scan(searcher: &Searcher, text: &[u8]) -> usize {
    let mut sum = 0_usize;
    let _ = searcher.scan(text, |found| {
        sum = sum.wrapping_add(found.start() ^ found.end());
        ControlFlow::<()>::Continue(())
    });
    sum
}
