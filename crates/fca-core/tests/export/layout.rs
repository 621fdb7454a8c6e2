//! Any lattice is drawn legibly, and the familiar ones as in a textbook.

use std::io::{ErrorKind, sink};

use fca_core::concept::{Context, ContextFormat, LatticeFormat};
use fca_core::keyword::testing::below;
use quickcheck::Gen;

use crate::drawing::{Drawing, Point, drawn, gap};
use crate::{awkward_context, lattice, numbered, property};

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
fn product(chains: &[usize]) -> Context {
    let steps = |chain: usize| (0..chains[chain]).map(move |step| (chain, step));
    let all = Vec::from_iter((0..chains.len()).flat_map(steps));
    let has = |(own, cut), (chain, step)| chain != own || step < cut;
    numbered((all.iter()).map(|&g| (0..all.len()).filter(|&m| has(g, all[m])).collect()))
}

#[test]
fn any_lattice_is_legible() {
    fn check(rows: Vec<u8>, first: u8, min_support: u8) {
        let min_support = usize::from(min_support % 6).saturating_sub(2);
        drawn(&awkward_context(&rows, first), min_support);
    }
    property(20, check as fn(Vec<u8>, u8, u8));
}

#[test]
fn a_crowded_lattice_is_legible() {
    // Hundreds of concepts, whose long edges pass many nodes.
    fn check(seed: u64) {
        let mut random = Gen::from_size_and_seed(1, seed);
        let row = |_| (0..17).filter(|_| below(&mut random, 9) < 4).collect();
        assert!(
            drawn(&numbered((0..36).map(row)), (seed % 2) as usize)
                .centres
                .len()
                > 200
        );
    }
    property(2, check as fn(u64));
}

#[test]
fn a_distributive_lattice_has_one_vector_for_each_irreducible() {
    // Its concepts are the down-sets of an order, in which each row names some earlier elements.
    fn check(rows: Vec<u8>) {
        let mut below = Vec::<u8>::new();
        for (element, row) in rows.iter().take(6).enumerate() {
            let named = (0..element).filter(|it| (row & row >> 3) >> it & 1 == 1);
            below.push(named.fold(1 << element, |all, it| all | below[it]));
        }
        let elements = 0..below.len();
        let row = |g| {
            elements
                .clone()
                .filter(|&m| below[m] >> g & 1 == 0)
                .collect()
        };
        let drawing = drawn(&numbered(elements.clone().map(row)), 0);
        assert!(vectors(&drawing).len() <= below.len());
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
        let drawing = drawn(&product(chains), 0);
        let vectors = vectors(&drawing);
        assert_eq!(
            (vectors.len(), crossings(&drawing)),
            (chains.len(), crossed)
        );
        for (left, right) in vectors.iter().zip(vectors.iter().rev()) {
            assert!((left[0] + right[0]).abs() < 0.5, "{chains:?} leans");
        }
    }
    assert_eq!(vectors(&drawn(&product(&[1; 4]), 0)).len(), 4);
}

#[test]
fn the_pentagon_is_balanced() {
    let Drawing { centres, .. } = drawn(&numbered([vec![0], vec![0, 1], vec![2]]), 0);
    let [top, upper, alone, lower, bottom] = centres[..].try_into().unwrap();
    assert_eq!([top[0], upper[0]], [bottom[0], lower[0]]);
    assert!((upper[0].midpoint(alone[0]) - top[0]).abs() < 0.5);
    assert!((top[1].midpoint(bottom[1]) - alone[1]).abs() < 0.5);
}

#[test]
fn a_planar_lattice_has_no_crossing() {
    // The intervals of a line, with its points numbered out of order.
    let points = [3, 0, 5, 1, 4, 2];
    let context =
        numbered((0..6).flat_map(|cut| [points[..=cut].to_vec(), points[cut..].to_vec()]));
    let drawing = drawn(&context, 0);
    assert_eq!((drawing.edges.len(), crossings(&drawing)), (36, 0));
    assert_eq!(drawing.svg, drawn(&context, 0).svg);
}

#[test]
fn labels_keep_off_the_edges_where_there_is_room() {
    let file = include_bytes!("../../../../fixtures/contexts/vehicles.cxt");
    let vehicles = Context::read(ContextFormat::Burmeister, &file[..]).unwrap();
    for context in [
        vehicles,
        product(&[4]),
        product(&[1, 1, 1]),
        product(&[2, 3]),
    ] {
        let Drawing { edges, labels, .. } = drawn(&context, 0);
        for [from, to] in edges {
            for step in 0..100 {
                let point = [0, 1].map(|i| from[i] + (to[i] - from[i]) * f64::from(step) / 100.0);
                assert!(labels.iter().all(|&label| gap(label, point) > 0.0));
            }
        }
    }
}

#[test]
fn the_limit_is_drawn_and_one_more_is_refused() {
    // A chain beside an antichain, whose edges pass all of the chain.
    let context = |concepts: usize| {
        numbered((2..concepts).map(|g| if g < 12 { (0..g).collect() } else { vec![g] }))
    };
    let most = LatticeFormat::MAX_SVG_CONCEPTS;
    assert_eq!(drawn(&context(most), 0).centres.len(), 1000);
    let context = context(most + 1);
    for format in [LatticeFormat::Svg, LatticeFormat::Tikz] {
        assert_eq!(format.max_concepts(), Some(most));
        let error = (lattice(&context, 0).write(&context, format, sink())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert!((error.to_string()).contains("at most 1000; keep fewer with a minimum support"));
    }
}
