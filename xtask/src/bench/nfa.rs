//! The thesis's Algorithms 16 and 17 beside the subset construction, on NFAs that are small enough.

use anyhow::{Result, ensure};
use fca_core::automaton::{Automaton, AutomatonLimits};
use nfa_fca::{NfaLattice, determinize};

use super::Run;
use crate::nfas;
use crate::report::{Paper, Span, Table};

pub(super) fn run(run: &Run) -> Result<()> {
    let mut table = Table::new(
        "The DFA's states by each method, and ms",
        "NFA,states,subsets,lattice,full-lattice,subsets ms,lattice ms".split(','),
    );
    let limits = AutomatonLimits::default();
    let sizes: &[usize] = if run.options.quick {
        &[8]
    } else {
        &[8, 12, 16]
    };
    let (mut same, mut times, mut surplus) = (0, Vec::new(), Vec::new());
    for &states in sizes {
        for (name, nfa) in [
            ("from-the-end", nfas::from_the_end(states - 1)?),
            ("random", nfas::random(&mut run.generator(), states)?),
        ] {
            let (subsets, direct) = run.timer.best(|| determinize(&nfa, limits));
            let (reachable, time) = run
                .timer
                .best(|| NfaLattice::new(&nfa).map(|it| it.reachable_dfa()));
            let (subsets, reachable) = (subsets?, reachable?.into_dfa());
            let full = NfaLattice::new(&nfa)?.full_dfa().into_dfa();
            let counts = [&subsets, &reachable, &full].map(|dfa| dfa.state_count());
            let word = Automaton::from(full).counter_example(&nfa.into(), limits)?;
            ensure!(word.is_none(), "{name}: Algorithm 16 changes the language");
            same += usize::from(reachable == subsets);
            times.push(time.div_duration_f64(direct));
            surplus.push(counts[2] as f64 / counts[0] as f64);
            let cells = [name.into(), states.into()]
                .into_iter()
                .chain(counts.map(Into::into));
            table.row(cells.chain([direct, time].map(|it| (it.as_secs_f64() * 1e3).into())));
        }
    }
    let (all, times) = (times.len(), Span::from_iter(times));
    run.report.claim(
        Paper::Thesis
            .says("Section 6.2.5", "A conjecture: the lattice yields the DFA of the subset construction.")
            .ours(format!("Algorithm 17 gives that very DFA for {same} of {all} NFAs, in {times} times as long."))
            .holds(same == all),
    );
    run.report.claim(
        Paper::Thesis
            .says("Section 6.2.5", "What else does Algorithm 16 make?")
            .ours(format!(
                "States that the start does not lead to: in all it has {} times as many.",
                Span::from_iter(surplus)
            )),
    );
    run.report.table("nfa", &table)
}
