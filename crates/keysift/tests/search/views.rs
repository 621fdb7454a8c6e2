//! Every boundary in every text view, held to brute force in every call and chunking.

use std::ops::ControlFlow;

use caseless::default_case_fold_str;
use fca_core::keyword::testing::{below, check};
use keysift::{
    AddressRange, AddressRangeError, Boundary, Engine, KeywordSet, Match, Replacer, Searcher,
    SearcherBuilder,
};
use quickcheck::{Arbitrary, Gen};
use unicode_normalization::UnicodeNormalization;

use crate::oracle::{KINDS, base, chosen, replaced, unexcepted};
use crate::readings::{escaped, escapes, readings};
use crate::streams::{chunks, reader};

/// Each has spellings that some view takes for equal.
const GROUPS: [&[&str]; 29] = [
    &[
        " ",
        "  ",
        "\n",
        "\r\n\t",
        "\u{a0}",
        " \u{3000} ",
        "\u{2000}",
        "\u{2002}",
    ],
    &[" "],
    &["e", "E", "é", "e\u{301}", "É", "E\u{301}"],
    &["ệ", "e\u{323}\u{302}", "e\u{302}\u{323}", "ê\u{323}", "e"],
    &["q", "q\u{301}", "Q\u{301}"],
    &["\u{301}", "\u{323}"],
    &["ss", "ß", "ẞ", "SS", "s", "ſ"],
    &["i", "I", "ı", "İ", "i\u{307}"],
    &["k", "\u{212a}", "ḱ"],
    &["и", "й", "Й", "и\u{306}"],
    &["ά", "α", "Α\u{301}", "\u{1f71}"],
    &["한", "\u{1112}\u{1161}\u{11ab}", "하\u{11ab}", "하"],
    &["が", "か\u{3099}", "か", "東"],
    &["𐐨", "𐐀", "😀"],
    &["."],
    &["-", "_", "/"],
    &["%2F", "%2f", "%"],
    &["1", "10", "1.2.3.4"],
    &["1.2.3.4"],
    &["\u{fffd}"],
    &["ᾳ", "αι", "ΑΙ", "α"],
    &["\u{ad}", "\u{200b}\u{feff}"],
    &[" ", " \u{200b} ", "\u{ad}\n"],
    &["fi", "ﬁ", "ＦＩ", "f\u{ad}i", "fi\u{200b}\u{301}"],
    &["'", "’", "´", "＇"],
    &["\\", "\\\\", "\\n", "n"],
    &["+", " ", "%20"],
    &["&", "&amp;", "#", "&#", ";"],
    &["\\", "%", "#", "012", "x41", "u00e9"],
];

const MARKS: &str = "\u{301}\u{302}\u{306}\u{307}\u{323}\u{345}\u{3099}\u{1161}\u{11ab}";
const INVISIBLE: [char; 3] = ['\u{ad}', '\u{200b}', '\u{feff}'];
const UNSPACED: &str = "がか東\u{3099}한하\u{1112}\u{1161}\u{11ab}";

