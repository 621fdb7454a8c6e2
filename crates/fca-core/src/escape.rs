//! Escaping, so that any name stays text in JSON, XML and DOT. No function adds the outer quotes.

use std::borrow::Cow;

/// The inside of a JSON string, which reads back as exactly `text`.
pub fn json(text: &str) -> Cow<'_, str> {
    replace(text, |c| match c {
        '"' => Some("\\\"".into()),
        '\\' => Some("\\\\".into()),
        '\n' => Some("\\n".into()),
        '\r' => Some("\\r".into()),
        '\t' => Some("\\t".into()),
        // JSON allows the last two, but some readers end a line at them.
        _ => (c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'))
            .then(|| format!("\\u{:04x}", u32::from(c)).into()),
    })
}

/// XML text or an attribute's value. Tabs and line ends read back as they are. XML 1.0 has no way
/// to write most other control characters, so those are made [`visible`].
pub fn xml(text: &str) -> Cow<'_, str> {
    replace(text, |c| match c {
        '&' => Some("&amp;".into()),
        '<' => Some("&lt;".into()),
        '>' => Some("&gt;".into()),
        '"' => Some("&quot;".into()),
        '\'' | '\t' | '\n' | '\r' => Some(format!("&#{};", u32::from(c)).into()),
        _ => picture(c),
    })
}

/// The inside of a quoted Graphviz label, which is drawn as [`visible`] `text` on one line.
pub fn dot(text: &str) -> Cow<'_, str> {
    replace(text, |c| match c {
        '"' => Some("\\\"".into()),
        '\\' => Some("\\\\".into()),
        // Graphviz expands entities even in plain labels.
        '&' => Some("&amp;".into()),
        _ => picture(c),
    })
}

/// The text with each ASCII control character as its symbol, such as `␊`, and with `�` for the
/// other control characters and for the two code points that XML forbids.
pub fn visible(text: &str) -> Cow<'_, str> {
    replace(text, picture)
}

fn picture(c: char) -> Option<Cow<'static, str>> {
    let symbol = match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(c))?,
        '\x7f' => '␡',
        '\u{80}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => return None,
    };
    Some(symbol.to_string().into())
}

fn replace(text: &str, escape: impl Fn(char) -> Option<Cow<'static, str>>) -> Cow<'_, str> {
    let (mut escaped, mut copied) = (String::new(), 0);
    for (at, c) in text.char_indices() {
        if let Some(replacement) = escape(c) {
            escaped.push_str(&text[copied..at]);
            escaped.push_str(&replacement);
            copied = at + c.len_utf8();
        }
    }
    match copied {
        0 => text.into(),
        _ => (escaped + &text[copied..]).into(),
    }
}

/// Whether a spreadsheet would run a cell that holds this text.
pub fn is_formula(text: &str) -> bool {
    text.starts_with(['\t', '\r', '\n'])
        || (text.trim_start()).starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}
