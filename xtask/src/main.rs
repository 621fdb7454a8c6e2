//! `cargo xtask`: the workspace's own tasks.

use std::process::ExitCode;

use clap::Parser;

/// The workspace's own tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run what CI runs
    Ci,
    /// Run experiments: tables on standard output, CSV and SVG under target/bench
    Bench(Box<xtask::bench::Options>),
    /// Write the keyword sets of the failure DFA experiment
    GenKeywords(xtask::keyword_sets::Options),
    /// Write workloads of real lists in real texts, from Debian's packages; needs apt-get
    GenRealWorkloads(xtask::real_workloads::Options),
    /// Write the sample chip, its rules and their matches to fixtures/layout
    GenFixtures,
    /// Install, package and depend on the last commit as users would
    Packages {
        /// The ways to check [default: all]
        ways: Vec<xtask::packages::Way>,
    },
    /// Compare the public API and the command line with the release, and fail on a break
    Promises(xtask::promises::Options),
    /// Fuzz the parsers and the search; needs nightly Rust and cargo-fuzz
    Fuzz(xtask::fuzz::Options),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Ci => xtask::ci::run(),
        Task::Bench(options) => xtask::bench::run(&options),
        Task::GenKeywords(options) => xtask::keyword_sets::run(&options),
        Task::GenRealWorkloads(options) => xtask::real_workloads::run(&options),
        Task::GenFixtures => xtask::fixtures::run(),
        Task::Packages { ways } => xtask::packages::run(&ways),
        Task::Promises(options) => xtask::promises::run(&options),
        Task::Fuzz(options) => xtask::fuzz::run(&options),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("xtask: {error:#}");
            ExitCode::from(2)
        }
    }
}
