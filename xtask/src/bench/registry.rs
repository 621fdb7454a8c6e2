//! The experiments, and which of them a command line asks for.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::Run;

/// The name for all of [`OF_PAPERS`], and their page.
pub(super) const PAPERS: &str = "papers";

/// An experiment is a module of this folder and an entry in one of the lists here.
pub(super) struct Experiment {
    pub(super) name: &'static str,
    pub(super) about: &'static str,
    /// Whether it takes [`Run::files`].
    reads_files: bool,
    /// `None` if it needs the peers, and this build lacks them.
    pub(super) run: Option<fn(&Run) -> Result<()>>,
}

#[cfg(feature = "peers")]
macro_rules! with_peers {
    ($run:path) => {
        Some($run)
    };
}

#[cfg(not(feature = "peers"))]
macro_rules! with_peers {
    ($run:path) => {
        None
    };
}

/// These use no peer and start no program.
const OF_PAPERS: &[Experiment] = &[
    Experiment {
        name: "vimage",
        about: "v-images beside each rule alone and Baker-Bird; exact matching on a chip",
        reads_files: false,
        run: Some(super::vimage::run),
    },
    Experiment {
        name: "pepl",
        about: "PMatch and the lattice's automata beside a trie and Aho-Corasick",
        reads_files: false,
        run: Some(super::pepl::run),
    },
    Experiment {
        name: "fdfa",
        about: "failure DFAs: the paper's figures; takes keyword sets or automaton files",
        reads_files: true,
        run: Some(super::fdfa::run),
    },
    Experiment {
        name: "nfa",
        about: "determinizing through the lattice, beside the subset construction",
        reads_files: false,
        run: Some(super::nfa::run),
    },
    Experiment {
        name: "taxonomy",
        about: "the skipping matchers by the number and the length of the keywords",
        reads_files: false,
        run: Some(super::taxonomy::run),
    },
    Experiment {
        name: "qgram",
        about: "SOG, HG, BG, Rabin-Karp and Aho-Corasick as the keyword set grows",
        reads_files: false,
        run: Some(super::qgram::run),
    },
];

const OTHERS: &[Experiment] = &[
    Experiment {
        name: "peers",
        about: "keysift beside aho-corasick, daachorse and Hyperscan",
        reads_files: false,
        run: with_peers!(super::peers::run),
    },
    Experiment {
        name: "sweep",
        about: "every call beside aho-corasick's, over counts, lengths, alphabets and nesting",
        reads_files: false,
        run: with_peers!(super::sweep::run),
    },
    Experiment {
        name: "stages",
        about: "what each stage of the default engine lets through, and its tables' sizes",
        reads_files: false,
        run: Some(super::stages::run),
    },
    Experiment {
        name: "options",
        about: "what a boundary or a text view costs",
        reads_files: false,
        run: Some(super::options::run),
    },
    Experiment {
        name: "hosts",
        about: "what the host boundary costs, with address ranges and without",
        reads_files: false,
        run: Some(super::hosts::run),
    },
    Experiment {
        name: "unpack",
        about: "search -z beside each format's own tool and a pipe",
        reads_files: false,
        run: with_peers!(super::cli::unpack::run),
    },
    Experiment {
        name: "rewrite",
        about: "redact beside replace -i on JSON logs, and replace --in-place beside sed -i",
        reads_files: false,
        run: with_peers!(super::cli::rewrite::run),
    },
    Experiment {
        name: "cli",
        about: "the keysift command beside grep, ripgrep and ugrep; indexes and threads",
        reads_files: false,
        run: with_peers!(super::cli::run),
    },
    Experiment {
        name: "reads",
        about: "keysift reads beside BBDuk, seqkit and Deacon; takes reads and two FASTA lists",
        reads_files: true,
        run: with_peers!(super::cli::reads::run),
    },
    Experiment {
        name: "python",
        about: "the Python package beside pyahocorasick, ahocorasick-rs, flashtext and Polars",
        reads_files: false,
        run: with_peers!(super::python::run),
    },
    Experiment {
        name: "lattice",
        about: "counting concepts beside fcars, and building the lattice; takes context files",
        reads_files: true,
        run: with_peers!(super::lattice::run),
    },
    Experiment {
        name: "implications",
        about: "the canonical basis beside odis and caspailleur; takes context files",
        reads_files: true,
        run: with_peers!(super::lattice::implications::run),
    },
    Experiment {
        name: "growth",
        about: "how a command's time grows, beside its input and its output, on ten times the job",
        reads_files: false,
        run: with_peers!(super::cli::growth::run),
    },
    Experiment {
        name: "determinize",
        about: "the determinize command beside OpenFst; takes NFA files",
        reads_files: true,
        run: with_peers!(super::cli::determinize::run),
    },
    Experiment {
        name: "layout",
        about: "the layout command with a tolerance, and on an array; takes rules and layouts",
        reads_files: true,
        run: with_peers!(super::cli::layout::run),
    },
];

