//! The calls that people make, each as keysift and as `aho-corasick` have it.

use std::hint::black_box;
use std::ops::ControlFlow;

use aho_corasick::AhoCorasick;
use anyhow::{Result, ensure};
use keysift::{Engine, MatchKind, Searcher};

use crate::timing::Timer;
use crate::workload::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Call {
    /// `scan`, beside the peer's `find_overlapping_iter`
    Scan,
    /// `find_overlapping_iter`
    Ordered,
    /// `find_iter`, leftmost-longest
    Longest,
    /// `find_iter`, leftmost-first
    First,
    /// `is_match`
    Any,
    /// `find_iter` for whole words. The peer has none, so its matches are sifted, which loses some.
    Words,
    /// `find_iter`, ignoring ASCII case
    Caseless,
}

/// Both libraries, built with their defaults for one call.
pub(super) struct Pair {
    call: Call,
    ours: Searcher,
    theirs: AhoCorasick,
}

impl Pair {
    pub(super) fn new(call: Call, job: &Job, engine: &Engine) -> Result<Self> {
        use aho_corasick::MatchKind as Peer;
        let (our_kind, their_kind) = match call {
            Call::Scan | Call::Ordered | Call::Any => (MatchKind::default(), Peer::Standard),
            Call::First => (MatchKind::LeftmostFirst, Peer::LeftmostFirst),
            _ => (MatchKind::LeftmostLongest, Peer::LeftmostLongest),
        };
        Ok(Self {
            call,
            ours: Searcher::builder()
                .engine(engine.clone())
                .match_kind(our_kind)
                .whole_words(call == Call::Words)
                .ascii_case_insensitive(call == Call::Caseless)
                .build(&job.keywords)?,
            theirs: AhoCorasick::builder()
                .match_kind(their_kind)
                .ascii_case_insensitive(call == Call::Caseless)
                .build(&job.keywords)?,
        })
    }

    /// The seconds that keysift and the peer take for a text cut into haystacks of `len` bytes.
    pub(super) fn race(&self, text: &[u8], len: usize, timer: Timer) -> Result<[f64; 2]> {
        let ours = || self.ours(black_box(text).chunks(len));
        let theirs = || self.theirs(black_box(text).chunks(len));
        ensure!(
            self.call == Call::Words || ours() == theirs(),
            "the matches differ"
        );
        Ok(timer.race([&ours, &theirs]))
    }

    /// A sum over the matches.
    fn ours<'a>(&self, haystacks: impl Iterator<Item = &'a [u8]>) -> usize {
        let (searcher, mut sum) = (&self.ours, 0);
        let mut add = |m: keysift::Match| sum += m.keyword() + m.end();
        match self.call {
            Call::Scan => haystacks.for_each(|text| {
                let _ = searcher.scan(text, |m| {
                    add(m);
                    ControlFlow::<()>::Continue(())
                });
            }),
            Call::Ordered => {
                haystacks.for_each(|text| searcher.find_overlapping_iter(text).for_each(&mut add));
            }
            Call::Any => return haystacks.filter(|text| searcher.is_match(text)).count(),
            _ => haystacks.for_each(|text| searcher.find_iter(text).for_each(&mut add)),
        }
        sum
    }

    fn theirs<'a>(&self, haystacks: impl Iterator<Item = &'a [u8]>) -> usize {
        let (searcher, mut sum) = (&self.theirs, 0);
        let mut add = |m: aho_corasick::Match| sum += m.pattern().as_usize() + m.end();
        let in_word = |byte: Option<&u8>| {
            byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80)
        };
        match self.call {
            Call::Scan | Call::Ordered => {
                haystacks.for_each(|text| searcher.find_overlapping_iter(text).for_each(&mut add));
            }
            Call::Any => return haystacks.filter(|text| searcher.is_match(text)).count(),
            Call::Words => haystacks.for_each(|text| {
                let alone = |m: &aho_corasick::Match| {
                    !in_word(text[..m.start()].last()) && !in_word(text.get(m.end()))
                };
                searcher.find_iter(text).filter(alone).for_each(&mut add);
            }),
            _ => haystacks.for_each(|text| searcher.find_iter(text).for_each(&mut add)),
        }
        sum
    }
}
