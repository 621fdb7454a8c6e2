//! Random searches with every option, and their answers by brute force.

use std::cmp::Reverse;
use std::sync::LazyLock;

use fca_core::keyword::testing::{Case, below};
use keysift::{CaseMode, Engine, KeywordSet, Match, MatchKind, Searcher};
use quickcheck::{Arbitrary, Gen};
use regex_syntax::hir::{Class, Hir, HirKind};
use sublinear_taxonomy::Member;

pub(crate) const KINDS: [MatchKind; 4] = [
    MatchKind::LeftmostLongest,
    MatchKind::LeftmostFirst,
    MatchKind::Overlapping,
    MatchKind::OverlappingLongest,
];

pub(crate) const LATTICE_ENGINES: [&str; 5] = [
    "apepl-lattice",
    "pmatch",
    "pmatch-reversed",
    "pepl-adfa",
    "rpepl-adfa",
];

/// Letters that match each other. Several change their length in bytes when folded.
const CASES: [&str; 8] = ["kK\u{212a}", "sSſ", "ßẞ", "éÉ", "ⱥȺ", "σςΣ", "𐐨𐐀", "i"];

/// Separators, letters that fold to nothing here, and pieces of the characters above.
const OTHERS: [&[u8]; 10] = [
    b" ",
    b"\xc3",
    b"\xa9",
    b"\x89",
    b"\xe2\x84",
    b"\xff",
    b"_",
    "ı".as_bytes(),
    "—".as_bytes(),
    "\u{301}".as_bytes(),
];

fn takes(engine: &Engine, keywords: usize) -> bool {
    let member = engine.to_string().parse::<Member>();
    keywords == 1 || !member.is_ok_and(Member::is_for_one_keyword)
}

/// The listed engines that take this many keywords.
pub(crate) fn engines_for(keywords: usize) -> impl Iterator<Item = Engine> {
    Engine::available().filter(move |engine| takes(engine, keywords))
}

#[derive(Clone, Debug)]
pub(crate) struct Search {
    pub(crate) case: Case,
    exceptions: Vec<Vec<u8>>,
    mode: CaseMode,
    words: bool,
    engine: Engine,
}

impl Arbitrary for Search {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut case = Case::arbitrary(g);
        if below(g, 2) == 0 {
            // Each byte becomes one letter in a random case, so keywords still occur.
            let offset = below(g, 100);
            let mut spell = |bytes: &[u8]| -> Vec<u8> {
                let piece = |&byte: &u8| match (usize::from(byte) * 7 + offset)
                    % (CASES.len() + OTHERS.len())
                {
                    at if at < CASES.len() => g
                        .choose(&Vec::from_iter(CASES[at].chars()))
                        .unwrap()
                        .to_string()
                        .into_bytes(),
                    at => OTHERS[at - CASES.len()].to_vec(),
                };
                bytes.iter().flat_map(piece).collect()
            };
            case.haystack = spell(&case.haystack);
            case.keywords = case.keywords.iter().map(|keyword| spell(keyword)).collect();
            for keyword in &mut case.keywords {
                if keyword.len() > 2 && below(g, 4) == 0 {
                    keyword.remove(below(g, 2) * (keyword.len() - 1));
                }
            }
        }
        let is_realistic = below(g, 8) == 0;
        if is_realistic {
            case = crate::lists::realistic(g);
        }
        // Half of the cases go to the tuned engine, which users get unless they ask.
        let mut engines = Vec::from_iter(engines_for(case.keywords.len()));
        if is_realistic || below(g, 2) == 0 {
            engines.retain(|engine| engine.to_string().starts_with("qgram"));
        }
        let engine = g.choose(&engines).unwrap().clone();
        if LATTICE_ENGINES.contains(&engine.to_string().as_str()) {
            // Each keyword can double the lattice, so many would be slow or refused.
            case.keywords.truncate(12);
        }
        let modes = [
            CaseMode::Sensitive,
            CaseMode::AsciiInsensitive,
            CaseMode::UnicodeInsensitive,
        ];
        // Exceptions are cut from the text, so that they occur, or are keywords themselves.
        let (text, longest) = (&case.haystack, [4, 12, 150][below(g, 3)]);
        let exceptions = (0..[0, 0, 0, 1, 5, 60][below(g, 6)]).filter_map(|_| {
            let start = below(g, text.len() + 1);
            let cut = &text[start..text.len().min(start + 1 + below(g, longest))];
            match cut.is_empty() || below(g, 5) == 0 {
                true => g.choose(&case.keywords).cloned(),
                false => Some(cut.to_vec()),
            }
        });
        Self {
            exceptions: exceptions.collect(),
            case,
            mode: modes[below(g, 4).min(2)],
            words: below(g, 3) == 0,
            engine,
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let options = self.clone();
        let engine = self.engine.clone();
        let taken = move |case: &Case| takes(&engine, case.keywords.len());
        Box::new(self.case.shrink().filter(taken).map(move |case| Self {
            case,
            ..options.clone()
        }))
    }
}

