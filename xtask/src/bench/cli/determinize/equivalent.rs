//! `keysift equivalent` on an NFA and itself, and on an NFA and its DFA.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use super::{best, milliseconds, output};
use crate::report::{Table, verdict};
use crate::timing::Timer;

const LEAST_SPEED_UP: f64 = 1.0;

pub(super) fn table() -> Table {
    Table::new(
        "Comparing an NFA with itself and with its DFA: ms, and the slower one's speed-up",
        "file,itself,its DFA,fstdeterminize + fstequivalent,speed-up,target".split(','),
    )
}

/// The times against itself and against the DFA. A verdict of "different" is an error.
pub(super) fn measure(
    keysift: &Path,
    nfa: &Path,
    dfa: &Path,
    timer: Timer,
) -> Result<[Duration; 2]> {
    let time = |other| {
        best(timer, || {
            output(Command::new(keysift).arg("equivalent").args([nfa, other]))
        })
    };
    Ok([time(nfa)?.1, time(dfa)?.1])
}

pub(super) fn add_row(
    table: &mut Table,
    name: &str,
    ours: [Duration; 2],
    theirs: Option<Duration>,
) {
    let speed_up = theirs.map(|it| it.div_duration_f64(ours[0].max(ours[1])));
    table.row([
        name.to_owned().into(),
        milliseconds(ours[0]).into(),
        milliseconds(ours[1]).into(),
        theirs.map(milliseconds).into(),
        speed_up.into(),
        speed_up.map(|it| verdict(it, LEAST_SPEED_UP)).into(),
    ]);
}
