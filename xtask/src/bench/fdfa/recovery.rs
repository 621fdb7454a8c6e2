//! Expands random failure DFAs, and sees how near each method comes to their original size.

use anyhow::Result;
use fca_core::automaton::{Alphabet, AutomatonLimits, Fdfa, StateId, Symbol};

use super::{METHODS, by_each_method};
use crate::bench::Run;
use crate::generator::Generator;
use crate::report::{Cell, Table};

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
    let mut random = run.generator();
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
        table.row(shape.into_iter().chain(
            totals.map(|total| Cell::from(total.map(|total| total as f64 / original as f64))),
        ));
    }
    run.report.table("fdfa-recovery", &table)
}
