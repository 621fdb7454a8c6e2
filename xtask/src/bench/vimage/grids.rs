//! The thesis's open experiments: the lattice by the attribute size and by the number of rules.

use std::time::Duration;

use anyhow::{Result, ensure};
use vimage_2d::vimage::{Error, Grid, GridMatcher, Material, Options};

use super::TIMER;
use super::peers::{self, BakerBird, Found, Palette, Pattern};
use crate::bench::Run;
use crate::generator::Generator;
use crate::report::{Axis, Cell, Paper, Plot, Span, Table};

/// The attribute sizes, in columns and rows. The last is a whole rule.
const SIZES: [(usize, usize); 7] = [(1, 1), (2, 1), (3, 1), (2, 2), (6, 1), (3, 3), (6, 6)];
/// A fifth of the default, so that the lattices which explode take seconds to refuse.
const MAX_CONCEPTS: usize = 200_000;

/// Runs on random pixels, and on the middle of a chip's v-image.
pub(super) fn run(run: &Run, chip: &Grid) -> Result<()> {
    let (counts, side) = match run.options.quick {
        true => (&[1, 10, 30][..], 64),
        false => (&[1, 10, 100, 1000][..], 160),
    };
    let side = side.min(chip.width()).min(chip.height());
    let mut random = run.generator();
    let noise = Grid::from_fn(side, side, |_, _| {
        let materials = (1..=2).filter(|_| random.below(2) == 0);
        materials.filter_map(Material::new).collect()
    });
    let chip = chip.part(
        (chip.width() - side) / 2,
        (chip.height() - side) / 2,
        side,
        side,
    );

    let headings = "target,rules,matches,method,concepts,probes a pixel,\
                    time / alone,time / Baker-Bird,build / Baker-Bird";
    let title = format!("Rules of 4 to 6 pixels a side, in {side} by {side} pixels");
    let mut table = Table::new(&title, headings.split(','));
    let mut trials = Vec::new();
    for (family, title, target) in [
        ("random", "Rules in random pixels, by attribute size", noise),
        ("chip", "Rules in a chip's v-image, by attribute size", chip),
    ] {
        let rules = clip_rules(&target, counts[counts.len() - 1], &mut random);
        let mut plots = [
            "concepts",
            "pixels read per pixel of target",
            "time relative to Baker-Bird's",
        ]
        .map(|label| Plot::lines(title, Axis::log("rules"), Axis::log(label)));
        let mut counts = Vec::from_iter(counts.iter().map(|&count| count.min(rules.len())));
        counts.dedup();
        for count in counts {
            let outcomes = outcomes(&rules[..count], &target)?;
            let (alone, baker_bird) = (&outcomes[0], &outcomes[1]);
            let start = |method: &str| -> [Cell; 4] {
                [
                    family.into(),
                    count.into(),
                    alone.found.len().into(),
                    method.into(),
                ]
            };
            for outcome in &outcomes {
                let probes = outcome.probes as f64 / (side * side) as f64;
                let time = outcome.scan.div_duration_f64(baker_bird.scan);
                let build = outcome.build.map(|build| build.as_secs_f64());
                let build = build
                    .zip(baker_bird.build)
                    .map(|(a, b)| a / b.as_secs_f64());
                table.row(start(&outcome.method).into_iter().chain([
                    outcome.concepts.into(),
                    probes.into(),
                    outcome.scan.div_duration_f64(alone.scan).into(),
                    time.into(),
                    build.into(),
                ]));
                let values = [outcome.concepts.map(|n| n as f64), Some(probes), Some(time)];
                for (plot, value) in plots.iter_mut().zip(values) {
                    if let Some(value) = value {
                        plot.point(&outcome.method, count as f64, value);
                    }
                }
            }
            for method in SIZES.map(lattice_name) {
                if outcomes.iter().all(|outcome| outcome.method != method) {
                    let refused = [format!("over {MAX_CONCEPTS}").into()].into_iter();
                    let rest = refused.chain([const { Cell::Missing }; 4]);
                    table.row(start(&method).into_iter().chain(rest));
                }
            }
            trials.push(outcomes);
        }
        for (name, plot) in ["concepts", "probes", "time"].iter().zip(&plots) {
            run.report.plot(&format!("vimage-{family}-{name}"), plot)?;
        }
    }
    judge(run, &trials);
    run.report.table("vimage-grids", &table)
}

