//! Random searches with every text view and boundary.

use fca_core::keyword::testing::below;
use keysift::{
    AddressRange, AddressRangeError, Boundary, Engine, KeywordSet, Searcher, SearcherBuilder,
};
use quickcheck::{Arbitrary, Gen};

use crate::readings::escaped;

/// Each has spellings that some view takes for equal.
const GROUPS: [&[&str]; 31] = [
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
    &["™", "TM", "tm", "™\u{301}"],
    &["¹", "1", "⼀", "一"],
    &["'", "’", "´", "＇"],
    &["\\", "\\\\", "\\n", "n"],
    &["+", " ", "%20"],
    &["&", "&amp;", "#", "&#", ";"],
    &["\\", "%", "#", "012", "x41", "u00e9"],
];

/// U+FFFD stands for an invalid byte, and takes its three bytes.
pub(super) fn bytes(text: &str) -> Vec<u8> {
    Vec::from_iter(text.split('\u{fffd}').map(str::as_bytes)).join(&b"\xff\xfe\xff"[..])
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    Anywhere,
    Word(&'static str),
    Cjk(&'static str),
    Host,
}

#[derive(Clone, Debug)]
pub(super) struct Search {
    pub(super) keywords: Vec<String>,
    pub(super) exceptions: Vec<String>,
    pub(super) text: String,
    /// None, ASCII's or Unicode's; and none, normalizing or also accents.
    pub(super) case: usize,
    pub(super) spelling: usize,
    pub(super) spacing: bool,
    /// Only with a spelling that is not exact.
    pub(super) variants: bool,
    pub(super) unescape: bool,
    pub(super) rule: Rule,
    pub(super) engine: &'static str,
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
    pub(super) fn builder(&self) -> SearcherBuilder {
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
}
