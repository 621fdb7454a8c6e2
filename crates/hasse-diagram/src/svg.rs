//! Draws a diagram as SVG.

use std::io::{self, Write};

use crate::diagram::{Diagram, Node};
use crate::escape;
use crate::geometry::{Point, RADIUS, Rect};
use crate::label::{Alignment, Label, Side};
use crate::text::{FONT_SIZE, LEADING};

impl Diagram {
    /// Writes an SVG file, in many small writes, so give it a buffered writer.
    ///
    /// The nodes are the groups `#c0`, `#c1` and so on, and their classes are the [`StyleNames`](crate::StyleNames).
    /// The view box has the diagram's own coordinates, but no side is shown longer than 8,000 pixels.
    ///
    /// # Errors
    ///
    /// It fails only if the writer does.
    pub fn write_svg(&self, mut writer: impl Write) -> io::Result<()> {
        write(self, &mut writer)
    }
}

fn write(diagram: &Diagram, out: &mut dyn Write) -> io::Result<()> {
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
    for ends in &diagram.edges {
        let [from, to] = ends.map(|end| diagram.nodes[end].centre);
        writeln!(
            out,
            r#"<polyline class="edge" points="{:.1},{:.1} {:.1},{:.1}"/>"#,
            from.x, from.y, to.x, to.y
        )?;
    }
    writeln!(out, "</g>")?;
    let styles = diagram.styles;
    for (id, node) in diagram.nodes.iter().enumerate() {
        writeln!(out, r#"<g class="{}" id="c{id}">"#, styles.node)?;
        if let Some(tooltip) = &node.tooltip {
            writeln!(out, "<title>{}</title>", escape::xml(tooltip))?;
        }
        circle(out, node)?;
        (node.labels.iter()).try_for_each(|it| label(out, node, it, styles.label(it.side)))?;
        writeln!(out, "</g>")?;
    }
    if let Some((text, Point { x, y })) = &diagram.caption {
        let (fill, text) = (colour(Side::Beside), escape::xml(text));
        writeln!(out, r#"<text x="{x}" y="{y}" fill="{fill}">{text}</text>"#)?;
    }
    writeln!(out, "</svg>")
}

fn colour(side: Side) -> &'static str {
    match side {
        Side::Above => "#174ea6",
        Side::Below => "#1f2933",
        Side::Beside => "#52606d",
    }
}

fn circle(out: &mut dyn Write, node: &Node) -> io::Result<()> {
    let Point { x, y } = node.centre;
    writeln!(
        out,
        r#"<circle cx="{x:.1}" cy="{y:.1}" r="{RADIUS}" fill="white" stroke="{}" stroke-width="1.3"/>"#,
        colour(Side::Below)
    )?;
    // Each half of the circle is filled if the node has a label on that side.
    for (side, clockwise) in [(Side::Above, 1), (Side::Below, 0)] {
        if node.has_label(side) {
            let (left, across) = (x - RADIUS, 2.0 * RADIUS);
            writeln!(
                out,
                r#"<path d="M{left:.1},{y:.1}a{RADIUS},{RADIUS} 0 0 {clockwise} {across},0z" fill="{}"/>"#,
                colour(side)
            )?;
        }
    }
    Ok(())
}

fn label(out: &mut dyn Write, node: &Node, label: &Label, class: &str) -> io::Result<()> {
    let (alignment, x) = label.alignment(node.centre);
    let anchor = match alignment {
        Alignment::Left => "start",
        Alignment::Centre => "middle",
        Alignment::Right => "end",
    };
    let (fill, size) = (colour(label.side), label.side.font_size());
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
