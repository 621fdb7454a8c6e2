//! The SVG is well formed, and its geometry is a legible diagram of the lattice.

use std::io::{ErrorKind, sink};

use fca_core::concept::{Context, LatticeFormat};
use fca_core::escape::visible;
use roxmltree::{Document, Node};

use crate::{awkward_context, lattice, property, written};

type Point = [f64; 2];

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

fn elements<'a>(root: Node<'a, 'a>, tag: &str) -> Vec<Node<'a, 'a>> {
    root.descendants()
        .filter(|node| node.has_tag_name(tag))
        .collect()
}

fn routes(root: Node) -> Vec<Vec<Point>> {
    let point =
        |pair: &str| <[&str; 2]>::from(pair.split_once(',').unwrap()).map(|n| n.parse().unwrap());
    let route = |line: Node| {
        line.attribute("points")
            .unwrap()
            .split(' ')
            .map(point)
            .collect()
    };
    elements(root, "polyline").into_iter().map(route).collect()
}

fn distance([x, y]: Point, [ax, ay]: Point, [bx, by]: Point) -> f64 {
    let (dx, dy) = (bx - ax, by - ay);
    let along = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
    (ax + along * dx - x).hypot(ay + along * dy - y)
}

/// Checks the drawing, and returns it.
fn drawn(context: &Context, min_support: usize) -> String {
    let lattice = lattice(context, min_support);
    let text = written(&lattice, context, LatticeFormat::Svg);
    let document = Document::parse(&text).unwrap();
    let root = document.root_element();
    assert!(number(root, "width").max(number(root, "height")) <= 8000.0);
    let rectangles = elements(root, "rect");
    assert_eq!(rectangles[0].attribute("fill"), Some("white"));
    let page = ["width", "height"].map(|side| number(rectangles[0], side));
    assert_eq!(
        root.attribute("viewBox").unwrap(),
        format!("0 0 {} {}", page[0], page[1])
    );

    let circles = elements(root, "circle");
    let centres = Vec::from_iter(circles.iter().map(|&c| [number(c, "cx"), number(c, "cy")]));
    let routes = routes(root);
    assert_eq!(
        (centres.len(), routes.len()),
        (lattice.len(), lattice.edge_count())
    );
    for ((parent, child), route) in lattice.edges().zip(&routes) {
        let ends = [centres[parent.index()], centres[child.index()]];
        assert_eq!([route[0], route[route.len() - 1]], ends);
        for segment in route.windows(2) {
            assert!(segment[0][1] < segment[1][1], "edges lead down");
            for centre in centres.iter().filter(|centre| !ends.contains(centre)) {
                assert!(
                    distance(*centre, segment[0], segment[1]) > 10.0,
                    "an edge meets a node"
                );
            }
        }
    }

    let labels = rectangles[1..]
        .iter()
        .map(|&r| ["x", "y", "width", "height"].map(|name| number(r, name)));
    let boxes =
        Vec::from_iter(labels.chain(centres.iter().map(|[x, y]| [x - 7.0, y - 7.0, 14.0, 14.0])));
    for (position, a) in boxes.iter().enumerate() {
        assert!(
            (0..2).all(|i| a[i] >= 0.0 && a[i] + a[i + 2] <= page[i]),
            "{a:?} is off the page"
        );
        for b in &boxes[..position] {
            assert!(
                (0..2).any(|i| a[i] + a[i + 2] <= b[i] || b[i] + b[i + 2] <= a[i]),
                "{a:?} overlaps {b:?}"
            );
        }
    }

    for (id, circle) in lattice.ids().zip(circles) {
        let group = circle.parent().unwrap();
        let tooltip = elements(group, "title")[0].text().unwrap();
        let attributes = lattice.own_attributes(id).iter().map(|&m| &context[m]);
        let objects = lattice.own_objects(id).iter().map(|&g| &context[g]);
        assert!(
            attributes
                .chain(objects)
                .all(|name| tooltip.contains(&*visible(name)))
        );
        for line in elements(group, "text") {
            let is_attribute = line.parent().unwrap().attribute("class") == Some("attributes");
            assert_eq!(number(line, "y") < number(circle, "cy"), is_attribute);
        }
    }
    text
}

