//! Wraps and abridges a concept's names into a small block of text.

pub(super) const FONT_SIZE: f64 = 12.0;
pub(super) const LINE_HEIGHT: f64 = 14.0;
/// The space between the text and its box.
pub(super) const PADDING: f64 = 2.0;
const LINE_WIDTH: f64 = 124.0;
const LINES_PER_NAME: usize = 3;
const LINES_OF_NAMES: usize = 5;

pub(super) struct Label {
    pub(super) lines: Vec<String>,
}

impl Label {
    /// The first names, between commas, and a count of those left out.
    pub(super) fn new(names: &[&str]) -> Self {
        let mut lines: Vec<String> = Vec::new();
        for (shown, name) in names.iter().enumerate() {
            let wrapped = wrap(name);
            if let Some(last) = lines.last_mut() {
                last.push(',');
                if let [only] = &wrapped[..]
                    && text_width(last) + text_width(" ") + text_width(only) <= LINE_WIDTH
                {
                    *last += &format!(" {only}");
                    continue;
                }
            }
            if lines.len() + wrapped.len() > LINES_OF_NAMES {
                lines.push(format!("… {} more", names.len() - shown));
                break;
            }
            lines.extend(wrapped);
        }
        Self { lines }
    }

    /// The width and height of its box, which are 0 without text.
    pub(super) fn size(&self) -> (f64, f64) {
        let widest = self
            .lines
            .iter()
            .map(|line| text_width(line))
            .reduce(f64::max);
        widest.map_or((0.0, 0.0), |width| {
            let height = self.lines.len() as f64 * LINE_HEIGHT;
            (width + 2.0 * PADDING, height + PADDING)
        })
    }
}

/// A name's lines, broken at spaces where it has any, and ended by `…` if it needs too many.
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
        lines.push(rest[..space.unwrap_or(end)].to_owned());
        rest = &rest[space.map_or(end, |at| at + 1)..];
    }
}

pub(super) fn text_width(text: &str) -> f64 {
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
