//! Runs the automaton over several parts of the text at once.
//!
//! Each step waits for the cell that the last one named. Eight independent *lanes* give the CPU
//! other work meanwhile. A lane starts a keyword's length before its part, so that it is in the
//! right state when it gets there.

use std::hint::select_unpredictable;
use std::ops::ControlFlow;

use fca_core::keyword::Match;

use super::StateId;
use super::table::{START, Tables};

const LANES: usize = 8;

/// Lanes take this many steps before their matches are reported.
const BURST: usize = 128;

/// A part is at least this long, and long enough that the run-up adds at most half to it.
const SHORTEST_PART: usize = 256;
/// Longer parts would gain nothing, and leave more for the last lanes to finish alone.
const LONGEST_PART: usize = 16 << 10;

type OnMatch<'a> = dyn FnMut(Match) -> ControlFlow<()> + 'a;

/// Reports the matches that end after `start`, up to `end`.
#[derive(Clone, Copy)]
struct Lane {
    state: StateId,
    at: usize,
    start: usize,
    end: usize,
}

/// A lane came to a state with outputs.
#[derive(Clone, Copy, Default)]
struct Hit {
    end: usize,
    /// At first the state, and then the next output to report.
    cursor: u32,
    lane: u32,
}

pub(super) fn scan(
    tables: &Tables,
    longest: usize,
    text: &[u8],
    on_match: &mut OnMatch<'_>,
) -> ControlFlow<()> {
    let shortest_part = SHORTEST_PART.max(longest.saturating_mul(2));
    if text.len() / LANES < shortest_part {
        return alone(
            tables,
            text,
            Lane {
                state: START,
                at: 0,
                start: 0,
                end: text.len(),
            },
            on_match,
        );
    }
    // A multiple of the lanes, so that they finish together.
    let rounds = (text.len() / LANES / LONGEST_PART.max(shortest_part.saturating_mul(8))).max(1);
    let part = text.len().div_ceil(rounds * LANES);
    let lane = |index: usize| {
        let start = text.len().min(index * part);
        Lane {
            state: START,
            at: start.saturating_sub(longest),
            start,
            end: text.len().min(start + part),
        }
    };
    let mut lanes: [Lane; LANES] = std::array::from_fn(lane);
    let mut waiting = (LANES..rounds * LANES).map(lane);
    let mut hits = [Hit::default(); LANES * BURST];
    'together: loop {
        let steps = lanes
            .iter()
            .map(|lane| lane.end - lane.at)
            .fold(BURST, usize::min);
        let count = burst(tables, text, &mut lanes, steps, &mut hits);
        report(tables, &lanes, &mut hits[..count], on_match)?;
        for lane in lanes.iter_mut().filter(|lane| lane.at == lane.end) {
            let Some(next) = waiting.next() else {
                break 'together;
            };
            *lane = next;
        }
    }
    lanes
        .into_iter()
        .try_for_each(|lane| alone(tables, text, lane, on_match))
}

/// Moves each lane on by some steps, and returns the number of hits. A step takes a byte's arc, or
/// the failure arc and no byte.
#[inline(never)]
fn burst(
    tables: &Tables,
    text: &[u8],
    lanes: &mut [Lane; LANES],
    steps: usize,
    hits: &mut [Hit; LANES * BURST],
) -> usize {
    assert!(steps <= BURST && lanes.iter().all(|lane| lane.at + steps <= text.len()));
    let cells = &*tables.cells;
    let mut count = 0;
    for _ in 0..steps {
        for (index, lane) in lanes.iter_mut().enumerate() {
            let head = lane.state.0 as usize;
            // SAFETY: a step takes at most one byte, and the assertion leaves room for all.
            let class = tables.classes[usize::from(unsafe { *text.get_unchecked(lane.at) })];
            // SAFETY: a lane's state is the start or a target, and the table has a row's room after each.
            let (failure, cell) = unsafe {
                (
                    *cells.get_unchecked(head),
                    *cells.get_unchecked(head + usize::from(class)),
                )
            };
            let moves = cell.is_arc_for(class);
            lane.state = select_unpredictable(moves, cell.target(), failure.target());
            lane.at += usize::from(moves);
            // SAFETY: each step of each lane adds at most one hit.
            *unsafe { hits.get_unchecked_mut(count) } = Hit {
                end: lane.at,
                cursor: cell.target().0,
                lane: index as u32,
            };
            count += usize::from(cell.ends_keyword(class));
        }
    }
    count
}

/// Goes round the hits, one output of each at a time: following each list to its end would cost a
/// mispredicted branch.
fn report(
    tables: &Tables,
    lanes: &[Lane; LANES],
    hits: &mut [Hit],
    on_match: &mut OnMatch<'_>,
) -> ControlFlow<()> {
    let (cells, outputs) = (&*tables.cells, &*tables.outputs);
    let mut left = 0;
    for index in 0..hits.len() {
        let hit = hits[index];
        hits[left] = Hit {
            cursor: cells[hit.cursor as usize].first_output(),
            ..hit
        };
        left += usize::from(hit.end > lanes[hit.lane as usize % LANES].start);
    }
    while left > 0 {
        for index in 0..std::mem::take(&mut left) {
            let hit = hits[index];
            let output = outputs[hit.cursor as usize];
            hits[left] = Hit {
                cursor: output.next,
                ..hit
            };
            left += usize::from(output.next != 0);
            on_match(Match::new(
                output.keyword as usize,
                hit.end - output.len as usize..hit.end,
            ))?;
        }
    }
    ControlFlow::Continue(())
}

/// Runs one lane to its end.
fn alone(tables: &Tables, text: &[u8], lane: Lane, on_match: &mut OnMatch<'_>) -> ControlFlow<()> {
    let mut state = lane.state;
    for (&byte, end) in text[lane.at..lane.end].iter().zip(lane.at + 1..) {
        let has_outputs;
        (state, has_outputs) = tables.next_state(state, byte);
        if has_outputs && end > lane.start {
            for output in tables.outputs(state) {
                on_match(Match::new(
                    output.keyword as usize,
                    end - output.len as usize..end,
                ))?;
            }
        }
    }
    ControlFlow::Continue(())
}
