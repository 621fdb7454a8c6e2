//! The commands in the comparison, and how one is measured.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::timing::{Timer, megabytes};

/// The exit code by which `timeout` says that it stopped the command.
const TIMED_OUT: i32 = 124;

/// A command this slow is run only once, since starting `time` and `timeout` is lost in its time.
const SLOW: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tool {
    Keysift,
    KeysiftOneThread,
    Grep,
    Ripgrep,
    Ugrep,
}

/// Makes keysift read a list as its peers do. They do not get this flag.
pub(super) const RAW: &str = "--raw";

impl Tool {
    pub(super) const OURS: [Self; 2] = [Self::Keysift, Self::KeysiftOneThread];
    pub(super) const PEERS: [Self; 3] = [Self::Grep, Self::Ripgrep, Self::Ugrep];

    pub(super) fn all() -> impl Iterator<Item = Self> {
        Self::OURS.into_iter().chain(Self::PEERS)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Keysift => "keysift",
            Self::KeysiftOneThread => "keysift -j1",
            Self::Grep => "grep",
            Self::Ripgrep => "rg",
            Self::Ugrep => "ugrep",
        }
    }

    /// What comes before the flags that all share.
    fn flags(self) -> &'static [&'static str] {
        match self {
            Self::Keysift => &["search"],
            Self::KeysiftOneThread => &["search", "-j1"],
            Self::Grep => &["-F"],
            // Under its default limits ripgrep refuses long lists, or falls back on a slow engine.
            Self::Ripgrep => &[
                "-F",
                "--no-config",
                "--regex-size-limit=2G",
                "--dfa-size-limit=1G",
            ],
            // Keywords are bytes, as they are to grep in the C locale.
            Self::Ugrep => &["-F", "-U"],
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Figures {
    pub(super) count: u64,
    pub(super) time: Duration,
    pub(super) peak_megabytes: f64,
}

/// The figures, or why there are none.
pub(super) type Outcome = Result<Figures, String>;

/// Runs commands in a scratch folder, under `LC_ALL=C`.
pub(super) struct Runner {
    keysift: PathBuf,
    timeout: Duration,
    timer: Timer,
    folder: TempDir,
}

impl Runner {
    pub(super) fn new(keysift: PathBuf, timeout: Duration, timer: Timer) -> Result<Self> {
        let keysift = (keysift.canonicalize())
            .with_context(|| format!("cannot find {}", keysift.display()))?;
        let runner = Self {
            keysift,
            timeout,
            timer,
            folder: tempfile::tempdir()?,
        };
        let trial = runner.watched(&Command::new("true"));
        ensure!(
            trial.is_ok_and(|output| output.status.success()),
            "this needs GNU time and timeout (Debian's packages time and coreutils)"
        );
        Ok(runner)
    }

    /// Where a file of this name lies for the commands.
    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The tool's version and flags.
    pub(super) fn describe(&self, tool: Tool) -> String {
        let output = Command::new(tool.name()).arg("--version").output();
        let version = output.map_or("not installed".into(), |it| first_line(&it.stdout));
        format!("{} {}: {version}", tool.name(), tool.flags().join(" "))
    }

    /// Measures a command that prints one count.
    pub(super) fn measure(&self, tool: Tool, args: &[&str]) -> Outcome {
        let mut command = match Tool::OURS.contains(&tool) {
            true => Command::new(&self.keysift),
            false => Command::new(tool.name()),
        };
        let is_meant = |arg: &&&str| **arg != RAW || Tool::OURS.contains(&tool);
        self.prepare(&mut command)
            .args(tool.flags())
            .args(args.iter().filter(is_meant));

        let start = Instant::now();
        let output = self.watched(&command).map_err(|error| error.to_string())?;
        let mut time = start.elapsed();
        self.check_time(&output)?;
        let count = count_in(&output)?;
        let peak_bytes = self.peak_bytes()?;
        if time < SLOW {
            let mut steady = true;
            (_, time) = self.timer.best(|| {
                steady &= (command.output()).is_ok_and(|again| count_in(&again) == Ok(count));
            });
            if !steady {
                return Err("gave different results in different runs".into());
            }
        }
        Ok(Figures {
            count,
            time,
            peak_megabytes: megabytes(peak_bytes),
        })
    }

    pub(super) fn keysift(&self) -> &Path {
        &self.keysift
    }

    pub(super) fn check_time(&self, output: &Output) -> Result<(), String> {
        match output.status.code() {
            Some(TIMED_OUT) => Err(format!("took over {} s", self.timeout.as_secs())),
            _ => Ok(()),
        }
    }

    /// That of the last command watched.
    pub(super) fn peak_bytes(&self) -> Result<usize, String> {
        (fs::read_to_string(self.path("peak")).ok())
            .and_then(|report| Some(report.lines().last()?.parse::<usize>().ok()? << 10))
            .ok_or_else(|| "has no figure for memory".into())
    }

    /// A child's peak memory starts at its parent's, so a small parent has to take the measure.
    pub(super) fn watched(&self, command: &Command) -> std::io::Result<Output> {
        (self.prepare(&mut Command::new("time")))
            .args(["--format=%M", "--output=peak", "timeout"])
            .arg(self.timeout.as_secs().to_string())
            .arg(command.get_program())
            .args(command.get_args())
            .output()
    }

    fn prepare<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.current_dir(&self.folder).env("LC_ALL", "C")
    }
}

fn count_in(output: &Output) -> Result<u64, String> {
    let printed = first_line(&output.stdout);
    match (output.status.code(), printed.parse()) {
        (Some(0 | 1), Ok(count)) => Ok(count),
        // ripgrep prints no count of zero.
        (Some(1), _) if printed.is_empty() && output.stderr.is_empty() => Ok(0),
        _ => Err(format!(
            "failed ({}): {}",
            output.status,
            first_line(&output.stderr)
        )),
    }
}

fn first_line(output: &[u8]) -> String {
    let text = String::from_utf8_lossy(output);
    let printable = text.chars().take_while(|c| !c.is_control());
    printable.take(120).collect()
}
