//! The diagram as a TikZ picture, in a file that compiles alone and that a paper can `\input`.

mod text;

use std::io::{self, Write};

use super::Output;
use super::diagram::{Alignment, Diagram, Kind, LEADING, Label, Node, Point, RADIUS};
use super::names::Names;
use crate::concept::Lattice;

/// The points to a pixel. Text is set a point smaller than it was measured, so any usual font fits.
const POINTS: f64 = 0.75;

pub(super) fn write(lattice: &Lattice, names: Names, out: &mut Output) -> io::Result<()> {
    let diagram = Diagram::new(lattice, &names);
    // TeX has no length over 5.7 metres, so the numbers themselves are scaled.
    let unit = POINTS * diagram.scale();
    let at = |Point { x, y }| format!("({:.2},{:.2})", x * unit, y * unit);
    preamble(out, &diagram)?;
    for (id, node) in diagram.nodes.iter().enumerate() {
        writeln!(out, r"\coordinate (c{id}) at {};", at(node.centre))?;
    }
    for (parent, child) in lattice.edges() {
        let (parent, child) = (parent.index(), child.index());
        writeln!(out, r"\draw[cover] (c{parent}) -- (c{child});")?;
    }
    for (id, node) in diagram.nodes.iter().enumerate() {
        writeln!(out, r"\draw[concept] (c{id}) circle;")?;
        for (kind, angle) in [(Kind::Attributes, -180), (Kind::Objects, 180)] {
            if node.has(kind) {
                let (style, radius) = (kind.name(), RADIUS * unit);
                writeln!(
                    out,
                    r"\fill[{style}] (c{id}) ++({radius:.2},0) arc[start angle=0, end angle={angle}];"
                )?;
            }
        }
        for label in &node.labels {
            let (options, point) = anchored(node, label);
            let lines = Vec::from_iter(label.lines.iter().map(|line| text::escaped(line)));
            let (style, point, lines) = (label.kind.name(), at(point), lines.join(r"\\"));
            writeln!(
                out,
                r"\node[{style}, tag, {options}] at {point} {{{lines}}};"
            )?;
        }
    }
    if let Some((text, point)) = &diagram.caption {
        let point = at(*point);
        writeln!(
            out,
            r"\node[support, tag, anchor=base] at {point} {{{text}}};"
        )?;
    }
    writeln!(out, "\\end{{tikzpicture}}%\n\\csname latticeend\\endcsname")
}

fn preamble(out: &mut Output, diagram: &Diagram) -> io::Result<()> {
    let (scale, unit) = (diagram.scale(), POINTS * diagram.scale());
    let [width, height] = [diagram.width, diagram.height].map(|side| (side * unit).ceil());
    let (paper_width, paper_height) = (width + 20.0, height + 20.0);
    let (radius, line) = (RADIUS * unit, 0.5 * scale);
    let [names, supports] = [Kind::Objects, Kind::Support].map(|kind| {
        let measured = kind.font_size() * POINTS;
        let (size, leading) = ((measured - 1.0).round(), measured * LEADING);
        format!(r"font=\fontsize{{{size}}}{{{leading:.1}}}\selectfont")
    });
    writeln!(
        out,
        r"% Compile this file as it is. Or, after \usepackage{{tikz}}, \input it or paste its tikzpicture.
\ifdefined\tikzpicture\else
  \documentclass{{article}}
  \usepackage[paperwidth={paper_width}pt, paperheight={paper_height}pt, margin=5pt]{{geometry}}
  \usepackage{{tikz}}
  \pagestyle{{empty}}
  \def\latticeend{{\end{{document}}}}
  \begin{{document}}\centering
\fi
\begin{{tikzpicture}}[x=1pt, y=-1pt, radius={radius:.2}, line width={line:.3}pt,
  cover/.style={{black!70}},
  concept/.style={{fill=white}},
  attributes/.style={{color=blue!60!black, {names}}},
  objects/.style={{color=black, {names}}},
  support/.style={{color=black!70, {supports}}},
  tag/.style={{scale={scale:.4}, inner sep=0.5pt, outer sep=0pt, fill=white, fill opacity=0.75, text opacity=1}}]
\useasboundingbox (0,0) rectangle ({width},{height});"
    )?;
    let labels = diagram.nodes.iter().flat_map(|node| &node.labels);
    let mut lines = labels.flat_map(|label| &label.lines);
    if lines.any(|line| text::needs_glyph(line)) {
        out.write_all(text::GLYPH.as_bytes())?;
    }
    Ok(())
}

/// The options that set a label's lines, and the point of its box that they are set at.
fn anchored(node: &Node, label: &Label) -> (&'static str, Point) {
    let (alignment, x) = label.alignment(node.centre);
    let options = match alignment {
        Alignment::Left => "anchor=west, align=left",
        Alignment::Centre => "align=center",
        Alignment::Right => "anchor=east, align=right",
    };
    let y = label.rect.top.midpoint(label.rect.bottom);
    (options, Point { x, y })
}
