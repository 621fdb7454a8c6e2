//! Whole commands beside `grep -F`, ripgrep and ugrep; then what an index and a second thread gain.

pub(super) mod determinize;
mod gains;
pub(super) mod growth;
pub(super) mod layout;
mod race;
pub(super) mod reads;
pub(super) mod rewrite;
mod tool;
pub(super) mod unpack;

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use self::race::Race;
use self::tool::{Runner, Tool};
use super::Run;

/// The workload with the highest target, and the first choice for measuring the gains.
const SHOWCASE: &str = "ioc-1m";

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Options of cli")]
#[group(id = "cli-options")]
pub(super) struct Options {
    /// The keysift binary to time [default: a fresh release build]
    #[arg(long, value_name = "FILE")]
    keysift: Option<PathBuf>,
    /// Leave out a command that takes longer than this [default: 120, or 5 with --quick]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    timeout: Option<u64>,
}

impl Options {
    fn keysift(&self) -> Result<PathBuf> {
        self.keysift.clone().map_or_else(build_keysift, Ok)
    }

    fn runner(&self, run: &Run) -> Result<Runner> {
        Runner::new(self.keysift()?, self.timeout(run), run.timer)
    }

    pub(super) fn timeout(&self, run: &Run) -> Duration {
        Duration::from_secs(
            self.timeout
                .unwrap_or(if run.options.quick { 5 } else { 120 }),
        )
    }
}

pub(super) fn run(run: &Run) -> Result<()> {
    let workloads = run.options.workloads.chosen_with_words(run)?;
    let runner = run.options.cli.runner(run)?;
    for tool in Tool::PEERS {
        run.report.note(runner.describe(tool))?;
    }
    run.report.note("")?;

    let mut races = Vec::new();
    for workload in &workloads {
        let race = Race::run(workload, &runner).with_context(|| workload.name.clone())?;
        // The tables come last, and a slow peer takes minutes.
        eprintln!("{} done", race.name);
        races.push(race);
    }
    race::report(&run.report, &races)?;
    let faults = Vec::from_iter(races.iter().flat_map(Race::faults));
    ensure!(faults.is_empty(), "{}", faults.join("\n"));

    let rank = |race: &Race| (race.name == SHOWCASE, race.keyword_bytes);
    match (workloads.iter().zip(&races)).max_by_key(|(_, race)| rank(race)) {
        Some((largest, _)) => gains::report(run, largest, &runner),
        None => Ok(()),
    }
}

fn build_keysift() -> Result<PathBuf> {
    let output = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(["build", "--release", "--package=keysift-cli"])
        .arg("--message-format=json-render-diagnostics")
        .current_dir(crate::workspace_root())
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "cannot build keysift");
    let messages = serde_json::Deserializer::from_slice(&output.stdout);
    (messages.into_iter::<serde_json::Value>().flatten())
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .context("cargo named no binary")
}
