//! The occurrences of a random search, by comparing every span of its text with every keyword.

use std::net::Ipv4Addr;
use std::sync::LazyLock;

use caseless::default_case_fold_str;
use keysift::Match;
use regex::Regex;
use unicode_normalization::UnicodeNormalization;

use super::random::{Rule, Search};
use crate::oracle::{base, unexcepted};
use crate::readings::{escapes, readings};

const MARKS: &str = "\u{301}\u{302}\u{306}\u{307}\u{323}\u{345}\u{3099}\u{1161}\u{11ab}";
const INVISIBLE: [char; 3] = ['\u{ad}', '\u{200b}', '\u{feff}'];
/// The signs whose plain forms are letters or digits.
const SPELT_OUT: [char; 3] = ['™', '¹', '⼀'];
const UNSPACED: &str = "がか東一⼀\u{3099}한하\u{1112}\u{1161}\u{11ab}";

impl Search {
    /// What is left of a text when all that does not count is gone.
    pub(super) fn key(&self, text: &str) -> String {
        let mut text = text.to_owned();
        if self.variants {
            text = text
                .replace(INVISIBLE, "")
                .replace(['’', '´'], "'")
                .nfkd()
                .collect();
        }
        if self.case == 2 && self.spelling > 0 {
            text = default_case_fold_str(&String::from_iter(text.nfd()));
        }
        let mut key = match self.spelling {
            0 => text,
            1 => String::from_iter(text.nfd()),
            _ => {
                let mut base = ' ';
                let unaccented = text.nfd().filter(|&it| {
                    let is_accent = MARKS.contains(it) && !('\u{1100}'..'\u{1200}').contains(&it);
                    base = if is_accent { base } else { it };
                    !(is_accent && base.is_alphabetic() && (base < '\u{1100}' || base == 'ẞ'))
                });
                String::from_iter(unaccented).replace('ı', "i")
            }
        };
        if self.case == 2 && self.spelling == 0 {
            let lower = |it: char| {
                if it == 'İ' {
                    it
                } else {
                    it.to_lowercase().next().unwrap()
                }
            };
            key = String::from_iter(key.chars().map(lower)).replace('ſ', "s");
        }
        if self.spelling > 0 {
            key = key.nfc().collect();
        }
        if self.case == 1 {
            key.make_ascii_lowercase();
        }
        let mut chars = Vec::from_iter(key.chars().map(|it| {
            if self.spacing && it.is_whitespace() {
                ' '
            } else {
                it
            }
        }));
        chars.dedup_by(|a, b| self.spacing && *a == ' ' && *b == ' ');
        String::from_iter(chars)
    }

    /// Whether two keys name the same thing. Under the host boundary, only a path keeps ASCII's case.
    pub(super) fn are_equal(&self, key: &str, other: &str) -> bool {
        let path = key
            .strip_prefix("//")
            .unwrap_or(key)
            .trim_start_matches(|it| !"/?#".contains(it));
        static ESCAPE: LazyLock<Regex> = LazyLock::new(|| Regex::new("%[[:xdigit:]]{2}").unwrap());
        let plain = |text: &str| ESCAPE.replace_all(text, "%").into_owned();
        let is_same_path = |path: &str| plain(&other[other.len() - path.len()..]) == plain(path);
        key == other
            || (self.rule == Rule::Host && key.eq_ignore_ascii_case(other) && is_same_path(path))
    }

    /// The offsets where a match may start or end.
    fn edges(&self) -> Vec<usize> {
        let is_dropped = |it: char| self.variants && INVISIBLE.contains(&it);
        let splits = |&at: &usize| match (
            self.text[..at].chars().rfind(|&it| !is_dropped(it)),
            self.text[at..].chars().next(),
        ) {
            (_, Some(next)) if is_dropped(next) => false,
            (Some(last), Some(next)) if last.is_whitespace() => {
                !(self.spacing && next.is_whitespace())
            }
            (Some(last), Some(next)) => {
                self.spelling == 0
                    || last == '\u{fffd}'
                    || last.is_control()
                    || !MARKS.contains(next)
            }
            _ => true,
        };
        (0..=self.text.len())
            .filter(|&at| self.text.is_char_boundary(at))
            .filter(splits)
            .collect()
    }

