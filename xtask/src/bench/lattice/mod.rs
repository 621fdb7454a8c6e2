//! Counting concepts beside the `fcars` crate, both on one thread; then what a second thread gains
//! and what the edges cost. Reading a context is not timed.

mod contexts;
pub(super) mod implications;

use std::fs;
use std::num::NonZeroUsize;
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};
use fca_core::concept::Context;

use super::Run;
use crate::report::{Cell, Table, verdict};
use crate::timing::{Timer, megabytes};

/// The targets are set for the UCI mushroom data, which has these concepts and edges.
const MUSHROOM: (usize, usize) = (238_710, 1_370_991);
const LEAST_SPEED_UP: f64 = 6.0;
const MOST_COUNTS_A_BUILD: f64 = 30.0;
const MOST_MEGABYTES: f64 = 500.0;

const TWO: NonZeroUsize = NonZeroUsize::new(2).unwrap();

pub(super) fn run(run: &Run) -> Result<()> {
    let mut counting = Table::new(
        "Counting concepts, ms",
        "context,objects,attributes,concepts,fca-core,2 threads,fcars,speed-up,target".split(','),
    );
    let mut building = Table::new(
        "Building the lattice; the peak is that of the whole process",
        "context,edges,ms,times counting,target,peak MB,target MB".split(','),
    );
    for (name, context) in contexts::chosen(run)? {
        let it = Figures::measure(&context, run.timer).with_context(|| name.clone())?;
        let target = |verdict: Option<String>| {
            Cell::from(verdict.filter(|_| (it.concepts, it.edges) == MUSHROOM))
        };
        let speed_up = it.peer.div_duration_f64(it.count);
        let counts = it.build.div_duration_f64(it.count);
        counting.row([
            name.as_str().into(),
            context.objects().len().into(),
            context.attributes().len().into(),
            it.concepts.into(),
            milliseconds(it.count),
            milliseconds(it.two_threads),
            milliseconds(it.peer),
            speed_up.into(),
            target(Some(verdict(speed_up, LEAST_SPEED_UP))),
        ]);
        building.row([
            name.into(),
            it.edges.into(),
            milliseconds(it.build),
            counts.into(),
            target(Some(ceiling(counts, MOST_COUNTS_A_BUILD))),
            it.peak.into(),
            target(it.peak.map(|peak| ceiling(peak, MOST_MEGABYTES))),
        ]);
    }
    run.report.table("lattice-count", &counting)?;
    run.report.table("lattice-build", &building)
}

fn milliseconds(time: Duration) -> Cell {
    (time.as_secs_f64() * 1e3).into()
}

/// The target, and whether the figure stays within it.
fn ceiling(figure: f64, target: f64) -> String {
    let outcome = if figure <= target { "met" } else { "MISSED" };
    format!("{target} {outcome}")
}

struct Figures {
    concepts: usize,
    edges: usize,
    count: Duration,
    two_threads: Duration,
    build: Duration,
    peer: Duration,
    /// In megabytes, where the system tells.
    peak: Option<f64>,
}

impl Figures {
    fn measure(context: &Context, timer: Timer) -> Result<Self> {
        let (concepts, count) = timer.best(|| context.concepts().count());
        let concepts = concepts?;
        let (shared, two_threads) = timer.best(|| context.concepts().par_count(TWO));
        let peak = peak_during(|| drop(context.concepts().lattice()));
        let (lattice, build) = timer.best(|| context.concepts().lattice());
        let lattice = lattice?;
        let (theirs, peer) = count_with_fcars(context, timer)?;
        let others = [shared?, lattice.len(), theirs];
        ensure!(
            others == [concepts; 3],
            "we count {concepts} concepts, but two threads, the lattice and fcars have {others:?}"
        );
        Ok(Self {
            concepts,
            edges: lattice.edge_count(),
            count,
            two_threads,
            build,
            peer,
            peak,
        })
    }
}

fn count_with_fcars(context: &Context, timer: Timer) -> Result<(usize, Duration)> {
    let (objects, attributes) = (context.objects().to_vec(), context.attributes().to_vec());
    let mut theirs = fcars::FormalContext::zero_context(objects, attributes);
    for object in context.object_ids() {
        for attribute in context.attributes_of(object) {
            theirs.modify_relation_idx(object.index(), attribute.index(), true);
        }
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    Ok(pool.install(|| timer.best(|| theirs.num_concepts())))
}

/// The most megabytes that the process held during the work, on Linux.
fn peak_during(work: impl FnOnce()) -> Option<f64> {
    // This resets the high-water mark to what is resident now.
    fs::write("/proc/self/clear_refs", "5").ok()?;
    work();
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mark = status.lines().find_map(|it| it.strip_prefix("VmHWM:"))?;
    let kibibytes: usize = mark.split_whitespace().next()?.parse().ok()?;
    Some(megabytes(kibibytes << 10))
}