/// A character, or a byte that is part of none.
#[derive(Clone, Copy, PartialEq)]
enum Token {
    Char(char),
    Invalid(u8),
}

/// The tokens with their offsets, and last the text's length.
fn tokens(text: &[u8]) -> (Vec<Token>, Vec<usize>) {
    let (mut tokens, mut offsets) = (Vec::new(), vec![0]);
    for chunk in text.utf8_chunks() {
        let chars = chunk
            .valid()
            .chars()
            .map(|c| (Token::Char(c), c.len_utf8()));
        for (token, len) in chars.chain(
            chunk
                .invalid()
                .iter()
                .map(|&byte| (Token::Invalid(byte), 1)),
        ) {
            tokens.push(token);
            offsets.push(offsets[offsets.len() - 1] + len);
        }
    }
    (tokens, offsets)
}

fn folded(token: &Token) -> Token {
    let Token::Char(c) = *token else {
        return *token;
    };
    let listed = CASES
        .iter()
        .find(|cases| cases.contains(c))
        .and_then(|cases| cases.chars().next());
    // Simple folding leaves alone a letter whose lower case is several, such as `İ`.
    let lower = c
        .to_lowercase()
        .next()
        .filter(|_| c.to_lowercase().len() == 1);
    Token::Char(listed.or(lower).unwrap_or(c))
}

impl Search {
    pub(crate) fn searcher(&self) -> Searcher {
        Searcher::builder()
            .ascii_case_insensitive(self.mode == CaseMode::AsciiInsensitive)
            .case_insensitive(self.mode == CaseMode::UnicodeInsensitive)
            .whole_words(self.words)
            .except(KeywordSet::new(&self.exceptions).unwrap())
            .engine(self.engine.clone())
            .build(&self.case.keywords)
            .unwrap()
    }

    /// Every occurrence that is not excepted, by end, then start, then keyword.
    pub(crate) fn occurrences(&self) -> Vec<Match> {
        let all = self.occurrences_of(&self.case.keywords);
        unexcepted(all, &self.occurrences_of(&self.exceptions))
    }

    /// The positions of the keywords that the case mode cannot tell from one.
    pub(crate) fn equal_keywords(&self, position: usize) -> Vec<usize> {
        let (keywords, own) = (&self.case.keywords, &self.case.keywords[position]);
        let key = |keyword| Vec::from_iter(tokens(keyword).0.iter().map(folded));
        let is_equal = |&at: &usize| match self.mode {
            CaseMode::Sensitive => keywords[at] == *own,
            CaseMode::AsciiInsensitive => keywords[at].eq_ignore_ascii_case(own),
            _ => key(&keywords[at]) == key(own),
        };
        (0..keywords.len()).filter(is_equal).collect()
    }

