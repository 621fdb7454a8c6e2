//! Small files that stand for much. A lapse here shows as a test that does not end.

use super::*;

const UNIT: [i32; 4] = [0, 0, 1, 1];

fn square(writer: &mut Writer, layer: Layer) -> &mut Writer {
    writer.rect(layer, Rect::new(0, 0, 1, 1))
}

fn grid<'a>(writer: &'a mut Writer, cell: &str, side: u16) -> &'a mut Writer {
    writer.array(
        cell,
        at(0, 0),
        (side, Point::new(1, 0)),
        (side, Point::new(0, 1)),
    )
}

fn fits(library: &Library, limit: usize) -> bool {
    match library.flatten("top", &[METAL], FlattenLimits::default().max_shapes(limit)) {
        Ok(_) => true,
        Err(FlattenError::TooManyShapes {
            cell, limit: named, ..
        }) if cell == "top" && named == limit => false,
        Err(other) => panic!("{other}"),
    }
}

/// Adds more than 2^128 copies of a square on `layer`.
fn nested_arrays(writer: &mut Writer, layer: Layer) -> &mut Writer {
    for name in ["a", "b", "c", "d", "e"] {
        grid(writer, name, u16::MAX).cell(name);
    }
    square(writer, layer)
}

#[test]
fn the_limit_counts_rectangles_and_pairs_of_vertices() {
    let ell = points(&[(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]);
    let library = read(square(grid(&mut file(), "a", 10).cell("a"), METAL).polygon(METAL, &ell));
    assert!(fits(&library, 400) && !fits(&library, 399));
}

#[test]
fn huge_arrays_are_refused_unexpanded() {
    let library = read(nested_arrays(&mut file(), METAL));
    assert!(!fits(&library, FlattenLimits::DEFAULT_MAX_SHAPES) && !fits(&library, usize::MAX));
}

#[test]
fn huge_arrays_on_other_layers_cost_nothing() {
    assert_covers(nested_arrays(square(&mut file(), METAL), VIA), &[UNIT]);
}

#[test]
fn long_chains_and_idle_references_are_not_walked_for_each_copy() {
    let mut writer = file();
    grid(&mut writer, "first", 400).cell("first");
    for level in 0..50_000 {
        let name = level.to_string();
        writer
            .reference("empty", at(0, 0))
            .reference(&name, at(0, 1))
            .cell(&name);
    }
    square(&mut writer, METAL).cell("empty");
    assert_covers(&mut writer, &[[0, 50_000, 400, 50_400]]);
}

#[test]
fn an_outline_that_crosses_itself_counts_by_its_pieces() {
    // One line that snakes across a square and then up and down it leaves a plaid.
    let snake = |i: i32| [(0, 4 * i), (200, 4 * i), (200, 4 * i + 2), (0, 4 * i + 2)];
    let across = (0..50).flat_map(snake).chain([(0, 0)]);
    let outline: Vec<_> = across.clone().chain(across.map(|(x, y)| (y, x))).collect();
    let library = read(file().polygon(METAL, &points(&outline)));
    assert!(fits(&library, 20_000) && !fits(&library, outline.len()));
}

#[test]
fn shapes_points_references_and_cells_count_against_memory() {
    type Piece = fn(&mut Writer, usize) -> &mut Writer;
    let pieces: [Piece; 4] = [
        |it, _| square(it, METAL),
        |it, _| it.reference("a", at(0, 0)),
        |it, number| it.cell(&number.to_string()),
        // One boundary whose points never end.
        |it, number| {
            if number == 0 {
                (it.record(0x08, 0, &[]).record(0x0d, 2, &[0, 68])).record(0x0e, 2, &[0, 20]);
            }
            it.record(0x10, 3, &[0; 80])
        },
    ];
    let options = ReadOptions::default().layers(&[METAL]).max_memory(100_000);
    let repeated = |piece: Piece| {
        let mut writer = file();
        (0..1000).for_each(|number| _ = piece(&mut writer, number));
        Library::read_with(&writer.finish()[..], &options)
    };
    for piece in pieces {
        assert!(matches!(
            repeated(piece),
            Err(ReadError::TooLarge { limit: 100_000, .. })
        ));
    }
    assert!(repeated(|it, _| square(it, VIA)).unwrap().has_layer(VIA));
}