fn all() -> impl Iterator<Item = &'static Experiment> {
    OF_PAPERS.iter().chain(OTHERS)
}

/// What the operands ask for.
pub(super) struct Choice {
    pub(super) experiments: Vec<&'static Experiment>,
    pub(super) files: Vec<PathBuf>,
    /// Whether the papers' page is written.
    pub(super) has_page: bool,
}

impl Choice {
    pub(super) fn new(operands: &[String]) -> Result<Self> {
        let (mut experiments, mut files) = (Vec::new(), Vec::new());
        for operand in operands {
            if operand == PAPERS {
                experiments.extend(OF_PAPERS);
            } else if let Some(experiment) = all().find(|known| known.name == operand) {
                experiments.push(experiment);
            } else if experiments.iter().any(|it| it.reads_files) {
                files.push(operand.into());
            } else {
                bail!("no experiment {operand:?}\n\n{}", listing());
            }
        }
        let has_page = operands.is_empty() || operands.iter().any(|it| it == PAPERS);
        ensure!(
            !has_page || files.is_empty(),
            "`{PAPERS}` takes no files, and {files:?} names no experiment"
        );
        if operands.is_empty() {
            experiments.extend(all());
        }
        Ok(Self {
            experiments,
            files,
            has_page,
        })
    }
}

/// Whether these arguments of `bench` ask for an experiment that this build lacks. They cannot be
/// parsed first, since it lacks that experiment's flags too.
pub fn lacks_peers(arguments: &[OsString]) -> bool {
    let has = |word: &str| arguments.iter().any(|it| it == word);
    let wants_all = !all()
        .map(|it| it.name)
        .chain([PAPERS, "-h", "--help"])
        .any(has);
    all().any(|it| it.run.is_none() && (wants_all || has(it.name)))
}

pub(super) fn listing() -> String {
    let lines = |list: &[Experiment]| {
        String::from_iter(
            list.iter()
                .map(|it| format!("\n  {:14}{}", it.name, it.about)),
        )
    };
    let more_help = match cfg!(feature = "peers") {
        true => "",
        false => {
            "\n\nMost of these compile the peers first. `cargo xtask bench peers --help` has their options."
        }
    };
    format!(
        "The papers' experiments; `{PAPERS}` runs them all and writes one page:{}\n\nOther experiments:{}{more_help}",
        lines(OF_PAPERS),
        lines(OTHERS)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operands_are_names_or_the_files_of_an_experiment_that_reads_them() {
        let chosen = |line: &str| {
            let operands = Vec::from_iter(line.split_whitespace().map(String::from));
            let choice = Choice::new(&operands).ok()?;
            Some((
                choice.experiments.len(),
                choice.files.len(),
                choice.has_page,
            ))
        };
        assert_eq!(chosen(""), Some((all().count(), 0, true)));
        assert_eq!(chosen("papers"), Some((OF_PAPERS.len(), 0, true)));
        assert_eq!(chosen("lattice a.cxt"), Some((1, 1, false)));
        assert_eq!([chosen("qgram a.cxt"), chosen("papers a.att")], [None; 2]);
    }
}