    fn occurrences_of(&self, keywords: &[Vec<u8>]) -> Vec<Match> {
        let text = &self.case.haystack;
        let (chars, offsets) = tokens(text);
        let folded_text: Vec<_> = chars.iter().map(folded).collect();
        let mut all = Vec::new();
        for (id, keyword) in keywords.iter().enumerate() {
            for (start, window) in text.windows(keyword.len()).enumerate() {
                let equal = match self.mode {
                    CaseMode::Sensitive => window == keyword,
                    _ => window.eq_ignore_ascii_case(keyword),
                };
                all.extend(equal.then(|| Match::new(id, start..start + keyword.len())));
            }
            if self.mode == CaseMode::UnicodeInsensitive {
                let wanted: Vec<_> = tokens(keyword).0.iter().map(folded).collect();
                let starts = folded_text
                    .windows(wanted.len())
                    .enumerate()
                    .filter(|(_, window)| *window == wanted);
                all.extend(
                    starts.map(|(at, _)| Match::new(id, offsets[at]..offsets[at + wanted.len()])),
                );
            }
        }
        let letters = Vec::from_iter(chars.iter().map(|token| match *token {
            Token::Char(c) => c,
            Token::Invalid(_) => char::REPLACEMENT_CHARACTER,
        }));
        let in_word = |at: usize| {
            let position = offsets.partition_point(|&offset| offset <= at) - 1;
            base(&letters, position).is_some_and(regex_syntax::is_word_character)
        };
        all.retain(|m| {
            !self.words || !(in_word(m.end()) || m.start() > 0 && in_word(m.start() - 1))
        });
        all.sort();
        all.dedup();
        all
    }
}

/// The character that one counts as beside a boundary: a mark as that before it, up to three back.
pub(crate) fn base(chars: &[char], at: usize) -> Option<char> {
    static MARKS: LazyLock<Hir> =
        LazyLock::new(|| regex_syntax::parse(r"\p{Script=Inherited}").unwrap());
    let HirKind::Class(Class::Unicode(class)) = MARKS.kind() else {
        unreachable!("a property is a class");
    };
    let is_mark = |it: &&char| {
        class
            .iter()
            .any(|range| (range.start()..=range.end()).contains(it))
    };
    let marks = chars
        .get(..=at.min(chars.len()))?
        .iter()
        .rev()
        .take(3)
        .take_while(is_mark)
        .count();
    chars.get(at.checked_sub(marks)?).copied()
}

/// The occurrences that lie within none of the exceptions'.
pub(crate) fn unexcepted(mut all: Vec<Match>, exceptions: &[Match]) -> Vec<Match> {
    all.retain(|m| !(exceptions.iter()).any(|it| it.start() <= m.start() && m.end() <= it.end()));
    all
}

/// The matches of one kind among all occurrences.
pub(crate) fn chosen(kind: MatchKind, occurrences: &[Match]) -> Vec<Match> {
    let mut all = occurrences.to_vec();
    match kind {
        MatchKind::LeftmostLongest | MatchKind::OverlappingLongest => {
            all.sort_by_key(|m| (m.start(), Reverse(m.end()), m.keyword()))
        }
        MatchKind::LeftmostFirst => all.sort_by_key(|m| (m.start(), m.keyword(), Reverse(m.end()))),
        _ => return all,
    }
    if kind == MatchKind::OverlappingLongest {
        all.dedup_by_key(|m| m.start());
        return all;
    }
    let mut free = 0;
    all.retain(|m| {
        let keep = m.start() >= free;
        free = if keep { m.end() } else { free };
        keep
    });
    all
}

/// The text with `<>` for each leftmost-longest match. If another keyword reaches out of one, it goes
/// on as far as any chain of occurrences does.
pub(crate) fn replaced(text: &[u8], all: &[Match]) -> Vec<u8> {
    let longest = chosen(MatchKind::OverlappingLongest, all);
    let (mut written, mut copied) = (Vec::new(), 0);
    while let Some(first) = longest.iter().find(|it| it.start() >= copied) {
        let mut end = first.end();
        let reaches_out =
            |it: &&Match, end: usize| (first.start()..end).contains(&it.start()) && it.end() > end;
        let mut next =
            (longest.iter()).find(|it| reaches_out(it, end) && it.keyword() != first.keyword());
        while let Some(found) = next {
            end = found.end();
            next = (longest.iter()).find(|it| reaches_out(it, end) && it.start() > found.start());
        }
        written.extend([&text[copied..first.start()], b"<>"].concat());
        copied = end;
    }
    [&written, &text[copied..]].concat()
}