fn numbered(rows: impl IntoIterator<Item = Vec<usize>>) -> Context {
    let context = Context::from_rows(rows.into_iter().enumerate()).unwrap();
    context.map_labels(|g| format!("g{g}"), |m| format!("m{m}"))
}

fn lines(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    elements(document.root(), "text")
        .iter()
        .map(|line| line.text().unwrap().to_owned())
        .collect()
}

#[test]
fn any_lattice_is_legible() {
    fn check(rows: Vec<u8>, first: u8, min_support: u8) {
        drawn(
            &awkward_context(&rows, first),
            usize::from(min_support % 6).saturating_sub(2),
        );
    }
    property(60, check as fn(Vec<u8>, u8, u8));
}

#[test]
fn a_planar_lattice_has_no_crossing() {
    // The intervals of a line, with its points numbered out of order.
    let points = [3, 0, 5, 1, 4, 2];
    let context =
        numbered((0..6).flat_map(|cut| [points[..=cut].to_vec(), points[cut..].to_vec()]));
    let text = drawn(&context, 0);
    assert_eq!(text, drawn(&context, 0));
    let routes = routes(Document::parse(&text).unwrap().root());
    let segments = Vec::from_iter(routes.iter().flat_map(|route| route.windows(2)));
    let side = |s: &[Point], p: Point| {
        (s[1][0] - s[0][0]) * (p[1] - s[0][1]) - (s[1][1] - s[0][1]) * (p[0] - s[0][0])
    };
    let parts = |a: &[Point], b: &[Point]| side(a, b[0]) * side(a, b[1]) < 0.0;
    assert_eq!(routes.len(), 36);
    assert!(
        segments
            .iter()
            .all(|a| segments.iter().all(|b| !(parts(a, b) && parts(b, a))))
    );
}

#[test]
fn one_concept_shows_its_names_as_text() {
    let context =
        Context::from_rows([("a\\\"b\n\0".to_owned(), ["</text>\"&".to_owned()])]).unwrap();
    assert_eq!(lines(&drawn(&context, 0)), ["</text>\"&", "a\\\"b␊␀"]);
    assert!(lines(&drawn(&numbered([]), 0)).is_empty());
}

#[test]
fn many_names_are_abridged() {
    let lines = lines(&drawn(&numbered(vec![vec![]; 500]), 0));
    let (more, shown) = lines.split_last().unwrap();
    assert_eq!(shown.len(), 5);
    assert_eq!(
        *more,
        format!("… {} more", 500 - shown.concat().matches('g').count())
    );
}

#[test]
fn an_iceberg_states_what_it_leaves_out() {
    let context = numbered([vec![0], vec![0], vec![1]]);
    let caption = "Supports in brackets. Objects whose own concept is too rare: 1.";
    assert_eq!(
        lines(&drawn(&context, 2)),
        ["(3)", "m0", "g0, g1", "(2)", caption]
    );
    assert_eq!(
        lines(&drawn(&context, 4)),
        ["No concept has the minimum support."]
    );
}

#[test]
fn the_limit_is_drawn_and_one_more_is_refused() {
    let antichain = |concepts: usize| numbered((2..concepts).map(|m| vec![m]));
    drawn(&antichain(LatticeFormat::MAX_SVG_CONCEPTS), 0);
    let context = antichain(LatticeFormat::MAX_SVG_CONCEPTS + 1);
    let error = lattice(&context, 0)
        .write(&context, LatticeFormat::Svg, sink())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
    assert!(
        error
            .to_string()
            .contains("at most 1000; keep fewer with a minimum support")
    );
}
