//! Names the kinds of file that people bring in place of a list.
//!
//! Read line by line, each would give keywords that match nothing, or the wrong things.

/// No signature is longer.
pub(crate) const SIGNATURE_BYTES: usize = 16;

const BINARY: [(&[u8], &str); 6] = [
    (b"\x89KSI\r\n", "a keysift index"),
    (b"%PDF-1", "a PDF file"),
    (
        b"\xd0\xcf\x11\xe0",
        "an Office file; save it as CSV or text",
    ),
    (b"SQLite format 3\0", "an SQLite database; export it as CSV"),
    (b"PAR1\x15", "a Parquet file; export it as CSV"),
    (b"YARA\0", "compiled YARA rules"),
];

pub(crate) fn binary_kind(start: &[u8]) -> Option<&'static str> {
    BINARY
        .iter()
        .find(|(signature, _)| start.starts_with(signature))
        .map(|&(_, kind)| kind)
}

/// A list may hold any one line of these, so each test asks for more than a keyword would have.
pub(crate) fn text_kind(head: &str) -> Option<&'static str> {
    let lines = || {
        head.split(['\n', '\r'])
            .map(str::trim)
            .filter(|it| !it.is_empty())
    };
    let entries = || lines().filter(|it| !it.starts_with('#'));
    let first = lines().next()?;
    let starts = |prefix: &str| {
        first
            .get(..prefix.len())
            .is_some_and(|it| it.eq_ignore_ascii_case(prefix))
    };
    let has = |prefix: &str| lines().any(|it| it.starts_with(prefix));
    let is_markup = || head.matches("</").nth(1).is_some();
    Some(match () {
        _ if (starts("<!doctype html") || starts("<html")) && is_markup() => "a web page",
        _ if starts("<?xml ") && is_markup() => "XML",
        _ if starts("{\\rtf1") => "an RTF document",
        _ if starts("version https://git-lfs") => "a Git LFS pointer to one",
        _ if lines().any(is_yara_start) && head.contains("condition:") => "YARA rules",
        _ if entries().any(is_snort_rule) => "Snort or Suricata rules",
        _ if has("title:") && has("logsource:") && has("detection:") => "a Sigma rule",
        _ if has("SecRule ") && head.contains("id:") => "ModSecurity rules",
        _ if has("local-zone: \"") => "a configuration of Unbound",
        _ if has("$TTL ") && head.contains("SOA") => "a DNS zone",
        _ if is_pasted_code(entries()) => {
            "strings from a program; save them as JSON or without their quotes"
        }
        _ => return None,
    })
}

/// Such as `'apple',` on each line, perhaps between brackets.
fn is_pasted_code<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let lines =
        Vec::from_iter(lines.filter(|it| !it.ends_with(['[', '(']) && !it.starts_with([']', ')'])));
    let is_string =
        |line: &&str| matches!(line.trim_end_matches(',').as_bytes(), [b'\'', _, .., b'\'']);
    lines.len() > 1 && lines[0].ends_with(',') && lines.iter().all(is_string)
}

/// Such as `private rule Name : tag {`.
fn is_yara_start(line: &str) -> bool {
    let mut words = line
        .split([' ', '\t', '{', ':'])
        .filter(|it| !it.is_empty());
    let is_identifier = |it: &str| it.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    words.find(|it| !["private", "global"].contains(it)) == Some("rule")
        && words.next().is_some_and(is_identifier)
}

/// Such as `alert tcp any any -> any 80 (…)`, or Snort 3's shorter `alert http (…)`.
fn is_snort_rule(line: &str) -> bool {
    const ACTIONS: [&str; 7] = ["alert", "block", "drop", "log", "pass", "reject", "sdrop"];
    let Some((header, options)) = line.split_once('(') else {
        return false;
    };
    let words = Vec::from_iter(header.split_whitespace());
    let has_direction = words.len() >= 7 && words.iter().any(|it| ["->", "<>"].contains(it));
    words.first().is_some_and(|it| ACTIONS.contains(it))
        && (has_direction
            || (words.len() == 2 && (options.contains("sid:") || options.contains("msg:"))))
}
