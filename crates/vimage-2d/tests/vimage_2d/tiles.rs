//! The search by tiles, against that of the flattened chip.

use std::num::NonZeroUsize;

use fastrand::Rng;
use fca_core::keyword::testing::check;
use vimage_2d::gds::{FlattenLimits, Library, Placement, Writer};
use vimage_2d::{
    ChipSearch, Layer, Layout, Orientation, Point, Rect, Rule, SearchError, SearchOptions,
    Tolerance,
};

const LAYERS: [Layer; 2] = [Layer::new(1, 0), Layer::new(2, 0)];

/// Cells that hold shapes and overlapping, turned copies of each other. The last is `top`.
fn random_chip(rng: &mut Rng) -> Library {
    let (mut writer, cells, is_odd) = (Writer::new(1e-9), rng.usize(2..5), rng.u8(..5) == 0);
    let mut size = 12;
    for number in 0..cells {
        writer.cell(&if number + 1 == cells {
            "top".into()
        } else {
            number.to_string()
        });
        for _ in 0..rng.usize(usize::from(number == 0)..4) {
            let ([x, y], layer) = ([(); 2].map(|()| rng.i32(0..size)), LAYERS[rng.usize(..2)]);
            let [width, height] = [(); 2].map(|()| {
                if rng.u8(..8) == 0 {
                    rng.i32(1..3 * size)
                } else {
                    rng.i32(1..6)
                }
            });
            match rng.u8(..10) {
                0 => writer.polygon(
                    layer,
                    &[(x, y), (x + width, y), (x, y + height)].map(|(x, y)| Point::new(x, y)),
                ),
                _ => writer.rect(layer, Rect::new(x, y, x + width, y + height)),
            };
        }
        for _ in 0..if number == 0 { 0 } else { rng.usize(1..4) } {
            let mut placement = Placement::new(
                rng.i32(-size..size),
                rng.i32(-size..size),
                Orientation::ALL[rng.usize(..8)],
            );
            if is_odd && rng.bool() {
                (placement.magnification, placement.degrees) =
                    [(1.5, 0.0), (0.5, 90.0), (1.0, 30.0), (2.0, 0.0)][rng.usize(..4)];
            }
            let cell = if rng.bool() {
                number - 1
            } else {
                rng.usize(..number)
            }
            .to_string();
            let mut step = |x: i32, y: i32| {
                let (pitch, skew) = (
                    rng.i32(size / 2..2 * size) * [1, 1, -1][rng.usize(..3)],
                    i32::from(rng.u8(..5) == 0) * rng.i32(-size..size),
                );
                (
                    rng.u16(1..=[0, 14, 4, 2][cells - 1].max(3)),
                    Point::new(x * pitch + y * skew, y * pitch + x * skew),
                )
            };
            let (columns, rows) = (step(1, 0), step(0, 1));
            match rng.u8(..4) {
                0 => writer.reference(&cell, placement),
                1 => writer.array(&cell, placement, rows, columns),
                _ => writer.array(&cell, placement, columns, rows),
            };
        }
        size *= if number == 0 { 1 } else { 4 };
    }
    Library::read(&writer.finish()[..]).unwrap()
}

