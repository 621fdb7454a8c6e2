//! The skipping matchers beside the Aho-Corasick DFA and keysift's default engine: speed and symbols
//! read, against the number and the length of the keywords.
//!
//! Keywords are cut from the text, so each occurs, and near misses are as common as the text makes them.

mod claims;
mod engines;
mod results;
mod trial;

use anyhow::{Context, Result, ensure};

use super::Run;
use results::Results;
use trial::{Shape, Trial};

/// Each text, and how the names begin of the workloads whose haystack it is.
const TEXTS: [(&str, &str); 3] = [("English", "words"), ("DNA", "dna"), ("random", "random")];

/// The plots vary one of this shape's two numbers at a time.
const CENTRE: Shape = shape(100, 32);

const SHAPES: &[Shape] = &[
    shape(1, 8),
    shape(1, 32),
    shape(10, 8),
    shape(10, 32),
    shape(100, 4),
    shape(100, 8),
    shape(100, 16),
    CENTRE,
    shape(100, 64),
    shape(100, 128),
    shape(1000, 32),
    shape(10_000, 32),
];
const QUICK_SHAPES: &[Shape] = &[shape(1, 32), shape(100, 8), CENTRE, shape(1000, 32)];

const fn shape(count: usize, len: usize) -> Shape {
    Shape { count, len }
}

pub(super) fn run(run: &Run) -> Result<()> {
    let (shapes, text_len, rounds) = if run.options.quick {
        (QUICK_SHAPES, 500_000, 3)
    } else {
        (SHAPES, 4_000_000, 25)
    };
    let workloads = run.options.workloads.chosen(run)?;
    let mut all = Vec::new();
    for (name, prefix) in TEXTS {
        let Some(workload) = workloads.iter().find(|w| w.name.starts_with(prefix)) else {
            let why = format_args!("No {name} text: no workload's name begins with {prefix:?}\n");
            run.report.note(why)?;
            continue;
        };
        let mut text = workload.load()?.haystack;
        text.truncate(text_len);
        let mut random = run.generator();
        let mut results = Results::new(name, text.len());
        for &shape in shapes {
            let outcomes = Trial::new(&mut random, &text, shape)
                .and_then(|trial| trial.outcomes(rounds))
                .with_context(|| format!("{shape} from the haystack of {}", workload.name))?;
            results.add(shape, outcomes);
        }
        results.report(&run.report)?;
        all.push(results);
    }
    ensure!(!all.is_empty(), "none of the workloads has a text for it");
    claims::judge(&all, &run.report)?;
    results::summarise(&all, &run.report)
}
