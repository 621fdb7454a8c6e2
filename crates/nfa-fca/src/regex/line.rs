//! The lines of a file of expressions, and the flags after each.

use super::pcre::Flags;

/// A syntax tree takes some hundred bytes for each of the line's.
const MAX_BYTES: usize = 1 << 20;

/// Snort's and Suricata's flags that choose a buffer, a place in it, or a budget for matching.
const BUFFER_FLAGS: &[u8] = b"BCDHIKMOPQRSUVWYZ";

const SLASH_ADVICE: &str = r"to match a slash at the start, write \/";

/// The lines that are not blank, with their numbers. Any line ends will do.
pub(super) fn filled(mut text: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    while let Some(rest) = text.strip_prefix("\u{feff}".as_bytes()) {
        text = rest;
    }
    // DOS marks the end of a file.
    let text = text.strip_suffix(b"\x1a").unwrap_or(text);
    let lines = text.split(|&byte| byte == b'\n').flat_map(|mut line| {
        while let Some(rest) = line.strip_suffix(b"\r") {
            line = rest;
        }
        line.split(|&byte| byte == b'\r')
    });
    (1..).zip(lines).filter(|it| !it.1.trim_ascii().is_empty())
}

pub(super) struct Line<'a> {
    pub(super) pattern: &'a [u8],
    pub(super) flags: Flags,
    pub(super) buffer_flags: Vec<char>,
    /// Whether it lacks the slashes.
    pub(super) is_bare: bool,
}

impl<'a> Line<'a> {
    pub(super) fn split(line: &'a [u8]) -> Result<Self, String> {
        if line.len() > MAX_BYTES {
            return Err(format!("the line has more than {MAX_BYTES} bytes"));
        }
        if line.contains(&0) {
            return Err(r"this is not text; to match a NUL, write \x00".into());
        }
        let mut split = Self {
            pattern: line,
            flags: Flags::default(),
            buffer_flags: Vec::new(),
            is_bare: true,
        };
        let Some(rest) = line.trim_ascii().strip_prefix(b"/") else {
            return match is_wrapped(line.trim_ascii()) {
                true => Err("expected only `/pattern/flags`; remove what is around it".into()),
                false => Ok(split),
            };
        };
        let end = (rest.iter().rposition(|&byte| byte == b'/'))
            .ok_or_else(|| format!("the closing slash is missing; {SLASH_ADVICE}"))?;
        (split.pattern, split.is_bare) = (&rest[..end], false);
        for &flag in &rest[end + 1..] {
            match flag {
                b'i' => split.flags.ignore_case = true,
                b'm' => split.flags.multi_line = true,
                b's' => split.flags.dot_all = true,
                b'x' => split.flags.extended = true,
                b'A' => split.flags.anchored = true,
                b'E' => split.flags.dollar_end_only = true,
                // Greed decides which match is found, not whether there is one.
                b'G' => {}
                _ if BUFFER_FLAGS.contains(&flag) => split.buffer_flags.push(flag.into()),
                _ => {
                    let flag = flag.escape_ascii();
                    return Err(format!("`{flag}` is no supported flag; {SLASH_ADVICE}"));
                }
            }
        }
        Ok(split)
    }
}

/// Whether the line is a whole rule, or an expression that is quoted, negated or numbered. As a bare
/// pattern it would be valid, and mean something else.
fn is_wrapped(line: &[u8]) -> bool {
    let is_option = |at: usize| {
        let value = line[at..].strip_prefix(b"pcre:");
        value.is_some_and(|it| matches!(it.trim_ascii_start(), [b'"' | b'!', ..]))
    };
    let digits = line.iter().take_while(|it| it.is_ascii_digit()).count();
    let after_slash = match &line[digits..] {
        [b':', b'/', rest @ ..] if digits > 0 => rest,
        [b'"' | b'!', b'/', rest @ ..] | [b'!', b'"', b'/', rest @ ..] if digits == 0 => rest,
        _ => &[],
    };
    after_slash.contains(&b'/') || (0..line.len()).any(is_option)
}
