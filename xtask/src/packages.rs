//! `cargo xtask packages`: gets the last commit in each way that a user can, from an empty folder,
//! and runs what comes of it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::command::output;

const BINARY_CRATE: &str = "keysift-cli";
const PYTHON_FOLDER: &str = "crates/keysift-py";

/// What a library must not bring along unless a feature asks for it.
const HEAVY: [&str; 4] = ["csv", "rayon", "encoding_rs", "clap"];

/// The libraries whose job includes decoding a user's files, for which they need `encoding_rs`.
const DECODERS: [&str; 3] = ["keysift-io", "keysift-lists", "keysift-grep"];

/// The parts of the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Way {
    /// `cargo install --locked --git`
    Install,
    /// The binary built from the archives of `cargo package --workspace`
    Archives,
    /// For each library, a new project that depends on it alone and runs its example
    Libraries,
    /// The Python package from a wheel, a source package and git, each with the README's example
    Python,
}

/// Checks these ways, or all if none is named.
pub fn run(ways: &[Way]) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let check = Check {
        url: format!("file://{}", crate::workspace_root().display()),
        folder: folder.path().into(),
    };
    output(
        Command::new("git")
            .args(["clone", "--quiet", &check.url])
            .arg(check.clone_path()),
    )?;
    let is_chosen = |way| ways.is_empty() || ways.contains(&way);
    if is_chosen(Way::Install) {
        check.install()?;
    }
    if is_chosen(Way::Archives) {
        check.archives()?;
    }
    if is_chosen(Way::Libraries) {
        let crates = check.published()?;
        let mut libraries = crates.iter().filter(|(name, _)| name != BINARY_CRATE);
        libraries.try_for_each(|(name, _)| check.library(name).with_context(|| name.clone()))?;
    }
    if is_chosen(Way::Python) {
        check.python()?;
    }
    Ok(())
}

struct Check {
    url: String,
    folder: PathBuf,
}

impl Check {
    fn clone_path(&self) -> PathBuf {
        self.folder.join("clone")
    }

    /// All builds share their dependencies' artifacts.
    fn cargo(&self, folder: &Path, line: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(line.split(' ')).current_dir(folder);
        cargo.env("CARGO_TARGET_DIR", self.folder.join("target"));
        cargo
    }

    /// The name and version of each crate that is for users.
    fn published(&self) -> Result<Vec<(String, String)>> {
        let listing =
            output(&mut self.cargo(&self.clone_path(), "metadata --no-deps --format-version=1"))?;
        let metadata: Value = serde_json::from_str(&listing)?;
        let packages = metadata["packages"]
            .as_array()
            .context("no packages")?
            .iter();
        let named =
            |it: &Value| Some((it["name"].as_str()?.into(), it["version"].as_str()?.into()));
        Ok(packages
            .filter(|it| it["publish"].is_null())
            .filter_map(named)
            .collect())
    }

    fn install(&self) -> Result<()> {
        let mut install = self.cargo(&self.folder, "install --locked --root . --git");
        output(install.args([&self.url, BINARY_CRATE]))?;
        self.search(&self.folder.join("bin/keysift"), "installed from git")
    }

