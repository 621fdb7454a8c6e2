//! The NFAs that are used when no file is given.

use std::fmt::Display;
use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::Result;
use fca_core::automaton::{Alphabet, Automaton, AutomatonFormat, Nfa, StateId, Symbol};

use crate::bench::Run;
use crate::generator::Generator;

/// A source, a symbol or ε, and a target.
type Arc = (usize, Option<usize>, usize);

/// Writes each into the folder.
pub(super) fn generate(run: &Run, folder: &Path) -> Result<Vec<PathBuf>> {
    let [distance, states, rules] = if run.options.quick {
        [13, 50, 20]
    } else {
        [17, 100, 100]
    };
    let nfas = [
        ("from-the-end", from_the_end(distance)?),
        ("random", random(&mut run.generator(), states)?),
        ("byte-rules", byte_rules(&mut run.generator(), rules)?),
    ];
    save(nfas, folder)
}

/// The same for the lattice methods, whose context has an object for each set of states.
pub(super) fn generate_small(run: &Run, folder: &Path) -> Result<Vec<PathBuf>> {
    let sizes: &[usize] = if run.options.quick {
        &[8]
    } else {
        &[8, 12, 16]
    };
    let mut nfas = Vec::new();
    for &states in sizes {
        nfas.push((format!("from-the-end-{states}"), from_the_end(states - 1)?));
        nfas.push((
            format!("random-{states}"),
            random(&mut run.generator(), states)?,
        ));
    }
    save(nfas, folder)
}

fn save(
    nfas: impl IntoIterator<Item = (impl Display, Nfa)>,
    folder: &Path,
) -> Result<Vec<PathBuf>> {
    let save = |(name, nfa)| {
        let path = folder.join(format!("{name}.mata"));
        Automaton::Nfa(nfa).write(AutomatonFormat::Mata, File::create(&path)?)?;
        Ok(path)
    };
    nfas.into_iter().map(save).collect()
}

/// The words with a 0 at this distance from the end: every subset that holds the start occurs.
fn from_the_end(distance: usize) -> Result<Nfa> {
    let mut arcs = vec![(0, Some(0), 0), (0, Some(1), 0), (0, Some(0), 1)];
    arcs.extend((1..distance).flat_map(|from| [0, 1].map(|symbol| (from, Some(symbol), from + 1))));
    build(2, distance + 1, &[0], &[distance], &arcs)
}

/// Two starts, and 1.25 arcs for each state and symbol, which is sparse enough to give many subsets.
fn random(random: &mut Generator, states: usize) -> Result<Nfa> {
    let arc = |index| (random.below(states), Some(index % 2), random.below(states));
    let arcs = Vec::from_iter((0..states * 5 / 2).map(arc));
    let finals = Vec::from_iter((0..states).step_by(8));
    build(2, states, &[0, 1], &finals, &arcs)
}

/// A union, by ε-moves, of unanchored patterns of letters and runs of digits, over all bytes.
fn byte_rules(random: &mut Generator, rules: usize) -> Result<Nfa> {
    let mut arcs = Vec::from_iter((0..256).map(|byte| (0, Some(byte), 0)));
    let (mut last, mut finals) = (0, Vec::new());
    for _ in 0..rules {
        last += 1;
        arcs.push((0, None, last));
        for _ in 0..random.within(6..=14) {
            if random.below(6) == 0 {
                arcs.extend((b'0'..=b'9').map(|digit| (last, Some(digit.into()), last + 1)));
                arcs.push((last + 1, None, last));
            } else {
                arcs.push((last, Some(usize::from(b'a') + random.below(26)), last + 1));
            }
            last += 1;
        }
        finals.push(last);
    }
    build(256, last + 1, &[0], &finals, &arcs)
}

fn build(
    symbols: usize,
    states: usize,
    starts: &[usize],
    finals: &[usize],
    arcs: &[Arc],
) -> Result<Nfa> {
    let state = |&number: &usize| StateId::new(number as u32);
    let arcs = arcs.iter().map(|(source, symbol, target)| {
        (
            state(source),
            symbol.map(|it| Symbol::new(it as u32)),
            state(target),
        )
    });
    let alphabet = Alphabet::new((0..symbols).map(|symbol| symbol.to_string()));
    Ok(Nfa::new(
        alphabet,
        states,
        starts.iter().map(state),
        finals.iter().map(state),
        arcs,
    )?)
}
