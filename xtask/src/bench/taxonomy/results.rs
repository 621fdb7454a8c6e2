//! The tables and plots.

use anyhow::Result;

use super::CENTRE;
use super::engines::{DEFAULT, DFA, Family};
use super::trial::{Outcome, Shape};
use crate::report::{Axis, Plot, Report, Table};
use crate::timing::megabytes;

/// The trials on one text.
pub(super) struct Results {
    pub(super) text: &'static str,
    text_len: usize,
    pub(super) trials: Vec<(Shape, Vec<Outcome>)>,
}

/// What a plot has on its horizontal axis.
#[derive(Clone, Copy)]
enum Sweep {
    Count,
    Length,
}

impl Sweep {
    /// Where a shape lies on the axis, if it is the central one in its other number.
    fn place(self, shape: Shape) -> Option<f64> {
        match self {
            Self::Count => (shape.len == CENTRE.len).then_some(shape.count as f64),
            Self::Length => (shape.count == CENTRE.count).then_some(shape.len as f64),
        }
    }

    /// The word for it in file names, the axis's label, and what is held fixed.
    fn words(self) -> (&'static str, &'static str, String) {
        match self {
            Self::Count => (
                "count",
                "keywords",
                format!("keywords of {} bytes", CENTRE.len),
            ),
            Self::Length => (
                "length",
                "keyword length, bytes",
                format!("{} keywords", CENTRE.count),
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

    /// How the names of its files begin.
    pub(super) fn name(&self) -> String {
        format!("taxonomy-{}", self.text.to_lowercase())
    }

    pub(super) fn report(&self, report: &Report) -> Result<()> {
        let name = self.name();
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
        let title = format!("In {} text, {fixed}", self.text);
        let plot = |label| Plot::lines(&title, Axis::log(axis), Axis::log(label));
        let (mut speeds, mut reads) = (
            plot("scan speed, MB/s"),
            plot("symbols read per byte of text"),
        );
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
        }
        (speeds, reads)
    }
}

pub(super) fn fastest_member(outcomes: &[Outcome]) -> Option<&Outcome> {
    let members = outcomes.iter().filter(|o| o.entry.family != Family::Peer);
    members.max_by(|a, b| a.speed.total_cmp(&b.speed))
}

/// The fastest member of each trial, and how often it beats the default engine.
pub(super) fn summarise(all: &[Results], report: &Report) -> Result<()> {
    let headings = "text,keywords,bytes,member,MB/s,times DFA,times keysift,read a byte";
    let mut fastest = Table::new("The fastest member", headings.split(','));
    let (mut wins, mut trials) = (0, 0);
    for results in all {
        for (shape, outcomes) in &results.trials {
            let over = |peer: usize, member: &Outcome| member.speed / outcomes[peer].speed;
            if let Some(best) = fastest_member(outcomes) {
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
        }
    }
    report.table("taxonomy-fastest", &fastest)?;
    report.note(format_args!(
        "A member beats keysift's default engine in {wins} of {trials} trials.\n"
    ))
}