/// U+FFFD stands for an invalid byte, and takes its three bytes.
fn bytes(text: &str) -> Vec<u8> {
    Vec::from_iter(text.split('\u{fffd}').map(str::as_bytes)).join(&b"\xff\xfe\xff"[..])
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Rule {
    Anywhere,
    Word(&'static str),
    Cjk(&'static str),
    Host,
}

#[derive(Clone, Debug)]
struct Search {
    keywords: Vec<String>,
    exceptions: Vec<String>,
    text: String,
    /// None, ASCII's or Unicode's; and none, normalizing or also accents.
    case: usize,
    spelling: usize,
    spacing: bool,
    /// Only with a spelling that is not exact.
    variants: bool,
    unescape: bool,
    rule: Rule,
    engine: &'static str,
}

impl Arbitrary for Search {
    fn arbitrary(g: &mut Gen) -> Self {
        let groups = Vec::from_iter((0..2 + below(g, 6)).map(|_| *g.choose(&GROUPS).unwrap()));
        // An escaped run in a long text could pass the room that a match has for those.
        let (unescape, spelling) = (below(g, 2) == 0, below(g, 3));
        let longest = [10, 40, 300][below(g, 3 - usize::from(unescape))];
        let shape = Vec::from_iter((0..1 + below(g, longest)).map(|_| *g.choose(&groups).unwrap()));
        let spell = |g: &mut Gen, shape: &[&[&str]]| {
            String::from_iter(shape.iter().map(|it| *g.choose(it).unwrap()))
        };
        let most = [1, 4, 30][below(g, 3)];
        let cut = |g: &mut Gen, longest: usize| {
            let start = below(g, shape.len());
            let end = shape.len().min(start + 1 + below(g, longest));
            spell(g, &shape[start..end])
        };
        let mut keywords = Vec::from_iter((0..1 + below(g, most)).map(|_| cut(g, 4)));
        let mut exceptions = Vec::from_iter((0..[0, 0, 2, 12][below(g, 4)]).map(|_| cut(g, 8)));
        let mut text = spell(g, &shape);
        if unescape {
            text = escaped(g, &text);
        }
        if below(g, 6) == 0 {
            text = text.replacen(
                ' ',
                &[" \n\u{a0}", " \u{200b}"][below(g, 2)].repeat(below(g, 900)),
                2,
            );
        }
        // Ranges have an oracle of their own.
        for list in [&mut keywords, &mut exceptions] {
            list.retain(|it| it.parse::<AddressRange>() == Err(AddressRangeError::NotARange));
        }
        let chars = ["", "-.é"][below(g, 2)];
        Self {
            keywords,
            exceptions,
            text,
            case: below(g, 3),
            spelling,
            variants: spelling > 0 && below(g, 2) == 0,
            unescape,
            spacing: below(g, 2) == 0,
            rule: [
                Rule::Anywhere,
                Rule::Word(chars),
                Rule::Cjk(chars),
                Rule::Host,
            ][below(g, 4)],
            engine: ["auto", "auto", "apepl"][below(g, 3)],
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (whole, again) = (self.clone(), self.clone());
        let fewer = (self
            .keywords
            .clone()
            .into_iter()
            .filter(|_| self.keywords.len() > 1))
        .map(move |it| Self {
            keywords: vec![it],
            ..whole.clone()
        });
        let shorter = Vec::from_iter(self.text.char_indices().take(200))
            .into_iter()
            .map(move |(at, _)| {
                let mut search = again.clone();
                search.text.remove(at);
                search
            });
        Box::new(Vec::from_iter(fewer).into_iter().chain(shorter))
    }
}

impl Search {
    fn builder(&self) -> SearcherBuilder {
        let mut builder = Searcher::builder();
        (builder
            .ascii_case_insensitive(self.case == 1)
            .case_insensitive(self.case == 2))
        .normalize(self.spelling == 1)
        .ignore_accents(self.spelling == 2)
        .ignore_spacing(self.spacing)
        .ignore_variants(self.variants)
        .unescape(self.unescape)
        .except(KeywordSet::new(self.exceptions.iter().map(|it| bytes(it))).unwrap())
        .engine(self.engine.parse::<Engine>().unwrap())
        .boundary(match self.rule {
            Rule::Anywhere => Boundary::default(),
            Rule::Word("") => Boundary::word(),
            Rule::Word(chars) => Boundary::word().with_word_chars(chars),
            Rule::Cjk(chars) => Boundary::cjk().with_word_chars(chars),
            Rule::Host => Boundary::host(),
        });
        builder
    }

    /// What is left of a text when all that does not count is gone.
    fn key(&self, text: &str) -> String {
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
    fn are_equal(&self, key: &str, other: &str) -> bool {
        let path = key
            .strip_prefix("//")
            .unwrap_or(key)
            .trim_start_matches(|it| !"/?#".contains(it));
        key == other
            || (self.rule == Rule::Host && key.eq_ignore_ascii_case(other) && other.ends_with(path))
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

    fn occurrences(&self) -> Vec<Match> {
        let all = self.in_every_reading(&self.keywords);
        unexcepted(all, &self.in_every_reading(&self.exceptions))
    }

    /// The same, each with the whole of the escapes that it cuts.
    fn widened_occurrences(&self) -> Vec<Match> {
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
                if self.passes(
                    &key(start.saturating_sub(5), start),
                    &found,
                    &key(end, end + 2),
                ) {
                    all.extend(ids.map(|id| Match::new(id, edges[start]..edges[end])));
                }
            }
        }
        all.sort();
        all
    }
}

#[test]
fn every_view_and_boundary_equals_brute_force() {
    fn property(search: Search, sizes: Vec<u8>) {
        let built = search
            .builder()
            .build(search.keywords.iter().map(|it| bytes(it)))
            .unwrap();
        let (text, all, mut index) = (bytes(&search.text), search.occurrences(), Vec::new());
        let mut scanned = Vec::new();
        let _ = built.scan(&text, |found| {
            scanned.push(found);
            ControlFlow::<()>::Continue(())
        });
        scanned.sort();
        assert_eq!(
            (scanned, built.is_match(&text)),
            (all.clone(), !all.is_empty())
        );
        // A keyword of which nothing is left equals only itself.
        let key = |it: &String| {
            Some(search.key(it))
                .filter(|it| !it.is_empty())
                .unwrap_or(it.clone())
        };
        let keys = Vec::from_iter(search.keywords.iter().map(key));
        for (at, key) in keys.iter().enumerate() {
            let equal = (0..keys.len()).filter(|&other| search.are_equal(&keys[other], key));
            assert!(built.equal_keywords(at).eq(equal));
        }
        built.write_index(&mut index).unwrap();
        let (opened, chunks) = (
            Searcher::read_index(&index[..]).unwrap(),
            chunks(&text, &sizes),
        );
        for kind in KINDS {
            let (searcher, expected) = (built.with_match_kind(kind), chosen(kind, &all));
            assert_eq!(Vec::from_iter(searcher.find_iter(&text)), expected);
            assert_eq!(
                Vec::from_iter(opened.with_match_kind(kind).find_iter(&text)),
                expected
            );
            let streamed = searcher.stream_find_iter(reader(&chunks));
            assert_eq!(Vec::from_iter(streamed.map(Result::unwrap)), expected);
        }
        let (expected, mut written) = (replaced(&text, &search.widened_occurrences()), Vec::new());
        Replacer::new(&built, "<>")
            .replace_stream(reader(&chunks), &mut written)
            .unwrap();
        assert_eq!(written, expected);
    }
    check(2500, property as fn(Search, Vec<u8>));
}

/// Long enough for several stretches, slabs and pieces, whose edges fall anywhere in the copies.
#[test]
fn a_long_text_has_the_matches_of_its_parts() {
    fn property(mut search: Search) {
        search.text = format!("|{}|", search.text);
        let searcher = search
            .builder()
            .match_kind(KINDS[2])
            .build(search.keywords.iter().map(|it| bytes(it)))
            .unwrap();
        let (part, own) = (bytes(&search.text), search.occurrences());
        let copies = (1_200_000 / part.len()).min(200_000 / (own.len() + 1));
        let moved = |by: usize| {
            own.iter()
                .map(move |it| Match::new(it.keyword(), by + it.start()..by + it.end()))
        };
        let expected = Vec::from_iter((0..copies).flat_map(|copy| moved(copy * part.len())));
        let (text, mut shared) = (part.repeat(copies), Vec::new());
        assert!(searcher.find_iter(&text).eq(expected.iter().copied()));
        assert!(
            searcher
                .stream_find_iter(&text[..])
                .map(Result::unwrap)
                .eq(expected.iter().copied())
        );
        let _ = (searcher.with_match_kind(KINDS[0])).par_for_each(
            &text,
            3.try_into().unwrap(),
            |found| {
                shared.push(found);
                ControlFlow::<()>::Continue(())
            },
        );
        assert!(shared == chosen(KINDS[0], &expected));

        // Small chunks put a stream's horizon inside escapes and segments.
        let (once, mut written) = (replaced(&part, &search.widened_occurrences()), Vec::new());
        let copies = 20_000 / part.len() + 2;
        let text = part.repeat(copies);
        let replacer = Replacer::new(&searcher, "<>");
        let chunks = Vec::from_iter(text.chunks(13));
        replacer
            .replace_stream(reader(&chunks), &mut written)
            .unwrap();
        assert!(written == once.repeat(copies));
    }
    check(40, property as fn(Search));
}

#[test]
fn a_run_too_long_for_memory_is_replaced_or_kept() {
    let searcher = Searcher::builder()
        .ignore_spacing(true)
        .build(["red fox"])
        .unwrap();
    let run = " \t\n".repeat(4 << 20);
    let text = ["a red", &run, "fox, a red", &run, "hen"].concat();
    let mut written = Vec::new();
    Replacer::new(&searcher, "X")
        .replace_stream(text.as_bytes(), &mut written)
        .unwrap();
    assert!(written == ["a X, a red", &run, "hen"].concat().as_bytes());
    assert_eq!(searcher.max_match_len(), usize::MAX);
}

#[test]
fn a_piece_of_a_character_matches_no_whole_one_in_an_elastic_view() {
    let keywords = [&b"\xa9"[..], b"caf\xc3", b"caf\xe9 noir"];
    let searcher = Searcher::builder()
        .ignore_spacing(true)
        .build(keywords)
        .unwrap();
    let found = Vec::from_iter(
        searcher
            .find_iter(b"caf\xc3\xa9 caf\xe9\n noir")
            .map(|it| it.range()),
    );
    assert_eq!(found, std::slice::from_ref(&(6..16)));
}
