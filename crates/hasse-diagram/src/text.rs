//! Wraps and abridges a label's names into a small block of text, and estimates its size.

use crate::escape;
use crate::geometry::Point;

/// The font size of names and of the caption. All widths in this file are for this size.
pub(crate) const FONT_SIZE: f64 = 12.0;
/// The height of a line, as a multiple of its font's size.
pub(crate) const LEADING: f64 = 7.0 / 6.0;
/// The space on either side of the text in its box.
pub(crate) const PADDING: f64 = 1.5;
const LINE_WIDTH: f64 = 124.0;
const LINES_PER_NAME: usize = 3;
const LINES_OF_NAMES: usize = 5;
/// The widths that names may be wrapped to where that breaks no word, to fit between two edges.
const NARROW_WIDTHS: [f64; 2] = [84.0, 56.0];

/// Lists the ways to break the names into lines, widest first. They all show the same text.
pub(crate) fn wrappings(names: impl Iterator<Item = impl AsRef<str>>) -> Vec<Vec<String>> {
    let wide = lines(names);
    if wide.is_empty() {
        return Vec::new();
    }
    let narrow =
        NARROW_WIDTHS.map(|most| Vec::from_iter(wide.iter().flat_map(|it| split(it, most))));
    let narrow = (narrow.into_iter()).filter(|lines| lines.len() <= LINES_PER_NAME);
    let mut wrappings = Vec::from_iter([wide].into_iter().chain(narrow));
    wrappings.dedup();
    wrappings
}

/// Sets the names as one line, which ends in `…` if they need more. No names give `None`.
pub(crate) fn single_line(names: impl Iterator<Item = impl AsRef<str>>) -> Option<String> {
    match &lines(names)[..] {
        [] => None,
        [only] => Some(only.clone()),
        [first, ..] => Some(format!("{first}…")),
    }
}

/// Splits a line that is wider than `most` in two, at the space that makes the halves most even.
/// Neither half may be as short as two characters, so a number or a sign stays with its word.
fn split(line: &str, most: f64) -> Vec<String> {
    let halves = (line.match_indices(' ')).map(|(at, _)| [&line[..at], &line[at + 1..]]);
    let halves = halves.filter(|halves| halves.iter().all(|half| half.chars().count() > 2));
    let widest = |[a, b]: &[&str; 2]| width(a).max(width(b));
    match halves.min_by(|a, b| widest(a).total_cmp(&widest(b))) {
        Some(halves) if width(line) > most => halves.map(String::from).into(),
        _ => vec![line.into()],
    }
}

/// Fills lines with the first names, separated by commas, and ends with a count of any that are left.
fn lines(mut names: impl Iterator<Item = impl AsRef<str>>) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    while let Some(name) = names.next() {
        let wrapped = wrap(&escape::visible(name.as_ref()));
        if let Some(last) = lines.last_mut() {
            last.push(',');
            if let [only] = &wrapped[..]
                && width(last) + width(" ") + width(only) <= LINE_WIDTH
            {
                *last += &format!(" {only}");
                continue;
            }
        }
        if lines.len() + wrapped.len() > LINES_OF_NAMES {
            lines.push(format!("… {} more", 1 + names.count()));
            break;
        }
        lines.extend(wrapped);
    }
    lines
}

/// The width and height of the lines' box.
pub(crate) fn size(lines: &[String], font_size: f64) -> Point {
    let widest = lines.iter().map(|line| width(line)).fold(0.0, f64::max);
    Point {
        x: widest * font_size / FONT_SIZE + 2.0 * PADDING,
        y: lines.len() as f64 * font_size * LEADING,
    }
}

/// Breaks a name into lines at spaces, or else at punctuation. A name that is too long ends in `…`.
fn wrap(name: &str) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), name);
    loop {
        let mut width = 0.0;
        let overflow = rest.char_indices().find(|&(_, c)| {
            width += char_width(c);
            width > LINE_WIDTH
        });
        let Some((end, next)) = overflow else {
            lines.push(rest.to_owned());
            return lines;
        };
        if lines.len() + 1 == LINES_PER_NAME {
            lines.push(format!("{}…", &rest[..end]));
            return lines;
        }
        let space = rest[..end + next.len_utf8()]
            .rfind(' ')
            .filter(|&at| at > 0);
        let after_sign = rest[..end]
            .rfind(['=', '_', '-', '/', ':'])
            .map(|at| at + 1);
        let sign = after_sign.max(rest[..end].rfind(['(', '[']));
        // Breaking at an early sign would waste most of the line.
        let end = sign.filter(|&at| at > end / 3).unwrap_or(end);
        lines.push(rest[..space.unwrap_or(end)].to_owned());
        rest = &rest[space.map_or(end, |at| at + 1)..];
    }
}

pub(crate) fn width(text: &str) -> f64 {
    text.chars().map(char_width).sum()
}

/// The viewer picks the font, so this allows for a wide one such as Verdana or DejaVu Sans.
fn char_width(c: char) -> f64 {
    let ems = match c {
        'i' | 'j' | 'l' | ' ' | '.' | ',' | '\'' => 0.33,
        'f' | 'r' | 't' | 'I' | '-' | '(' | ')' | '[' | ']' | ':' | ';' | '!' | '/' | '|' => 0.42,
        'm' | 'M' | 'W' | '@' | '%' => 1.0,
        'w' => 0.82,
        'a'..='z' | '0'..='9' | '_' | 'à'..='ÿ' => 0.63,
        'A'..='Z' => 0.76,
        '\0'..='\u{10ff}' => 0.84,
        '\u{1100}'..='\u{ffff}' => 1.05,
        _ => 1.3,
    };
    ems * FONT_SIZE
}
