//! The tables and plots, and the verdict on the target.

use anyhow::Result;

use super::TARGET;
use super::engines::{DEFAULT, DFA, Family};
use super::trial::{Outcome, Shape};
use crate::report::{Axis, Plot, Report, Table, verdict};
use crate::timing::megabytes;

/// On these texts a member is to be so many times as fast as the DFA, and read less than this.
const TARGET_TEXTS: [&str; 2] = ["English", "DNA"];
const TARGET_RATIO: f64 = 2.0;
const TARGET_READ: f64 = 1.0 / 3.0;

/// The trials on one text.
pub(super) struct Results {
    text: &'static str,
    text_len: usize,
    trials: Vec<(Shape, Vec<Outcome>)>,
}

/// What a plot has on its horizontal axis.
#[derive(Clone, Copy)]
enum Sweep {
    Count,
    Length,
}

impl Sweep {
    /// Where a shape lies on the axis, if it is the target's in its other number.
    fn place(self, shape: Shape) -> Option<f64> {
        match self {
            Self::Count => (shape.len == TARGET.len).then_some(shape.count as f64),
            Self::Length => (shape.count == TARGET.count).then_some(shape.len as f64),
        }
    }

    /// The word for it in file names, the axis's label, and what is held fixed.
    fn words(self) -> (&'static str, &'static str, String) {
        match self {
            Self::Count => (
                "count",
                "keywords",
                format!("keywords of {} bytes", TARGET.len),
            ),
            Self::Length => (
                "length",
                "bytes in a keyword",
                format!("{} keywords", TARGET.count),
            ),
        }
    }
}

impl Results {
    pub(super) fn new(text: &'static str, text_len: usize) -> Self {
        Self {
            text,
            text_len,
            trials: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, shape: Shape, outcomes: Vec<Outcome>) {
        self.trials.push((shape, outcomes));
    }

    pub(super) fn report(&self, report: &Report) -> Result<()> {
        let name = format!("taxonomy-{}", self.text.to_lowercase());
        report.table(&name, &self.table())?;
        for (family, group) in [
            (Family::Skeleton, "skeleton"),
            (Family::Extension, "extension"),
        ] {
            for sweep in [Sweep::Count, Sweep::Length] {
                let (speed, read) = self.plots(family, sweep);
                let by = sweep.words().0;
                report.plot(&format!("{name}-{group}-speed-by-{by}"), &speed)?;
                report.plot(&format!("{name}-{group}-read-by-{by}"), &read)?;
            }
        }
        Ok(())
    }

    fn has_target(&self, shape: Shape) -> bool {
        shape == TARGET && TARGET_TEXTS.contains(&self.text)
    }

    fn table(&self) -> Table {
        let title = format!("{:.1} MB of {} text", megabytes(self.text_len), self.text);
        let headings = "keywords,bytes,engine,MB/s,times DFA,times keysift,read a byte,build ms,memory MB,matches";
        let mut table = Table::new(&title, headings.split(','));
        for (shape, outcomes) in &self.trials {
            for outcome in outcomes {
                table.row([
                    shape.count.into(),
                    shape.len.into(),
                    outcome.entry.name.into(),
                    outcome.speed.into(),
                    (outcome.speed / outcomes[DFA].speed).into(),
                    (outcome.speed / outcomes[DEFAULT].speed).into(),
                    outcome.read.into(),
                    (outcome.build.as_secs_f64() * 1e3).into(),
                    megabytes(outcome.memory).into(),
                    outcome.matches.into(),
                ]);
            }
        }
        table
    }

    /// The speed and the symbols read of one family, beside the peers.
    fn plots(&self, family: Family, sweep: Sweep) -> (Plot, Plot) {
        let (_, axis, fixed) = sweep.words();
        let title = format!("{} text, {fixed}", self.text);
        let plot = |label| Plot::lines(&title, Axis::log(axis), Axis::log(label));
        let (mut speeds, mut reads) = (plot("MB/s"), plot("symbols read a byte"));
        for (shape, outcomes) in &self.trials {
            let Some(x) = sweep.place(*shape) else {
                continue;
            };
            for outcome in outcomes {
                if [family, Family::Peer].contains(&outcome.entry.family) {
                    speeds.point(outcome.entry.name, x, outcome.speed);
                    if let Some(read) = outcome.read {
                        reads.point(outcome.entry.name, x, read);
                    }
                }
            }
            if self.has_target(*shape) {
                speeds.point("target", x, TARGET_RATIO * outcomes[DFA].speed);
                reads.point("target", x, TARGET_READ);
            }
        }
        (speeds, reads)
    }
}

fn members(outcomes: &[Outcome]) -> impl Iterator<Item = &Outcome> {
    outcomes.iter().filter(|o| o.entry.family != Family::Peer)
}

/// The fastest member of each trial, how often it beats the default engine, and every member's
/// standing against the target.
pub(super) fn summarise(all: &[Results], report: &Report) -> Result<()> {
    let headings = "text,keywords,bytes,member,MB/s,times DFA,times keysift,read a byte";
    let mut fastest = Table::new("The fastest member", headings.split(','));
    let headings = "text,member,times DFA,speed target,read a byte,read target,both";
    let mut target = Table::new(&format!("The target, with {TARGET}"), headings.split(','));
    let (mut wins, mut trials) = (0, 0);
    for results in all {
        for (shape, outcomes) in &results.trials {
            let over = |peer: usize, member: &Outcome| member.speed / outcomes[peer].speed;
            if let Some(best) = members(outcomes).max_by(|a, b| a.speed.total_cmp(&b.speed)) {
                fastest.row([
                    results.text.into(),
                    shape.count.into(),
                    shape.len.into(),
                    best.entry.name.into(),
                    best.speed.into(),
                    over(DFA, best).into(),
                    over(DEFAULT, best).into(),
                    best.read.into(),
                ]);
                wins += usize::from(over(DEFAULT, best) > 1.0);
                trials += 1;
            }
            for member in members(outcomes).filter(|_| results.has_target(*shape)) {
                let ratio = over(DFA, member);
                let skips = member.read.is_some_and(|read| read < TARGET_READ);
                target.row([
                    results.text.into(),
                    member.entry.name.into(),
                    ratio.into(),
                    verdict(ratio, TARGET_RATIO).into(),
                    member.read.into(),
                    if skips { "1/3 met" } else { "1/3 MISSED" }.into(),
                    (skips && ratio >= TARGET_RATIO).then_some("met").into(),
                ]);
            }
        }
    }
    report.table("taxonomy-fastest", &fastest)?;
    report.note(format_args!(
        "A member beats keysift's default engine in {wins} of {trials} trials.\n"
    ))?;
    report.table("taxonomy-target", &target)
}
