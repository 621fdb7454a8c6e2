//! The rules of matching, by trying every span of a text in ASCII.

use keysift_grep::Redactor;

use crate::{check, redacted};

fn spell(picks: &[u8], alphabet: &[u8]) -> String {
    picks
        .iter()
        .map(|&pick| char::from(alphabet[usize::from(pick) % alphabet.len()]))
        .collect()
}

fn folded(text: &str) -> String {
    Vec::from_iter(text.to_lowercase().split_whitespace()).join(" ")
}

fn by_brute_force(entries: &[String], text: &str) -> String {
    let is_letter = |at: usize| {
        text.as_bytes()
            .get(at)
            .is_some_and(u8::is_ascii_alphanumeric)
    };
    let is_match = |start: usize, end: usize| {
        let (span, touches) = (
            &text[start..end],
            is_letter(start.wrapping_sub(1)) || is_letter(end),
        );
        let seen = folded(span);
        span.trim() == span
            && entries
                .iter()
                .any(|it| folded(it) == seen && (it.len() >= 5 || !touches))
    };
    let longest = |start: usize| (start + 1..=text.len()).rfind(|&end| is_match(start, end));
    let (mut copy, mut start) = (String::new(), 0);
    while start < text.len() {
        let Some(mut end) = longest(start) else {
            copy.push_str(&text[start..=start]);
            start += 1;
            continue;
        };
        let mut inside = start + 1;
        while inside < end {
            (end, inside) = (end.max(longest(inside).unwrap_or(0)), inside + 1);
        }
        for part in text[start..end].split_inclusive(['\n', '\t']) {
            copy += &if part.trim().is_empty() {
                part.into()
            } else {
                part.replacen(part.trim(), "X", 1)
            };
        }
        start = end;
    }
    copy
}

#[test]
fn texts_and_streams_give_what_brute_force_gives() {
    fn holds(entries: Vec<(u64, u8)>, text: Vec<u8>, chunk: u8) {
        let entry = |&(picks, len): &(u64, u8)| {
            spell(&picks.to_le_bytes()[..usize::from(len % 6) + 1], b"aaab ")
                .trim()
                .to_owned()
        };
        let entries = Vec::from_iter(
            entries
                .iter()
                .take(8)
                .map(entry)
                .filter(|it| !it.is_empty()),
        );
        let text = spell(&text, b"aaaaaAbb \n\n\t_");
        if let Ok(redactor) = Redactor::builder().replacement("X").build(&entries) {
            let clean = redacted(&redactor, &text, usize::from(chunk % 9) + 1);
            assert_eq!(
                clean,
                by_brute_force(&entries, &text),
                "{entries:?} in {text:?}"
            );
        }
    }
    check(600, 50, holds as fn(_, _, _));
}

/// A line that another record follows may be taken without finding its fields. A last line never is.
#[test]
fn a_record_is_redacted_the_same_whatever_follows_it() {
    fn holds(picks: Vec<u8>, unescapes: bool, needs_escaping: bool) {
        const VALUES: [&str; 9] = [
            r#""Zoë Li""#,
            r#""Zo\u00eb Li, 47110""#,
            r#""\tony Q\\""#,
            r#""\u00ebQ""#,
            r#"["Ann","Marie"]"#,
            r#"{"Zoë Li":true}"#,
            "47110",
            "false",
            "Zoë Li",
        ];
        let entries = [
            "Zoë Li",
            "47110",
            "false",
            "tony Q",
            "00ebQ",
            "y Q\\",
            "Ann\",\"Marie",
        ];
        let replacement = if needs_escaping { "\"X\"" } else { "X" };
        let builder = Redactor::builder()
            .unescape(unescapes)
            .replacement(replacement);
        let redactor = builder.build(entries).unwrap();
        let lines = Vec::from_iter(picks.chunks(2).map(|picks| {
            let member = |it: &u8| format!("\"k\":{}", VALUES[usize::from(*it) % VALUES.len()]);
            format!(
                "{{{}}}\n",
                Vec::from_iter(picks.iter().map(member)).join(",")
            )
        }));
        let apart = String::from_iter(lines.iter().map(|it| redactor.redact(it)));
        assert_eq!(redacted(&redactor, &lines.concat(), 7), apart);
    }
    check(200, 20, holds as fn(_, _, _));
}
