//! Reads the geometry back from a written SVG, and holds it to what every diagram guarantees.

use hasse_diagram::{Diagram, Order};
use roxmltree::{Document, Node};

pub(crate) type Point = [f64; 2];
/// Left, top, width and height.
pub(crate) type Rect = [f64; 4];

pub(crate) struct Drawing {
    pub(crate) svg: String,
    pub(crate) page: Point,
    pub(crate) centres: Vec<Point>,
    pub(crate) edges: Vec<[Point; 2]>,
    pub(crate) labels: Vec<Rect>,
    /// Every line of text, in order.
    pub(crate) lines: Vec<String>,
}

/// Writes a diagram of the order as SVG, reads it back and checks it.
pub(crate) fn drawn(order: &Order, diagram: &Diagram) -> Drawing {
    let mut svg = Vec::new();
    diagram.write_svg(&mut svg).unwrap();
    let svg = String::from_utf8(svg).unwrap();
    let document = Document::parse(&svg).unwrap();
    let root = document.root_element();
    assert!(number(root, "width").max(number(root, "height")) <= 8000.0);
    let rectangles = elements(root, "rect");
    assert_eq!(rectangles[0].attribute("fill"), Some("white"));
    let page = ["width", "height"].map(|side| number(rectangles[0], side));
    assert_eq!(page, [diagram.width(), diagram.height()]);
    let view = format!("0 0 {} {}", page[0], page[1]);
    assert_eq!(root.attribute("viewBox").unwrap(), view);

    let circles = elements(root, "circle");
    let centres = Vec::from_iter(circles.iter().map(|&c| [number(c, "cx"), number(c, "cy")]));
    assert_eq!(centres.len(), order.len());
    for (read, given) in centres.iter().zip(diagram.centres()) {
        assert!((read[0] - given.x()).hypot(read[1] - given.y()) < 0.1);
    }
    let edges = Vec::from_iter(elements(root, "polyline").into_iter().map(straight));
    let ends = order.edges().map(|(a, b)| [centres[a], centres[b]]);
    assert_eq!(edges, Vec::from_iter(ends));

    for (&centre, circle) in centres.iter().zip(circles) {
        for label in elements(circle.parent().unwrap(), "rect") {
            let [_, top, _, height] = rect(label);
            match label.parent().unwrap().attribute("class").unwrap() {
                "upper" => assert!(top + height < centre[1]),
                "lower" => assert!(top > centre[1]),
                class => assert_eq!(class, "note"),
            }
            assert!(gap(rect(label), centre) <= 21.0, "a label strays");
        }
    }
    let drawing = Drawing {
        labels: rectangles[1..].iter().copied().map(rect).collect(),
        lines: lines(root),
        svg: svg.clone(),
        page,
        centres,
        edges,
    };
    drawing.check_edges();
    drawing.check_boxes();
    drawing
}

impl Drawing {
    fn check_edges(&self) {
        for ends @ &[from, to] in &self.edges {
            assert!(from[1] < to[1], "edges lead down");
            let meets = |&node: &Point| distance(node, from, to) <= 10.0 && !ends.contains(&node);
            assert!(!self.centres.iter().any(meets), "an edge meets a node");
        }
    }

    fn check_boxes(&self) {
        let nodes = (self.centres.iter()).map(|[x, y]| [x - 7.0, y - 7.0, 14.0, 14.0]);
        let boxes = Vec::from_iter(nodes.chain(self.labels.iter().copied()));
        for (position, a) in boxes.iter().enumerate() {
            let is_within = |i: usize| a[i] >= 0.0 && a[i] + a[i + 2] <= self.page[i];
            assert!(is_within(0) && is_within(1), "{a:?} is off the page");
            for b in &boxes[..position] {
                let is_apart = |i: usize| a[i] + a[i + 2] <= b[i] || b[i] + b[i + 2] <= a[i];
                assert!(is_apart(0) || is_apart(1), "{a:?} overlaps {b:?}");
            }
        }
    }
}

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

fn elements<'a>(root: Node<'a, 'a>, tag: &str) -> Vec<Node<'a, 'a>> {
    root.descendants()
        .filter(|node| node.has_tag_name(tag))
        .collect()
}

fn rect(node: Node) -> Rect {
    ["x", "y", "width", "height"].map(|name| number(node, name))
}

fn lines(root: Node) -> Vec<String> {
    let text = |line: Node| line.text().unwrap_or_default().to_owned();
    elements(root, "text").into_iter().map(text).collect()
}

fn straight(line: Node) -> [Point; 2] {
    let numbers = line.attribute("points").unwrap().split([' ', ',']);
    match Vec::from_iter(numbers.map(|it| it.parse().unwrap()))[..] {
        [x, y, to_x, to_y] => [[x, y], [to_x, to_y]],
        _ => panic!("an edge bends"),
    }
}

/// From a point to the nearest of a rectangle.
pub(crate) fn gap([left, top, width, height]: Rect, [x, y]: Point) -> f64 {
    (x - x.clamp(left, left + width)).hypot(y - y.clamp(top, top + height))
}

fn distance([x, y]: Point, [ax, ay]: Point, [bx, by]: Point) -> f64 {
    let (dx, dy) = (bx - ax, by - ay);
    let along = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
    let (x, y) = (ax + along * dx - x, ay + along * dy - y);
    (x * x + y * y).sqrt()
}
