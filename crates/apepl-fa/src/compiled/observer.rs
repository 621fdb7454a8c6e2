//! What a [scan](super::scan) in lanes does with the places where keywords end.

use std::ops::ControlFlow;

use fca_core::keyword::Match;
use fca_core::table::prefetch;

use super::StateId;
use super::scan::{BURST, LANES, OnMatch};
use super::table::Tables;

pub(super) trait Observer {
    /// Whether lanes may coast past them.
    const IN_PASSING: bool;

    /// Where lanes that coast are to note their states.
    fn tracer(&mut self) -> Option<Tracer<'_>> {
        None
    }

    /// Takes the first so many hits.
    fn take(&mut self, hits: &mut Hits, count: usize) -> ControlFlow<()>;
}

pub(super) struct RunUp;

impl Observer for RunUp {
    const IN_PASSING: bool = true;

    fn take(&mut self, _: &mut Hits, _: usize) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

pub(super) struct Reporter<'a, 'b>(pub(super) &'a Tables, pub(super) &'a mut OnMatch<'b>);

impl Observer for Reporter<'_, '_> {
    const IN_PASSING: bool = false;

    fn take(&mut self, hits: &mut Hits, count: usize) -> ControlFlow<()> {
        report(self.0, hits, count, self.1)
    }
}

/// For each byte from `first` on, the state there if it has outputs, and otherwise the start state.
pub(super) struct Tracer<'a> {
    pub(super) first: usize,
    pub(super) states: &'a mut [StateId],
}

impl Observer for Tracer<'_> {
    const IN_PASSING: bool = true;

    fn tracer(&mut self) -> Option<Tracer<'_>> {
        Some(Tracer {
            first: self.first,
            states: self.states,
        })
    }

    fn take(&mut self, hits: &mut Hits, count: usize) -> ControlFlow<()> {
        for (&end, &state) in hits.ends[..count].iter().zip(&hits.cursors) {
            self.states[end - 1 - self.first] = StateId(state);
        }
        ControlFlow::Continue(())
    }
}

/// Where lanes came to states with outputs.
pub(super) struct Hits {
    pub(super) ends: [usize; LANES * BURST],
    /// At first the state, and then the next output to report.
    pub(super) cursors: [u32; LANES * BURST],
}

/// Goes round the hits, one output of each at a time: following each list to its end would cost a
/// mispredicted branch.
#[inline(never)]
fn report(
    tables: &Tables,
    hits: &mut Hits,
    mut count: usize,
    on_match: &mut OnMatch<'_>,
) -> ControlFlow<()> {
    let (cells, outputs) = (&*tables.cells, &*tables.outputs);
    for cursor in &mut hits.cursors[..count] {
        *cursor = cells[*cursor as usize].first_output();
        prefetch(outputs, *cursor as usize);
    }
    while count > 0 {
        for index in 0..std::mem::take(&mut count) {
            let (end, output) = (hits.ends[index], outputs[hits.cursors[index] as usize]);
            (hits.ends[count], hits.cursors[count]) = (end, output.next);
            count += usize::from(output.next != 0);
            on_match(Match::new(
                output.keyword as usize,
                end - output.len as usize..end,
            ))?;
        }
    }
    ControlFlow::Continue(())
}
