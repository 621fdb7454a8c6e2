//! The NFAs that are used when no file is given.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::Result;
use fca_core::automaton::{Automaton, AutomatonFormat, Nfa};

use crate::bench::Run;
use crate::generator::Generator;
use crate::nfas::{build, from_the_end, random};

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
    let save = |(name, nfa)| {
        let path = folder.join(format!("{name}.mata"));
        Automaton::Nfa(nfa).write(AutomatonFormat::Mata, File::create(&path)?)?;
        Ok(path)
    };
    nfas.into_iter().map(save).collect()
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
