//! The host boundary's names, addresses and ranges, held to brute force in every call and chunking.

use std::net::{IpAddr, Ipv6Addr};
use std::ops::{ControlFlow, Range};

use fca_core::keyword::testing::{below, check};
use keysift::{Boundary, KeywordSet, Match, MatchKind, Replacer, Searcher, SearcherBuilder};
use quickcheck::{Arbitrary, Gen};

use crate::oracle::{KINDS, chosen, replaced, unexcepted};
use crate::streams::{chunks, reader};

const ADDRESSES: &str = "1.2.3.4 001.002.003.004 1.2.3.40 1.2.9.9 9.1.2.3 ::ffff:1.2.3.4 \
    ::FFFF:102:304 0:0:0:0:0:ffff:102:909 0000:0000:0000:0000:0000:ffff:001.002.003.004 a::1 A:0::1 \
    a:0:0:0:0:0:0:1 a::1:1 a:: ::1 :: a:1::1.2.3.4";
const RANGES: &str = "0.0.0.0/0 1.2.0.0/16 1.2.3.9/24 1.2.3.0/24 1.2.3.4/32 1.2.3.4/31 8.0.0.0/7 \
    ::/0 ::/8 a::/16 a::1/112 a::1/128 ::ffff:0:0/96 ::ffff:1.2.3.0/120 [a::1]";
const NAMES: &str = "x.y X.y x.y/p X.y/P x.y/p/p p://x.y/P P://X.Y /p 1.2.3.4:1 1.2.3.4/p y";
const JOINTS: [&str; 18] = [
    " ", " ", " ", ":", ":", "::", ".", "1", "443", "54321", "a", "x", "/", "]", "%20", "%3A",
    "%2E", "é",
];

/// What a keyword stands for.
#[derive(PartialEq)]
enum Meaning {
    /// An address with no bits past the prefix, and how many bits those are.
    Range(IpAddr, u32),
    /// The part whose case does not count, in lower case, and the path.
    Name(String, String),
}

fn bits(address: IpAddr) -> u128 {
    match address {
        IpAddr::V4(address) => address.to_bits().into(),
        IpAddr::V6(address) => address.to_bits(),
    }
}

fn network(address: IpAddr, free_bits: u32) -> IpAddr {
    let first = bits(address) & u128::MAX.unbounded_shl(free_bits);
    match address {
        IpAddr::V4(_) => IpAddr::V4((first as u32).into()),
        IpAddr::V6(_) => IpAddr::V6(first.into()),
    }
}

/// `std::net` reads it once a dotted quad has lost its padding.
fn parse(text: &str) -> Option<IpAddr> {
    let (groups, last) = text.split_at(text.rfind(':').map_or(0, |at| at + 1));
    let unpad = |it: &str| Some(it.parse::<u8>().ok().filter(|_| it.len() < 4)?.to_string());
    match last.split('.').map(unpad).collect::<Option<Vec<_>>>() {
        Some(numbers) if numbers.len() == 4 => [groups, &numbers.join(".")].concat().parse().ok(),
        _ => text.parse().ok(),
    }
}

fn meaning(keyword: &str, folds: bool) -> Meaning {
    let (address, len) = keyword.split_once('/').unwrap_or((keyword, "128"));
    if let (Some(address), Ok(len)) = (parse(address.trim_matches(['[', ']'])), len.parse::<u32>())
    {
        let free_bits = if address.is_ipv4() { 32_u32 } else { 128 }.saturating_sub(len);
        let address = if free_bits < 32 {
            address.to_canonical()
        } else {
            address
        };
        return Meaning::Range(network(address, free_bits), free_bits);
    }
    let path = (keyword.replace("://", ":__").find('/')).filter(|_| !folds);
    let (host, path) = keyword.split_at(path.unwrap_or(keyword.len()));
    Meaning::Name(host.to_ascii_lowercase(), path.into())
}

fn is_decimal(text: &str) -> bool {
    text.bytes().all(|it| it.is_ascii_digit())
}

