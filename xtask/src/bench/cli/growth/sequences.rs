//! The jobs of `reads` and `search --fasta`.

use std::fs;

use anyhow::Result;

use super::{Job, Output, Runner};
use crate::generator::Generator;

const GENE_BASES: usize = 1500;
const READ_BASES: usize = 150;

/// The same bases, of which one in a hundred is drawn anew.
fn mutated(random: &mut Generator, bases: &[u8]) -> String {
    let base = |&it| match random.below(100) {
        0 => char::from(*random.pick(b"ACGT")),
        _ => char::from(it),
    };
    bases.iter().map(base).collect()
}

/// Variants of one gene, which share most of their k-mers, and 100,000 reads of it.
pub(super) fn variants(runner: &Runner, random: &mut Generator, count: usize) -> Result<Job> {
    let gene = random.text(b"ACGT", GENE_BASES);
    let read = |at| {
        let bases = random.excerpt(&gene, READ_BASES);
        format!(">read{at}\n{}\n", mutated(random, bases))
    };
    fs::write(
        runner.path("reads.fa"),
        String::from_iter((0..100_000).map(read)),
    )?;
    let variant = |at| format!(">variant{at}\n{}\n", mutated(random, &gene));
    fs::write(
        runner.path("variants.fa"),
        String::from_iter((0..count).map(variant)),
    )?;
    Ok(Job {
        arguments: "reads -j1 -c -k 31 -f variants.fa reads.fa".into(),
        input: count * GENE_BASES,
        output: Output::Summary(&["records counted"]),
    })
}

/// The same with a report, in which each read counts for nearly every variant.
pub(super) fn report(runner: &Runner, random: &mut Generator, count: usize) -> Result<Job> {
    let job = variants(runner, random, count)?;
    Ok(Job {
        arguments: job.arguments.replace(" -c ", " -o kept.fa --report - "),
        output: Output::LastColumn,
        ..job
    })
}

/// Runs of 2 to 200 As, each of which starts at nearly every base of a longer run.
pub(super) fn nested(runner: &Runner, _: &mut Generator, bases: usize) -> Result<Job> {
    let list = String::from_iter((2..=200).map(|len| "A".repeat(len) + "\n"));
    fs::write(runner.path("nested.txt"), list)?;
    fs::write(
        runner.path("tail.fa"),
        format!(">tail\n{}\n", "A".repeat(bases)),
    )?;
    Ok(Job {
        arguments: "search -j1 --fasta --count-matches -f nested.txt tail.fa".into(),
        input: bases,
        output: Output::LastColumn,
    })
}
