//! TikZ shows a lattice as the SVG does.

use fca_core::concept::{Context, LatticeFormat};

use crate::drawing::drawn;
use crate::{awkward_context, lattice, numbered, property, written};

fn tikz(context: &Context, min_support: usize) -> String {
    written(&lattice(context, min_support), context, LatticeFormat::Tikz)
}

/// The rest of each line that starts so.
fn after<'a>(tikz: &'a str, start: &str) -> Vec<&'a str> {
    Vec::from_iter(tikz.lines().filter_map(|line| line.strip_prefix(start)))
}

/// What is between the braces of each node.
fn texts(tikz: &str) -> Vec<&str> {
    let nodes = after(tikz, r"\node[").into_iter();
    Vec::from_iter(nodes.map(|it| it.split_once(" {").unwrap().1.strip_suffix("};").unwrap()))
}

fn coordinates(tikz: &str) -> Vec<[f64; 2]> {
    let point = |line: &str| {
        let pair = line.split_once(" at (").unwrap().1.trim_end_matches(");");
        <[&str; 2]>::from(pair.split_once(',').unwrap()).map(|it| it.parse().unwrap())
    };
    after(tikz, r"\coordinate").into_iter().map(point).collect()
}

#[test]
fn it_is_the_same_drawing_as_the_svg() {
    fn check(rows: Vec<u8>, first: u8, min_support: u8) {
        let context = awkward_context(&rows[..rows.len().min(6)], first);
        let min_support = usize::from(min_support % 3);
        let (tikz, svg) = (tikz(&context, min_support), drawn(&context, min_support));
        let points = coordinates(&tikz);
        assert_eq!(points.len(), svg.centres.len());
        for (point, pixel) in points.iter().flatten().zip(svg.centres.iter().flatten()) {
            assert!((point / 0.75 - pixel).abs() < 0.1);
        }
        let lattice = lattice(&context, min_support);
        let edges =
            (lattice.edges()).map(|(a, b)| format!("(c{}) -- (c{});", a.index(), b.index()));
        assert_eq!(after(&tikz, r"\draw[cover] "), Vec::from_iter(edges));
        let lines = texts(&tikz).concat().matches(r"\strut").count();
        assert_eq!(lines + usize::from(min_support > 0), svg.lines.len());
        assert!(!tikz.contains(|c: char| c.is_control() && c != '\n'));
    }
    property(20, check as fn(Vec<u8>, u8, u8));
}

#[test]
fn an_iceberg_shows_its_supports() {
    let tikz = tikz(&numbered([vec![0], vec![1]]), 1);
    let supports = texts(&tikz).into_iter().filter(|it| it.contains('('));
    let expected = [2, 1, 1].map(|support| format!(r"\strut{{}}({support})"));
    assert_eq!(Vec::from_iter(supports), expected);
}
