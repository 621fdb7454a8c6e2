//! `cargo xtask fuzz`: runs the targets in `xtask/fuzz` under the address sanitizer, starting from
//! the fixtures. It needs `cargo install cargo-fuzz` and a C++ compiler.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use fca_core::automaton::{Automaton, AutomatonFormat};
use fca_core::concept::{ContextFormat, ContextReader};
use keysift::{Engine, Searcher};

use crate::generator::Generator;
use crate::{chip, workspace_root};

/// How many commands the first byte of an input to the target `keywords` chooses from.
const KEYWORD_COMMANDS: u8 = 16;

/// What is fuzzed.
#[derive(Clone, Copy, Debug, ValueEnum)]
enum Target {
    /// The readers of automata, symbol tables and regular expressions
    Automaton,
    /// The readers of contexts
    Context,
    /// The readers of GDSII, OASIS and typed rules, flattening and matching
    Gdsii,
    /// Saved indexes, past their checksum
    Index,
    /// Keyword lists, tables, maps, reads and compressed texts, through the command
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
            // The sanitizer is an unstable option, which this unlocks in a stable compiler.
            .env("RUSTC_BOOTSTRAP", "1")
            .args(["fuzz", "run", "--fuzz-dir", ".", &name, "--"])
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
            Self::Context => contexts()?,
            Self::Gdsii => vec![
                fixture("layout/rules.gds")?,
                fixture("layout/gap.txt")?,
                chip::generate(1, 1).layout,
                // OASIS records: a cell with a repeated rectangle, a polygon and a path, and its copy.
                b"\x0e\x01a\x14\x67\x44\x14\x02\x01\x01\x02\x01\x05\x03\x15\x20\x00\x04\x08\x02\x07\x04\
                  \x16\xe0\x02\x06\x00\x01\x14\x0e\x01b\x11\x80\x01a"
                    .into(),
            ],
            Self::Index => indexes()?,
            Self::Keywords => {
                let others: [&[u8]; 6] = [
                    b"cat\tdog\r\n",
                    b"4d5a\t00\n",
                    b">a\nACGT\n",
                    b"@a/1\nACGTA\n+\nIIIII\n@a/2\nTACGT\n+\nIIIII\n",
                    b"# hosts\n0.0.0.0 bad[.]test caf\xc3\xa9.test # note\n",
                    b"\xff\xfea\0\n\0",
                ];
                let mut contents = Vec::from(others.map(Vec::from));
                contents.extend([list, fixture("sample/feed.csv")?]);
                for extension in ["gz", "zst", "xz", "bz2", "lz4"] {
                    contents.push(fixture(&format!("sample/logs/proxy.log.{extension}"))?);
                }
                contents
                    .iter()
                    .flat_map(|it| (0..KEYWORD_COMMANDS).map(move |n| [&[n], &it[..]].concat()))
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

fn contexts() -> Result<Vec<Vec<u8>>> {
    let names = ["vehicles.cxt", "vehicles.csv", "vehicles.dat", "trails.csv"];
    let read = names.map(|name| fixture(&format!("contexts/{name}")));
    let mut seeds = read.into_iter().collect::<Result<Vec<_>>>()?;
    let mut cex = Vec::new();
    let (context, _) = ContextReader::new().read(&seeds[0][..])?;
    context.write(ContextFormat::ConExp, &mut cex)?;
    let others = [
        r#"{"objects":["g"],"attributes":["a"],"incidence":[["g","a"]]}"#,
        r#"{"objects":["g"],"attributes":["a"],"adjacency-list":[{"object":"g","attributes":["a"]}]}"#,
        r#"[{"ObjNames":["g"],"Params":{"AttrNames":["a"]}},{"Count":1,"Data":[{"Inds":[0]}]}]"#,
        "| | a | b |\n|---|---|---|\n| g | yes | no |\n",
        "object,attribute\ng,a\nh,b\n",
        "0110\n1001\n",
    ];
    seeds.extend(others.map(Vec::from).into_iter().chain([cex]));
    Ok(seeds)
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
        b"!q & (p | \\true)\n".into(),
        br"/^a[b-d\x00]{1,3}(?!e)\b$/im".into(),
        b"/(?<=\\Qa.\\E)(?i:b|[[:digit:]])*+/x\n/c\\d?/s\n".into(),
    ]);
    Ok(seeds)
}

/// Each section of format 2, and lists of sizes that get each kind of sieve, for each back end.
fn indexes() -> Result<Vec<Vec<u8>>> {
    let mut random = Generator::new(1);
    let mut seeds = vec![fixture("index/v2.ksi")?, fixture("index/v2-sequences.ksi")?];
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