/// The conclusion of chapter 3, and two of its questions.
fn judge(run: &Run, trials: &[Vec<Outcome>]) {
    let best_against = |peer: usize, of: fn(&Outcome) -> f64| {
        Span::from_iter(trials.iter().map(|outcomes| {
            Span::from_iter(outcomes[2..].iter().map(of)).low / of(&outcomes[peer])
        }))
    };
    let plots = |kind| ["random", "chip"].map(|family| format!("vimage-{family}-{kind}"));
    let probes = best_against(0, |it| it.probes as f64);
    run.report.claim(
        Paper::Thesis
            .says(
                "Section 3.7",
                "The lattice may need fewer comparisons than matching each rule alone.",
            )
            .ours(format!(
                "At its best attribute size it needs {probes} times as many."
            ))
            .holds(probes.high < 1.0)
            .plots(plots("probes")),
    );
    let time = best_against(1, |it| it.scan.as_secs_f64());
    run.report.claim(
        Paper::Thesis
            .says(
                "Section 3.7",
                "How does it compare with other two-dimensional matchers?",
            )
            .ours(format!(
                "At best it takes {time} times as long as Baker-Bird."
            ))
            .plots(plots("time")),
    );
    let concepts = |size| {
        let outcomes = trials
            .iter()
            .flatten()
            .filter(|it| it.method == lattice_name(size));
        let counts = Vec::from_iter(outcomes.filter_map(|it| it.concepts));
        match counts.iter().max().filter(|_| counts.len() == trials.len()) {
            Some(most) => format!("up to {most}"),
            None => format!("over {MAX_CONCEPTS}"),
        }
    };
    run.report.claim(
        Paper::Thesis
            .says(
                "Section 3.7",
                "What does the attribute size do to the lattice?",
            )
            .ours(format!(
                "Attributes of one pixel give {} concepts, those of 3 by 3 {}, and whole rules {}.",
                concepts((1, 1)),
                concepts((3, 3)),
                concepts((6, 6))
            ))
            .plots(plots("concepts")),
    );
}

/// Up to `count` parts of the target that differ in every orientation. Each has a corner, as a
/// design rule would.
fn clip_rules(target: &Grid, count: usize, random: &mut Generator) -> Vec<Grid> {
    let (mut rules, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for _ in 0..1000 * count {
        let (width, height) = (random.within(4..=6), random.within(4..=6));
        let column = random.within(0..=target.width() - width);
        let rule = target.part(
            column,
            random.within(0..=target.height() - height),
            width,
            height,
        );
        let poses = vimage_2d::Orientation::ALL.map(|orientation| rule.oriented(orientation));
        let striped = |pose: &Grid| {
            pose.rows()
                .all(|row| row.iter().all(|&pixel| pixel == row[0]))
        };
        if !poses.iter().any(striped) && seen.insert(poses.into_iter().min()) {
            rules.push(rule);
        }
        if rules.len() == count {
            break;
        }
    }
    rules
}

fn lattice_name((width, height): (usize, usize)) -> String {
    format!("lattice {width}x{height}")
}

/// What one method did with one set of rules.
struct Outcome {
    method: String,
    concepts: Option<usize>,
    probes: u64,
    build: Option<Duration>,
    scan: Duration,
    /// Sorted.
    found: Vec<Found>,
}

/// Each rule alone, Baker-Bird, and then the lattice at each attribute size that is within the limit.
fn outcomes(rules: &[Grid], target: &Grid) -> Result<Vec<Outcome>> {
    let mut palette = Palette::default();
    let picture = palette.encode(target);
    let (patterns, orienting) = TIMER.best(|| Pattern::all(rules, &mut palette));
    let (baker_bird, build) = TIMER.best(|| BakerBird::new(&patterns, &palette));
    let peer = |method: &str, build, find: &dyn Fn() -> (Vec<Found>, u64)| {
        let ((found, probes), scan) = TIMER.best(find);
        Outcome {
            method: method.into(),
            concepts: None,
            probes,
            build,
            scan,
            found,
        }
    };
    let mut outcomes = vec![
        peer("each alone", None, &|| {
            peers::each_alone(&patterns, &picture)
        }),
        peer("Baker-Bird", Some(orienting + build), &|| {
            baker_bird.find(&picture)
        }),
    ];
    for (width, height) in SIZES {
        let options = Options::default()
            .attribute_size(width, height)
            .max_concepts(MAX_CONCEPTS);
        let named = || rules.iter().map(|rule| ("", rule.clone()));
        let (matcher, build) = TIMER.best(|| GridMatcher::new(named(), &options));
        let matcher = match matcher {
            Err(Error::TooManyConcepts { .. }) => continue,
            matcher => matcher?,
        };
        let ((found, stats), scan) = TIMER.best(|| matcher.find_with_stats(target));
        let probes = stats.probes();
        outcomes.push(Outcome {
            method: lattice_name((width, height)),
            concepts: Some(matcher.lattice().len()),
            probes,
            build: Some(build),
            scan,
            found: found.iter().map(peers::found).collect(),
        });
    }
    for Outcome { method, found, .. } in &outcomes {
        ensure!(
            *found == outcomes[0].found,
            "{method} and each rule alone find different matches"
        );
    }
    Ok(outcomes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_method_finds_the_same_matches() {
        let target = r"1 1 0 2 \ 1 0 0 1 \ 0 0 1 1".parse().unwrap();
        let rules = [r"1 1 \ 1 0", "0 1 1", "2", "1 1 1 1 1"].map(|rule| rule.parse().unwrap());
        let outcomes = outcomes(&rules, &target).unwrap();
        let counts = outcomes.iter().map(|outcome| outcome.found.len());
        assert_eq!(Vec::from_iter(counts), [2 + 3 + 1; 2 + SIZES.len()]);
    }
}
