//! The oracle's escapes: random ways to write a text, and every way to read one.

use std::ops::Range;
use std::sync::LazyLock;

use fca_core::keyword::testing::below;
use html_escape::NAMED_ENTITIES;
use quickcheck::Gen;
use regex::Regex;

const SIGNS: &str = "\\%+#&";

/// Writes some of a text's characters as escapes, of one family or of all.
pub(crate) fn escaped(g: &mut Gen, text: &str) -> String {
    let (rarity, mixes, own) = ([2, 4, 30][below(g, 3)], below(g, 2) == 0, below(g, 9));
    let spell = |it: char| {
        let bytes = |spell: fn(u8) -> String| String::from_iter(it.to_string().bytes().map(spell));
        let name = || (NAMED_ENTITIES.iter()).find(|entity| entity.1.chars().eq([it]));
        match if mixes { below(g, 9) } else { own } {
            _ if it == '\u{fffd}' || below(g, rarity) > 0 => it.into(),
            0 if it == ' ' => "+".into(),
            0 | 1 => bytes(|byte| format!("%{byte:02X}")),
            2 => bytes(|byte| format!("\\x{byte:02x}")),
            3 => bytes(|byte| format!("\\{byte:03o}")),
            4 => bytes(|byte| format!("#{byte:03o}")),
            5 => it.escape_default().collect(),
            6 => (it.encode_utf16(&mut [0; 2]).iter())
                .fold(String::new(), |all, unit| all + &format!("\\u{unit:04x}")),
            7 if name().is_some() => format!("&{};", name().unwrap().0.escape_ascii()),
            _ => format!("&#{};", u32::from(it)),
        }
    };
    text.chars().map(spell).collect()
}

/// What a whole text stands for, if it is exactly one escape.
fn meaning(text: &str) -> Option<String> {
    static SHAPES: LazyLock<Regex> = LazyLock::new(|| {
        let shapes = [
            r#"\\(?<single>[\\/"'?abtnvfr])"#,
            r"(?<hex>(\\xH{2})+|(%H{2})+)",
            r"(?<octal>(\\[0-7]{1,3})+|(#[0-7]{3})+)",
            r"(?<units>(\\uH{4})+)",
            r"\\U(?<long>H{8})|\\u\{(?<braced>H{1,8})\}|&#[xX](?<code>H{1,8});",
            r"&#(?<decimal>[0-9]{1,8});|&(?<name>[[:alnum:]]+);|\+",
        ];
        Regex::new(&format!(
            "^({})$",
            shapes.join("|").replace('H', "[[:xdigit:]]")
        ))
        .unwrap()
    });
    let parts = SHAPES.captures(text)?;
    let part = |name| parts.name(name).map(|it| it.as_str());
    let numbers = |radix| {
        let digits = text
            .split(['\\', '%', '#', 'x', 'u'])
            .filter(|it| !it.is_empty());
        digits.map(move |it| u16::from_str_radix(it, radix).unwrap())
    };
    let utf8 = |radix| {
        let bytes: Option<_> = numbers(radix).map(|it| u8::try_from(it).ok()).collect();
        String::from_utf8(bytes?).ok()
    };
    let of_code = |digits, radix| char::from_u32(u32::from_str_radix(digits, radix).unwrap());
    let meant = if let Some(name) = part("name") {
        let entity = NAMED_ENTITIES.iter().find(|it| it.0 == name.as_bytes());
        return entity.map(|it| it.1.into());
    } else if let Some(single) = part("single") {
        ("abtnvfr".find(single)).map_or(single.into(), |at| char::from(7 + at as u8).into())
    } else if part("hex").is_some() && text.len() == 4 {
        of_code(&text[2..], 16)?.into()
    } else if part("hex").is_some() {
        utf8(16)?
    } else if part("octal").is_some() {
        utf8(8)
            .filter(|it| !text.starts_with('#') || !it.starts_with(|it| matches!(it, ' '..='~')))?
    } else if part("units").is_some() {
        String::from_utf16(&Vec::from_iter(numbers(16))).ok()?
    } else if let Some(digits) = part("long").or(part("braced")).or(part("code")) {
        of_code(digits, 16)?.into()
    } else {
        part("decimal")
            .map_or(Some(' '), |it| of_code(it, 10))?
            .into()
    };
    Some(meant).filter(|it| it.chars().count() == 1)
}

/// From the left, the longest escape at each place.
pub(crate) fn escapes(text: &str) -> Vec<(Range<usize>, String)> {
    let mut all: Vec<(Range<usize>, String)> = Vec::new();
    for (start, _) in text.match_indices(|it| SIGNS.contains(it)) {
        if all.last().is_none_or(|last| last.0.end <= start) {
            let is_octal = |it: &str| it.bytes().all(|it| matches!(it, b'0'..=b'7'));
            // An octal escape takes three digits if it can.
            let is_cut = |end: usize| {
                let digits = text[start..end].rsplit_once('\\').map_or("", |it| it.1);
                matches!(digits.len(), 1 | 2)
                    && is_octal(digits)
                    && text.get(end..end + 1).is_some_and(is_octal)
            };
            all.extend((start + 1..start + 40).rev().find_map(|end| {
                let meant = meaning(text.get(start..end)?).filter(|_| !is_cut(end))?;
                Some((start..end, meant))
            }));
        }
    }
    all
}

/// Each reading for these keywords, with the bytes of the text that each of its bytes comes from.
pub(crate) fn readings(text: &str, keywords: &str) -> Vec<(String, Vec<Range<usize>>)> {
    let (escapes, mut all) = (escapes(text), Vec::new());
    for set in 0..32 {
        let is_decoded = |sign: char| set >> SIGNS.find(sign).unwrap() & 1 == 1;
        let decoded = String::from_iter(SIGNS.chars().filter(|&it| is_decoded(it)));
        if !["", "&"].contains(&&*decoded)
            && !SIGNS
                .chars()
                .all(|it| is_decoded(it) || keywords.contains(it))
        {
            continue;
        }
        let mut reading = (
            text.to_owned(),
            Vec::from_iter((0..text.len()).map(|at| at..at + 1)),
        );
        for (span, meant) in escapes.iter().rev() {
            if text[span.clone()].starts_with(is_decoded) {
                reading.0.replace_range(span.clone(), meant);
                reading
                    .1
                    .splice(span.clone(), vec![span.clone(); meant.len()]);
            }
        }
        if !all.contains(&reading) {
            all.push(reading);
        }
    }
    all
}
