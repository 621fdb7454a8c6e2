//! The question of section 6.3.4.3: do shared prefixes favour the forward encoding, and shared
//! suffixes the reversed one?

use anyhow::Result;
use fca_core::keyword::Trie;
use pepl::{Adfa, Construction, Direction, KeywordSet, PositionLattice};

use crate::bench::Run;
use crate::report::{Paper, Table};

/// The sets drawn for each row.
const SETS: usize = 20;

pub(super) fn run(run: &Run, words: &[Vec<u8>]) -> Result<()> {
    let counts: &[usize] = if run.options.quick {
        &[10, 100]
    } else {
        &[10, 100, 1000]
    };
    let headings = "words,keywords,trie,PEPL,RPEPL,PEPL pruned,RPEPL pruned,sets with PEPL smaller,sets with RPEPL smaller";
    let title = format!("States of Algorithm 19 under each encoding: means of {SETS} sets");
    let mut table = Table::new(&title, headings.split(','));
    let (mut by_start, mut by_end) = (words.to_vec(), words.to_vec());
    by_start.sort();
    by_end.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    let (mut random, mut wins) = (run.generator(), [[0; 2]; 3]);
    for ((kind, list), wins) in [
        ("unrelated", words),
        ("shared prefixes", &by_start),
        ("shared suffixes", &by_end),
    ]
    .into_iter()
    .zip(&mut wins)
    {
        for &count in counts {
            let mut sets = Vec::new();
            for _ in 0..SETS {
                let neighbours = &list[random.below(list.len() - count)..][..count];
                sets.push(states(&KeywordSet::new(neighbours)?)?);
            }
            let mean = |column: usize| {
                sets.iter().map(|set| set[column] as f64).sum::<f64>() / SETS as f64
            };
            let smaller =
                |(a, b): (usize, usize)| sets.iter().filter(|set| set[a] < set[b]).count();
            let cells = [kind.into(), count.into()].into_iter();
            let cells = cells.chain((0..5).map(|column| mean(column).into()));
            let [forward, reversed] = [(1, 2), (2, 1)].map(smaller);
            *wins = [wins[0] + forward, wins[1] + reversed];
            table.row(cells.chain([forward.into(), reversed.into()]));
        }
    }
    let ([_, [forward, _], [_, reversed]], sets) = (wins, SETS * counts.len());
    run.report.claim(
        Paper::Thesis
            .says("Section 6.3.4.3", "An intuition: shared prefixes favour the forward encoding, and shared suffixes the reversed one.")
            .ours(format!("The forward one is the smaller for {forward} of {sets} sets that share prefixes, and the reversed one for {reversed} of {sets} that share suffixes."))
            .holds(2 * forward.min(reversed) > sets),
    );
    run.report.table("pepl-encodings", &table)
}

/// The trie's states; Algorithm 19's, forward and reversed; and the same two when pruned.
fn states(keywords: &KeywordSet) -> Result<Vec<usize>> {
    let forward = PositionLattice::new(keywords.clone(), Direction::Forward)?;
    let reversed = PositionLattice::new(keywords.clone(), Direction::Reversed)?;
    let mut states = vec![Trie::new(keywords).node_count()];
    for construction in [Construction::NearestParent, Construction::Pruned] {
        for lattice in [&forward, &reversed] {
            states.push(Adfa::new(lattice, construction)?.state_count());
        }
    }
    Ok(states)
}
