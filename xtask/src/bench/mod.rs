//! `cargo xtask bench`: runs experiments, with the options that they share.

#[cfg(feature = "peers")]
mod cli;
mod fdfa;
mod hosts;
#[cfg(feature = "peers")]
mod lattice;
mod nfa;
mod options;
#[cfg(feature = "peers")]
mod peers;
mod pepl;
#[cfg(feature = "peers")]
mod python;
mod qgram;
mod registry;
mod stages;
#[cfg(feature = "peers")]
mod sweep;
mod taxonomy;
mod textbook;
mod vimage;
mod workloads;

use std::path::PathBuf;

use anyhow::{Context, Result};

use self::registry::Choice;
pub use self::registry::lacks_peers;
use crate::generator::Generator;
use crate::report::Report;
use crate::timing::Timer;

/// The command line of `cargo xtask bench`.
#[derive(Debug, clap::Args)]
#[command(after_help = registry::listing())]
pub struct Options {
    /// The experiments to run (all, if none is named), then files for those that read files
    #[arg(value_name = "NAME")]
    operands: Vec<String>,
    /// Smaller inputs and fewer runs
    #[arg(long)]
    pub quick: bool,
    /// The seed of generated inputs
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
    /// Where CSV and SVG files go [default: target/bench]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    workloads: workloads::Options,
    #[cfg(feature = "peers")]
    #[command(flatten)]
    peers: peers::Options,
    #[cfg(feature = "peers")]
    #[command(flatten)]
    sweep: sweep::Options,
    #[cfg(feature = "peers")]
    #[command(flatten)]
    cli: cli::Options,
    #[command(flatten)]
    fdfa: fdfa::Options,
}

/// What an experiment is given.
#[derive(Debug)]
pub struct Run<'a> {
    /// The command line.
    pub options: &'a Options,
    /// The operands that name no experiment.
    pub files: Vec<PathBuf>,
    /// Where the results go.
    pub report: Report,
    /// As thorough as the command line asks.
    pub timer: Timer,
}

impl Run<'_> {
    /// A generator at the start of the seed's sequence.
    pub fn generator(&self) -> Generator {
        Generator::new(self.options.seed)
    }
}

/// Runs the chosen experiments in order.
pub fn run(options: &Options) -> Result<()> {
    let choice = Choice::new(&options.operands)?;
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; `cargo xtask bench` makes an optimised one");
    }
    let default_folder = || crate::workspace_root().join("target/bench");
    let folder = options.out.clone().unwrap_or_else(default_folder);
    let run = Run {
        options,
        files: choice.files,
        report: Report::new(folder, options.operands != [registry::PAPERS])?,
        timer: if options.quick {
            Timer::QUICK
        } else {
            Timer::CAREFUL
        },
    };
    for experiment in choice.experiments {
        let name = experiment.name;
        run.report
            .note(format_args!("# {name}: {}\n", experiment.about))?;
        let start = experiment.run.context("this build has no peers");
        start.and_then(|start| start(&run)).context(name)?;
    }
    if choice.has_page {
        run.report.papers(&conditions(options))?;
    }
    let folder = run.report.folder().display();
    run.report
        .note(format_args!("CSV and SVG files are in {folder}"))
}

/// What a reader of the page needs to repeat the run.
fn conditions(options: &Options) -> String {
    let cpus = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpus
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let (cpu, seed) = (
        model.map_or(std::env::consts::ARCH, |it| it.1),
        options.seed,
    );
    let caveat = match options.quick {
        true => {
            " This was a quick run, on smaller inputs than the papers', so verdicts may be off."
        }
        false => "",
    };
    format!(
        "Times are for one thread on {cpu}. Counts depend only on the seed, which is {seed}.{caveat}"
    )
}
