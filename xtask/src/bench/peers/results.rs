//! Every contestant's figures on each workload, as tables and plots.

use std::collections::BTreeMap;

use anyhow::Result;

use super::contestant::Contestant;
use super::heat::{Figures, Heat};
use crate::report::{Axis, Cell, Plot, Report, Table};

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
                row.push(match heat.refusers.contains(contestant) {
                    true => "refused".into(),
                    false => value.into(),
                });
                // One that was left out everywhere would be a gap in each group.
                if heats.iter().any(|heat| heat.figures(contestant).is_some()) {
                    let height = value.unwrap_or(f64::NAN);
                    plot.point(&contestant.to_string(), group as f64, height);
                }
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
