//! The paper's Figure 2, the transitions saved, and Figure 3, how far each result differs from the
//! Aho-Corasick failure automaton *acf*.

use anyhow::{Context, Result};
use fca_core::automaton::{AutomatonLimits, Dfa, Fdfa};
use fca_core::keyword::KeywordSet;

use super::{METHODS, by_each_method, percent};
use crate::bench::Run;
use crate::keyword_sets::Recipe;
use crate::report::{Axis, Cell, Plot, Table};

/// One keyword set's automata.
struct Sample {
    aco_size: usize,
    acf: Fdfa,
    results: Vec<Fdfa>,
}

/// The transitions that only one of the two has.
fn differing_transitions(acf: &Fdfa, other: &Fdfa) -> f64 {
    let shared = |state| {
        acf.transitions(state)
            .iter()
            .filter(move |entry| other.transitions(state).contains(entry))
    };
    (acf.transition_count() + other.transition_count() - 2 * acf.states().flat_map(shared).count())
        as f64
}

/// The percentage of the failure arcs of `acf` that `other` has too.
fn matching_failures(acf: &Fdfa, other: &Fdfa) -> f64 {
    let same = acf.states().filter(|&state| {
        acf.failure(state).is_some() && acf.failure(state) == other.failure(state)
    });
    percent(same.count(), acf.failure_count())
}

/// The least value, the quartiles and the greatest.
fn five_numbers(mut values: Vec<f64>) -> [f64; 5] {
    values.sort_by(f64::total_cmp);
    [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
        let rank = share * (values.len() - 1) as f64;
        let (low, high) = (values[rank.floor() as usize], values[rank.ceil() as usize]);
        low + (high - low) * rank.fract()
    })
}

pub(super) fn report(run: &Run) -> Result<()> {
    let (recipe, limits) = (Recipe::paper(run.options.quick), AutomatonLimits::default());
    let sample = |keywords: &Vec<Vec<u8>>| {
        let keywords = KeywordSet::new(keywords)?;
        let aco = Dfa::from_keywords(&keywords, recipe.letters(), limits)?;
        let acf = Fdfa::from_keywords(&keywords, recipe.letters(), limits)?;
        Ok(Sample {
            aco_size: aco.transition_count(),
            acf,
            results: by_each_method(&aco)?
                .into_iter()
                .collect::<Option<_>>()
                .context("a lattice is past the limit")?,
        })
    };
    let mut sizes = Vec::new();
    for (size, sets) in recipe.sets(&mut run.generator())? {
        sizes.push((size, sets.iter().map(sample).collect::<Result<Vec<_>>>()?));
    }
    savings(run, &sizes)?;
    spread(
        run,
        &sizes,
        "fdfa-figure-3a",
        "Transitions that differ from acf's",
        differing_transitions,
    )?;
    spread(
        run,
        &sizes,
        "fdfa-figure-3b",
        "Failure arcs of acf that match, %",
        matching_failures,
    )
}

fn savings(run: &Run, sizes: &[(usize, Vec<Sample>)]) -> Result<()> {
    let title = "Transitions saved, % of the Aho-Corasick DFA's";
    let names = Vec::from_iter(["acf"].into_iter().chain(METHODS.map(|(name, _)| name)));
    let mut table = Table::new(title, ["keywords", "states"].iter().chain(&names).copied());
    let mut plot = Plot::lines(title, Axis::linear("keywords"), Axis::linear("% saved"));
    for (size, samples) in sizes {
        let total = |of: &dyn Fn(&Sample) -> usize| samples.iter().map(of).sum::<usize>();
        let mut row = vec![
            Cell::from(*size),
            Cell::from(total(&|sample| sample.acf.state_count()) / samples.len()),
        ];
        for (column, name) in names.iter().enumerate() {
            let kept = total(&|sample| {
                column
                    .checked_sub(1)
                    .map_or(&sample.acf, |method| &sample.results[method])
                    .size()
            });
            let saved = 100.0 - percent(kept, total(&|sample| sample.aco_size));
            plot.point(name, *size as f64, saved);
            row.push(format!("{saved:.2}").into());
        }
        table.row(row);
    }
    run.report.table("fdfa-figure-2", &table)?;
    run.report.plot("fdfa-figure-2", &plot)
}

fn spread(
    run: &Run,
    sizes: &[(usize, Vec<Sample>)],
    file: &str,
    title: &str,
    measure: fn(&Fdfa, &Fdfa) -> f64,
) -> Result<()> {
    let mut table = Table::new(
        title,
        [
            "method",
            "keywords",
            "least",
            "first quartile",
            "median",
            "third quartile",
            "most",
        ],
    );
    let mut plot = Plot::lines(
        title,
        Axis::linear("keywords"),
        Axis::linear("median of the samples"),
    );
    // LHA has other states, so its arcs cannot be compared.
    for (index, (name, _)) in METHODS
        .into_iter()
        .enumerate()
        .filter(|(_, (name, _))| *name != "lha")
    {
        for (size, samples) in sizes {
            let numbers = five_numbers(
                samples
                    .iter()
                    .map(|sample| measure(&sample.acf, &sample.results[index]))
                    .collect(),
            );
            plot.point(name, *size as f64, numbers[2]);
            table.row(
                [Cell::from(name), Cell::from(*size)]
                    .into_iter()
                    .chain(numbers.map(Cell::from)),
            );
        }
    }
    run.report.table(file, &table)?;
    run.report.plot(file, &plot)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_measures_compare_with_acf() {
        let acf = Fdfa::from_keywords(
            &KeywordSet::new(["aa", "ab"]).unwrap(),
            b"",
            AutomatonLimits::default(),
        )
        .unwrap();
        let plain = Fdfa::from(&acf.to_dfa(AutomatonLimits::default()).unwrap());
        assert_eq!(
            [
                differing_transitions(&acf, &plain),
                differing_transitions(&plain, &acf)
            ],
            [4.0, 4.0]
        );
        assert_eq!(
            [
                matching_failures(&acf, &acf),
                matching_failures(&acf, &plain)
            ],
            [100.0, 0.0]
        );
        assert_eq!(five_numbers(vec![4.0, 0.0, 2.0]), [0.0, 1.0, 2.0, 3.0, 4.0]);
    }
}
