//! What the method refuses.

use vimage_2d::vimage::{Error, Grid, GridMatcher, Options, Pixel, VImage, find_in_layout};
use vimage_2d::{Drawing, Layer, Layout, Point, Rect};

use super::grid;
use super::layouts::{island, layout};

const METAL: Layer = Layer::new(1, 0);

/// Squares along a diagonal, whose v-image has 2 × `count` + 1 pixels a side.
fn diagonal(count: i32) -> Layout {
    let square = |at| (METAL, Rect::new(2 * at, 2 * at, 2 * at + 1, 2 * at + 1));
    layout(&Vec::from_iter((0..count).map(square)))
}

#[test]
fn the_limit_on_pixels_is_exact() {
    let find = |limit| {
        find_in_layout(
            &[island()],
            &diagonal(20),
            &Options::default().max_pixels(limit),
        )
    };
    assert_eq!(find(41 * 41).unwrap().len(), 20);
    assert_eq!(
        find(41 * 41 - 1).unwrap_err().to_string(),
        "a v-image of at least 41 by 41 pixels is past the limit of 1680 pixels"
    );
}

#[test]
fn an_image_that_no_memory_would_hold_is_refused() {
    let error = find_in_layout(&[island()], &diagonal(100_000), &Options::default());
    assert!(matches!(error, Err(Error::TooManyPixels { .. })));
}

#[test]
fn the_limit_on_concepts_is_exact() {
    let build = |options| GridMatcher::new([("ell", grid(r"1 0 0 \ 1 1 2"))], &options);
    let options = Options::default().attribute_size(1, 1);
    let concepts = build(options.clone()).unwrap().lattice().len();
    assert!(build(options.clone().max_concepts(concepts)).is_ok());
    let error = build(options.max_concepts(concepts - 1));
    assert!(matches!(error, Err(Error::TooManyConcepts { .. })));
}

#[test]
fn attributes_that_are_empty_or_too_many_are_refused() {
    let rule = Grid::from_fn(600, 600, |_, _| Pixel::EMPTY);
    let build = |side| {
        let options = Options::default().attribute_size(side, side);
        GridMatcher::new([("blank", rule.clone())], &options)
    };
    assert!(matches!(build(0), Err(Error::EmptyAttribute)));
    assert!(matches!(build(300), Err(Error::RulesTooLarge { .. })));
    assert!(build(usize::MAX).is_ok());
}

#[test]
fn a_slanted_edge_is_refused_on_the_layers_in_use() {
    let find = |layer| {
        let mut drawing = Drawing::new();
        drawing.add_rect(METAL, Rect::new(0, 0, 5, 5));
        let triangle = [(50, 50), (60, 50), (50, 60)].map(|(x, y)| Point::new(x, y));
        drawing.add_polygon(layer, &triangle);
        find_in_layout(
            &[island()],
            &Layout::new(drawing).unwrap(),
            &Options::default(),
        )
    };
    assert!(matches!(find(METAL), Err(Error::SlantedEdge(_))));
    assert_eq!(find(Layer::new(2, 0)).unwrap().len(), 1);
}

#[test]
fn there_are_63_materials() {
    let layers = Vec::from_iter((1..=64).rev().map(|number| Layer::new(number, 0)));
    let image = |layers| VImage::of_layout(&diagonal(1), layers, &Options::default());
    assert_eq!(
        image(&layers[1..]).unwrap().grid()[(1, 1)].to_string(),
        "63"
    );
    assert!(matches!(
        image(&layers),
        Err(Error::TooManyLayers { count: 64, .. })
    ));
}
