//! Random hierarchies against a flattening that copies every rectangle at every level.

use fastrand::Rng;
use quickcheck::{Gen, QuickCheck};
use vimage_2d::gds::PathEnds;

use super::*;

type Flat = Vec<(Layer, [i32; 4])>;

/// A file, and what each of its cells flattens to. Cell `n` is named by its number.
pub(super) fn random_file(seed: u64) -> (Vec<u8>, Vec<Flat>) {
    let (rng, mut writer) = (&mut Rng::with_seed(seed), Writer::new(1e-9));
    let mut cells: Vec<Flat> = Vec::new();
    for number in 0..rng.usize(1..6) {
        writer.cell(&number.to_string());
        let mut flat = Flat::new();
        for _ in 0..rng.u8(..4) {
            if number == 0 || rng.u8(..3) == 0 {
                draw(rng, &mut writer, &mut flat);
            } else {
                let child = rng.usize(..number);
                place(rng, &mut writer, child, &cells[child], &mut flat);
            }
        }
        cells.push(flat);
    }
    (writer.finish(), cells)
}

fn draw(rng: &mut Rng, writer: &mut Writer, flat: &mut Flat) {
    let layer = if rng.bool() { METAL } else { VIA };
    let (x0, y0) = (rng.i32(-30..30), rng.i32(-30..30));
    let (x1, y1) = (x0 + rng.i32(4..20), y0 + 2 * rng.i32(1..10));
    flat.push((layer, [x0, y0, x1, y1]));
    match rng.u8(..4) {
        0 => writer.rect(layer, Rect::new(x0, y0, x1, y1)),
        1 => writer.box_element(layer, Rect::new(x0, y0, x1, y1)).text(
            layer,
            Point::new(x0, y0),
            "pin",
        ),
        2 => {
            let y = y0.midpoint(y1);
            writer.path(
                layer,
                y1 - y0,
                PathEnds::Extended(1, 2),
                &points(&[(x0 + 1, y), (x1 - 2, y)]),
            )
        }
        _ => {
            flat.push((layer, [x0, y1, x0 + 2, y1 + 5]));
            let ell = [
                (x0, y0),
                (x1, y0),
                (x1, y1),
                (x0 + 2, y1),
                (x0 + 2, y1 + 5),
                (x0, y1 + 5),
            ];
            writer.polygon(layer, &points(&ell))
        }
    };
}

fn place(rng: &mut Rng, writer: &mut Writer, child: usize, shapes: &Flat, flat: &mut Flat) {
    let (mirrored, turns, scale) = (rng.bool(), rng.i32(-5..=5), rng.i32(1..=2));
    let [origin, across, up] = [(); 3].map(|()| Point::new(rng.i32(-40..40), rng.i32(-40..40)));
    let placement = Placement {
        origin,
        mirrored,
        degrees: f64::from(90 * turns),
        magnification: scale.into(),
    };
    let (mut columns, mut rows) = (1, 1);
    if rng.bool() {
        (columns, rows) = (rng.u16(1..=3), rng.u16(1..=2));
        writer.array(&child.to_string(), placement, (columns, across), (rows, up));
    } else {
        writer.reference(&child.to_string(), placement);
    }
    for column in 0..i32::from(columns) {
        for row in 0..i32::from(rows) {
            let moved = |x: i32, y: i32| {
                let (mut x, mut y) = (x * scale, if mirrored { -y } else { y } * scale);
                for _ in 0..turns.rem_euclid(4) {
                    (x, y) = (-y, x);
                }
                (
                    x + origin.x + column * across.x + row * up.x,
                    y + origin.y + column * across.y + row * up.y,
                )
            };
            for &(layer, [x0, y0, x1, y1]) in shapes {
                let ((x0, y0), (x1, y1)) = (moved(x0, y0), moved(x1, y1));
                flat.push((layer, [x0, y0, x1, y1]));
            }
        }
    }
}

#[test]
fn every_cell_flattens_as_by_brute_force() {
    fn property(seed: u64) {
        let (bytes, cells) = random_file(seed);
        let whole = Library::read(&bytes[..]).unwrap();
        let metal =
            Library::read_with(&bytes[..], &ReadOptions::default().layers(&[METAL])).unwrap();
        assert!(metal.layers().all(|layer| layer == METAL));
        for (number, flat) in cells.iter().enumerate() {
            for (library, layer) in [(&whole, METAL), (&whole, VIA), (&metal, METAL)] {
                let drawing =
                    library.flatten(&number.to_string(), &[layer], FlattenLimits::default());
                let drawing = drawing.unwrap();
                assert!(drawing.layers().all(|drawn| drawn == layer));
                let rects = flat
                    .iter()
                    .filter(|shape| shape.0 == layer)
                    .map(|shape| shape.1);
                assert_eq!(merged(drawing, layer), union(&Vec::from_iter(rects)));
            }
        }
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(64, 1))
        .tests(1000)
        .quickcheck(property as fn(u64));
}

#[test]
fn a_deep_hierarchy_needs_no_deep_stack() {
    const DEPTH: i32 = 100_000;
    let mut writer = file();
    for level in 0..DEPTH {
        let name = level.to_string();
        writer
            .reference(&name, at(1, 0))
            .rect(METAL, Rect::new(0, 0, 1, 1))
            .cell(&name);
    }
    assert_covers(&mut writer, &[[0, 0, DEPTH, 1]]);
}
