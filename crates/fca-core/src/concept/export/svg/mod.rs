//! The line diagram as SVG.

mod label;
mod layout;

use std::io::{self, Write};

use super::names::{Names, pick};
use super::{Output, unplaced_objects};
use crate::concept::{ConceptId, Lattice};
use crate::escape;
use label::{FONT_SIZE, LINE_HEIGHT, Label, text_width};
use layout::{Footprint, Layout, Point, RADIUS};

const MARGIN: f64 = 24.0;
/// A larger drawing is scaled down to this, since rasterizers refuse huge images.
const LONGEST_SIDE: f64 = 8000.0;
/// From a node's centre to its labels.
const LABEL_OFFSET: f64 = RADIUS + 3.0;

/// How one kind of name is drawn.
struct Ink {
    class: &'static str,
    text: &'static str,
    paper: &'static str,
}

const ATTRIBUTES: Ink = Ink {
    class: "attributes",
    text: "#174ea6",
    paper: "#e8f0fe",
};
const OBJECTS: Ink = Ink {
    class: "objects",
    text: "#1f2933",
    paper: "#f4f1ea",
};

struct Node<'a> {
    concept: ConceptId,
    attributes: Vec<&'a str>,
    objects: Vec<&'a str>,
    support: usize,
    above: Label,
    below: Label,
}

pub(super) fn write(lattice: &Lattice, names: Names, out: &mut Output) -> io::Result<()> {
    let unplaced = unplaced_objects(lattice, &names);
    let names = names.escaped(escape::visible);
    let nodes = Vec::from_iter(
        lattice
            .ids()
            .map(|id| Node::new(lattice, &names, id, unplaced > 0)),
    );
    let edges = Vec::from_iter(
        lattice
            .edges()
            .map(|(parent, child)| (parent.index(), child.index())),
    );
    let layout = Layout::new(&Vec::from_iter(nodes.iter().map(Node::footprint)), &edges);

    let caption = match unplaced {
        _ if lattice.is_empty() => Some("No concept has the minimum support.".to_owned()),
        0 => None,
        _ => Some(format!(
            "Supports in brackets. Objects whose own concept is too rare: {unplaced}."
        )),
    };
    let inner = layout.width.max(caption.as_deref().map_or(0.0, text_width));
    let footer = caption.as_ref().map_or(0.0, |_| 2.0 * LINE_HEIGHT);
    let width = (inner + 2.0 * MARGIN).ceil();
    let height = (layout.height + footer + 2.0 * MARGIN).ceil();
    let scale = (LONGEST_SIDE / width.max(height)).min(1.0);
    let [shown_width, shown_height] = [width, height].map(|side| (side * scale).round().max(1.0));
    let on_page = |point: &Point| Point {
        x: point.x + (width - layout.width) / 2.0,
        y: point.y + MARGIN,
    };

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width}" height="{shown_height}" viewBox="0 0 {width} {height}" font-family="Verdana, 'DejaVu Sans', sans-serif" font-size="{FONT_SIZE}" text-anchor="middle">"#
    )?;
    writeln!(
        out,
        r#"<rect width="{width}" height="{height}" fill="white"/>"#
    )?;
    writeln!(
        out,
        r##"<g fill="none" stroke="#7b8794" stroke-width="1.1" stroke-linejoin="round">"##
    )?;
    for route in &layout.routes {
        let points = route
            .iter()
            .map(on_page)
            .map(|Point { x, y }| format!("{x:.1},{y:.1}"));
        writeln!(
            out,
            r#"<polyline class="edge" points="{}"/>"#,
            Vec::from_iter(points).join(" ")
        )?;
    }
    writeln!(out, "</g>")?;
    for (node, centre) in nodes.iter().zip(&layout.centres) {
        node.draw(out, on_page(centre))?;
    }
    if let Some(caption) = caption {
        let (x, y) = (width / 2.0, height - MARGIN);
        writeln!(
            out,
            r##"<text x="{x}" y="{y}" fill="#52606d">{caption}</text>"##
        )?;
    }
    writeln!(out, "</svg>")
}

impl<'a> Node<'a> {
    fn new(lattice: &'a Lattice, names: &'a Names, concept: ConceptId, with_support: bool) -> Self {
        let attributes = Vec::from_iter(pick(&names.attributes, lattice.own_attributes(concept)));
        let objects = Vec::from_iter(pick(&names.objects, lattice.own_objects(concept)));
        let support = lattice.support(concept);
        let (above, mut below) = (Label::new(&attributes), Label::new(&objects));
        below
            .lines
            .extend(with_support.then(|| format!("({support})")));
        Self {
            concept,
            attributes,
            objects,
            support,
            above,
            below,
        }
    }

    fn footprint(&self) -> Footprint {
        let reach = |label: &Label| {
            let (width, height) = label.size();
            Point {
                x: RADIUS.max(width / 2.0),
                y: LABEL_OFFSET + height,
            }
        };
        Footprint {
            above: reach(&self.above),
            below: reach(&self.below),
        }
    }

    fn tooltip(&self) -> String {
        let mut text = format!("Concept {}, support {}", self.concept.index(), self.support);
        for (heading, names) in [("Attributes", &self.attributes), ("Objects", &self.objects)] {
            if !names.is_empty() {
                text += &format!("\n{heading}: {}", names.join(", "));
            }
        }
        text
    }

    fn draw(&self, out: &mut Output, Point { x, y }: Point) -> io::Result<()> {
        writeln!(out, r#"<g class="concept" id="c{}">"#, self.concept.index())?;
        writeln!(out, "<title>{}</title>", escape::xml(&self.tooltip()))?;
        writeln!(
            out,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{RADIUS}" fill="white" stroke="{}" stroke-width="1.3"/>"#,
            OBJECTS.text
        )?;
        // By custom, the upper half is filled for own attributes and the lower for own objects.
        for (names, ink, clockwise) in [
            (&self.attributes, ATTRIBUTES, 1),
            (&self.objects, OBJECTS, 0),
        ] {
            if !names.is_empty() {
                let (left, across) = (x - RADIUS, 2.0 * RADIUS);
                writeln!(
                    out,
                    r#"<path d="M{left:.1},{y:.1}a{RADIUS},{RADIUS} 0 0 {clockwise} {across},0z" fill="{}"/>"#,
                    ink.text
                )?;
            }
        }
        draw_label(
            out,
            &self.above,
            ATTRIBUTES,
            x,
            y - LABEL_OFFSET - self.above.size().1,
        )?;
        draw_label(out, &self.below, OBJECTS, x, y + LABEL_OFFSET)?;
        writeln!(out, "</g>")
    }
}

fn draw_label(out: &mut Output, label: &Label, ink: Ink, x: f64, top: f64) -> io::Result<()> {
    if label.lines.is_empty() {
        return Ok(());
    }
    let (Ink { class, text, paper }, (width, height)) = (ink, label.size());
    writeln!(out, r#"<g class="{class}" fill="{text}">"#)?;
    // An edge shows faintly through the box, so the eye can follow it.
    writeln!(
        out,
        r#"<rect x="{:.1}" y="{top:.1}" width="{width:.1}" height="{height}" rx="3" fill="{paper}" fill-opacity="0.8"/>"#,
        x - width / 2.0
    )?;
    for (row, line) in label.lines.iter().enumerate() {
        let y = top + FONT_SIZE + row as f64 * LINE_HEIGHT;
        writeln!(
            out,
            r#"<text x="{x:.1}" y="{y:.1}">{}</text>"#,
            escape::xml(line)
        )?;
    }
    writeln!(out, "</g>")
}
