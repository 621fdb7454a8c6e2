//! The diagram as SVG.

use std::io::{self, Write};

use super::Output;
use super::diagram::{
    Alignment, Diagram, FONT_SIZE, Kind, LEADING, Label, Node, Point, RADIUS, Rect,
};
use super::names::{Names, pick};
use crate::concept::{ConceptId, Lattice};
use crate::escape;

pub(super) fn write(lattice: &Lattice, names: Names, out: &mut Output) -> io::Result<()> {
    let diagram = Diagram::new(lattice, &names);
    let (width, height) = (diagram.width, diagram.height);
    let [shown_width, shown_height] =
        [width, height].map(|side| (side * diagram.scale()).round().max(1.0));
    writeln!(
        out,
        r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width}" height="{shown_height}" viewBox="0 0 {width} {height}" font-family="Verdana, 'DejaVu Sans', sans-serif" font-size="{FONT_SIZE}" text-anchor="middle">
<rect width="{width}" height="{height}" fill="white"/>
<g fill="none" stroke="#616e7c" stroke-width="1">"##
    )?;
    for (parent, child) in lattice.edges() {
        let [from, to] = [parent, child].map(|end| diagram.nodes[end.index()].centre);
        writeln!(
            out,
            r#"<polyline class="edge" points="{:.1},{:.1} {:.1},{:.1}"/>"#,
            from.x, from.y, to.x, to.y
        )?;
    }
    writeln!(out, "</g>")?;
    for (concept, node) in lattice.ids().zip(&diagram.nodes) {
        writeln!(out, r#"<g class="concept" id="c{}">"#, concept.index())?;
        let tooltip = tooltip(lattice, &names, concept);
        writeln!(out, "<title>{}</title>", escape::xml(&tooltip))?;
        circle(out, node)?;
        (node.labels.iter()).try_for_each(|it| label(out, node, it))?;
        writeln!(out, "</g>")?;
    }
    if let Some((text, Point { x, y })) = &diagram.caption {
        let fill = colour(Kind::Support);
        writeln!(out, r#"<text x="{x}" y="{y}" fill="{fill}">{text}</text>"#)?;
    }
    writeln!(out, "</svg>")
}

fn colour(kind: Kind) -> &'static str {
    match kind {
        Kind::Attributes => "#174ea6",
        Kind::Objects => "#1f2933",
        Kind::Support => "#52606d",
    }
}

fn tooltip(lattice: &Lattice, names: &Names, concept: ConceptId) -> String {
    let (id, support) = (concept.index(), lattice.support(concept));
    let mut text = format!("Concept {id}, support {support}");
    let attributes = Vec::from_iter(pick(&names.attributes, lattice.own_attributes(concept)));
    let objects = Vec::from_iter(pick(&names.objects, lattice.own_objects(concept)));
    for (heading, names) in [("Attributes", attributes), ("Objects", objects)] {
        if !names.is_empty() {
            text += &format!("\n{heading}: {}", escape::visible(&names.join(", ")));
        }
    }
    text
}

fn circle(out: &mut Output, node: &Node) -> io::Result<()> {
    let Point { x, y } = node.centre;
    writeln!(
        out,
        r#"<circle cx="{x:.1}" cy="{y:.1}" r="{RADIUS}" fill="white" stroke="{}" stroke-width="1.3"/>"#,
        colour(Kind::Objects)
    )?;
    // By custom, the upper half is filled for own attributes and the lower for own objects.
    for (kind, clockwise) in [(Kind::Attributes, 1), (Kind::Objects, 0)] {
        if node.has(kind) {
            let (left, across) = (x - RADIUS, 2.0 * RADIUS);
            writeln!(
                out,
                r#"<path d="M{left:.1},{y:.1}a{RADIUS},{RADIUS} 0 0 {clockwise} {across},0z" fill="{}"/>"#,
                colour(kind)
            )?;
        }
    }
    Ok(())
}

fn label(out: &mut Output, node: &Node, label: &Label) -> io::Result<()> {
    let (alignment, x) = label.alignment(node.centre);
    let anchor = match alignment {
        Alignment::Left => "start",
        Alignment::Centre => "middle",
        Alignment::Right => "end",
    };
    let (class, fill, size) = (
        label.kind.name(),
        colour(label.kind),
        label.kind.font_size(),
    );
    writeln!(
        out,
        r#"<g class="{class}" fill="{fill}" font-size="{size}" text-anchor="{anchor}">"#
    )?;
    let Rect { left, top, .. } = label.rect;
    let (width, height) = (label.rect.right - left, label.rect.bottom - top);
    // An edge shows faintly through the box, so the eye can follow it.
    writeln!(
        out,
        r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" rx="3" fill="white" fill-opacity="0.75"/>"#
    )?;
    for (row, line) in label.lines.iter().enumerate() {
        let y = top + size * (0.92 + row as f64 * LEADING);
        let line = escape::xml(line);
        writeln!(out, r#"<text x="{x:.1}" y="{y:.1}">{line}</text>"#)?;
    }
    writeln!(out, "</g>")
}
