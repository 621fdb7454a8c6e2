//! Random automata: how near each method comes to an expanded failure DFA's original size, and what
//! it saves of a DFA with no structure.

use anyhow::Result;
use fca_core::automaton::{Alphabet, AutomatonLimits, Dfa, Fdfa, StateId, Symbol};

use super::{METHODS, by_each_method, percent};
use crate::bench::Run;
use crate::generator::Generator;
use crate::report::{Cell, Paper, Span, Table};

/// The start is complete. Every other state fails to an earlier one, and has from 1 to `most_own`
/// transitions to random states.
pub(super) fn random_fdfa(
    random: &mut Generator,
    states: usize,
    symbols: usize,
    most_own: usize,
) -> Result<Fdfa> {
    let mut builder = Fdfa::builder(Alphabet::new((1..=symbols).map(|label| label.to_string())));
    let state_below = |random: &mut Generator, bound| StateId::new(random.below(bound) as u32);
    for state in 0..states {
        let mut unused = Vec::from_iter((0..symbols as u32).map(Symbol::new));
        let own = if state == 0 {
            symbols
        } else {
            random.within(1..=most_own)
        };
        let row = Vec::from_iter((0..own).map(|_| {
            (
                unused.swap_remove(random.below(unused.len())),
                Some(state_below(random, states)),
            )
        }));
        builder.push_state(
            random.below(4) == 0,
            row,
            (state > 0).then(|| state_below(random, state)),
        );
    }
    Ok(builder.build()?)
}

pub(super) fn report(run: &Run) -> Result<()> {
    let (sizes, samples): (&[usize], _) = if run.options.quick {
        (&[50], 2)
    } else {
        (&[100, 1000], 6)
    };
    let headings = ["states", "symbols", "own transitions", "original size"]
        .into_iter()
        .chain(METHODS.map(|(name, _)| name));
    let mut table = Table::new(
        "Size after expanding a random failure DFA and compressing it, times the original",
        headings,
    );
    let (mut random, mut rows) = (run.generator(), Vec::new());
    for (&states, (symbols, most_own)) in sizes
        .iter()
        .flat_map(|states| [(10, 2), (10, 6), (20, 4)].map(|shape| (states, shape)))
    {
        let (mut original, mut totals) = (0, [Some(0); METHODS.len()]);
        for _ in 0..samples {
            let fdfa = random_fdfa(&mut random, states, symbols, most_own)?;
            original += fdfa.size();
            let results = by_each_method(&fdfa.to_dfa(AutomatonLimits::default())?)?;
            totals.iter_mut().zip(results).for_each(|(total, result)| {
                *total = total.zip(result).map(|(sum, fdfa)| sum + fdfa.size())
            });
        }
        let shape = [
            states.into(),
            symbols.into(),
            format!("1 to {most_own}").into(),
            Cell::from(original / samples),
        ];
        let ratios = totals.map(|total| total.map(|total| total as f64 / original as f64));
        table.row(shape.into_iter().chain(ratios.map(Cell::from)));
        rows.push(ratios);
    }
    let [forest, mi, me, mar] = ["forest", "mi", "me", "mar"].map(|it| column(&rows, it));
    run.report.claim(
        Paper::Fdfa
            .says(
                "Section 5",
                "If a random failure DFA is expanded, how much of it does each method recover?",
            )
            .ours(format!(
                "kum gives {forest} times the original size, mi {mi}, me {me} and mar {mar}."
            )),
    );
    run.report.table("fdfa-recovery", &table)
}

fn column(rows: &[[Option<f64>; METHODS.len()]], method: &str) -> Span {
    let cells = rows.iter().flat_map(|row| row.iter().zip(METHODS));
    cells
        .filter_map(|(cell, (name, _))| cell.filter(|_| name == method))
        .collect()
}

/// Complete DFAs of 10 symbols, whose every target is random.
pub(super) fn random_dfas(run: &Run) -> Result<()> {
    const SAMPLES: usize = 10;
    let headings = ["states"].into_iter().chain(METHODS.map(|(name, _)| name));
    let mut table = Table::new(
        "Transitions saved of a random DFA of 10 symbols, %",
        headings,
    );
    let alphabet = Alphabet::new((0..10).map(|label| label.to_string()));
    let (mut random, mut rows) = (run.generator(), Vec::new());
    for states in [10, 20, 50, 100] {
        let mut saved = [Some(0.0); METHODS.len()];
        for _ in 0..SAMPLES {
            let mut builder = Dfa::builder(alphabet.clone());
            for state in 0..states {
                let row = alphabet
                    .symbols()
                    .map(|it| (it, StateId::new(random.below(states) as u32)));
                builder.push_state(state % 4 == 0, row);
            }
            let dfa = builder.build()?;
            for (sum, result) in saved.iter_mut().zip(by_each_method(&dfa)?) {
                let own = result.map(|it| 100.0 - percent(it.size(), dfa.transition_count()));
                *sum = sum.zip(own).map(|(sum, own)| sum + own / SAMPLES as f64);
            }
        }
        table.row([states.into()].into_iter().chain(saved.map(Cell::from)));
        rows.push(saved);
    }
    let mar = column(&rows, "mar");
    run.report.claim(
        Paper::Thesis
            .says("Section 1.5.4", "DHA saves 5 to 15% of a random DFA's transitions.")
            .ours(format!("With 10 symbols, and from 100 states down to 10, mar saves {mar}%."))
            .holds(mar.low >= 4.5 && mar.high <= 15.5)
            .or_else("The thesis does not say how large its DFAs were. Random rows agree less often as the states grow in number."),
    );
    run.report.table("fdfa-random", &table)
}