fn equals_the_flat_search(seed: u64) {
    let rng = &mut Rng::with_seed(seed);
    let (library, limits) = (random_chip(rng), FlattenLimits::default());
    let chip = library.chip("top", &LAYERS, limits).unwrap();
    let flat = Layout::new(library.flatten("top", &LAYERS, limits).unwrap()).unwrap();
    let (mut rules, Some(bounds)) = (Vec::new(), flat.bounds()) else {
        return;
    };
    for _ in 0..200 {
        let [x, y] = [
            rng.i32(bounds.x_min()..bounds.x_max()),
            rng.i32(bounds.y_min()..bounds.y_max()),
        ];
        let (window, layers) = (
            Rect::new(x - 3, y - 3, x + rng.i32(0..7), y + rng.i32(0..7)),
            [&LAYERS[..], &LAYERS[..1], &LAYERS[1..]][rng.usize(..3)],
        );
        let rule = Rule::clip("rule", &flat, window, layers, None).ok();
        assert_eq!(
            rule,
            Rule::clip(
                "rule",
                &Layout::new(chip.window(window).unwrap()).unwrap(),
                window,
                layers,
                None
            )
            .ok()
        );
        rules.extend(rule.filter(|it| {
            rules.len() < 4
                && ChipSearch::new(std::slice::from_ref(it), SearchOptions::default()).is_ok()
        }));
    }
    let options = SearchOptions::default()
        .tolerance(Tolerance::units(rng.u32(0..2)))
        .tile_shapes(1 << rng.u8(2..10));
    let search = ChipSearch::new(
        &rules,
        options.threads(NonZeroUsize::new(rng.usize(1..4)).unwrap()),
    )
    .unwrap();
    let (expected, found) = (
        search.find_in_layout(&flat).unwrap(),
        search.find(&chip).unwrap(),
    );
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| it.0)),
        Vec::from_iter(expected.iter().map(|it| it.0))
    );
    assert!(
        found
            .iter()
            .map(|it| it.1)
            .eq(expected.iter().map(|it| it.1))
    );
    assert_eq!(search.count(&chip).unwrap(), expected.counts());
}

#[test]
fn tiles_give_the_flat_searchs_matches() {
    check(200, equals_the_flat_search as fn(u64));
}

fn dot_rule() -> Rule {
    Rule::from_grids(
        "m = 1\nrule dot\ncolumns 2 4 2\nrows 2 4 2\n...\n.m.\n...",
        vimage_2d::Unit::NANOMETRE,
    )
    .unwrap()
    .remove(0)
}

/// A lapse here shows as a test that does not end.
#[test]
fn an_array_is_counted_without_being_flattened_and_listed_only_within_the_limit() {
    let here = Placement::new(0, 0, Orientation::R0);
    let mut writer = Writer::new(1e-9);
    (writer
        .cell("dot")
        .rect(LAYERS[0], Rect::new(0, 0, 4, 4))
        .cell("block"))
    .array(
        "dot",
        here,
        (1000, Point::new(10, 0)),
        (900, Point::new(0, 10)),
    )
    .cell("top")
    .array(
        "block",
        here,
        (3000, Point::new(10_000, 0)),
        (2000, Point::new(0, 9007)),
    )
    // A strap that spoils one row of dots.
    .rect(LAYERS[0], Rect::new(0, 9007 + 21, 30_000_000, 9007 + 22));
    let library = Library::read(&writer.finish()[..]).unwrap();
    let chip = library
        .chip("top", &LAYERS, FlattenLimits::default())
        .unwrap();
    let search = ChipSearch::new(&[dot_rule()], SearchOptions::default().tile_shapes(500)).unwrap();
    assert_eq!(search.count(&chip), Ok(vec![3_000_000 * (1_800_000 - 1)]));
    assert!(matches!(
        search.find(&chip),
        Err(SearchError::TooManyMatches { .. })
    ));
    assert!(
        chip.shape_counts()
            .eq([(LAYERS[0], 3_000_000 * 1_800_000 + 1)])
    );
}

#[test]
fn copies_that_lie_on_each_other_past_the_limit_are_refused() {
    let (mut writer, mut inner) = (Writer::new(1e-9), "dot".to_owned());
    writer.cell(&inner).rect(LAYERS[0], Rect::new(0, 0, 4, 4));
    for level in 0..3 {
        let steps = [Point::new(level % 2, 0), Point::new(0, 1)].map(|step| (u16::MAX, step));
        writer.cell(&level.to_string()).array(
            &inner,
            Placement::new(0, 0, Orientation::R0),
            steps[0],
            steps[1],
        );
        inner = level.to_string();
    }
    let library = Library::read(&writer.finish()[..]).unwrap();
    for top in ["1", "2"] {
        let chip = library
            .chip(top, &LAYERS, FlattenLimits::default().max_shapes(100_000))
            .unwrap();
        let search = ChipSearch::new(&[dot_rule()], SearchOptions::default()).unwrap();
        assert!(matches!(search.count(&chip), Err(SearchError::Flatten(_))));
    }
}
