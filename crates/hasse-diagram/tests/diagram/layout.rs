//! Any order is drawn legibly, and the familiar lattices as in a textbook.

use hasse_diagram::{Diagram, Order, Side};
use quickcheck::Gen;

use crate::drawing::{Drawing, Point, drawn, gap};
use crate::{inclusion, intersections, labelled, order_by, plain, property};

fn drawn_plain(order: &Order) -> Drawing {
    drawn(order, &plain(order))
}

fn crossings(Drawing { edges, .. }: &Drawing) -> usize {
    let side = |[a, b]: [Point; 2], p: Point| {
        (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
    };
    let parts = |a: [Point; 2], b: [Point; 2]| side(a, b[0]) * side(a, b[1]) < 0.0;
    let crossed = |&a: &[Point; 2]| {
        edges
            .iter()
            .filter(|&&b| parts(a, b) && parts(b, a))
            .count()
    };
    edges.iter().map(crossed).sum::<usize>() / 2
}

/// The edges' different vectors, from left to right.
fn vectors(drawing: &Drawing) -> Vec<Point> {
    let mut vectors = Vec::<Point>::new();
    for [from, to] in &drawing.edges {
        let vector = [to[0] - from[0], to[1] - from[1]];
        if !(vectors.iter()).any(|it| (it[0] - vector[0]).hypot(it[1] - vector[1]) < 0.5) {
            vectors.push(vector);
        }
    }
    vectors.sort_by(|a, b| a[0].total_cmp(&b[0]));
    vectors
}

/// The product of chains with so many edges each.
fn product(chains: &[usize]) -> Order {
    // Each chain has bits of its own, of which an element has the first few.
    let (mut sets, mut used) = (vec![0], 0);
    for &edges in chains {
        let extended = |&set: &u32| (0..=edges).map(move |steps| set | ((1 << steps) - 1) << used);
        sets = sets.iter().flat_map(extended).collect();
        used += edges;
    }
    inclusion(sets)
}

#[test]
fn any_lattice_is_legible() {
    fn check(sets: Vec<u8>, seed: u8) {
        let order = intersections(sets.into_iter().map(u32::from));
        drawn(&order, &labelled(&order, seed));
    }
    property(20, check as fn(Vec<u8>, u8));
}

#[test]
fn an_order_without_a_top_or_a_bottom_is_legible() {
    fn check(sets: Vec<u8>, seed: u8) {
        let order = inclusion(sets.into_iter().map(u32::from));
        drawn(&order, &labelled(&order, seed));
    }
    property(60, check as fn(Vec<u8>, u8));
}

#[test]
fn a_node_has_room_for_three_long_labels() {
    fn check(counts: (u8, u8, u8)) {
        let order = Order::new(1, []).unwrap();
        let names = |count: u8| vec!["a name of several words"; usize::from(count % 8)];
        let diagram = Diagram::builder(&order)
            .label(0, Side::Above, names(counts.0))
            .label(0, Side::Below, names(counts.1))
            .label(0, Side::Beside, names(counts.2))
            .build();
        let lines = drawn(&order, &diagram.unwrap()).lines;
        assert!(counts.2.is_multiple_of(8) || lines.last().unwrap().ends_with('…'));
    }
    property(100, check as fn((u8, u8, u8)));
}

#[test]
fn unrelated_nodes_stand_in_one_row() {
    let Drawing { centres, page, .. } = drawn_plain(&Order::new(5, []).unwrap());
    assert!(centres.iter().all(|centre| centre[1] == centres[0][1]));
    assert!(page[0] < 400.0, "{page:?}");
}

#[test]
fn a_crowded_lattice_is_legible() {
    // It has hundreds of nodes, whose long edges pass many others.
    fn check(seed: u8) {
        let mut random = Gen::from_size_and_seed(1, seed.into());
        let mut bit = || *random.choose(&[0, 0, 0, 0, 0, 1, 1, 1, 1]).unwrap();
        let order = intersections((0..36).map(|_| (0..17).fold(0, |set, _| set << 1 | bit())));
        assert!(order.len() > 200);
        drawn(&order, &labelled(&order, seed));
    }
    property(2, check as fn(u8));
}

#[test]
fn a_distributive_lattice_has_one_vector_for_each_irreducible() {
    // Its nodes are the down-sets of an order, in which each row names some earlier elements.
    fn check(rows: Vec<u8>) {
        let mut below = Vec::<u32>::new();
        for (element, row) in rows.iter().take(6).enumerate() {
            let named = (0..element).filter(|it| (row & row >> 3) >> it & 1 == 1);
            below.push(named.fold(1 << element, |all, it| all | below[it]));
        }
        let is_down_set =
            |set: &u32| (0..below.len()).all(|it| set >> it & 1 == 0 || below[it] & !set == 0);
        let order = inclusion((0..1 << below.len()).filter(is_down_set));
        assert!(vectors(&drawn_plain(&order)).len() <= below.len());
    }
    property(25, check as fn(Vec<u8>));
}

#[test]
fn chains_grids_and_cubes_look_as_in_a_textbook() {
    for (chains, crossed) in [
        (&[5][..], 0),
        (&[1, 1], 0),
        (&[2, 4], 0),
        (&[5, 5], 0),
        (&[1, 1, 1], 2),
    ] {
        let drawing = drawn_plain(&product(chains));
        let vectors = vectors(&drawing);
        assert_eq!(
            (vectors.len(), crossings(&drawing)),
            (chains.len(), crossed)
        );
        for (left, right) in vectors.iter().zip(vectors.iter().rev()) {
            assert!((left[0] + right[0]).abs() < 0.5, "{chains:?} leans");
        }
    }
    assert_eq!(vectors(&drawn_plain(&product(&[1; 4]))).len(), 4);
}

#[test]
fn the_pentagon_is_balanced() {
    let Drawing { centres, .. } = drawn_plain(&intersections([0b001, 0b011, 0b100]));
    let [top, upper, alone, lower, bottom] = centres[..].try_into().unwrap();
    assert_eq!([top[0], upper[0]], [bottom[0], lower[0]]);
    assert!((upper[0].midpoint(alone[0]) - top[0]).abs() < 0.5);
    assert!((top[1].midpoint(bottom[1]) - alone[1]).abs() < 0.5);
}

#[test]
fn a_planar_lattice_has_no_crossing() {
    // The intervals of a line, with its points numbered out of order.
    let points = [3, 0, 5, 1, 4, 2];
    let set = |points: &[u32]| points.iter().map(|point| 1 << point).sum();
    let order = intersections(
        (0..6)
            .flat_map(|cut| [set(&points[..=cut]), set(&points[cut..])])
            .filter(|&it: &u32| it != 0b11_1111),
    );
    let drawing = drawn_plain(&order);
    assert_eq!((drawing.edges.len(), crossings(&drawing)), (36, 0));
    assert_eq!(drawing.svg, drawn_plain(&order).svg);
}

#[test]
fn labels_keep_off_the_edges_where_there_is_room() {
    for order in [product(&[4]), product(&[1, 1, 1]), product(&[2, 3])] {
        // As in a concept lattice, the nodes with one parent or one child have the labels.
        let mut builder = Diagram::builder(&order);
        for node in 0..order.len() {
            if order.edges().filter(|edge| edge.1 == node).count() == 1 {
                builder.label(node, Side::Above, [format!("m{node}")]);
            }
            if order.edges().filter(|edge| edge.0 == node).count() == 1 {
                builder.label(node, Side::Below, [format!("g{node}")]);
            }
        }
        let Drawing { edges, labels, .. } = drawn(&order, &builder.build().unwrap());
        for [from, to] in edges {
            for step in 0..100 {
                let point = [0, 1].map(|i| from[i] + (to[i] - from[i]) * f64::from(step) / 100.0);
                assert!(labels.iter().all(|&label| gap(label, point) > 0.0));
            }
        }
    }
}

#[test]
fn the_most_nodes_are_drawn() {
    // A chain stands beside an antichain, whose edges pass all of the chain.
    let last = Order::MAX_NODES - 1;
    let order = order_by(last + 1, |upper, lower| {
        upper == 0 || lower == last || lower <= 10
    });
    assert_eq!(drawn_plain(&order).centres.len(), 1000);
}
