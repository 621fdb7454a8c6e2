//! keysift beside the other libraries: scan speed, build time and memory, on one thread.

mod contestant;
mod results;
mod tally;
mod targets;

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use keysift::Engine;

use self::contestant::{Contestant, Peer};
use self::results::Heat;
use super::Run;
use crate::workload::{self, Size, Workload};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Options of peers")]
#[group(id = "peers-options")]
pub(super) struct Options {
    /// Read the workloads that DIR/workloads.tsv lists, in place of generated ones
    ///
    /// Its columns are name, kind (large, small, dense or hostile), keywords (a file with one a
    /// line), haystack (a file) and case (exact or ignore-case).
    #[arg(long, value_name = "DIR")]
    workloads: Option<PathBuf>,
    /// Run these workloads alone, by name or by kind
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,
    /// The peers to run [default: all that this build has]
    #[arg(long, value_name = "PEER,...", value_delimiter = ',', value_parser = Peer::parser())]
    peers: Vec<Option<Peer>>,
    /// keysift's engines to run, a column each
    #[arg(
        long,
        value_name = "ENGINE,...",
        value_delimiter = ',',
        default_value = "auto"
    )]
    engines: Vec<Engine>,
    /// Add each back end of the tuned engine that this CPU runs
    #[arg(long)]
    back_ends: bool,
}

impl Options {
    fn contestants(&self) -> Vec<Contestant> {
        let back_ends = Engine::available()
            .filter(|engine| self.back_ends && engine.to_string().starts_with("qgram-"));
        let engines = self.engines.iter().cloned().chain(back_ends);
        let peers = Peer::value_variants()
            .iter()
            .filter(|&&peer| self.peers.is_empty() || self.peers.contains(&Some(peer)));
        let mut all = Vec::new();
        for contestant in engines
            .map(Contestant::Keysift)
            .chain(peers.copied().map(Contestant::Peer))
        {
            if !all.contains(&contestant) {
                all.push(contestant);
            }
        }
        all
    }

    fn workloads(&self, run: &Run) -> Result<Vec<Workload>> {
        let mut workloads = match &self.workloads {
            Some(folder) => workload::in_folder(folder)?,
            None if run.options.quick => workload::generated(&run.generator(), Size::Quick),
            None => workload::generated(&run.generator(), Size::Full),
        };
        let goes_by = |w: &Workload, name: &String| w.name == *name || w.kind.to_string() == *name;
        for name in &self.only {
            if !workloads.iter().any(|w| goes_by(w, name)) {
                let names = Vec::from_iter(workloads.iter().map(|w| &w.name));
                bail!("no workload {name:?} among {names:?}");
            }
        }
        workloads.retain(|w| self.only.is_empty() || self.only.iter().any(|n| goes_by(w, n)));
        Ok(workloads)
    }
}

pub(super) fn run(run: &Run) -> Result<()> {
    let options = &run.options.peers;
    let contestants = options.contestants();
    let (mut heats, mut disagreements) = (Vec::new(), Vec::new());
    for workload in options.workloads(run)? {
        let heat = Heat::run(&workload, &contestants, run.timer)?;
        // A wrong answer has no speed, but the other workloads' figures are still worth having.
        match heat.disagreement() {
            None => heats.push(heat),
            Some(details) => disagreements.push(details),
        }
    }
    results::report(&run.report, &contestants, &heats)?;
    targets::report(&run.report, &contestants, &heats)?;
    if cfg!(not(feature = "hyperscan")) {
        run.report.note(
            "Hyperscan, often the fastest peer, is not in this build. \
             With libhyperscan-dev installed, run `cargo xtask-hyperscan bench peers`.\n",
        )?;
    }
    ensure!(disagreements.is_empty(), "{}", disagreements.join("\n"));
    Ok(())
}
