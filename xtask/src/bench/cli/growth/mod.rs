//! Whole commands on a job of a usual size and on ten times it. Their time should grow no faster
//! than what they read or what they find, whichever grows more.
//!
//! To add a row, write a function that makes its [`Job`], and list it in [`ROWS`].

mod lattices;
mod sequences;

use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::tool::Runner;
use crate::bench::Run;
use crate::generator::Generator;
use crate::report::{Table, verdict_at_most};

/// Time may grow this much more, for sorting and for tables that outgrow the processor's caches.
const LEEWAY: f64 = 1.5;

struct Row {
    /// The job, and what its size counts.
    name: &'static str,
    /// The usual size, and the one under `--quick`.
    sizes: [usize; 2],
    /// Writes the files for a size where the runner's commands find them.
    prepare: fn(&Runner, &mut Generator, usize) -> Result<Job>,
}

const ROWS: &[Row] = &[
    Row {
        name: "count, an ordinal column: rows",
        sizes: [300, 120],
        prepare: lattices::ordinal,
    },
    Row {
        name: "count, an interordinal column: rows",
        sizes: [300, 100],
        prepare: lattices::interordinal,
    },
    Row {
        name: "basis of 300 baskets: limit",
        sizes: [100_000, 10_000],
        prepare: lattices::baskets,
    },
    Row {
        name: "rules of a table: rows",
        sizes: [100_000, 5_000],
        prepare: lattices::rules,
    },
    Row {
        name: "compress by mar: expressions",
        sizes: [60, 8],
        prepare: lattices::expressions,
    },
    Row {
        name: "reads by 31-mers: variants of a gene",
        sizes: [1000, 20],
        prepare: sequences::variants,
    },
    Row {
        name: "the same with a report: variants",
        sizes: [1000, 20],
        prepare: sequences::report,
    },
    Row {
        name: "count of nested sites: bases",
        sizes: [300_000, 10_000],
        prepare: sequences::nested,
    },
];

struct Job {
    /// The arguments of `keysift`, between spaces.
    arguments: String,
    /// How much the command works on, such as a context's crosses.
    input: usize,
    output: Output,
}

/// How much a command finds.
enum Output {
    /// The sum of these lines of its summary.
    Summary(&'static [&'static str]),
    /// This limit, at which it must stop.
    Limit(usize),
    /// The sum of the numbers that end the rows of its output.
    LastColumn,
}

pub(in crate::bench) fn run(run: &Run) -> Result<()> {
    let runner = run.options.cli.runner(run)?;
    let mut table = Table::new(
        "A usual job, ten times it, and how many times as much the second has",
        "job,size,output,ms,output at 10x,ms at 10x,input grows,output grows,time grows,target"
            .split(','),
    );
    for row in ROWS {
        let size = row.sizes[usize::from(run.options.quick)];
        let [usual, large] = [size, 10 * size].map(|size| {
            let job = (row.prepare)(&runner, &mut run.generator(), size)?;
            measure(run, &runner, &job).with_context(|| format!("{} {size}", row.name))
        });
        let (usual, large) = (usual?, large?);
        let input = large.input as f64 / usual.input as f64;
        let output = large.output as f64 / usual.output as f64;
        let time = large.milliseconds / usual.milliseconds;
        let most = (LEEWAY * input.max(output)).round();
        table.row([
            row.name.into(),
            size.into(),
            usual.output.into(),
            usual.milliseconds.into(),
            large.output.into(),
            large.milliseconds.into(),
            input.into(),
            output.into(),
            time.into(),
            verdict_at_most(time, most).into(),
        ]);
    }
    run.report.table("growth", &table)
}

struct Figures {
    input: usize,
    output: usize,
    milliseconds: f64,
}

fn measure(run: &Run, runner: &Runner, job: &Job) -> Result<Figures> {
    let mut command = Command::new(runner.keysift());
    command.args(job.arguments.split(' '));
    let (result, time) = run.timer.best(|| runner.watched(&command));
    let result = result?;
    runner.check_time(&result).map_err(anyhow::Error::msg)?;
    let printed = [result.stdout, result.stderr].concat();
    let printed = String::from_utf8_lossy(&printed);
    let output = match job.output {
        Output::Summary(names) => {
            ensure!(result.status.success(), "{printed}");
            names
                .iter()
                .map(|name| figure(&printed, name))
                .sum::<Result<_>>()?
        }
        Output::LastColumn => {
            ensure!(result.status.success(), "{printed}");
            let last = |row: &str| row.rsplit('\t').next()?.parse::<usize>().ok();
            printed.lines().filter_map(last).sum()
        }
        Output::Limit(limit) => {
            ensure!(
                printed.contains(&format!("more than {limit} ")),
                "{printed}"
            );
            limit
        }
    };
    Ok(Figures {
        input: job.input,
        output,
        milliseconds: time.as_secs_f64() * 1e3,
    })
}

/// The number on a summary's line.
fn figure(summary: &str, name: &str) -> Result<usize> {
    let number = |line: &str| line.strip_prefix(name)?.strip_prefix(": ")?.parse().ok();
    (summary.lines().find_map(number)).with_context(|| format!("no {name:?} in {summary:?}"))
}
