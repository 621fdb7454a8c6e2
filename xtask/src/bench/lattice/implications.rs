//! The canonical basis beside odis and caspailleur, each on one thread. Reading a context is not
//! timed. `xtask/python/basis.py` runs a peer in a process of its own, with the `python3` on the path.

use std::fs::File;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};
use fca_core::concept::ContextFormat;

use super::{contexts, milliseconds};
use crate::bench::Run;
use crate::report::{Table, verdict};

/// odis has two algorithms, and the faster counts.
const PEERS: [&str; 3] = ["odis", "odis-optimised", "caspailleur"];

/// The target holds where the fastest peer takes longer than this.
const SLOW: Duration = Duration::from_secs(1);
const LEAST_SPEED_UP: f64 = 10.0;

/// The exit codes of `timeout` when it has stopped the command, and of `basis.py` without the peer.
const TIMED_OUT: i32 = 124;
const NOT_INSTALLED: i32 = 3;

pub(in crate::bench) fn run(run: &Run) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("context.cxt");
    let mut table = Table::new(
        "The canonical basis",
        "context,program,implications,ms,times ours,target".split(','),
    );
    for (name, context) in contexts::chosen(run)? {
        let mut row =
            |program: &str, outcome: Outcome, ratio: Option<f64>, target: Option<String>| {
                let (size, time) = match outcome {
                    Ok((size, time)) => (size.into(), milliseconds(time)),
                    Err(why) => (why.into(), "".into()),
                };
                table.row([
                    name.as_str().into(),
                    program.into(),
                    size,
                    time,
                    ratio.into(),
                    target.into(),
                ]);
            };
        let (basis, ours) = run.timer.best(|| context.implications().basis());
        let size = basis
            .map(|it| it.len())
            .map_err(|refusal| refusal.to_string());
        row("fca-core", size.clone().map(|it| (it, ours)), None, None);

        // The peers tell attributes apart by name.
        let (mut objects, mut attributes) = (0.., 0..);
        let numbered = context.map_labels(
            |_| objects.next().unwrap_or(0),
            |_| attributes.next().unwrap_or(0),
        );
        numbered.write(ContextFormat::Burmeister, File::create(&file)?)?;
        let outcomes = PEERS.map(|peer| measure(peer, &file, run.options.cli.timeout(run)));
        let fastest = outcomes.iter().flatten().map(|it| it.1).min();
        for (peer, outcome) in PEERS.into_iter().zip(outcomes) {
            // caspailleur's basis is not always the smallest, so its size is only shown.
            if let (Ok(size), Ok((theirs, _)), true) = (&size, &outcome, peer.starts_with("odis")) {
                ensure!(
                    size == theirs,
                    "{name}: we find {size} implications, and {peer} {theirs}"
                );
            }
            let time = outcome
                .as_ref()
                .ok()
                .map(|it| it.1)
                .filter(|_| size.is_ok());
            let ratio = time.map(|it| it.div_duration_f64(ours));
            let counts = time == fastest && time > Some(SLOW);
            let target = ratio
                .filter(|_| counts)
                .map(|it| verdict(it, LEAST_SPEED_UP));
            row(peer, outcome, ratio, target);
        }
    }
    run.report.table("implications", &table)
}

/// The size of the basis and the time, or why there are none.
type Outcome = Result<(usize, Duration), String>;

fn measure(peer: &str, file: &Path, timeout: Duration) -> Outcome {
    let script = crate::workspace_root().join("xtask/python/basis.py");
    let mut command = Command::new("timeout");
    command.arg(timeout.as_secs().to_string()).arg("python3");
    let output = (command.arg(script).arg(peer).arg(file).output()).map_err(|it| it.to_string())?;
    let figures = || {
        let (size, seconds) = str::from_utf8(&output.stdout)
            .ok()?
            .trim()
            .split_once(' ')?;
        Some((
            size.parse().ok()?,
            Duration::try_from_secs_f64(seconds.parse().ok()?).ok()?,
        ))
    };
    match output.status.code() {
        Some(TIMED_OUT) => Err(format!("took over {} s", timeout.as_secs())),
        Some(NOT_INSTALLED) => Err("not installed".into()),
        _ => figures().ok_or_else(|| {
            let complaint = String::from_utf8_lossy(&output.stderr);
            format!("failed: {}", complaint.lines().last().unwrap_or_default())
        }),
    }
}
