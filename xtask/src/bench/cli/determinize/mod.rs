//! `keysift determinize` beside OpenFst's `fstdeterminize`, each a whole command from file to file.
//! Then `keysift equivalent`, beside `fstdeterminize` and `fstequivalent` together.
//! We read and write text, and OpenFst its binary format, whose compilation is not timed.

mod equivalent;
mod nfas;
mod openfst;

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use fca_core::automaton::{Automaton, Nfa};

use crate::bench::Run;
use crate::command::output;
use crate::report::{Table, verdict};
use crate::timing::Timer;

/// The target is set for RABIT's `bakery.1.c.ba`, which has these states as an NFA and as a DFA.
const BAKERY: (usize, usize) = (1506, 109_298);
const LEAST_SPEED_UP: f64 = 3.0;

/// Where [`measure`] leaves our DFA.
const DFA_FILE: &str = "dfa.att";

pub(in crate::bench) fn run(run: &Run) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let files = match run.files.is_empty() {
        true => nfas::generate(run, folder.path())?,
        false => run.files.clone(),
    };
    let nfas = files
        .iter()
        .map(|file| read(file))
        .collect::<Result<Vec<_>>>()?;
    let keysift = run.options.cli.keysift()?;
    let has_peer = openfst::is_installed();
    if !has_peer {
        run.report
            .note("OpenFst is left out: it is not installed (Debian's libfst-tools).\n")?;
    }
    let mut table = Table::new(
        "Determinizing: states, and ms for the whole command",
        "file,NFA,DFA,minimal,keysift,fstdeterminize,speed-up,target".split(','),
    );
    let mut comparisons = equivalent::table();
    for (file, nfa) in files.iter().zip(&nfas) {
        let name = file.file_name().unwrap_or_default().display().to_string();
        let ours =
            measure(&keysift, file, folder.path(), run.timer).with_context(|| name.clone())?;
        let theirs = has_peer.then(|| openfst::measure(nfa, folder.path(), run.timer));
        let theirs = theirs.transpose().with_context(|| name.clone())?;
        if let Some(theirs) = theirs {
            ensure!(
                (ours.states, ours.minimal) == (theirs.states, theirs.minimal),
                "{name}: the counts differ: we have {ours:?}, and OpenFst {theirs:?}"
            );
        }
        let comparing = has_peer.then(|| openfst::compare(nfa, folder.path(), run.timer));
        let peer_time = (theirs.zip(comparing.transpose()?)).map(|(it, more)| it.time + more);
        let times = equivalent::measure(&keysift, file, &folder.path().join(DFA_FILE), run.timer);
        equivalent::add_row(
            &mut comparisons,
            &name,
            times.with_context(|| name.clone())?,
            peer_time,
        );
        let speed_up = theirs.map(|theirs| theirs.time.div_duration_f64(ours.time));
        let judged = speed_up.filter(|_| (nfa.state_count(), ours.states) == BAKERY);
        table.row([
            name.into(),
            nfa.state_count().into(),
            ours.states.into(),
            ours.minimal.into(),
            milliseconds(ours.time).into(),
            theirs.map(|it| milliseconds(it.time)).into(),
            speed_up.into(),
            judged.map(|ratio| verdict(ratio, LEAST_SPEED_UP)).into(),
        ]);
    }
    run.report.table("determinize", &table)?;
    run.report.table("determinize-equivalent", &comparisons)
}

#[derive(Clone, Copy, Debug)]
struct Figures {
    states: usize,
    minimal: usize,
    /// Of determinizing alone.
    time: Duration,
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

fn read(file: &Path) -> Result<Nfa> {
    match Automaton::open(file)? {
        Automaton::Nfa(nfa) => Ok(nfa),
        _ => bail!("{} holds no NFA", file.display()),
    }
}

fn measure(keysift: &Path, file: &Path, folder: &Path, timer: Timer) -> Result<Figures> {
    let states = |flags: &[&Path]| {
        number_after(
            "states:",
            &output(
                Command::new(keysift)
                    .arg("determinize")
                    .arg(file)
                    .args(flags),
            )?,
        )
    };
    let (count, time) = best(timer, || states(&["-o".as_ref(), &folder.join(DFA_FILE)]))?;
    Ok(Figures {
        states: count,
        minimal: states(&["--minimize".as_ref()])?,
        time,
    })
}

/// As [`Timer::best`], but any run that fails is an error.
fn best<T>(timer: Timer, mut work: impl FnMut() -> Result<T>) -> Result<(T, Duration)> {
    let mut failure = None;
    let (result, time) = timer.best(|| work().map_err(|error| failure = Some(error)));
    match failure {
        Some(error) => Err(error),
        None => Ok((result.expect("no run failed"), time)),
    }
}

fn number_after(name: &str, summary: &str) -> Result<usize> {
    let number = summary
        .lines()
        .find_map(|line| line.strip_prefix(name)?.trim().parse().ok());
    number.with_context(|| format!("no {name:?} in {summary:?}"))
}
