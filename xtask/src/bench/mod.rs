//! `cargo xtask bench`: the registry of experiments, and the options that they share.

mod cli;
mod fdfa;
mod lattice;
mod options;
mod peers;
mod pepl;
mod python;
mod qgram;
mod stages;
mod sweep;
mod taxonomy;
mod vimage;
mod workloads;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use crate::generator::Generator;
use crate::report::Report;
use crate::timing::Timer;

/// An experiment is a module of this folder and a line here.
const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "peers",
        about: "keysift beside aho-corasick, daachorse and Hyperscan",
        reads_files: false,
        run: peers::run,
    },
    Experiment {
        name: "sweep",
        about: "every call beside aho-corasick's, over counts, lengths, alphabets and nesting",
        reads_files: false,
        run: sweep::run,
    },
    Experiment {
        name: "stages",
        about: "what each stage of the default engine lets through, and its tables' sizes",
        reads_files: false,
        run: stages::run,
    },
    Experiment {
        name: "options",
        about: "what a boundary or a text view costs",
        reads_files: false,
        run: options::run,
    },
    Experiment {
        name: "unpack",
        about: "search -z beside each format's own tool and a pipe",
        reads_files: false,
        run: cli::unpack::run,
    },
    Experiment {
        name: "cli",
        about: "the keysift command beside grep, ripgrep and ugrep; indexes and threads",
        reads_files: false,
        run: cli::run,
    },
    Experiment {
        name: "reads",
        about: "keysift reads beside BBDuk, seqkit and Deacon; takes reads and two FASTA lists",
        reads_files: true,
        run: cli::reads::run,
    },
    Experiment {
        name: "python",
        about: "the Python package beside pyahocorasick, ahocorasick-rs, flashtext and Polars",
        reads_files: false,
        run: python::run,
    },
    Experiment {
        name: "qgram",
        about: "SOG, HG, BG, Rabin-Karp and Aho-Corasick as the keyword set grows",
        reads_files: false,
        run: qgram::run,
    },
    Experiment {
        name: "taxonomy",
        about: "the skipping matchers by the number and the length of the keywords",
        reads_files: false,
        run: taxonomy::run,
    },
    Experiment {
        name: "lattice",
        about: "counting concepts beside fcars, and building the lattice; takes context files",
        reads_files: true,
        run: lattice::run,
    },
    Experiment {
        name: "implications",
        about: "the canonical basis beside odis and caspailleur; takes context files",
        reads_files: true,
        run: lattice::implications::run,
    },
    Experiment {
        name: "determinize",
        about: "the determinize command beside OpenFst; takes NFA files",
        reads_files: true,
        run: cli::determinize::run,
    },
    Experiment {
        name: "pepl",
        about: "PMatch and the lattice's automata beside a trie and Aho-Corasick",
        reads_files: false,
        run: pepl::run,
    },
    Experiment {
        name: "fdfa",
        about: "failure DFAs: the paper's figures, or each method's costs on automaton files",
        reads_files: true,
        run: fdfa::run,
    },
    Experiment {
        name: "layout",
        about: "the layout command with a tolerance, and on an array; takes rules and layouts",
        reads_files: true,
        run: cli::layout::run,
    },
    Experiment {
        name: "vimage",
        about: "v-images beside each rule alone and Baker-Bird; exact matching on a chip",
        reads_files: false,
        run: vimage::run,
    },
];

struct Experiment {
    name: &'static str,
    about: &'static str,
    /// Whether it takes [`Run::files`].
    reads_files: bool,
    run: fn(&Run) -> Result<()>,
}

/// The command line of `cargo xtask bench`.
#[derive(Debug, clap::Args)]
#[command(after_help = listing(EXPERIMENTS))]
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
    #[command(flatten)]
    peers: peers::Options,
    #[command(flatten)]
    sweep: sweep::Options,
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
    let (experiments, files) = choose(EXPERIMENTS, &options.operands)?;
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; `cargo xtask bench` makes an optimised one");
    }
    let default_folder = || crate::workspace_root().join("target/bench");
    let run = Run {
        options,
        files,
        report: Report::new(options.out.clone().unwrap_or_else(default_folder))?,
        timer: if options.quick {
            Timer::QUICK
        } else {
            Timer::CAREFUL
        },
    };
    for experiment in experiments {
        run.report.note(format_args!(
            "# {}: {}\n",
            experiment.name, experiment.about
        ))?;
        (experiment.run)(&run).context(experiment.name)?;
    }
    run.report.note(format_args!(
        "CSV and SVG files are in {}",
        run.report.folder().display()
    ))
}

fn choose<'a>(
    registry: &'a [Experiment],
    operands: &[String],
) -> Result<(Vec<&'a Experiment>, Vec<PathBuf>)> {
    if operands.is_empty() {
        return Ok((registry.iter().collect(), Vec::new()));
    }
    let (mut chosen, mut files) = (Vec::new(), Vec::new());
    for operand in operands {
        if let Some(experiment) = registry.iter().find(|known| known.name == operand) {
            chosen.push(experiment);
        } else if chosen.iter().any(|experiment| experiment.reads_files) {
            files.push(operand.into());
        } else {
            bail!("no experiment {operand:?}\n\n{}", listing(registry));
        }
    }
    Ok((chosen, files))
}

fn listing(registry: &[Experiment]) -> String {
    let lines = registry
        .iter()
        .map(|experiment| format!("\n  {:13}{}", experiment.name, experiment.about));
    format!("Experiments:{}", lines.collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operands_are_names_or_the_files_of_an_experiment_that_reads_them() {
        let registry = [("plain", false), ("reader", true)].map(|(name, reads_files)| Experiment {
            name,
            about: "",
            reads_files,
            run: |_| Ok(()),
        });
        let chosen = |line: &str| {
            let operands: Vec<_> = line.split_whitespace().map(String::from).collect();
            let (experiments, files) = choose(&registry, &operands).ok()?;
            Some((Vec::from_iter(experiments.iter().map(|e| e.name)), files))
        };
        assert_eq!(chosen(""), Some((vec!["plain", "reader"], vec![])));
        assert_eq!(
            chosen("reader a.cxt"),
            Some((vec!["reader"], vec!["a.cxt".into()]))
        );
        assert_eq!(chosen("plain a.cxt"), None);
    }
}
