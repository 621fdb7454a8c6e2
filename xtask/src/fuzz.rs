//! `cargo xtask fuzz`: runs the targets in `xtask/fuzz` under the address sanitizer, starting from
//! the fixtures. It needs a nightly compiler and `cargo install cargo-fuzz`.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use fca_core::automaton::{Automaton, AutomatonFormat};
use keysift::{Engine, Searcher};

use crate::generator::Generator;
use crate::{chip, workspace_root};

/// What is fuzzed.
#[derive(Clone, Copy, Debug, ValueEnum)]
enum Target {
    /// The readers of automata and symbol tables
    Automaton,
    /// The readers of contexts
    Context,
    /// The GDSII reader, flattening and matching
    Gdsii,
    /// Saved indexes, past their checksum
    Index,
    /// Keyword lists, maps and texts, through the command
    Keywords,
    /// Engines, back ends and options, against brute force
    Search,
}

/// The command line of `cargo xtask fuzz`.
#[derive(Debug, clap::Args)]
pub struct Options {
    /// The targets to run [default: all]
    targets: Vec<Target>,
    /// The time for each
    #[arg(long, default_value_t = 300)]
    seconds: u32,
}

/// Runs the targets one after another, and stops at the first fault.
pub fn run(options: &Options) -> Result<()> {
    let targets = match &options.targets[..] {
        [] => Target::value_variants(),
        named => named,
    };
    let folder = workspace_root().join("xtask/fuzz");
    for target in targets {
        let name = format!("{target:?}").to_lowercase();
        let corpus = folder.join("corpus").join(&name);
        fs::create_dir_all(&corpus)?;
        for (number, seed) in target.seeds()?.iter().enumerate() {
            fs::write(corpus.join(format!("seed-{number}")), seed)?;
        }
        let status = Command::new("cargo")
            .args(["+nightly", "fuzz", "run", "--fuzz-dir", ".", &name, "--"])
            .arg(format!("-max_total_time={}", options.seconds))
            .args(["-timeout=20", "-close_fd_mask=3"])
            .current_dir(&folder)
            .status()
            .context("cannot start cargo")?;
        ensure!(status.success(), "the target {name} failed");
    }
    Ok(())
}

fn fixture(name: &str) -> Result<Vec<u8>> {
    fs::read(workspace_root().join("fixtures").join(name)).with_context(|| name.to_owned())
}

impl Target {
    fn seeds(self) -> Result<Vec<Vec<u8>>> {
        let list = fixture("sample/indicators.txt")?;
        Ok(match self {
            Self::Automaton => automata()?,
            Self::Context => {
                let read = |extension| fixture(&format!("contexts/vehicles.{extension}"));
                vec![read("cxt")?, read("csv")?, read("dat")?]
            }
            Self::Gdsii => vec![fixture("layout/rules.gds")?, chip::generate(1, 1).layout],
            Self::Index => indexes()?,
            Self::Keywords => {
                let others: [&[u8]; 4] = [
                    b"cat\tdog\r\n",
                    b"4d5a\t00\n",
                    b">a\nACGT\n",
                    b"\xff\xfea\0\n\0",
                ];
                let contents = others.into_iter().chain([&list[..]]);
                contents
                    .flat_map(|it| (0..10).map(move |choice| [&[choice], it].concat()))
                    .collect()
            }
            Self::Search => {
                let cases: [&[u8]; 3] =
                    [b"he\nshe\nhers\nUshers he ", b"a\naa\naaa\naaaaa ", &list];
                let choices = |options: u8| [37_u8.wrapping_mul(options), options, 200, 3];
                cases
                    .iter()
                    .flat_map(|it| (0..8).map(move |n| [&choices(n), *it].concat()))
                    .collect()
            }
        })
    }
}

fn automata() -> Result<Vec<Vec<u8>>> {
    let mut seeds = vec![fixture("automata/v1.fdfa")?, fixture("automata/abb.mata")?];
    let nfa = Automaton::read(AutomatonFormat::Mata, &seeds[1][..])?;
    let mut ba = Vec::new();
    nfa.write(AutomatonFormat::Ba, &mut ba)?;
    seeds.extend([
        ba,
        b"<eps> 0\na 1\n\x0c0 1 a\n1 0 <eps>\n1\n".into(),
        b"0 1 97 0.5\n1\n".into(),
    ]);
    Ok(seeds)
}

/// Lists of sizes that get each kind of sieve, for each back end.
fn indexes() -> Result<Vec<Vec<u8>>> {
    let (mut random, mut seeds) = (Generator::new(1), Vec::new());
    for engine in Engine::available().filter(|it| it.to_string().starts_with("qgram")) {
        for (count, lengths) in [(1, 5..=5), (4, 1..=9), (20, 24..=40), (70, 2..=12)] {
            let keywords = random.distinct(count, |random, _| {
                let len = random.within(lengths.clone());
                random.text(b"abcdeFGH ", len)
            });
            let mut builder = Searcher::builder();
            builder.engine(engine.clone()).case_insensitive(count == 4);
            let mut index = Vec::new();
            builder.build(keywords)?.write_index(&mut index)?;
            seeds.push(index);
        }
    }
    Ok(seeds)
}