    fn passes(&self, before: &str, found: &str, after: &str) -> bool {
        let next = after.chars().next();
        let chars = Vec::from_iter([before, found, after].concat().chars());
        let (start, end) = (before.chars().count(), chars.len() - after.chars().count());
        let [last_base, first_own, last_own, next_base, second_base] =
            [start.wrapping_sub(1), start, end - 1, end, end + 1].map(|at| base(&chars, at));
        let is_word = |it: Option<char>| it.is_some_and(regex_syntax::is_word_character);
        let is_in = |it: Option<char>, set: &str| it.is_some_and(|it| set.contains(it));
        let is_digit = |it: Option<char>| is_in(it, "0123456789");
        let is_letter = |it: Option<char>| is_word(it) && !is_in(it, "_") && !is_in(it, UNSPACED);
        let ends = [(last_base, first_own), (next_base, last_own)].into_iter();
        let numbers = Vec::from_iter(found.split('.'));
        let is_number =
            |it: &&str| (1..4).contains(&it.len()) && it.bytes().all(|it| it.is_ascii_digit());
        match self.rule {
            Rule::Anywhere => true,
            Rule::Word(chars) => { ends }.all(|(out, _)| !is_word(out) && !is_in(out, chars)),
            Rule::Cjk(chars) => { ends }.all(|(out, own)| {
                !(is_word(out) || is_in(out, chars)) || is_in(out, UNSPACED) || is_in(own, UNSPACED)
            }),
            Rule::Host if numbers.len() == 4 && numbers.iter().all(is_number) => {
                !is_digit(
                    before
                        .strip_suffix('.')
                        .unwrap_or(before)
                        .chars()
                        .next_back(),
                ) && !is_digit(next)
            }
            Rule::Host => {
                let is_escaped = before.rsplit_once('%').is_some_and(|(_, code)| {
                    code.len() == 2 && u8::from_str_radix(code, 16).is_ok()
                });
                let goes_on = next == Some('.') && is_letter(second_base);
                let touches = |it| is_letter(it) || is_in(it, "-_");
                (!is_letter(first_own) || !touches(last_base) || is_escaped)
                    && (!is_letter(last_own) || !(touches(next_base) || goes_on))
            }
        }
    }

    pub(super) fn occurrences(&self) -> Vec<Match> {
        let all = self.in_every_reading(&self.keywords);
        unexcepted(all, &self.in_every_reading(&self.exceptions))
    }

    /// The same, each with the whole of the escapes that it cuts.
    pub(super) fn widened_occurrences(&self) -> Vec<Match> {
        let escapes = escapes(if self.unescape { &self.text } else { "" });
        let widen = |found: Match| {
            let touched = (escapes.iter().map(|it| &it.0))
                .filter(|it| it.start < found.end() && found.start() < it.end);
            let span = touched.fold(found.range(), |a, b| a.start.min(b.start)..a.end.max(b.end));
            Match::new(found.keyword(), span)
        };
        let widened = |list| Vec::from_iter(self.in_every_reading(list).into_iter().map(widen));
        unexcepted(widened(&self.keywords), &widened(&self.exceptions))
    }

    fn in_every_reading(&self, keywords: &[String]) -> Vec<Match> {
        if !self.unescape {
            return self.occurrences_of(keywords);
        }
        let mut all = Vec::new();
        for (text, sources) in readings(&self.text, &keywords.concat()) {
            let found = Self {
                text,
                ..self.clone()
            }
            .occurrences_of(keywords);
            all.extend(found.iter().map(|it| {
                Match::new(
                    it.keyword(),
                    sources[it.start()].start..sources[it.end() - 1].end,
                )
            }));
        }
        all.sort();
        all.dedup();
        all
    }

    fn occurrences_of(&self, keywords: &[String]) -> Vec<Match> {
        let (edges, mut all) = (self.edges(), Vec::new());
        let keys = Vec::from_iter(keywords.iter().map(|it| self.key(it)));
        let lowered = Vec::from_iter(keys.iter().map(|it| it.to_ascii_lowercase()));
        let longest = keys.iter().map(String::len).max().unwrap_or(0);
        let key = |from: usize, to: usize| {
            self.key(&self.text[edges[from]..edges[to.min(edges.len() - 1)]])
        };
        let is_break = |at: usize| {
            let starts_a_sign = |at: usize| {
                edges
                    .get(at)
                    .is_some_and(|&it| self.text[it..].starts_with(SPELT_OUT))
            };
            self.variants
                && (starts_a_sign(at)
                    || starts_a_sign(at.wrapping_sub(1))
                    || edges
                        .get(at)
                        .is_some_and(|&it| self.text[..it].ends_with('\u{200b}')))
        };
        for start in 0..edges.len() {
            for end in start + 1..edges.len() {
                let found = key(start, end);
                if found.len() > longest
                    || !lowered
                        .iter()
                        .any(|it| it.starts_with(&found.to_ascii_lowercase()))
                {
                    break;
                }
                let ids = (0..keys.len()).filter(|&id| self.are_equal(&keys[id], &found));
                // An address that goes on across a break must also pass where there is one beside it.
                let is_across = self.rule == Rule::Host
                    && found.parse::<Ipv4Addr>().is_ok()
                    && (start + 1..end).any(is_break);
                let stops = |at: &usize| !is_across && is_break(*at);
                let (first, last) = (start.saturating_sub(5), end + 2);
                let before = key((first..=start).rfind(stops).unwrap_or(first), start);
                let after = key(end, (end..last).find(stops).unwrap_or(last));
                if self.passes(&before, &found, &after) {
                    all.extend(ids.map(|id| Match::new(id, edges[start]..edges[end])));
                }
            }
        }
        all.sort();
        all
    }
}
