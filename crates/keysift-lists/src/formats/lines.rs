//! Lists with an entry on each line.

use keysift_table::is_comment;

use super::adblock;
use super::hosts::{self, Addresses};
use crate::collector::Collector;
use crate::entry::indicator::{Kind, indicator, leading_indicator};
use crate::entry::{before_comment, trim};
use crate::error::excerpt;
use crate::source::{Text, as_str};
use crate::{Cause, Error};

/// The bytes that a comment, a note, a defanged piece, a range or a rule cannot do without. A line
/// that has none of them, and is not padded, is its own keyword. Nearly every line of a long list is.
const SIGNS: &[u8] = b"#;[({/*|";
const SIGNS_AMONG_INDICATORS: &[u8] = b"#;[({/* \t,|!";

/// Takes each line that is not blank as it stands, but for what the settings ask.
pub(crate) fn read_literal(text: Text, out: &mut Collector) -> Result<(), Error> {
    let reader = out.reader;
    out.start_untagged();
    reader.for_each_line(text.into_reader(), |line, number| {
        match reader.uncommented(as_str(line)?) {
            Some(entry) if reader.trim => out.add_literal(trim(entry).as_bytes(), number),
            Some(entry) => out.add_literal(entry.as_bytes(), number),
            None => Ok(()),
        }
    })
}

/// Takes each line without its padding and its comment.
pub(crate) fn read_plain(
    text: Text,
    has_indicators: bool,
    out: &mut Collector,
) -> Result<(), Error> {
    let signs = if has_indicators {
        SIGNS_AMONG_INDICATORS
    } else {
        SIGNS
    };
    let is_sign: [bool; 256] = std::array::from_fn(|byte| signs.contains(&(byte as u8)));
    out.start_untagged();
    out.reader
        .for_each_line(text.into_reader(), |line, number| {
            let has_sign = line
                .iter()
                .fold(false, |any, &byte| any | is_sign[usize::from(byte)]);
            let has_sign = has_sign
                || (matches!(line, [b'0'..=b'9', ..]) && out.refuses(line))
                || matches!(
                    line,
                    [b'0' | b':', b'.' | b':', ..] | [b'1', b'2', b'7', b'.', ..]
                );
            match (line.first(), line.last()) {
                (Some(b'!'..=b'~'), Some(b'!'..=b'~')) if !has_sign => out.add(line),
                _ => add_line(as_str(line)?, number, has_sign, has_indicators, out),
            }
        })
}

fn add_line(
    line: &str,
    number: u64,
    has_sign: bool,
    has_indicators: bool,
    out: &mut Collector,
) -> Result<(), Cause> {
    let Some(line) = out.reader.uncommented(line).map(trim) else {
        return Ok(());
    };
    if !has_sign {
        return out.add(line.as_bytes());
    }
    let Some(mut entry) = without_comment(line, has_indicators) else {
        return Ok(());
    };
    // Feeds get joined, so a list may have some lines of another format.
    let is_rule =
        || adblock::names_hosts(entry) || entry.starts_with("||") || entry.starts_with("@@|");
    if adblock::is_anchored(entry) || (has_indicators && is_rule()) {
        return adblock::add_line(entry, number, out);
    }
    if entry.starts_with(['0', '1', ':']) && hosts::has_null_address(entry) {
        return hosts::add_line(entry, number, Addresses::Null, out);
    }
    if has_indicators && entry.contains([' ', '\t', ',', ';', '|']) && indicator(entry).is_none() {
        match leading_indicator(entry) {
            Some((_, first, rest)) if rest.trim_matches([' ', '\t', ',', ';', '|']).is_empty() => {
                entry = first
            }
            Some((Kind::Address, ..)) if hosts::fits(entry) => {
                return Err(Cause::HostsOrNotes(excerpt(entry)));
            }
            // A name such as `Amazon.com Inc` is spelt as no feed spells a host.
            Some((Kind::Host, first, _)) if first.starts_with(char::is_uppercase) => {}
            Some(_) => return Err(Cause::Note(excerpt(entry))),
            None => {}
        }
    }
    out.add_entry(entry, number, None)
}

/// What a trimmed line of a plain list has besides a comment, if anything. Among indicators no entry
/// starts with `;`, or with `!` or `//` and a space, so those lines are comments too.
pub(crate) fn without_comment(line: &str, has_indicators: bool) -> Option<&str> {
    let is_remark =
        || line.starts_with(';') || ["!", "//"].contains(&line.split(' ').next().unwrap_or(line));
    if is_comment(line.as_bytes()) || (has_indicators && is_remark()) {
        return None;
    }
    // Among words, a name with initials such as `J.R.Smith` is no host.
    let is_name = |it: &str| {
        matches!(
            it.rsplit('.').next().map(str::as_bytes),
            Some([b'A'..=b'Z', b'a'..=b'z', ..])
        )
    };
    let is_indicator =
        |it: &&str| indicator(it).is_some_and(|(kind, _)| kind != Kind::Host || !is_name(it));
    // In `a.test ; b.test`, the semicolon is a separator.
    let is_row = |entry: &str| {
        line[entry.len()..]
            .split(';')
            .nth(1)
            .is_some_and(|it| indicator(it.trim()).is_some())
    };
    let entry = before_comment(line, &['#', ';'])
        .filter(|it| (has_indicators || is_indicator(it)) && !is_row(it));
    let entry = entry.unwrap_or(line);
    Some(if has_indicators {
        without_bullet(entry)
    } else {
        entry
    })
}

/// An indicator without the bullet or the number that a report gives it. Any other entry stays.
fn without_bullet(entry: &str) -> &str {
    let is_bullet = |it: &str| {
        ["-", "*", "•"].contains(&it)
            || it
                .strip_suffix(['.', ')'])
                .is_some_and(|it| it.parse::<u32>().is_ok())
    };
    match entry.split_once([' ', '\t']) {
        Some((bullet, rest)) if is_bullet(bullet) && indicator(rest.trim_start()).is_some() => {
            rest.trim_start()
        }
        _ => entry,
    }
}
