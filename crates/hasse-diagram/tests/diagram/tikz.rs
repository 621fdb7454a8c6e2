//! TikZ has the SVG's drawing, and no name can leave its node.

use hasse_diagram::{Diagram, Order};

use crate::drawing::drawn;
use crate::{inclusion, labelled, named, order_by, plain, property};

fn tikz(diagram: &Diagram) -> String {
    let mut bytes = Vec::new();
    diagram.write_tikz(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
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
    fn check(sets: Vec<u8>, seed: u8) {
        let order = inclusion(sets.into_iter().map(u32::from));
        let diagram = labelled(&order, seed);
        let (tikz, svg) = (tikz(&diagram), drawn(&order, &diagram));
        let points = coordinates(&tikz);
        assert_eq!(points.len(), svg.centres.len());
        for (point, pixel) in points.iter().flatten().zip(svg.centres.iter().flatten()) {
            assert!((point / 0.75 - pixel).abs() < 0.1);
        }
        let edges = order.edges().map(|(a, b)| format!("(c{a}) -- (c{b});"));
        assert_eq!(after(&tikz, r"\draw[cover] "), Vec::from_iter(edges));
        let lines = texts(&tikz).concat().matches(r"\strut").count();
        assert_eq!(lines, svg.lines.len());
        assert!(!tikz.contains(|c: char| c.is_control() && c != '\n'));
    }
    property(20, check as fn(Vec<u8>, u8));
}

#[test]
fn names_stay_text() {
    for (name, expected) in [
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("$&#%_", r"$\$$\&\#\%\_"),
        (
            "^^M~",
            r"\textasciicircum{}\textasciicircum{}M\textasciitilde{}",
        ),
        (
            "<|>\"",
            r"\textless{}\textbar{}\textgreater{}\texttt{\char34}",
        ),
        ("[a--b  !`", r"[a-{}-b \ !{}`"),
        ("\n\0", r"\glyph{␊}{24}{0A}\glyph{␀}{24}{00}"),
        (
            "é束🦆",
            r"\glyph{é}{00}{E9}\glyph{束}{67}{5F}\glyph{🦆}{1F}{986}",
        ),
        ("αωΑΩ≤", r"$\alpha$$\omega$$\mathrm{A}$$\Omega$${\leq}$"),
    ] {
        let tikz = tikz(&named([name]));
        assert_eq!(texts(&tikz), [format!(r"\strut{{}}{expected}")]);
        assert_eq!(tikz.contains(r"\def\glyph"), expected.contains(r"\glyph"));
    }
}

#[test]
fn a_caption_stays_text() {
    let order = Order::new(0, []).unwrap();
    let tikz = tikz(&Diagram::builder(&order).caption("5% é").build().unwrap());
    assert_eq!(texts(&tikz), [r"5\% \glyph{é}{00}{E9}"]);
    assert!(tikz.contains(r"\def\glyph"));
}

#[test]
fn a_tall_drawing_stays_within_the_lengths_of_tex() {
    let tikz = tikz(&plain(&order_by(450, |_, _| true)));
    let lowest = coordinates(&tikz)[449][1];
    assert!((5900.0..6000.0).contains(&lowest), "{lowest}");
}
