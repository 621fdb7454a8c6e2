//! The lines of a file of expressions, and the flags after each.

use super::pcre::Flags;
use super::{RegexFormat, RegexSetting};

/// A syntax tree takes some hundred bytes for each of the line's.
const MAX_BYTES: usize = 1 << 20;

/// Snort's and Suricata's flags that choose a buffer, a place in it, or a budget for matching.
const BUFFER_FLAGS: &[u8] = b"BCDHIKMOPQRSUVWYZ";

/// The flags of the pattern's own meaning.
const PATTERN_FLAGS: &[u8] = b"imsxAEG";

/// Flags of JavaScript, Perl and PHP that we lack. After a slash they may also be the end of a path.
const FOREIGN_FLAGS: &[u8] = b"gnuyJX";

/// Why a line cannot be used, and what would cure that.
type Refusal = (String, Option<RegexSetting>);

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

/// Whether a line is only `#`s, `#`s and then white space, or a rule that a `#` has switched off.
/// Others, such as `#include`, are patterns.
pub(super) fn is_comment(line: &[u8], format: Option<RegexFormat>) -> bool {
    let line = line.trim_ascii();
    let rest = &line[line.iter().take_while(|&&it| it == b'#').count()..];
    match format {
        _ if rest.len() == line.len() => false,
        Some(format) => format == RegexFormat::Slashes,
        None => {
            let is_rule = delimited(rest).is_some_and(|it| it.1.iter().all(is_flag_somewhere));
            rest.first().is_none_or(u8::is_ascii_whitespace) || is_rule || is_wrapped(rest)
        }
    }
}

pub(super) struct Line<'a> {
    pub(super) pattern: &'a [u8],
    pub(super) flags: Flags,
    /// The first of its [`BUFFER_FLAGS`].
    pub(super) buffer_flag: Option<char>,
}

impl<'a> Line<'a> {
    pub(super) fn split(line: &'a [u8], format: Option<RegexFormat>) -> Result<Self, Refusal> {
        if line.len() > MAX_BYTES {
            return Err((
                format!("the line has more than the limit of {MAX_BYTES} bytes"),
                None,
            ));
        }
        if line.contains(&0) {
            return Err((r"this is not text; to match a NUL, write \x00".into(), None));
        }
        let (pattern, letters) = match (format, delimited(line.trim_ascii())) {
            (Some(RegexFormat::Bare), _) => (line, &[][..]),
            (Some(RegexFormat::Slashes), parts) => {
                parts.ok_or_else(|| ("expected `/pattern/flags`".to_owned(), None))?
            }
            (None, Some(parts)) if parts.1.iter().all(is_flag) => parts,
            (None, _) => match doubt_about_bare(line) {
                Some(doubt) => return Err((doubt.into(), Some(RegexSetting::BareFormat))),
                None => (line, &[][..]),
            },
        };
        let (mut flags, mut buffer_flag) = (Flags::default(), None);
        for &flag in letters {
            match flag {
                b'i' => flags.ignore_case = true,
                b'm' => flags.multi_line = true,
                b's' => flags.dot_all = true,
                b'x' => flags.extended = true,
                b'A' => flags.anchored = true,
                b'E' => flags.dollar_end_only = true,
                // These decide which matches are found, not whether there is one.
                b'G' | b'g' => {}
                _ if BUFFER_FLAGS.contains(&flag) => _ = buffer_flag.get_or_insert(flag.into()),
                _ => {
                    return Err((
                        format!("`{}` is no supported flag", flag.escape_ascii()),
                        None,
                    ));
                }
            }
        }
        Ok(Self {
            pattern,
            flags,
            buffer_flag,
        })
    }
}

/// What is between a first slash and the last, and what follows that.
fn delimited(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let rest = line.strip_prefix(b"/")?;
    let end = rest.iter().rposition(|&byte| byte == b'/')?;
    Some((&rest[..end], &rest[end + 1..]))
}

fn is_flag(letter: &u8) -> bool {
    PATTERN_FLAGS.contains(letter) || BUFFER_FLAGS.contains(letter)
}

fn is_flag_somewhere(letter: &u8) -> bool {
    is_flag(letter) || FOREIGN_FLAGS.contains(letter)
}

/// Why a line that would be valid as a bare pattern may have been meant otherwise.
fn doubt_about_bare(line: &[u8]) -> Option<&'static str> {
    let trimmed = line.trim_ascii();
    // A slash and flags, and then the line's end, a note or a list's separator.
    let closes = |part: &[u8]| {
        let after = part.iter().find(|it| !is_flag_somewhere(it));
        after.is_some_and(|it| it.is_ascii_whitespace() || b",;\"".contains(it))
    };
    let has_slash = trimmed.starts_with(b"/");
    let escapes_space = trimmed.ends_with(b"\\") && line.len() == trimmed.len() + 1;
    Some(if is_wrapped(trimmed) {
        "this may be `/pattern/flags` with something around it, or a bare pattern"
    } else if delimited(trimmed).is_some_and(|it| it.1.iter().all(is_flag_somewhere)) {
        "this may be `/pattern/flags` with a flag of another language, or a bare pattern"
    } else if has_slash && trimmed.split(|&it| it == b'/').skip(2).any(closes) {
        "this may be `/pattern/flags` with something after it, or a bare pattern"
    } else if trimmed.starts_with(b"/^") || trimmed.starts_with(b"/\\b") {
        "this may be `/pattern/flags` with a wrong flag or no closing slash, or a bare pattern"
    } else if trimmed.len() < line.len() && !escapes_space {
        r"the white space at an end of the line may be stray, or part of the pattern as \x20 is"
    } else {
        return None;
    })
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
