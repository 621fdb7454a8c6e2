//! Rules and layouts, against v-images made from a raster.

use std::ops::Range;

use fastrand::Rng;
use fca_core::keyword::testing::check;
use vimage_2d::vimage::{Options, find_in_layout, rules_context};
use vimage_2d::{Drawing, Layer, Layout, Orientation, Point, Rect, Rule};

use super::{attribute_sizes, places, turned};

const LAYERS: [Layer; 3] = [Layer::new(1, 0), Layer::new(2, 0), Layer::new(2, 5)];
const DONT_CARE: Layer = Layer::new(9, 0);
const ANY: u8 = u8::MAX;
const SIDE: usize = 12;

/// Unit squares in rows from the top, with a bit for each layer. The top left corner is the origin.
type Raster = Vec<Vec<u8>>;

fn rect(columns: Range<usize>, rows: Range<usize>) -> Rect {
    let [x0, x1, y0, y1] = [columns.start, columns.end, rows.start, rows.end].map(|at| at as i32);
    Rect::new(x0, -y0, x1, -y1)
}

/// The raster as polygons that are cut at random, overlap and run in either direction.
fn draw(raster: &Raster, random: &mut Rng) -> Layout {
    let mut drawing = Drawing::new();
    for (row, column) in (0..raster.len()).flat_map(|r| (0..raster[0].len()).map(move |c| (r, c))) {
        if raster[row][column] == ANY {
            drawing.add_rect(DONT_CARE, rect(column..column + 1, row..row + 1));
        }
        for (bit, layer) in LAYERS.into_iter().enumerate() {
            let covered = |square: &u8| square >> bit & 1 == 1;
            let run = raster[row][column..]
                .iter()
                .take_while(|s| covered(s))
                .count();
            if run == 0 {
                continue;
            }
            let columns = column..column + random.usize(1..=run);
            let rows = raster[row..]
                .iter()
                .take_while(|r| r[columns.clone()].iter().all(covered));
            let piece = rect(columns.clone(), row..row + random.usize(1..=rows.count()));
            let (x0, y0, x1, y1) = (piece.x_min(), piece.y_min(), piece.x_max(), piece.y_max());
            let mut points =
                [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Point::new(x, y));
            if random.bool() {
                points.reverse();
            }
            drawing.add_polygon(layer, &points);
        }
    }
    Layout::new(drawing).unwrap()
}

/// The raster's v-image on some layers, and the lines between its columns and between its rows.
fn image(raster: &Raster, layers: u8) -> (Raster, [Vec<usize>; 2]) {
    let at = |c: usize, r: usize| match raster[r][c] {
        ANY => ANY,
        square => square & layers,
    };
    let (width, height) = (raster[0].len(), raster.len());
    let xs =
        (0..=width).filter(|&c| c % width == 0 || (0..height).any(|r| at(c - 1, r) != at(c, r)));
    let ys =
        (0..=height).filter(|&r| r % height == 0 || (0..width).any(|c| at(c, r - 1) != at(c, r)));
    let (xs, ys) = (Vec::from_iter(xs), Vec::from_iter(ys));
    let row = |&r: &usize| xs[..xs.len() - 1].iter().map(|&c| at(c, r)).collect();
    (ys[..ys.len() - 1].iter().map(row).collect(), [xs, ys])
}

/// Where a rule with these lines starts and ends when laid on `lines`, and whether it is unstretched.
fn span(rule: &[usize], lines: &[usize]) -> (i32, i32, bool) {
    let shift = |at: usize| lines[at] as i32 - rule[at] as i32;
    let last = rule.len() - 1;
    let unstretched = (1..last).all(|at| shift(at) == shift(1));
    (shift(1), shift(last - 1) + rule[last] as i32, unstretched)
}

fn brute_force(rule: &Raster, layers: u8, layout: &Raster) -> Vec<(Rect, Orientation)> {
    let (target, [xs, ys]) = image(layout, layers);
    let mut found = Vec::new();
    for orientation in Orientation::ALL {
        let (pixels, [rule_xs, rule_ys]) = image(&turned(rule, orientation), layers);
        for (column, row) in places(&pixels, &target, ANY) {
            let (x0, x1, true_width) = span(&rule_xs, &xs[column..]);
            let (y0, y1, true_height) = span(&rule_ys, &ys[row..]);
            let stretched = !(true_width && true_height);
            let window = Rect::new(x0, -y0, x1, -y1);
            found.push((
                (column, row, pixels.clone()),
                stretched,
                orientation,
                window,
            ));
        }
    }
    found.sort();
    found.dedup_by_key(|found| found.0.clone());
    let mut found = Vec::from_iter(found.iter().map(|found| (found.3, found.2)));
    found.sort();
    found.dedup_by_key(|found| found.0);
    found
}

/// Some rectangles, inside an empty border.
fn random_layout(random: &mut Rng) -> Raster {
    let mut raster = vec![vec![0; SIDE]; SIDE];
    for _ in 0..random.usize(1..8) {
        let [columns, rows] = [(); 2].map(|()| {
            let start = random.usize(1..SIDE - 1);
            start..random.usize(start + 1..SIDE.min(start + 6))
        });
        let layer = 1 << random.usize(..LAYERS.len());
        for row in &mut raster[rows] {
            row[columns.clone()]
                .iter_mut()
                .for_each(|square| *square |= layer);
        }
    }
    raster
}

