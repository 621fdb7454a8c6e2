//! Reads a written SVG back, and checks that it shows the lattice's edges and labels. The tests of
//! `hasse-diagram` check the geometry.

use fca_core::concept::{Context, LatticeFormat};
use fca_core::escape::visible;
use roxmltree::{Document, Node};

use crate::{lattice, written};

pub(crate) type Point = [f64; 2];

pub(crate) struct Drawing {
    pub(crate) page: Point,
    pub(crate) centres: Vec<Point>,
    /// Every line of text, in order.
    pub(crate) lines: Vec<String>,
}

/// The lattice's drawing, checked.
pub(crate) fn drawn(context: &Context, min_support: usize) -> Drawing {
    let lattice = lattice(context, min_support);
    let svg = written(&lattice, context, LatticeFormat::Svg);
    let document = Document::parse(&svg).unwrap();
    let root = document.root_element();
    let page = ["width", "height"].map(|side| number(elements(root, "rect")[0], side));

    let circles = elements(root, "circle");
    let centres = Vec::from_iter(circles.iter().map(|&c| [number(c, "cx"), number(c, "cy")]));
    assert_eq!(centres.len(), lattice.len());
    let edges = Vec::from_iter(elements(root, "polyline").into_iter().map(straight));
    let ends = (lattice.edges()).map(|(a, b)| [centres[a.index()], centres[b.index()]]);
    assert_eq!(edges, Vec::from_iter(ends));

    for (id, circle) in lattice.ids().zip(circles) {
        let group = circle.parent().unwrap();
        let tooltip = elements(group, "title")[0].text().unwrap();
        let attributes = lattice.own_attributes(id).iter().map(|&m| &context[m]);
        let objects = lattice.own_objects(id).iter().map(|&g| &context[g]);
        assert!((attributes.chain(objects)).all(|name| tooltip.contains(&*visible(name))));

        let label = |class| (group.children()).find(|it| it.attribute("class") == Some(class));
        assert_eq!(group.attribute("class"), Some("concept"));
        assert_eq!(
            label("attributes").is_none(),
            lattice.own_attributes(id).is_empty()
        );
        assert_eq!(
            label("objects").is_none(),
            lattice.own_objects(id).is_empty()
        );
        let support = (min_support > 0).then(|| vec![format!("({})", lattice.support(id))]);
        assert_eq!(label("support").map(lines), support);
    }
    Drawing {
        page,
        centres,
        lines: lines(root),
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
