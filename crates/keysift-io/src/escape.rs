//! Untrusted bytes as text that is safe to show.

/// Spells out invalid UTF-8, and the characters that a terminal would obey rather than show.
///
/// ```
/// assert_eq!(keysift_io::escape(b"a\n\x1b[2J\xff"), r"a\n\u{1b}[2J\xff");
/// ```
pub fn escape(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            let reorders_text = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            if c.is_control() || reorders_text {
                text.extend(c.escape_default());
            } else {
                text.push(c);
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}