fn follows_number(before: &str) -> bool {
    (before.strip_suffix('.').unwrap_or(before)).ends_with(|it: char| it.is_ascii_digit())
}

/// Every span that spells an IPv4 address, and passes at both ends.
fn quads(text: &str) -> Vec<(Range<usize>, IpAddr)> {
    let spans = (0..text.len()).flat_map(|start| (7..=15).map(move |len| start..start + len));
    Vec::from_iter(spans.filter_map(|span| {
        let address = parse(text.get(span.clone())?).filter(IpAddr::is_ipv4)?;
        let goes_on = text[span.end..].starts_with(|it: char| it.is_ascii_digit());
        (!follows_number(&text[..span.start]) && !goes_on).then_some((span, address))
    }))
}

/// The manual's steps, on a copy of the text that has `w` for each byte of a word and a blank for
/// whatever else is no part of a chain.
fn ipv6_addresses(text: &str) -> Vec<(Range<usize>, IpAddr)> {
    let mut shape = String::new();
    for run in
        (text.as_bytes()).chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric())
    {
        let ends_quad = || {
            run.len() < 4
                && run.iter().all(u8::is_ascii_digit)
                && follows_number(&text[..shape.len()])
        };
        let mark = match run {
            b":" => ":",
            _ if !run[0].is_ascii_alphanumeric() => " ",
            _ if run.len() <= 4 && run.iter().all(u8::is_ascii_hexdigit) && !ends_quad() => "g",
            _ => "w",
        };
        shape += &mark.repeat(run.len());
    }
    let (quads, mut found, mut at) = (quads(text), Vec::new(), 0);
    for chain in shape.split([' ', 'w']) {
        let (mut start, mut end) = (at, at + chain.len());
        at = end + 1;
        let Some(colon) = chain.rfind(':').map(|it| start + it) else {
            continue;
        };
        end = (quads.iter().find(|it| it.0.start == colon + 1)).map_or(end, |it| it.0.end);
        let (left, right) = (shape[..start].ends_with('w'), shape[end..].starts_with('w'));
        let port = text[start..end].strip_prefix(":::");
        if !left && port.is_some_and(|it| it.len() != 1 && is_decimal(it)) {
            found.push((start..start + 2, Ipv6Addr::UNSPECIFIED.into()));
            continue;
        }
        let dropped = |all: &str, trimmed: &str, touches: bool| {
            *[0, 1, 2 * usize::from(touches), 1]
                .get(all.len() - trimmed.len())
                .unwrap_or(&0)
        };
        start += dropped(
            &text[start..end],
            text[start..end].trim_start_matches(':'),
            left,
        );
        end -= dropped(
            &text[start..end],
            text[start..end].trim_end_matches(':'),
            right,
        );
        let without_port = (text[start..end].rsplit_once(':'))
            .filter(|(_, last)| !last.is_empty() && is_decimal(&last.replace('.', "")));
        let readings = [&text[start..end]]
            .into_iter()
            .chain(without_port.map(|it| it.0));
        let read = |it: &str| Some((start..start + it.len(), parse(it).filter(IpAddr::is_ipv6)?));
        found.extend(readings.filter_map(read).next());
    }
    found
}

#[derive(Clone, Debug)]
struct Search {
    keywords: Vec<&'static str>,
    exceptions: Vec<&'static str>,
    pieces: Vec<&'static str>,
    /// None, ASCII's or Unicode's.
    case: usize,
    normalizes: bool,
    unescapes: bool,
    engine: &'static str,
}

