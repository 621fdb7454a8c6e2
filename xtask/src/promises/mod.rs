//! `cargo xtask promises`: a program written against the release still works with this checkout.

mod examples;
mod flags;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::command::output;
use crate::workspace_root;

/// The last release.
const RELEASE: &str = "6ee04f9";

/// The command line of `cargo xtask promises`.
#[derive(Debug, clap::Args)]
pub struct Options {
    /// What to compare [default: both]
    parts: Vec<Part>,
    /// The commit to compare with
    #[arg(long, value_name = "COMMIT", default_value = RELEASE)]
    release: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Part {
    /// The libraries' public items; needs cargo-semver-checks
    Api,
    /// The commands, their flags and values, and what the release's manual shows them to print
    Commands,
}

/// Prints each break, and fails if there is one.
pub fn run(options: &Options) -> Result<()> {
    let is_chosen = |part| options.parts.is_empty() || options.parts.contains(&part);
    let release = check_out(&options.release)?;
    let mut breaks = Vec::new();
    if is_chosen(Part::Commands) {
        let [old, new] = [build(&release)?, build(workspace_root())?];
        breaks.extend(flags::lost(&old, &new)?);
        breaks.extend(examples::changed(&release, &old, &new)?);
    }
    if is_chosen(Part::Api) {
        breaks.extend(api(&release)?);
    }
    breaks.iter().for_each(|it| println!("{it}"));
    ensure!(
        breaks.is_empty(),
        "{} breaks since {}",
        breaks.len(),
        options.release
    );
    println!("no break since {}", options.release);
    Ok(())
}

/// The commit's files, in a folder that stays, so that its build does.
fn check_out(commit: &str) -> Result<PathBuf> {
    let git = |line: &[&str]| output(Command::new("git").args(line).current_dir(workspace_root()));
    let hash = git(&["rev-parse", "--verify", &format!("{commit}^{{commit}}")])?;
    let folder = workspace_root().join("target/promises").join(hash.trim());
    if !folder.exists() {
        let (archive, draft) = (folder.with_extension("tar"), folder.with_extension("part"));
        fs::create_dir_all(&draft)?;
        git(&[
            "archive",
            &format!("--output={}", archive.display()),
            hash.trim(),
        ])?;
        output(
            Command::new("tar")
                .arg("-xf")
                .arg(&archive)
                .current_dir(&draft),
        )?;
        fs::remove_file(archive)?;
        fs::rename(draft, &folder)?;
    }
    Ok(folder)
}

/// The binary of the workspace in this folder.
fn build(root: &Path) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--locked",
        "-p",
        "keysift-cli",
        "--target-dir",
        "target",
    ]);
    output(cargo.current_dir(root))?;
    Ok(root.join("target/debug/keysift"))
}

/// The libraries with a break, which `cargo-semver-checks` describes as it goes.
fn api(release: &Path) -> Result<Vec<String>> {
    let checker = || {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.arg("semver-checks").current_dir(workspace_root());
        cargo
    };
    output(checker().arg("--version")).context("run `cargo install cargo-semver-checks`")?;
    let mut breaks = Vec::new();
    for entry in fs::read_dir(release.join("crates"))? {
        let folder = entry?.path();
        let name = folder.file_name().unwrap_or_default().display().to_string();
        // A binary's library is only for its tests.
        if folder.join("src/main.rs").exists() {
            continue;
        }
        // The version number says nothing: no release may break another.
        let mut check = checker();
        check.args([
            "--release-type=minor",
            "--package",
            &name,
            "--baseline-root",
        ]);
        if !check.arg(&folder).status()?.success() {
            breaks.push(format!(
                "{name}: cargo-semver-checks fails, for the reasons above"
            ));
        }
    }
    Ok(breaks)
}
