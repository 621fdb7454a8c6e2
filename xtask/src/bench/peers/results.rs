//! Every contestant's figures on each workload, as tables and plots.

use std::collections::BTreeMap;

use anyhow::{Context, Result};

use super::contestant::{Contestant, Figures};
use crate::report::{Axis, Cell, Plot, Report, Table};
use crate::timing::Timer;
use crate::workload::{Kind, Workload};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    Scan,
    Build,
    Memory,
}

impl Measure {
    pub(super) const ALL: [Self; 3] = [Self::Scan, Self::Build, Self::Memory];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Scan => "scan",
            Self::Build => "build",
            Self::Memory => "memory",
        }
    }

    fn title_and_unit(self) -> (&'static str, &'static str) {
        match self {
            Self::Scan => ("Scan speed", "MB/s"),
            Self::Build => ("Build time", "ms"),
            Self::Memory => ("Memory", "MB"),
        }
    }

    fn of(self, figures: &Figures) -> f64 {
        match self {
            Self::Scan => figures.scan,
            Self::Build => figures.build,
            Self::Memory => figures.memory,
        }
    }

    /// How many times better `ours` is than `theirs`.
    pub(super) fn advantage(self, ours: &Figures, theirs: &Figures) -> f64 {
        match self {
            Self::Scan => self.of(ours) / self.of(theirs),
            Self::Build | Self::Memory => self.of(theirs) / self.of(ours),
        }
    }
}

/// One workload, run by all the contestants.
pub(super) struct Heat {
    pub(super) name: String,
    pub(super) kind: Kind,
    pub(super) keywords: usize,
    pub(super) finishers: Vec<(Contestant, Figures)>,
    /// What a reader of the figures must know: who was left out, and why.
    pub(super) remarks: Vec<String>,
}

impl Heat {
    pub(super) fn run(
        workload: &Workload,
        contestants: &[Contestant],
        timer: Timer,
    ) -> Result<Self> {
        let job = workload.load()?;
        let name = workload.name.escape_debug().to_string();
        let (mut finishers, mut remarks) = (Vec::new(), Vec::new());
        for contestant in contestants {
            match contestant.measure(&job, timer) {
                Ok(figures) => {
                    // The tables come minutes later.
                    eprintln!("{name:12} {contestant:15}{:9.1} MB/s", figures.scan);
                    remarks.extend(contestant.caveat(&job).map(String::from));
                    finishers.push((contestant.clone(), figures));
                }
                Err(why) if contestant.is_peer() => {
                    remarks.push(format!("{contestant} is left out because {why}"));
                }
                Err(error) => return Err(error).context(format!("{contestant} on {name}")),
            }
        }
        Ok(Self {
            name,
            kind: workload.kind,
            keywords: job.keywords.len(),
            finishers,
            remarks,
        })
    }

    pub(super) fn figures(&self, contestant: &Contestant) -> Option<&Figures> {
        let found = self.finishers.iter().find(|(who, _)| who == contestant);
        found.map(|(_, figures)| figures)
    }

    /// What each contestant found, unless all found the same.
    pub(super) fn disagreement(&self) -> Option<String> {
        let all = &self.finishers;
        let agree = all.windows(2).all(|two| two[0].1.found == two[1].1.found);
        let lines = all
            .iter()
            .map(|(who, figures)| format!("\n  {who:15}{}", figures.found));
        (!agree).then(|| {
            format!(
                "the matches differ on {}:{}",
                self.name,
                String::from_iter(lines)
            )
        })
    }
}

pub(super) fn report(report: &Report, contestants: &[Contestant], heats: &[Heat]) -> Result<()> {
    for measure in Measure::ALL {
        let (title, unit) = measure.title_and_unit();
        let headings = ["workload", "kind", "keywords", "matches"].map(String::from);
        let names = contestants.iter().map(Contestant::to_string);
        let mut table = Table::new(
            &format!("{title}, {unit}"),
            headings.into_iter().chain(names),
        );
        let mut plot = Plot::bars(title, heats.iter().map(|heat| &heat.name), Axis::log(unit));
        for (group, heat) in heats.iter().enumerate() {
            let mut row: Vec<Cell> = vec![
                heat.name.clone().into(),
                heat.kind.to_string().into(),
                heat.keywords.into(),
                heat.finishers.first().map(|(_, f)| f.found.count).into(),
            ];
            for contestant in contestants {
                let value = heat.figures(contestant).map(|figures| measure.of(figures));
                row.push(value.into());
                plot.point(
                    &contestant.to_string(),
                    group as f64,
                    value.unwrap_or(f64::NAN),
                );
            }
            table.row(row);
        }
        let name = format!("peers-{}", measure.name());
        report.table(&name, &table)?;
        report.plot(&name, &plot)?;
    }

    let mut remarks = BTreeMap::<_, Vec<&str>>::new();
    for heat in heats {
        for remark in &heat.remarks {
            remarks.entry(remark).or_default().push(&heat.name);
        }
    }
    for (remark, workloads) in remarks {
        report.note(format_args!("{remark}: {}\n", workloads.join(", ")))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::contestant::Peer;
    use super::super::tally::Tally;
    use super::*;

    #[test]
    fn equal_counts_of_different_matches_are_a_disagreement() {
        let heat = |ends: [usize; 3]| Heat {
            name: "sample".into(),
            kind: Kind::Small,
            keywords: 1,
            finishers: Vec::from(ends.map(|end| {
                let mut found = Tally::default();
                found.add(0, 0, end);
                let (scan, build, memory) = (1.0, 1.0, 1.0);
                (
                    Contestant::Peer(Peer::AcNfa),
                    Figures {
                        scan,
                        build,
                        memory,
                        found,
                    },
                )
            })),
            remarks: Vec::new(),
        };
        assert_eq!(heat([4, 4, 4]).disagreement(), None);
        assert!(heat([4, 4, 5]).disagreement().unwrap().contains("sample"));
    }
}
