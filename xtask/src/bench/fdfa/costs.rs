//! Size, bytes, build time and scan speed of each method, beside a dense table.

use anyhow::{Result, ensure};
use fca_core::automaton::{Dfa, FdfaTable, StateId, Symbol};

use super::{METHODS, Subject, ensure_equivalent, percent};
use crate::bench::Run;
use crate::generator::Generator;
use crate::report::{Cell, Table};

/// Random words, of `len` symbols in all, that the DFA reads to their ends. A word ends at a state
/// that has no transitions.
fn walk(dfa: &Dfa, random: &mut Generator, len: usize) -> Vec<Vec<Symbol>> {
    let (mut words, mut word, mut state) = (Vec::new(), Vec::new(), StateId::START);
    for _ in 0..len {
        let &(symbol, target) = random.pick(dfa.transitions(state));
        word.push(symbol);
        state = target;
        if dfa.transitions(state).is_empty() {
            words.push(std::mem::take(&mut word));
            state = StateId::START;
        }
    }
    words.push(word);
    words
}

fn count_accepted(words: &[Vec<Symbol>], accepts: impl Fn(&[Symbol]) -> bool) -> usize {
    words.iter().filter(|word| accepts(word)).count()
}

pub(super) fn report(run: &Run, subjects: &[Subject]) -> Result<()> {
    let headings = [
        "automaton",
        "method",
        "states",
        "size",
        "% of DFA",
        "bytes",
        "% of dense",
        "build, ms",
        "M symbols/s",
    ];
    let mut table = Table::new(
        "Each method on the minimal DFA; the dense table has 2 bytes an entry and a column for each symbol",
        headings,
    );
    for Subject {
        name, minimal: dfa, ..
    } in subjects
    {
        ensure!(
            dfa.transition_count() > 0,
            "{name} has no transition to compress"
        );
        let len = if run.options.quick { 50_000 } else { 1_000_000 };
        let words = walk(dfa, &mut run.generator(), len);
        let speed = |time: std::time::Duration| Cell::from(len as f64 / 1e6 / time.as_secs_f64());
        let (width, dense_bytes) = (
            dfa.alphabet().len(),
            2 * dfa.state_count() * dfa.alphabet().len(),
        );
        let mut add =
            |method: &str, states: usize, size: usize, bytes: usize, build: Cell, speed: Cell| {
                let sizes = [
                    states.into(),
                    size.into(),
                    percent(size, dfa.transition_count()).into(),
                    bytes.into(),
                    percent(bytes, dense_bytes).into(),
                ];
                table.row(
                    [name.clone().into(), method.into()]
                        .into_iter()
                        .chain(sizes)
                        .chain([build, speed]),
                );
            };

        let cells = dfa
            .states()
            .flat_map(|state| dfa.alphabet().symbols().map(move |symbol| (state, symbol)));
        let dense = Vec::from_iter(
            cells.map(|(state, symbol)| dfa.next_state(state, symbol).unwrap_or(StateId::START)),
        );
        let step = |state: StateId, symbol: &Symbol| dense[state.index() * width + symbol.index()];
        let accepts = |word: &[Symbol]| dfa.is_final(word.iter().fold(StateId::START, step));
        let (accepted, time) = run.timer.best(|| count_accepted(&words, accepts));
        add(
            "dense",
            dfa.state_count(),
            dfa.transition_count(),
            dense_bytes,
            "-".into(),
            speed(time),
        );

        let mut refusals = Vec::new();
        for (method_name, method) in METHODS {
            let (fdfa, build) = match run.timer.best(|| method.compress(dfa)) {
                (Ok(fdfa), build) => (fdfa, build),
                (Err(error), _) => {
                    refusals.push((method_name, error));
                    continue;
                }
            };
            ensure_equivalent(method_name, dfa, &fdfa)?;
            let laid_out = FdfaTable::new(&fdfa);
            let accepts = |word: &[Symbol]| laid_out.accepts(word.iter().copied());
            let (count, time) = run.timer.best(|| count_accepted(&words, accepts));
            ensure!(
                count == accepted,
                "{name}: {method_name} accepts other words than the DFA"
            );
            add(
                method_name,
                fdfa.state_count(),
                fdfa.size(),
                laid_out.memory_usage(),
                (1e3 * build.as_secs_f64()).into(),
                speed(time),
            );
        }
        for (method, error) in refusals {
            run.report
                .note(format_args!("{name}: {method} refuses: {error}"))?;
            let words = [name.as_str(), method, "refused"].map(Cell::from);
            table.row(words.into_iter().chain([const { Cell::Missing }; 6]));
        }
    }
    run.report.table("fdfa-costs", &table)
}
