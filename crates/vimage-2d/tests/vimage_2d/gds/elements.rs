//! Each kind of element. The outlines of paths and the rounded places are those of KLayout 0.30.

use std::io::{self, Read};

use vimage_2d::gds::PathEnds::{self, Extended, Flush, Round, Square};

use super::*;

#[test]
fn upright_paths() {
    type Case = (i32, PathEnds, &'static [(i32, i32)], &'static [[i32; 4]]);
    let line = &[(0, 0), (50, 0)];
    let cases: [Case; 15] = [
        (10, Flush, line, &[[0, -5, 50, 5]]),
        (10, Square, line, &[[-5, -5, 55, 5]]),
        (10, Extended(3, -8), line, &[[-3, -5, 42, 5]]),
        (7, Square, line, &[[-3, -4, 53, 4]]),
        (-10, Flush, line, &[[0, -5, 50, 5]]),
        (-10, Square, line, &[[5, -5, 45, 5]]),
        (0, Square, line, &[]),
        (10, Square, &[(7, 7)], &[[2, 2, 12, 12]]),
        (10, Extended(1, 2), &[(7, 7), (7, 7)], &[[6, 2, 9, 12]]),
        (10, Flush, &[(7, 7)], &[]),
        (
            10,
            Flush,
            &[(0, 0), (0, 0), (0, 20), (0, 50)],
            &[[-5, 0, 5, 50]],
        ),
        (10, Flush, &[(0, 0), (50, 0), (20, 0)], &[[0, -5, 55, 5]]),
        (
            10,
            Flush,
            &[(0, 0), (50, 0), (50, 30)],
            &[[0, -5, 55, 5], [45, 0, 55, 30]],
        ),
        (
            10,
            Flush,
            &[(0, 0), (50, 0), (50, 2), (90, 2)],
            &[[0, -5, 55, 5], [45, -3, 90, 7]],
        ),
        (
            2,
            Flush,
            &[(0, 0), (9, 0), (9, 9), (4, 9), (4, -9)],
            &[
                [0, -1, 10, 1],
                [8, 0, 10, 10],
                [3, 8, 10, 10],
                [3, -9, 5, 10],
            ],
        ),
    ];
    for (width, ends, line, rects) in cases {
        let bytes = file().path(METAL, width, ends, &points(line)).finish();
        let library = Library::read_with(&bytes[..], &ReadOptions::default().as_klayout(true));
        let drawing = (library
            .unwrap()
            .flatten("top", &[METAL], FlattenLimits::default()))
        .unwrap();
        assert_eq!(
            merged(drawing, METAL),
            union(rects),
            "{width} {ends:?} {line:?}"
        );
    }
}

/// Compares each pixel: whether it is covered, and whether a slanted edge crosses it.
#[track_caller]
fn assert_outline(writer: &mut Writer, outline: &[(i32, i32)]) {
    let mut expected = Drawing::new();
    expected.add_polygon(METAL, &points(outline));
    let (found, expected) = (
        Layout::new(flatten(writer).unwrap()).unwrap(),
        Layout::new(expected).unwrap(),
    );
    let bounds = expected.bounds().unwrap();
    assert_eq!(found.bounds(), Some(bounds));
    for x in bounds.x_min()..bounds.x_max() {
        for y in bounds.y_min()..bounds.y_max() {
            let pixel = |layout: &Layout| layout.clip(METAL, Rect::new(x, y, x + 1, y + 1)).ok();
            assert_eq!(pixel(&found), pixel(&expected), "({x}, {y})");
        }
    }
}

#[test]
#[rustfmt::skip]
fn slanted_and_round_paths() {
    let path = |width, ends, line| file().path(METAL, width, ends, &points(line)).clone();
    assert_outline(&mut path(10, Square, &[(0, 0), (30, 0), (50, 20)]), &[
        (-5, -5), (-5, 5), (27, 5), (50, 28), (58, 20), (33, -5),
    ]);
    assert_outline(&mut path(10, Flush, &[(0, 0), (60, 0), (10, 20)]), &[
        (0, -5), (0, 5), (34, 5), (8, 15), (12, 25), (66, 3), (65, -5),
    ]);
    assert_outline(&mut path(20, Round, &[(0, 0), (30, 0)]), &[
        (-3, -10), (-5, -9), (-6, -8), (-8, -6), (-9, -5), (-10, -3), (-10, -1), (-10, 1),
        (-10, 3), (-9, 5), (-8, 6), (-6, 8), (-5, 9), (-3, 10), (-1, 10), (31, 10),
        (33, 10), (35, 9), (36, 8), (38, 6), (39, 5), (40, 3), (40, 1), (40, -1), (40, -3),
        (39, -5), (38, -6), (36, -8), (35, -9), (33, -10), (31, -10), (-1, -10),
    ]);
}

