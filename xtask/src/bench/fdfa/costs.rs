//! Size, bytes, build time and scan speed of each method, beside a dense table.

use anyhow::{Result, ensure};
use fca_core::automaton::{CompactFdfa, Dfa, StateId, Symbol};

use super::{METHODS, Subject, ensure_equivalent, percent};
use crate::bench::Run;
use crate::generator::Generator;
use crate::report::{Cell, Table};

/// Random symbols that the DFA has transitions for, except where it has none at all.
fn walk(dfa: &Dfa, random: &mut Generator, len: usize) -> Vec<Symbol> {
    let mut state = StateId::START;
    let step = |_| {
        let (symbol, target) = match dfa.transitions(state) {
            [] => (Symbol::new(0), StateId::START),
            row => *random.pick(row),
        };
        state = target;
        symbol
    };
    (0..len).map(step).collect()
}

/// The state after the text, starting again after each rejection.
fn scan(text: &[Symbol], next: impl Fn(StateId, Symbol) -> Option<StateId>) -> StateId {
    text.iter().fold(StateId::START, |state, &symbol| {
        next(state, symbol).unwrap_or(StateId::START)
    })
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
        "Each method on the minimal DFA; the dense table has 2 bytes an entry",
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
        let text = walk(
            dfa,
            &mut run.generator(),
            if run.options.quick { 50_000 } else { 1_000_000 },
        );
        let speed =
            |time: std::time::Duration| Cell::from(text.len() as f64 / 1e6 / time.as_secs_f64());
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
        let (_, time) = run.timer.best(|| {
            scan(&text, |state, symbol| {
                Some(dense[state.index() * width + symbol.index()])
            })
        });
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
            let compact = CompactFdfa::new(&fdfa);
            let (_, time) = run
                .timer
                .best(|| scan(&text, |state, symbol| compact.next_state(state, symbol)));
            add(
                method_name,
                fdfa.state_count(),
                fdfa.size(),
                compact.memory_usage(),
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