impl Arbitrary for Search {
    fn arbitrary(g: &mut Gen) -> Self {
        let pick = |g: &mut Gen, from: &[&'static str]| {
            let words = Vec::from_iter(g.choose(from).unwrap().split_whitespace());
            *g.choose(&words).unwrap()
        };
        let list = |g: &mut Gen, len: usize| {
            Vec::from_iter((0..len).map(|_| pick(g, &[ADDRESSES, RANGES, RANGES, NAMES])))
        };
        let piece = |g: &mut Gen| match below(g, 5) {
            0 | 1 => pick(g, &[ADDRESSES, ADDRESSES, NAMES]),
            _ => g.choose(&JOINTS).unwrap(),
        };
        let [keywords, exceptions, pieces] =
            [[1, 4, 30], [0, 0, 3], [8, 60, 400]].map(|most| most[below(g, 3)]);
        let mut keywords = list(g, keywords);
        // Where few keywords are addresses, they stay among the names.
        let names = [0, 0, 0, 16][below(g, 4)] * keywords.len().min(4);
        keywords.extend(["z.z"].repeat(names));
        Self {
            keywords,
            exceptions: list(g, exceptions),
            pieces: Vec::from_iter((0..pieces).map(|_| piece(g))),
            case: [0, 0, 1, 2][below(g, 4)],
            normalizes: below(g, 4) == 0,
            unescapes: below(g, 3) > 0,
            engine: ["auto", "auto", "apepl"][below(g, 3)],
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (whole, len) = (self.clone(), self.pieces.len());
        let cuts = [0..len / 2, len / 2..len]
            .into_iter()
            .chain((0..len).map(|at| at..at + 1));
        Box::new(cuts.filter(|it| !it.is_empty()).map(move |cut| {
            let mut search = whole.clone();
            search.pieces.drain(cut);
            search
        }))
    }
}

impl Search {
    /// Without the boundary.
    fn builder(&self) -> SearcherBuilder {
        let mut builder = Searcher::builder();
        (builder.ascii_case_insensitive(self.case == 1))
            .case_insensitive(self.case == 2)
            .normalize(self.normalizes)
            .except(KeywordSet::new(&self.exceptions).unwrap())
            .engine(self.engine.parse().unwrap());
        if !self.unescapes {
            builder.unescape(false);
        }
        builder
    }

    fn meanings(&self, list: &[&str]) -> Vec<Meaning> {
        Vec::from_iter(list.iter().map(|it| meaning(it, self.case > 0)))
    }

    /// In the text as it is written, and with its escapes read.
    fn occurrences_of(&self, list: &[&str]) -> Vec<Match> {
        let (meanings, mut all) = (self.meanings(list), Vec::new());
        for decodes in [false, self.unescapes] {
            let (mut text, mut offsets, mut at) = (String::new(), Vec::new(), 0);
            for piece in &self.pieces {
                match piece.strip_prefix('%').filter(|_| decodes) {
                    Some(code) => text.push(u8::from_str_radix(code, 16).unwrap().into()),
                    None => text += piece,
                }
                offsets.extend((at..).take(text.len() - offsets.len()));
                at += piece.len();
            }
            offsets.push(at);
            let found = self.occurrences_in(&text, &meanings).into_iter();
            all.extend(
                found.map(|it| Match::new(it.keyword(), offsets[it.start()]..offsets[it.end()])),
            );
        }
        all.sort();
        all.dedup();
        all
    }

