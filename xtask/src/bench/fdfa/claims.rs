//! What the FDFA paper's text says of its figures, and what the thesis says of the same methods.

use anyhow::{Context, Result};

use super::figures::{Figures, Measure, PANELS};
use super::sample::{KUM, RANDOM_KUM};
use crate::report::{Paper, Report, Span, five_numbers};

const OTHER_SETS: &str = "The paper describes its generator only in part and leaves ties open, so our sets and our \
    choices among equally good targets are like its own and not the same.";

/// The values for the smallest sets and for the largest.
fn ends(values: impl IntoIterator<Item = f64>) -> Result<(f64, f64)> {
    let values = Vec::from_iter(values);
    let ends = values.first().copied().zip(values.last().copied());
    ends.context("a method refuses every set")
}

fn medians(figures: &Figures, method: &str, measure: Measure) -> Vec<f64> {
    let sizes = figures.values(method, measure).into_values();
    sizes.map(|values| five_numbers(values)[2]).collect()
}

pub(super) fn judge(report: &Report, figures: &Figures) -> Result<()> {
    savings(report, figures)?;
    transitions(report, figures)?;
    failure_arcs(report, figures)
}

fn savings(report: &Report, figures: &Figures) -> Result<()> {
    let saved = |method| figures.savings(method).into_values();
    let gain = |method, base| Span::from_iter(saved(method).zip(saved(base)).map(|(a, b)| a - b));
    let claim = |theirs| {
        Paper::Fdfa
            .says("Figure 2", theirs)
            .plots(["fdfa-figure-2"])
    };
    let both = Span::from_iter(saved("acf").chain(saved("mi")));
    report.claim(
        claim("acf and mi save about 80% of the transitions, at every size.")
            .ours(format!("{both}%."))
            .holds(both.low > 78.0 && both.high < 82.0),
    );
    let loss = gain("acf", "me").high;
    report.claim(
        claim("me saves slightly less on large sets.")
            .ours(format!("At most {loss:.2} points less than acf."))
            .holds((0.01..2.0).contains(&loss))
            .or_else(OTHER_SETS),
    );
    let loss = gain("acf", KUM).high;
    report.claim(
        claim("kum saves 1 to 2% less.")
            .ours(format!("At most {loss:.2} points less than acf."))
            .holds(loss > 0.5)
            .or_else("acf is itself a forest on the same states, so an exact maximum spanning forest cannot be larger."),
    );
    let (first, last) = ends(saved("mar"))?;
    report.claim(
        claim("mar saves barely 50% on small sets, and under 20% on large ones.")
            .ours(format!("{first:.1}% and {last:.1}%."))
            .holds((40.0..52.0).contains(&first) && last < 20.0)
            .or_else(OTHER_SETS),
    );
    report.claim(
        Paper::Thesis
            .says(
                "Section 5.4.2",
                "Is it worth keeping arc redundancy up to date, as Algorithms 12 and 13 do?",
            )
            .ours(format!(
                "On keyword sets they add {} points to what mar saves, and {:.2} at most to mi's.",
                gain("mar refined", "mar"),
                gain("mi refined", "mi").high
            )),
    );
    let lha = Span::from_iter(saved("lha"));
    report.claim(
        Paper::Thesis
            .says(
                "Section 5.5",
                "The lattice-homomorphic algorithm leaves fewer transitions than the DFA has.",
            )
            .ours(format!("On keyword sets it saves {lha}%."))
            .holds(lha.low > 0.0),
    );
    Ok(())
}

fn transitions(report: &Report, figures: &Figures) -> Result<()> {
    let plots = PANELS.map(|panel| format!("fdfa-figure-3a-{panel}"));
    let claim = |theirs| Paper::Fdfa.says("Figure 3a", theirs).plots(&plots);
    let most = |method| {
        Span::from_iter(
            figures
                .values(method, |it| it.differing)
                .into_values()
                .flatten(),
        )
        .high
    };
    let largest =
        |method| Ok::<_, anyhow::Error>(ends(medians(figures, method, |it| it.differing))?.1);
    let (mi, me) = (most("mi"), most("me"));
    report.claim(
        claim("mi differs from acf in at most 2 transitions.")
            .ours(format!("In at most {mi}."))
            .holds(mi <= 2.0),
    );
    report.claim(
        claim("me differs in somewhat more, and in more on larger sets.")
            .ours(format!("In at most {me}."))
            .holds(me > mi)
            .or_else(OTHER_SETS),
    );
    let mar = largest("mar")?;
    report.claim(
        claim("mar differs in over 9,000 on the largest sets.")
            .ours(format!("In {mar:.0}, at the median."))
            .holds(mar > 9000.0),
    );
    let (kum, by_chance) = (largest(KUM)?, largest(RANDOM_KUM)?);
    report.claim(
        claim("kum differs in over 250 on the largest sets.")
            .ours(format!("In {kum:.0} at the median, or {by_chance:.0} with random ties."))
            .holds(kum > 250.0)
            .or_else("Ours is an exact maximum spanning forest. The paper's is larger than acf, so it keeps transitions that acf does without."),
    );
    Ok(())
}

fn failure_arcs(report: &Report, figures: &Figures) -> Result<()> {
    let plots = PANELS.map(|panel| format!("fdfa-figure-3b-{panel}"));
    let claim = |theirs| Paper::Fdfa.says("Figure 3b", theirs).plots(&plots);
    let medians = |method| medians(figures, method, |it| it.matching);
    let (mi, me, mar) = (
        ends(medians("mi"))?,
        ends(medians("me"))?,
        ends(medians("mar"))?,
    );
    report.claim(
        claim("mi and me have over 95% of acf's failure arcs on the smallest sets, and about 50% on the largest.")
            .ours(format!("mi has {:.0}% and {:.0}%, and me {:.0}% and {:.0}%.", mi.0, mi.1, me.0, me.1))
            .holds([mi, me].iter().all(|it| it.0 > 90.0 && (40.0..60.0).contains(&it.1)))
            .or_else(OTHER_SETS),
    );
    report.claim(
        claim("mar has just over 60% on the smallest sets, nearly none on medium ones, and about 10% on the largest.")
            .ours(format!("{:.0}% on the smallest and {:.0}% on the largest.", mar.0, mar.1))
            .holds((55.0..70.0).contains(&mar.0) && (5.0..15.0).contains(&mar.1))
            .or_else(OTHER_SETS),
    );
    let [kum, by_chance] = [KUM, RANDOM_KUM].map(|method| Span::from_iter(medians(method)));
    report.claim(
        claim("kum has 12 to 18%, at every size.")
            .ours(format!("{kum}%, or {by_chance}% with random ties."))
            .holds(kum.low >= 10.0 && kum.high <= 20.0)
            .or_else("Many targets are equally good, and the choice among them does not change the size. We prefer those near the start, as acf does; left to chance, the forest closes most of the gap."),
    );
    Ok(())
}