/// A turned part of the layout, at times with a don't-care square, and the layers that count.
fn random_rule(layout: &Raster, random: &mut Rng) -> (Raster, u8) {
    let (width, height) = (random.usize(2..8), random.usize(2..8));
    let (left, top) = (
        random.usize(..=SIDE - width),
        random.usize(..=SIDE - height),
    );
    let rows = layout[top..][..height].iter();
    let mut part = Vec::from_iter(rows.map(|row| row[left..][..width].to_vec()));
    if random.usize(..3) == 0 {
        part[random.usize(..height)][random.usize(..width)] = ANY;
    }
    let orientation = Orientation::ALL[random.usize(..8)];
    (turned(&part, orientation), random.u8(1..8))
}

#[test]
fn any_cutting_orientation_and_attribute_size_finds_what_brute_force_does() {
    fn property(seed: u64) {
        let random = &mut Rng::with_seed(seed);
        let layout = random_layout(random);
        let mut drawn = Vec::from_iter((0..8).map(|_| random_rule(&layout, random)));
        // A rule with no inner line has no margins. It has a test of its own.
        drawn.retain(|(raster, layers)| image(raster, *layers).1.iter().all(|at| at.len() > 2));
        let mut expected = Vec::new();
        for (position, (raster, layers)) in drawn.iter().enumerate() {
            let found = brute_force(raster, *layers, &layout);
            expected.extend(found.into_iter().map(|found| (position, found)));
        }
        for options in attribute_sizes(4) {
            let rules = Vec::from_iter(drawn.iter().map(|(raster, bits)| {
                let layers = (0..3)
                    .filter(|bit| bits >> bit & 1 == 1)
                    .map(|bit| LAYERS[bit]);
                let window = rect(0..raster[0].len(), 0..raster.len());
                let (source, layers) = (draw(raster, random), Vec::from_iter(layers));
                Rule::clip("rule", &source, window, &layers, Some(DONT_CARE)).unwrap()
            }));
            let found = find_in_layout(&rules, &draw(&layout, random), &options).unwrap();
            let found = found
                .iter()
                .map(|m| (m.rule(), (m.window(), m.orientation())));
            assert_eq!(Vec::from_iter(found), expected, "{options:?}");
        }
    }
    check(150, property as fn(u64));
}

pub(super) fn layout(shapes: &[(Layer, Rect)]) -> Layout {
    let mut drawing = Drawing::new();
    for &(layer, rect) in shapes {
        drawing.add_rect(layer, rect);
    }
    Layout::new(drawing).unwrap()
}

/// The rule of a lone square on the first layer.
pub(super) fn island() -> Rule {
    let source = layout(&[(LAYERS[0], Rect::new(0, 0, 10, 10))]);
    Rule::clip(
        "island",
        &source,
        Rect::new(-5, -5, 15, 15),
        &LAYERS[..1],
        None,
    )
    .unwrap()
}

fn windows(rule: Rule, shapes: &[(Layer, Rect)]) -> Vec<Rect> {
    let found = find_in_layout(&[rule], &layout(shapes), &Options::default()).unwrap();
    found.iter().map(|found| found.window()).collect()
}

#[test]
fn a_distant_corner_hides_an_occurrence_unless_it_is_on_another_layer() {
    let (square, distant) = (Rect::new(0, 0, 10, 10), Rect::new(900, 5, 910, 15));
    assert_eq!(
        windows(island(), &[(LAYERS[0], square), (LAYERS[0], distant)]),
        []
    );
    let found = windows(island(), &[(LAYERS[0], square), (LAYERS[1], distant)]);
    assert_eq!(found, [Rect::new(-5, -5, 15, 15)]);
}

#[test]
fn a_rule_with_no_inner_line_takes_the_size_of_the_pixel() {
    let wire = [(LAYERS[0], Rect::new(0, 0, 100, 10))];
    let inside = Rule::clip(
        "inside",
        &layout(&wire),
        Rect::new(2, 2, 4, 4),
        &LAYERS[..1],
        None,
    );
    assert_eq!(windows(inside.unwrap(), &wire), [wire[0].1]);
}

#[test]
fn shapes_may_fill_the_range_of_coordinates() {
    let all = Rect::new(i32::MIN, i32::MIN, i32::MAX, i32::MAX);
    assert_eq!(windows(island(), &[(LAYERS[0], all)]), [all]);
    assert_eq!(windows(island(), &[]), []);
}

#[test]
fn the_context_numbers_the_layers_of_all_rules() {
    let source = layout(&[
        (LAYERS[2], Rect::new(0, 0, 9, 9)),
        (DONT_CARE, Rect::new(0, 0, 3, 9)),
    ]);
    let window = Rect::new(0, 0, 12, 9);
    let edge = Rule::clip("edge", &source, window, &LAYERS[2..], Some(DONT_CARE)).unwrap();
    let context = rules_context(&[island(), edge], &Options::default()).unwrap();
    assert_eq!(context.objects()[..2], ["island r0", "edge r0"]);
    for name in [r"c=0,r=1\0,1,0", r"c=0,r=0\*,2,0"] {
        assert!(context.attributes().iter().any(|other| other == name));
    }
}