#[test]
fn a_reference_turns_by_any_angle() {
    let placement = Placement {
        degrees: -30.0,
        magnification: 1.5,
        mirrored: true,
        ..at(3, 4)
    };
    let mut writer = file();
    writer
        .reference("a", placement)
        .cell("a")
        .rect(METAL, Rect::new(0, 0, 20, 10));
    assert_outline(&mut writer, &[(21, -24), (-4, -9), (3, 4), (29, -11)]);
}

#[test]
fn magnified_shapes_are_rounded_once_with_halves_away_from_zero() {
    let scaled = |magnification| Placement {
        magnification,
        ..at(0, 0)
    };
    for (outer, expected) in [(1.0, [-2, -1, 3, 4]), (2.0, [-3, -1, 5, 7])] {
        let mut writer = file();
        writer
            .reference("a", scaled(outer))
            .cell("a")
            .reference("b", scaled(0.5));
        assert_covers(
            writer.cell("b").rect(METAL, Rect::new(-3, -1, 5, 7)),
            &[expected],
        );
    }
}

#[test]
fn an_array_with_a_fractional_pitch_stays_on_the_grid() {
    let corners = [0i32, 0, 61, 65, 0, 9].map(i32::to_be_bytes).concat();
    let mut writer = file();
    writer
        .record(0x0b, 0, &[])
        .record(0x12, 6, b"a\0")
        .record(0x13, 2, &[0, 6, 0, 1]);
    writer.record(0x10, 3, &corners).record(0x11, 0, &[]);
    let places = [(0, 0), (10, 11), (20, 22), (31, 33), (41, 43), (51, 54)];
    writer.cell("a").rect(METAL, Rect::new(0, 0, 1, 1));
    assert_covers(&mut writer, &places.map(|(x, y)| [x, y, x + 1, y + 1]));
}

#[test]
fn a_boundary_may_fill_several_of_the_longest_records() {
    const STEPS: i32 = 9000;
    let mut stairs: Vec<_> = (0..STEPS)
        .flat_map(|i| [(i, i + 1), (i + 1, i + 1)])
        .collect();
    stairs.extend([(STEPS, 0), (0, 0)]);
    let columns: Vec<_> = (0..STEPS).map(|i| [i, 0, i + 1, i + 1]).collect();
    assert_covers(file().polygon(METAL, &points(&stairs)), &columns);
}

#[test]
fn texts_nodes_and_properties_draw_nothing() {
    let mut writer = file();
    writer.text(VIA, Point::new(1, 1), &"x".repeat(65_530));
    writer
        .record(0x15, 0, &[])
        .record(0x0d, 2, &[0, 1])
        .record(0x2a, 2, &[0, 0]);
    writer.record(0x10, 3, &[0; 8]).record(0x11, 0, &[]);
    writer.box_element(METAL, Rect::new(0, 0, 4, 2));
    assert!(read(&mut writer.clone()).layers().eq([METAL]));
    assert_covers(&mut writer, &[[0, 0, 4, 2]]);
}

#[test]
fn the_context_cell_of_klayout_is_no_part_of_the_hierarchy() {
    let mut writer = file();
    writer
        .cell("$$$CONTEXT_INFO$$$")
        .reference("top", at(0, 0))
        .cell("Top");
    assert!(read(&mut writer).top_cells().eq(["Top", "top"]));
}

#[test]
fn a_name_that_is_not_utf_8_is_latin_1() {
    let mut writer = Writer::new(1e-9);
    writer
        .record(0x05, 2, &[0; 24])
        .record(0x06, 6, b"5\xb5m\0")
        .record(0x07, 0, &[]);
    assert!(read(&mut writer).top_cells().eq(["5µm"]));
}

#[test]
fn padding_and_short_reads_change_nothing() {
    struct Trickle<'a>(&'a [u8], bool);
    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1 = !self.1;
            if self.1 {
                return Err(io::ErrorKind::Interrupted.into());
            }
            self.0.read(&mut buffer[..1])
        }
    }
    let bytes = file().rect(METAL, Rect::new(0, 0, 4, 2)).finish();
    for padding in [&[][..], &[0], &[0; 2048], b"\0\0left over"] {
        let library = Library::read(Trickle(&[&bytes, padding].concat(), false)).unwrap();
        let drawing = library.flatten("top", &[METAL], FlattenLimits::default());
        assert_eq!(merged(drawing.unwrap(), METAL), union(&[[0, 0, 4, 2]]));
        assert_eq!(library.unit().metres(), 1e-9);
    }
}
