//! On a generated chip: the exact matcher by the number of rules, and what v-images miss.

use std::collections::HashSet;
use std::slice;

use anyhow::{Result, ensure};
use vimage_2d::vimage::{self, Options, VImage};
use vimage_2d::{Layer, Layout, LayoutMatcher, Match, Rect, Rule};

use super::TIMER;
use crate::bench::Run;
use crate::chip::clips;
use crate::report::{Axis, Paper, Plot, Span, Table};

fn place(found: &Match) -> (usize, Rect) {
    (found.rule(), found.window())
}

/// The exact matcher with its first 1, 10, 100 and 1,000 rules, beside a matcher for each.
pub(super) fn growth(run: &Run, chip: &Layout, rules: &[Rule]) -> Result<()> {
    let mut alone = Vec::new();
    for rule in rules {
        let matcher = LayoutMatcher::new(slice::from_ref(rule))?;
        alone.push(TIMER.best(|| matcher.find_with_stats(chip)));
    }
    let headings = "rules,matches,concepts,probes,probes alone,comparisons,\
                    time / one rule,time / alone,build / search";
    let mut table = Table::new("Exact matching on a chip", headings.split(','));
    let plot = |label| {
        Plot::lines(
            "The exact method on a chip",
            Axis::log("rules"),
            Axis::log(label),
        )
    };
    let (mut probes, mut times) = (plot("probes"), plot("time relative to one rule's"));
    let mut one_rule = None;
    for count in [1, 10, 100, 1000]
        .into_iter()
        .filter(|&count| count <= rules.len())
    {
        let (matcher, build) = TIMER.best(|| LayoutMatcher::new(&rules[..count]));
        let matcher = matcher?;
        let ((found, stats), time) = TIMER.best(|| matcher.find_with_stats(chip));
        let (mut expected, mut probes_alone, mut time_alone) = (Vec::new(), 0, Default::default());
        for (rule, ((found, stats), time)) in alone[..count].iter().enumerate() {
            expected.extend(found.iter().map(|found| (rule, found.window())));
            probes_alone += stats.probes();
            time_alone = time.saturating_add(time_alone);
        }
        ensure!(
            found.iter().map(place).eq(expected),
            "{count} rules find different matches together and alone"
        );
        let one_rule = *one_rule.get_or_insert(time);
        table.row([
            count.into(),
            found.len().into(),
            matcher.concept_count().into(),
            stats.probes().into(),
            probes_alone.into(),
            stats.comparisons().into(),
            time.div_duration_f64(one_rule).into(),
            time.div_duration_f64(time_alone).into(),
            build.div_duration_f64(time).into(),
        ]);
        for (series, reads, time) in [
            ("together", stats.probes(), time),
            ("each alone", probes_alone, time_alone),
        ] {
            probes.point(series, count as f64, reads as f64);
            times.point(series, count as f64, time.div_duration_f64(one_rule));
        }
    }
    run.report.plot("vimage-exact-probes", &probes)?;
    run.report.plot("vimage-exact-time", &times)?;
    run.report.table("vimage-exact", &table)
}

/// How many of the true occurrences the v-image method finds, as the chip grows.
pub(super) fn recall(run: &Run, chips: &[(usize, Layout)], layers: [Layer; 2]) -> Result<()> {
    let headings =
        "rows of logic,pixels,true matches,found by v-images,others reported,time / exact";
    let mut table = Table::new("V-images on a chip, with 20 rules", headings.split(','));
    let (options, mut shares) = (Options::default(), Vec::new());
    for (size, chip) in chips {
        let rules = clips::rules(chip, layers, 20, &mut run.generator())?;
        let (truth, exact) =
            TIMER.best(|| LayoutMatcher::new(&rules).map(|matcher| matcher.find(chip)));
        let truth: HashSet<_> = truth?.iter().map(place).collect();
        let (found, time) = TIMER.best(|| vimage::find_in_layout(&rules, chip, &options));
        let found = found?;
        let kept = found
            .iter()
            .filter(|found| truth.contains(&place(found)))
            .count();
        shares.push(100.0 * kept as f64 / truth.len() as f64);
        let image = VImage::of_layout(chip, &layers, &options)?;
        table.row([
            (*size).into(),
            (image.grid().width() * image.grid().height()).into(),
            truth.len().into(),
            kept.into(),
            (found.len() - kept).into(),
            time.div_duration_f64(exact).into(),
        ]);
    }
    let found = Span::from_iter(shares);
    run.report.claim(
        Paper::Thesis
            .says("Section 3.6", "Matching v-images finds design rules in a layout.")
            .ours(format!("On generated chips it finds {found}% of their occurrences."))
            .holds(found.low == 100.0)
            .or_else("Every corner cuts a line across the whole image, which splits the pixels of distant occurrences. The plots are of our exact method, which replaces it.")
            .plots(["vimage-exact-probes", "vimage-exact-time"]),
    );
    run.report.table("vimage-recall", &table)
}