    fn occurrences_in(&self, text: &str, meanings: &[Meaning]) -> Vec<Match> {
        let (mut addresses, mut all) = (quads(text), Vec::new());
        for (span, address) in ipv6_addresses(text) {
            if address.to_canonical().is_ipv4() && !text[span.clone()].contains('.') {
                addresses.push((span.clone(), address.to_canonical()));
            }
            addresses.push((span, address));
        }
        for (id, wanted) in meanings.iter().enumerate() {
            let spans: Vec<_> = match wanted {
                &Meaning::Range(first, free_bits) => (addresses.iter())
                    .filter(|it| network(it.1, free_bits) == first)
                    .map(|it| it.0.clone())
                    .collect(),
                Meaning::Name(host, path) => (0..text.len())
                    .map(|start| start..start + host.len() + path.len())
                    .filter(|span| {
                        let found = text.get(span.clone()).and_then(|it| it.strip_suffix(path));
                        found.is_some_and(|it| it.eq_ignore_ascii_case(host))
                            && Boundary::host().allows(text, span.clone())
                    })
                    .collect(),
            };
            all.extend(spans.into_iter().map(|span| Match::new(id, span)));
        }
        all
    }
}

/// The matches of a kind. Unless they may overlap, only the narrowest range over a span contends.
fn matches(kind: MatchKind, all: &[Match], meanings: &[Meaning]) -> Vec<Match> {
    let width = |found: &Match| match meanings[found.keyword()] {
        Meaning::Range(first, free_bits) => Some((first.is_ipv6(), free_bits)),
        Meaning::Name(..) => None,
    };
    let mut contenders = all.to_vec();
    contenders.retain(|found| {
        let beats = |other: &Match| other.range() == found.range() && width(other) < width(found);
        kind == MatchKind::Overlapping || !all.iter().any(beats)
    });
    chosen(kind, &contenders)
}

#[test]
fn names_addresses_and_ranges_equal_brute_force() {
    fn property(search: Search, sizes: Vec<u8>) {
        let (text, meanings) = (search.pieces.concat(), search.meanings(&search.keywords));
        let all = search.occurrences_of(&search.keywords);
        let all = unexcepted(all, &search.occurrences_of(&search.exceptions));
        let plain = search.builder().build(&search.keywords).unwrap();
        let built = search
            .builder()
            .boundary(Boundary::host())
            .build(&search.keywords)
            .unwrap();
        let (mut scanned, mut index) = (Vec::new(), Vec::new());
        let _ = built.scan(&text, |found| {
            scanned.push(found);
            ControlFlow::<()>::Continue(())
        });
        scanned.sort();
        assert_eq!((&scanned, built.is_match(&text)), (&all, !all.is_empty()));
        assert!(
            all.iter()
                .all(|it| it.range().len() <= built.max_match_len())
        );
        for (at, meaning) in meanings.iter().enumerate() {
            let equal = (0..meanings.len()).filter(|&other| meanings[other] == *meaning);
            assert!(built.equal_keywords(at).eq(equal));
        }
        built.write_index(&mut index).unwrap();
        let opened = Searcher::read_index(&index[..]).unwrap();
        let anywhere = opened.with_boundary(Boundary::default());
        assert!(anywhere.find_iter(&text).eq(plain.find_iter(&text)));
        let (chunks, changed) = (
            chunks(text.as_bytes(), &sizes),
            plain.with_boundary(Boundary::host()),
        );
        for kind in KINDS {
            let expected = matches(kind, &all, &meanings);
            for searcher in [&built, &opened, &changed] {
                let searcher = searcher.with_match_kind(kind);
                assert_eq!(Vec::from_iter(searcher.find_iter(&text)), expected);
            }
            let streamed = built
                .with_match_kind(kind)
                .stream_find_iter(reader(&chunks));
            assert_eq!(Vec::from_iter(streamed.map(Result::unwrap)), expected);
        }
        if !search.unescapes {
            let mut written = Vec::new();
            let replacer = Replacer::new(&built, "<>");
            replacer
                .replace_stream(reader(&chunks), &mut written)
                .unwrap();
            let longest = matches(MatchKind::OverlappingLongest, &all, &meanings);
            assert_eq!(written, replaced(text.as_bytes(), &longest));
        }
    }
    check(1000, property as fn(Search, Vec<u8>));
}

/// Long enough for several threads, and for dense names to bring in the fallback automata.
#[test]
fn a_long_text_has_the_matches_of_its_lines() {
    fn property(mut search: Search) {
        search.keywords.extend(NAMES.split_whitespace());
        search.pieces.push("\n");
        let line = search.pieces.concat();
        let copies = 600_000 / line.len();
        let built = search
            .builder()
            .boundary(Boundary::host())
            .build(&search.keywords)
            .unwrap();
        for searcher in KINDS.map(|kind| built.with_match_kind(kind)) {
            let (once, mut found) = (Vec::from_iter(searcher.find_iter(&line)), Vec::new());
            let _ = searcher.par_for_each(&line.repeat(copies), 2.try_into().unwrap(), |it| {
                let start = it.start() % line.len();
                found.push(Match::new(it.keyword(), start..start + it.range().len()));
                ControlFlow::<()>::Continue(())
            });
            assert!(found == once.repeat(copies));
        }
    }
    check(8, property as fn(Search));
}
