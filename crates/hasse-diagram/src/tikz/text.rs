//! Spells a name so that LaTeX sets it as text, whatever the engine, the font encoding and the
//! language, and with no package but TikZ.

/// Defines `\glyph{character}{high}{low}`. It sets the character if the document can, and else its
/// code point's hexadecimal digits in two rows, since pdfTeX would stop at it.
pub(super) const GLYPH: &str = r"\def\glyph#1#2#3{{%
  \gdef\glyphknown{1}\def\TextSymbolUnavailable##1{\gdef\glyphknown{0}}%
  \ifdefined\Umathchar \iffontchar\font`#1 \sbox0{#1}\else\gdef\glyphknown{0}\fi
  \else\ifcsname u8:\detokenize{#1}\endcsname \sbox0{#1}\else\gdef\glyphknown{0}\fi\fi
  \if1\glyphknown\usebox0\else \typeout{Warning: the fonts have no U+#2#3, so the diagram shows its number}%
    \fboxsep=0.3pt \fboxrule=0.1pt \kern0.3pt\resizebox{5pt}{6pt}{\fbox{\shortstack{#2\\#3}}}\kern0.3pt
  \fi}}
";

/// The small and the capital Greek letters as mathematics, in Unicode's order. TeX has no commands
/// for those that look like Latin letters.
const GREEK: [&str; 2] = [
    r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega",
    r"\mathrm{A} \mathrm{B} \Gamma \Delta \mathrm{E} \mathrm{Z} \mathrm{H} \Theta \mathrm{I} \mathrm{K} \Lambda \mathrm{M} \mathrm{N} \Xi \mathrm{O} \Pi \mathrm{P} \Sigma \Sigma \mathrm{T} \Upsilon \Phi \mathrm{X} \Psi \Omega",
];

/// Spells a line, which has no control characters, as the text of a TikZ node.
pub(super) fn escaped(line: &str) -> String {
    let mut text = String::new();
    let mut last = ' ';
    for c in line.chars() {
        match c {
            '#' | '%' | '&' | '_' | '{' | '}' => text.extend(['\\', c]),
            '\\' => text += r"\textbackslash{}",
            '^' => text += r"\textasciicircum{}",
            '~' => text += r"\textasciitilde{}",
            '<' => text += r"\textless{}",
            '>' => text += r"\textgreater{}",
            '|' => text += r"\textbar{}",
            // The usual command needs a font that a small installation lacks.
            '$' => text += r"$\$$",
            '"' => text += r"\texttt{\char34}",
            '…' => text += r"\dots{}",
            ' ' if last == ' ' => text += r"\ ",
            // Two of these in a row would form a ligature, such as a dash.
            '-' | '\'' | ',' if last == c => text.extend(['{', '}', c]),
            '`' => text += "{}`",
            _ if c.is_ascii() => text.push(c),
            _ => text += &mathematics(c).map_or_else(|| glyph(c), |it| format!("${it}$")),
        }
        last = c;
    }
    text
}

pub(super) fn needs_glyph(line: &str) -> bool {
    (line.chars()).any(|c| !c.is_ascii() && c != '…' && mathematics(c).is_none())
}

fn mathematics(c: char) -> Option<&'static str> {
    match c {
        'α'..='ω' => GREEK[0].split(' ').nth(c as usize - 'α' as usize),
        'Α'..='Ω' => GREEK[1].split(' ').nth(c as usize - 'Α' as usize),
        '≤' => Some(r"{\leq}"),
        '≥' => Some(r"{\geq}"),
        '≠' => Some(r"{\neq}"),
        '−' => Some("{-}"),
        '±' => Some(r"{\pm}"),
        '×' => Some(r"{\times}"),
        '¬' => Some(r"\neg"),
        '∞' => Some(r"\infty"),
        '∅' => Some(r"\emptyset"),
        '→' => Some(r"{\to}"),
        '°' => Some(r"^\circ"),
        _ => None,
    }
}

fn glyph(c: char) -> String {
    let digits = format!("{:04X}", u32::from(c));
    let (high, low) = digits.split_at(digits.len() / 2);
    format!(r"\glyph{{{c}}}{{{high}}}{{{low}}}")
}
