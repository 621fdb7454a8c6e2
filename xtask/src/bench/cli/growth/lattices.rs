//! The jobs of `lattice`, `implications` and `compress`.

use std::fs;
use std::process::Command;

use anyhow::Result;

use super::{Job, Output, Runner, figure};
use crate::generator::Generator;

/// A table with named rows and these columns.
fn write_table(runner: &Runner, columns: &str, rows: impl Iterator<Item = String>) -> Result<()> {
    let lines = rows.enumerate().map(|(at, row)| format!("g{at},{row}\n"));
    let table = format!("name,{columns}\n{}", String::from_iter(lines));
    Ok(fs::write(runner.path("table.csv"), table)?)
}

/// Numbers that hardly repeat, beside a column of two values. The crosses grow with the square.
pub(super) fn ordinal(runner: &Runner, random: &mut Generator, rows: usize) -> Result<Job> {
    let row = |_| {
        format!(
            "{},{}",
            random.below(1 << 30),
            random.pick(&["left", "right"])
        )
    };
    write_table(runner, "size,side", (0..rows).map(row))?;
    Ok(Job {
        arguments: "lattice table.csv --scale --ordinal size --count -j1".into(),
        input: rows * (rows + 3) / 2,
        output: Output::Summary(&["concepts"]),
    })
}

/// Every interval of the numbers is a concept.
pub(super) fn interordinal(runner: &Runner, random: &mut Generator, rows: usize) -> Result<Job> {
    write_table(
        runner,
        "size",
        (0..rows).map(|_| random.below(1 << 30).to_string()),
    )?;
    Ok(Job {
        arguments: "lattice table.csv --scale --interordinal size --count -j1".into(),
        input: rows * (rows + 1),
        output: Output::Summary(&["concepts"]),
    })
}

/// Baskets of 80 among 2,500 items, whose basis has millions of implications.
pub(super) fn baskets(runner: &Runner, random: &mut Generator, limit: usize) -> Result<Job> {
    let (baskets, items) = (300, 80);
    let basket = |_| {
        let item = |random: &mut Generator, _| random.within(1..=2500).to_string().into_bytes();
        [random.distinct(items, item).join(&b' '), vec![b'\n']].concat()
    };
    fs::write(
        runner.path("baskets.dat"),
        Vec::from_iter((0..baskets).flat_map(basket)),
    )?;
    Ok(Job {
        arguments: format!("implications baskets.dat --max-implications {limit}"),
        input: baskets * items,
        output: Output::Limit(limit),
    })
}

/// A survey of six questions, with a few answers to each.
pub(super) fn rules(runner: &Runner, random: &mut Generator, rows: usize) -> Result<Job> {
    let row = |_| {
        [2, 3, 4, 5, 3, 2]
            .map(|answers| format!("v{}", random.below(answers)))
            .join(",")
    };
    write_table(runner, "a,b,c,d,e,f", (0..rows).map(row))?;
    Ok(Job {
        arguments: "implications table.csv --scale --min-confidence 50%".into(),
        input: rows * 6,
        output: Output::Summary(&["implications", "rules"]),
    })
}

/// The DFA of expressions for log messages: a few words, a number and one more word.
pub(super) fn expressions(runner: &Runner, random: &mut Generator, count: usize) -> Result<Job> {
    const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    let expression = |_| {
        let [a, b, c, d] = [(); 4].map(|()| {
            let len = random.within(3..=9);
            // Some letters are far rarer than others, as in real messages.
            let letter = |_| (0..3).fold(LETTERS.len() - 1, |last, _| random.within(0..=last));
            String::from_iter((0..len).map(letter).map(|at| char::from(LETTERS[at])))
        });
        format!("^[a-z]+: {a} {b} {c} [0-9]+ {d}$\n")
    };
    let list = String::from_iter((0..count).map(expression));
    fs::write(runner.path("log.pcre"), list + "failed [0-9]+ times\n")?;
    let arguments = "determinize --regex log.pcre --minimize -o log.fdfa".split(' ');
    let made = runner.watched(Command::new(runner.keysift()).args(arguments))?;
    let summary = [made.stdout, made.stderr].concat();
    Ok(Job {
        arguments: "compress log.fdfa --method mar".into(),
        input: figure(&String::from_utf8_lossy(&summary), "transitions")?,
        output: Output::Summary(&["size"]),
    })
}