    fn archives(&self) -> Result<()> {
        let mut package = self.cargo(&self.clone_path(), "package --workspace --no-verify");
        output(package.args([
            "--exclude",
            "xtask",
            "--exclude",
            "keysift-benches",
            "--exclude",
            "keysift-py",
        ]))?;
        let (mut patches, mut binary_folder) = (Vec::new(), None);
        for (name, version) in self.published()? {
            let archive = format!("target/package/{name}-{version}.crate");
            output(
                Command::new("tar")
                    .args(["-xzf", &archive])
                    .current_dir(&self.folder),
            )?;
            let unpacked = self.folder.join(format!("{name}-{version}"));
            for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
                ensure!(unpacked.join(file).is_file(), "{archive} has no {file}");
            }
            match name == BINARY_CRATE {
                true => binary_folder = Some(unpacked),
                false => patches.push(format!("--config=patch.crates-io.{name}.path={unpacked:?}")),
            }
        }
        let folder = binary_folder.context("no archive of the binary")?;
        output(self.cargo(&folder, "build --release").args(patches))?;
        self.search(
            &self.folder.join("target/release/keysift"),
            "built from the archives",
        )
    }

    fn search(&self, binary: &Path, how: &str) -> Result<()> {
        fs::write(self.folder.join("text"), "ushers\nnothing\n")?;
        let mut search = Command::new(binary);
        search.args("search -ob --overlapping -e he -e she -e hers text".split(' '));
        let found = output(search.current_dir(&self.folder))?;
        ensure!(
            found == "1:she\n2:he\n2:hers\n",
            "the binary {how} printed {found:?}"
        );
        println!("the binary {how} searches");
        Ok(())
    }

    fn python(&self) -> Result<()> {
        // Makes a virtual environment, installs into it, and gives its interpreter.
        let install = |name: &str, package: &OsStr| {
            output(
                Command::new("python3")
                    .args(["-m", "venv", name])
                    .current_dir(&self.folder),
            )?;
            let python = self.folder.join(name).join("bin/python");
            let mut pip = Command::new(&python);
            pip.args(["-m", "pip", "install", "--no-cache-dir"])
                .arg(package);
            output(pip.env("CARGO_TARGET_DIR", self.folder.join("target"))).map(|_| python)
        };
        let maturin = install("tools", "maturin".as_ref())?;
        let make = |line: &str| {
            let folder = tempfile::tempdir_in(&self.folder)?.keep();
            let mut command = Command::new(&maturin);
            command
                .args(["-m", "maturin"])
                .args(line.split(' '))
                .arg("--out")
                .arg(&folder);
            command.env("CARGO_TARGET_DIR", self.folder.join("target"));
            output(command.current_dir(self.clone_path().join(PYTHON_FOLDER)))?;
            anyhow::Ok(
                fs::read_dir(folder)?
                    .next()
                    .context("no package")??
                    .path()
                    .into_os_string(),
            )
        };
        let readme = fs::read_to_string(self.clone_path().join("README.md"))?;
        let example = readme
            .split("```")
            .find_map(|it| it.strip_prefix("python\n"));
        for (name, package) in [
            ("wheel", make("build --release")?),
            ("source", make("sdist")?),
            (
                "git",
                format!("git+{}#subdirectory={PYTHON_FOLDER}", self.url).into(),
            ),
        ] {
            let mut python = Command::new(install(name, &package)?);
            output(
                python
                    .args(["-c", example.context("no example")?])
                    .current_dir(&self.folder),
            )?;
            println!("the Python package from {name} runs the example");
        }
        Ok(())
    }

    fn library(&self, name: &str) -> Result<()> {
        let project = self.folder.join(format!("uses-{name}"));
        fs::create_dir_all(project.join("src"))?;
        let mut manifest = format!(
            "[package]\nname = \"uses-{name}\"\nedition = \"2024\"\n\n[dependencies]\n{name} = {{ git = {:?} }}\n",
            self.url
        );
        let examples = self.clone_path().join("crates").join(name).join("examples");
        let example = fs::read_dir(examples)?.next().context("no example")??;
        let source = fs::read_to_string(example.path())?;
        // A library that builds searchers is used beside `keysift`, and one for files needs a folder.
        if name != "keysift" && source.contains("use keysift::") {
            manifest += &format!("keysift = {{ git = {:?} }}\n", self.url);
        }
        if source.contains("tempfile::") {
            manifest += "tempfile = \"3\"\n";
        }
        fs::write(project.join("Cargo.toml"), manifest)?;
        fs::write(project.join("src/main.rs"), source)?;
        let printed = output(&mut self.cargo(&project, "run"))?;
        ensure!(!printed.is_empty(), "the example printed nothing");
        let tree = output(&mut self.cargo(&project, "tree --edges=normal --prefix=none"))?;
        let mut crates = tree.lines().filter_map(|line| line.split(' ').next());
        let is_needed = |used: &str| used == "encoding_rs" && DECODERS.contains(&name);
        let heavy = crates.find(|used| HEAVY.contains(used) && !is_needed(used));
        ensure!(heavy.is_none(), "it brings along {heavy:?}");
        println!("a project with {name} alone runs its example");
        Ok(())
    }
}
