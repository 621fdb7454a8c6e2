//! Plain grids, against a search of every place and orientation.

use fastrand::Rng;
use fca_core::keyword::testing::check;
use vimage_2d::Orientation;
use vimage_2d::vimage::{Grid, GridMatcher, Options, Pixel};

use super::{attribute_sizes, grid, places, turned};

fn rows(grid: &Grid) -> Vec<Vec<Pixel>> {
    grid.rows().map(<[_]>::to_vec).collect()
}

/// A target of few kinds of pixel, and rules that are parts of it, some of them altered.
fn case(random: &mut Rng) -> (Vec<Grid>, Grid) {
    let kinds = grid("0 1 2 1.2 *");
    let count = random.usize(1..=4);
    let (width, height) = (random.usize(1..10), random.usize(1..10));
    let target = Grid::from_fn(width, height, |_, _| kinds[(random.usize(..count), 0)]);
    let rules = (0..random.usize(..6)).map(|_| {
        let (w, h) = (
            random.usize(1..=width.min(4)),
            random.usize(1..=height.min(4)),
        );
        let mut rule = target.part(
            random.usize(..=width - w),
            random.usize(..=height - h),
            w,
            h,
        );
        for _ in 0..random.usize(..3) {
            rule[(random.usize(..w), random.usize(..h))] = kinds[(random.usize(2..5), 0)];
        }
        rule.oriented(Orientation::ALL[random.usize(..8)])
    });
    (rules.collect(), target)
}

#[test]
fn every_attribute_size_finds_what_brute_force_does() {
    fn property(seed: u64) {
        let (rules, target) = case(&mut Rng::with_seed(seed));
        let mut expected = Vec::new();
        for (position, rule) in rules.iter().enumerate() {
            for orientation in Orientation::ALL {
                let lying = turned(&rows(rule), orientation);
                assert_eq!(rows(&rule.oriented(orientation)), lying);
                for (column, row) in places(&lying, &rows(&target), Pixel::ANY) {
                    let place = (position, row, column, lying[0].len(), lying.len());
                    expected.push((place, orientation));
                }
            }
        }
        expected.sort();
        expected.dedup_by_key(|found| found.0);
        for options in attribute_sizes(5) {
            let matcher = GridMatcher::new(rules.iter().map(|rule| ("", rule.clone())), &options);
            let found = matcher.unwrap().find(&target).into_iter().map(|m| {
                let place = (m.rule(), m.row(), m.column(), m.width(), m.height());
                (place, m.orientation())
            });
            assert_eq!(Vec::from_iter(found), expected, "{options:?}");
        }
    }
    check(250, property as fn(u64));
}

#[test]
fn rules_share_the_probes_of_their_common_attributes() {
    let options = Options::default().attribute_size(1, 1);
    let ring = |(rim, middle): (u8, u8)| {
        let side = format!("{rim} {rim} {rim}");
        grid(&format!("{side}\n{rim} {middle} {rim}\n{side}"))
    };
    let probes = |rings: &[(u8, u8)]| {
        let matcher = GridMatcher::new(rings.iter().map(|&rule| ("", ring(rule))), &options);
        matcher.unwrap().find_with_stats(&ring((0, 0))).1.probes()
    };
    assert_eq!(probes(&[(1, 2), (1, 3), (1, 4)]), 1);
    assert_eq!(probes(&[(1, 2), (3, 2), (4, 2)]), 1);
    assert_eq!(probes(&[(1, 2), (3, 4), (5, 6)]), 3);
}

#[test]
fn a_symmetric_rule_is_one_object() {
    let matcher = GridMatcher::new([("bar", grid("0 1 0"))], &Options::default());
    assert_eq!(matcher.unwrap().context().objects(), ["bar r0", "bar r90"]);
}

#[test]
fn text_as_people_save_it_is_the_same_grid() {
    let clean = grid("0 1.2\n* 63");
    assert_eq!(grid("\u{feff}0, 2.1\r\n\r\n*\t63\r\n"), clean);
    assert_eq!(grid("0;1.2\r*;63"), clean);
    assert_eq!(grid(&clean.to_string()), clean);
}

#[test]
fn bad_text_is_refused_with_its_row() {
    for (text, message) in [
        ("0 1\n0", "row 1 has 1 pixels, and the first has 2"),
        ("0\n64", r#"row 1: "64" is not"#),
        ("0.1", r#"row 0: "0.1" is not"#),
        ("0,,1", r#"row 0: "" is not"#),
        (" \n", "a grid has at least one pixel"),
    ] {
        let error = text.parse::<Grid>().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}
