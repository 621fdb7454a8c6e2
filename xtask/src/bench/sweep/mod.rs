//! Looks for cliffs between the usual workloads, beside `aho-corasick` with its defaults.

mod calls;
mod cliffs;
mod growth;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use keysift::Engine;

use self::calls::Call;
use super::Run;
use crate::timing::Timer;
use crate::workload::{self, Size};

/// The series that [`growth`] measures.
const GROWTH: &str = "growth";

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Options of sweep")]
#[group(id = "sweep-options")]
pub(super) struct Options {
    /// Run these alone: series, such as `words` or `growth`, or workloads, such as `words/10`
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    series: Vec<String>,
    /// The calls to measure [default: all]
    #[arg(long, value_name = "CALL,...", value_delimiter = ',')]
    calls: Vec<Call>,
    /// keysift's engine
    #[arg(long, default_value = "auto")]
    engine: Engine,
}

pub(super) fn run(run: &Run) -> Result<()> {
    let Options {
        series,
        calls,
        engine,
    } = &run.options.sweep;
    let (size, timer) = match run.options.quick {
        true => (Size::Quick, Timer::ONCE),
        false => (Size::Full, Timer::BRISK),
    };
    let mut workloads = workload::series(&run.generator(), size);
    let goes_by = |full: &str, name: &str| full == name || full.split('/').next() == Some(name);
    for name in series {
        let known = name == GROWTH || workloads.iter().any(|it| goes_by(&it.name, name));
        ensure!(known, "no series or workload {name:?}");
    }
    let is_chosen = |full: &str| series.is_empty() || series.iter().any(|it| goes_by(full, it));
    workloads.retain(|workload| is_chosen(&workload.name));
    if !workloads.is_empty() {
        let calls = if calls.is_empty() {
            Call::value_variants()
        } else {
            calls
        };
        cliffs::run(&workloads, calls, engine, timer, &run.report)?;
    }
    if is_chosen(GROWTH) {
        growth::run(run, engine)?;
    }
    Ok(())
}
