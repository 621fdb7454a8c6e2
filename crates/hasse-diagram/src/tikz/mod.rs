//! Draws a diagram as a TikZ picture, in a file that compiles alone and that a paper can `\input`.

mod text;

use std::io::{self, Write};

use crate::diagram::{Diagram, Node};
use crate::geometry::{Point, RADIUS};
use crate::label::{Alignment, Label, Side};
use crate::text::LEADING;

/// The size of a pixel in TeX's points.
const POINTS: f64 = 0.75;

impl Diagram {
    /// Writes a LaTeX file with one `tikzpicture`, in many small writes, so give it a buffered writer.
    ///
    /// The file compiles as it is, and a document that loads TikZ can `\input` it. The nodes are the
    /// coordinates `(c0)`, `(c1)` and so on, and their styles are the [`StyleNames`](crate::StyleNames).
    /// A character that the document's fonts lack is shown as a box with its code point.
    ///
    /// # Errors
    ///
    /// It fails only if the writer does.
    pub fn write_tikz(&self, mut writer: impl Write) -> io::Result<()> {
        write(self, &mut writer)
    }
}

fn write(diagram: &Diagram, out: &mut dyn Write) -> io::Result<()> {
    let styles = diagram.styles;
    // TeX has no length over 5.7 metres, so the numbers themselves are scaled.
    let unit = POINTS * diagram.scale();
    let at = |Point { x, y }| format!("({:.2},{:.2})", x * unit, y * unit);
    preamble(out, diagram)?;
    for (id, node) in diagram.nodes.iter().enumerate() {
        writeln!(out, r"\coordinate (c{id}) at {};", at(node.centre))?;
    }
    for [parent, child] in &diagram.edges {
        writeln!(out, r"\draw[cover] (c{parent}) -- (c{child});")?;
    }
    for (id, node) in diagram.nodes.iter().enumerate() {
        writeln!(out, r"\draw[{}] (c{id}) circle;", styles.node)?;
        for (side, angle) in [(Side::Above, -180), (Side::Below, 180)] {
            if node.has_label(side) {
                let (style, radius) = (styles.label(side), RADIUS * unit);
                writeln!(
                    out,
                    r"\fill[{style}] (c{id}) ++({radius:.2},0) arc[start angle=0, end angle={angle}];"
                )?;
            }
        }
        for label in &node.labels {
            let (options, point) = anchored(node, label);
            // The strut gives every line one height, and keeps a `[` or `*` from being read as an
            // argument of the `\\` before it.
            let line = |line: &String| format!(r"\strut{{}}{}", text::escaped(line));
            let lines = Vec::from_iter(label.lines.iter().map(line));
            let (style, point, lines) = (styles.label(label.side), at(point), lines.join(r"\\"));
            writeln!(
                out,
                r"\node[{style}, tag, {options}] at {point} {{{lines}}};"
            )?;
        }
    }
    if let Some((text, point)) = &diagram.caption {
        let (style, point, text) = (styles.label(Side::Beside), at(*point), text::escaped(text));
        writeln!(
            out,
            r"\node[{style}, tag, anchor=base] at {point} {{{text}}};"
        )?;
    }
    writeln!(out, "\\end{{tikzpicture}}%\n\\csname latticeend\\endcsname")
}

fn preamble(out: &mut dyn Write, diagram: &Diagram) -> io::Result<()> {
    let (scale, unit) = (diagram.scale(), POINTS * diagram.scale());
    let [width, height] = [diagram.width, diagram.height].map(|side| (side * unit).ceil());
    let (paper_width, paper_height) = (width + 20.0, height + 20.0);
    let (radius, line) = (RADIUS * unit, 0.5 * scale);
    let node = diagram.styles.node;
    let [above, below, beside] =
        [Side::Above, Side::Below, Side::Beside].map(|side| diagram.styles.label(side));
    // Text is set a point smaller than it was measured, so that it fits its box in any usual font.
    let [font, small_font] = [Side::Below, Side::Beside].map(|side| {
        let measured = side.font_size() * POINTS;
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
  {node}/.style={{fill=white}},
  {above}/.style={{color=blue!60!black, {font}}},
  {below}/.style={{color=black, {font}}},
  {beside}/.style={{color=black!70, {small_font}}},
  tag/.style={{scale={scale:.4}, inner sep=0.5pt, outer sep=0pt, fill=white, fill opacity=0.75, text opacity=1}}]
\useasboundingbox (0,0) rectangle ({width},{height});"
    )?;
    let labels = diagram.nodes.iter().flat_map(|node| &node.labels);
    let caption = diagram.caption.iter().map(|(text, _)| text);
    let mut lines = labels.flat_map(|label| &label.lines).chain(caption);
    if lines.any(|line| text::needs_glyph(line)) {
        out.write_all(text::GLYPH.as_bytes())?;
    }
    Ok(())
}

/// The TikZ options that align a label's lines, and the point of its box that they are anchored at.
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
