//! Regular expressions: PCRE's spellings case by case, and random ones against two oracles.

mod look_around;
mod regex_crate;
mod spellings;

use nfa_fca::{AutomatonLimits, Dfa, RegexError, Regexes, Symbol};

fn try_dfa(rules: &str, limits: AutomatonLimits) -> Result<Dfa, RegexError> {
    Regexes::parse(rules.as_bytes())?.to_dfa(limits)
}

#[track_caller]
fn dfa(rules: &str) -> Dfa {
    try_dfa(rules, AutomatonLimits::default()).unwrap_or_else(|error| panic!("{rules}: {error}"))
}

fn accepts(dfa: &Dfa, text: &[u8]) -> bool {
    dfa.accepts(text.iter().map(|&byte| Symbol::new(byte.into())))
}

fn text(random: &mut fastrand::Rng, bytes: &[u8]) -> Vec<u8> {
    // Few different bytes make long matches likely.
    let bytes = &bytes[..random.usize(1..=bytes.len())];
    Vec::from_iter((0..random.usize(..10)).map(|_| *random.choice(bytes).unwrap()))
}
