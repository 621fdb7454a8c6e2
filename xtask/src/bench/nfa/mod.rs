//! The thesis's Algorithms 16 and 17 beside the subset construction, on NFAs that are small enough.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{best, milliseconds, nfas, number_after, output};
use crate::bench::Run;
use crate::report::Table;

const METHODS: [&str; 3] = ["subsets", "lattice", "full-lattice"];

pub(super) fn run(run: &Run, keysift: &Path, folder: &Path) -> Result<()> {
    let mut table = Table::new(
        "Determinizing through the lattice: the DFA's states, and ms for each --method",
        "file,reachable,all concepts".split(',').chain(METHODS),
    );
    let dfa = folder.join("small.att");
    for file in nfas::generate_small(run, folder)? {
        let name = file.file_name().unwrap_or_default().display().to_string();
        let measure = |method| {
            let mut command = Command::new(keysift);
            command
                .args(["determinize", "--method", method, "-o"])
                .args([&dfa, &file]);
            let figures = best(run.timer, || {
                number_after("states:", &output(&mut command)?)
            })?;
            output(Command::new(keysift).arg("equivalent").args([&dfa, &file]))?;
            anyhow::Ok(figures)
        };
        let [subsets, reachable, full] =
            METHODS.map(|it| measure(it).with_context(|| format!("{name}, {it}")));
        let [subsets, reachable, full] = [subsets?, reachable?, full?];
        ensure!(
            subsets.0 == reachable.0,
            "{name}: the lattice gives other states than the subsets"
        );
        table.row([
            name.into(),
            reachable.0.into(),
            full.0.into(),
            milliseconds(subsets.1).into(),
            milliseconds(reachable.1).into(),
            milliseconds(full.1).into(),
        ]);
    }
    run.report.table("determinize-lattice", &table)
}
