//! `cargo xtask`: the workspace's own tasks.

use std::ffi::OsString;
use std::process::{Command, ExitCode};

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
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    if let [task, rest @ ..] = &arguments[..]
        && task == "bench"
        && xtask::bench::lacks_peers(rest)
    {
        return again_with_peers(&arguments);
    }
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

/// Has Cargo run the same command line in a build with the peers.
fn again_with_peers(arguments: &[OsString]) -> ExitCode {
    let status = Command::new(env!("CARGO"))
        .args(["run", "--release", "--features=peers", "--manifest-path"])
        .args([env!("CARGO_MANIFEST_PATH"), "--"])
        .args(arguments)
        .status();
    match status {
        Ok(status) if status.success() => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(2),
        Err(error) => {
            eprintln!("xtask: cannot run cargo: {error}");
            ExitCode::from(2)
        }
    }
}
