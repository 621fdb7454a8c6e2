//! The paper has no measurements, so its worked example and its claims stand in for them.

use anyhow::Result;
use sublinear_taxonomy::{KeywordSet, Member, Observable};

use super::CENTRE;
use super::engines::DFA;
use super::results::{Results, fastest_member};
use crate::report::{Paper, Report, Span};

/// The first shift of `opt`, `bmcw`, `bm` and `cw` for the keyword `cababa`, after the window.
fn shifts(window: &str) -> Result<Vec<usize>> {
    let shift = |name| {
        let member: Member = format!("suffix+{name}").parse()?;
        let matcher = member.build(KeywordSet::new(["cababa"])?)?;
        let trace = matcher.trace(format!("{window}dddddd").as_bytes());
        Ok(trace.window_ends()[1] - trace.window_ends()[0])
    };
    ["opt", "bmcw", "bm", "cw"].into_iter().map(shift).collect()
}

pub(super) fn judge(all: &[Results], report: &Report) -> Result<()> {
    let (after_d, after_a) = (shifts("ddddda")?, shifts("ddddaa")?);
    report.claim(
        Paper::Taxonomy
            .says("Example 3.4", "For cababa, the shifts opt, bmcw, bm and cw are [6, 6, 5, 6] after da, and [6, 4, 4, 2] after aa.")
            .ours(format!("{after_d:?} and {after_a:?}."))
            .holds(after_d == [6, 6, 5, 6] && after_a == [6, 4, 4, 2]),
    );

    let trials = || all.iter().flat_map(|results| &results.trials);
    let central = || trials().filter(|it| it.0 == CENTRE).map(|it| &it.1);
    let reads = |name| {
        let outcomes = central().flatten().filter(|it| it.entry.name == name);
        Span::from_iter(outcomes.filter_map(|it| it.read))
    };
    let plots = |kinds: &[&str]| {
        let each = kinds
            .iter()
            .flat_map(|kind| all.iter().map(move |it| format!("{}-{kind}", it.name())));
        Vec::from_iter(each)
    };
    let [sbdm, sbom, fan_su, walter, horspool] =
        ["sbdm", "sbom", "fan-su", "commentz-walter", "set-horspool"].map(reads);
    report.claim(
        Paper::Taxonomy
            .says("Section 1", "The algorithms can be sublinear: they may compare fewer symbols than the text has.")
            .ours(format!(
                "With {CENTRE}, by text, SBDM reads {sbdm} symbols a byte, SBOM {sbom} and Fan-Su {fan_su}. \
                 Commentz-Walter reads {walter}, and Set Horspool {horspool}."
            ))
            .holds([sbdm, sbom, fan_su, walter, horspool].iter().all(|it| it.low < 1.0))
            .plots(plots(&["skeleton-read-by-count", "skeleton-read-by-length", "skeleton-speed-by-count", "skeleton-speed-by-length"])),
    );

    let winners = trials().filter_map(|(_, outcomes)| fastest_member(outcomes));
    let wins = winners.filter(|it| it.entry.name == "wu-manber").count();
    let over_dfa = Span::from_iter(central().filter_map(|outcomes| {
        let own = outcomes.iter().find(|it| it.entry.name == "wu-manber")?;
        Some(own.speed / outcomes[DFA].speed)
    }));
    report.claim(
        Paper::Taxonomy
            .says("Section 6", "Wu-Manber, which the taxonomy has yet to take in, is often efficient in practice.")
            .ours(format!(
                "It is the fastest skipping matcher in {wins} of {} trials, and with {CENTRE} scans {over_dfa} times as fast as the Aho-Corasick DFA.",
                trials().count()
            ))
            .holds(2 * wins > trials().count())
            .plots(plots(&["extension-speed-by-count", "extension-speed-by-length"])),
    );
    Ok(())
}
