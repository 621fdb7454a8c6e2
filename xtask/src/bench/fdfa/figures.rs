//! The paper's Figure 2, the transitions saved, and Figure 3, how far each result is from *acf*.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use fca_core::keyword::KeywordSet;

use super::sample::{self, KUM, Measures, RANDOM_KUM, Sample};
use crate::bench::Run;
use crate::report::{Axis, Cell, Plot, Table, five_numbers};

/// The methods that Figure 3 has a panel for. The forest's has both ways to break ties.
pub(super) const PANELS: [&str; 4] = ["mi", "me", "mar", KUM];

pub(super) type Measure = fn(Measures) -> f64;

/// The samples, by their number of keywords.
pub(super) struct Figures(BTreeMap<usize, Vec<Sample>>);

impl Figures {
    /// The alphabet is all letters of the sets, of which a small one may lack some.
    pub(super) fn new(run: &Run, sets: &[KeywordSet]) -> Result<Self> {
        let letters = BTreeSet::from_iter(sets.iter().flat_map(KeywordSet::as_bytes).copied());
        let (letters, mut random) = (Vec::from_iter(letters), run.generator());
        let mut sizes = BTreeMap::<_, Vec<_>>::new();
        for set in sets {
            let sample = Sample::new(set, &letters, &mut random)?;
            sizes.entry(set.len()).or_default().push(sample);
        }
        Ok(Self(sizes))
    }

    /// Each size with its samples' values, unless the method refuses one of them.
    pub(super) fn values(&self, method: &str, measure: Measure) -> BTreeMap<usize, Vec<f64>> {
        let of_size = |(&size, samples): (&usize, &Vec<Sample>)| {
            let values = samples.iter().map(|it| it.of(method).map(measure));
            Some((size, values.collect::<Option<_>>()?))
        };
        self.0.iter().filter_map(of_size).collect()
    }

    /// The mean percentage saved at each size.
    pub(super) fn savings(&self, method: &str) -> BTreeMap<usize, f64> {
        let values = self.values(method, |it| it.saved).into_iter();
        values
            .map(|(size, all)| (size, all.iter().sum::<f64>() / all.len() as f64))
            .collect()
    }

    pub(super) fn report(&self, run: &Run) -> Result<()> {
        self.report_savings(run)?;
        let title = "Transitions that differ from acf's";
        self.report_spread(run, "3a", title, "transitions", |it| it.differing)?;
        let title = "Failure arcs of acf that match";
        self.report_spread(run, "3b", title, "% of acf's failure arcs", |it| {
            it.matching
        })
    }

    fn report_savings(&self, run: &Run) -> Result<()> {
        let (title, unit) = (
            "Figure 2: transitions saved",
            "% of the Aho-Corasick DFA's, mean",
        );
        let headings = ["keywords"].into_iter().chain(sample::names());
        let mut table = Table::new(&format!("{title}, {unit}"), headings);
        let columns = Vec::from_iter(sample::names().map(|name| self.savings(name)));
        for size in self.0.keys() {
            let cell =
                |saved: Option<&f64>| saved.map_or("refused".into(), |it| format!("{it:.2}"));
            let cells = columns.iter().map(|column| cell(column.get(size)).into());
            table.row([Cell::from(*size)].into_iter().chain(cells));
        }
        let mut plot = Plot::lines(title, Axis::linear("keywords"), Axis::linear(unit));
        for method in ["acf"].into_iter().chain(PANELS).chain(["lha"]) {
            for (size, saved) in self.savings(method) {
                plot.point(method, size as f64, saved);
            }
        }
        run.report.table("fdfa-figure-2", &table)?;
        run.report.plot("fdfa-figure-2", &plot)
    }

    fn report_spread(
        &self,
        run: &Run,
        figure: &str,
        title: &str,
        unit: &str,
        measure: Measure,
    ) -> Result<()> {
        let (file, title) = (
            format!("fdfa-figure-{figure}"),
            format!("Figure {figure}: {title}"),
        );
        let headings = "method,keywords,least,first quartile,median,third quartile,most";
        let mut table = Table::new(&format!("{title}, {unit}"), headings.split(','));
        for panel in PANELS {
            let mut plot = Plot::boxes(&title, Axis::linear("keywords"), Axis::linear(unit));
            for method in [panel]
                .into_iter()
                .chain((panel == KUM).then_some(RANDOM_KUM))
            {
                for (size, values) in self.values(method, measure) {
                    values
                        .iter()
                        .for_each(|&it| plot.point(method, size as f64, it));
                    let numbers = five_numbers(values).map(Cell::from);
                    table.row([method.into(), size.into()].into_iter().chain(numbers));
                }
            }
            run.report.plot(&format!("{file}-{panel}"), &plot)?;
        }
        run.report.table(&file, &table)
    }
}
