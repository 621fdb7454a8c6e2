//! Keeps the caller's text from breaking a line of a label or the markup of an SVG file.

/// Shows each ASCII control character as its symbol, such as `␊`. The other control characters, and
/// the two code points that XML forbids, become `�`.
pub(crate) fn visible(text: &str) -> String {
    text.chars().map(symbol).collect()
}

/// Spells the text as the content of an XML element. Tabs and line ends read back as they are.
pub(crate) fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\'' | '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(c)),
            _ => escaped.push(symbol(c)),
        }
    }
    escaped
}

fn symbol(c: char) -> char {
    match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(c)).unwrap_or_default(),
        '\x7f' => '␡',
        '\u{80}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
