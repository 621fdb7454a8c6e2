//! Names are written with real encoders, and redacted. Real decoders must then give all but the names back.

use std::io::{self, Write};

use keysift_grep::{Redactor, TextFormat};
use serde_json::ser::{Formatter, Serializer};
use serde_json::{Value, json};
use unicode_normalization::UnicodeNormalization;

use crate::{check, redacted};

const NAMES: [&str; 9] = [
    "María Núñez",
    "Zoë",
    "Lee, Ann",
    "Jo \"Red\" O'Hara",
    "a+b@x.test",
    "Ольга Ёлкина",
    "𠮷田 太郎",
    "Jürgen Groß",
    "corp\\tom/1",
];
const FILLERS: [&str; 12] = [
    "", "\n", "\t", "\"", "\\", ",", "é ", "100% ", "😀", "&", "\r\n", "q=1;",
];
const REPLACEMENTS: [&str; 2] = ["[REDACTED]", "\"x\\,"];

/// What stands before a name, the name, its spelling, and what stands after it.
type Pick = (u8, u8, u8, u8);

fn pick<T: Copy>(items: &[T], pick: u8) -> T {
    items[usize::from(pick) % items.len()]
}

fn spelt(name: &str, way: u8) -> String {
    let name: String = match way % 4 {
        0 => name.into(),
        1 => name.to_uppercase(),
        2 => name.to_lowercase().replace(' ', "\u{a0} "),
        _ => name.replace('\'', "’").replace('a', "ａ"),
    };
    match way / 4 % 3 {
        0 => name.nfc().collect(),
        1 => name.nfd().collect(),
        _ => name,
    }
}

/// Each text with its name, and with the replacement.
fn texts(picks: &[Pick], replacement: &str) -> (Vec<String>, Vec<String>) {
    let both = |&(before, name, way, after): &Pick| {
        let round = |middle: &str| {
            format!(
                "{}{middle} {}",
                pick(&FILLERS, before),
                pick(&FILLERS, after)
            )
        };
        (round(&spelt(pick(&NAMES, name), way)), round(replacement))
    };
    picks.iter().map(both).unzip()
}

/// Writes JSON in ASCII alone, as Python does by default.
struct Ascii;

impl Formatter for Ascii {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        text.encode_utf16().try_for_each(|unit| match unit {
            0..128 => out.write_all(&[unit as u8]),
            _ => write!(out, "\\u{unit:04x}"),
        })
    }
}

#[test]
fn json() {
    fn holds(picks: Vec<Pick>, choice: u8) {
        let replacement = pick(&REPLACEMENTS, choice);
        let redactor = Redactor::builder()
            .replacement(replacement)
            .build(NAMES)
            .unwrap();
        let (named, expected) = texts(&picks, replacement);
        let value = |texts| json!({ "n": -1.5, "texts": texts, "more": [null, { "ok": true }] });
        let (named, mut ascii) = (value(named), Vec::new());
        serde::Serialize::serialize(&named, &mut Serializer::with_formatter(&mut ascii, Ascii))
            .unwrap();
        for text in [
            format!("{named}"),
            format!("{named:#}"),
            String::from_utf8(ascii).unwrap(),
        ] {
            let clean = redacted(&redactor, &text, usize::from(choice) + 1);
            assert_eq!(
                serde_json::from_str::<Value>(&clean).unwrap(),
                value(expected.clone()),
                "{text}"
            );
        }
    }
    check(200, 12, holds as fn(_, _));
}

#[test]
fn csv() {
    fn holds(picks: Vec<Pick>, choice: u8) {
        let (replacement, separator) = (pick(&REPLACEMENTS, choice), pick(b",;\t", choice));
        let redactor = Redactor::builder()
            .replacement(replacement)
            .text_format(TextFormat::Csv);
        // In CSV a backslash escapes nothing, so before a name it may go with it.
        let picks = Vec::from_iter(picks.into_iter().filter(|it| pick(&FILLERS, it.0) != "\\"));
        let (named, expected) = texts(&picks, replacement);
        let mut writer = csv::WriterBuilder::new()
            .delimiter(separator)
            .from_writer(Vec::new());
        writer.write_record(["id", "text", "end"]).unwrap();
        named
            .iter()
            .for_each(|text| writer.write_record(["1", text, "2"]).unwrap());
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        let clean = redacted(
            &redactor.build(NAMES).unwrap(),
            &text,
            usize::from(choice) + 1,
        );
        let reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .from_reader(clean.as_bytes());
        let rows = Vec::from_iter(reader.into_records().map(Result::unwrap));
        assert_eq!(
            rows,
            Vec::from_iter(expected.iter().map(|it| vec!["1", it, "2"])),
            "{text}"
        );
    }
    check(200, 12, holds as fn(_, _));
}

#[test]
fn urls() {
    fn holds(picks: Vec<Pick>, choice: u8) {
        let (named, expected) = texts(&picks, "[REDACTED]");
        let mut query = form_urlencoded::Serializer::new(String::new());
        let text = query
            .extend_pairs(named.iter().map(|it| ("q", it)))
            .finish();
        let redactor = Redactor::new(NAMES).unwrap();
        for text in [text.replace('+', "%20"), text] {
            let clean = redacted(&redactor, &text, usize::from(choice) + 1);
            let values = form_urlencoded::parse(clean.as_bytes()).map(|(_, value)| value);
            assert_eq!(Vec::from_iter(values), expected, "{text}");
        }
    }
    check(200, 12, holds as fn(_, _));
}
