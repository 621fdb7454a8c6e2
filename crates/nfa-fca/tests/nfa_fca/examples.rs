//! NFAs that several tests use.

use fca_core::automaton::testing::letters;
use nfa_fca::{AutomatonLimits, Dfa, Nfa, StateId, Symbol, determinize};

/// An NFA from arcs such as `"0a1 1ε0"`, which starts at 0.
pub(crate) fn nfa(arcs: &str, finals: &[u32]) -> Nfa {
    let arcs = Vec::from_iter(arcs.split_whitespace().map(|arc| {
        let (source, target) = arc.split_once(char::is_alphabetic).unwrap();
        let letter = arc.bytes().find(u8::is_ascii_lowercase);
        let [source, target] = [source, target].map(|end| StateId::new(end.parse().unwrap()));
        (
            source,
            letter.map(|it| Symbol::new((it - b'a').into())),
            target,
        )
    }));
    let last = arcs.iter().map(|arc| arc.0.max(arc.2).index()).max();
    let finals = finals.iter().map(|&state| StateId::new(state));
    Nfa::new(
        letters(2),
        last.unwrap_or(0) + 1,
        [StateId::START],
        finals,
        arcs,
    )
    .unwrap()
}

/// Figure 6.2.1 of the thesis.
pub(crate) fn thesis() -> Nfa {
    nfa("0a0 0b1 1a1 1a2 1b1 2a2 2b2", &[2])
}

/// The words whose `k`th symbol from the end is `a`.
pub(crate) fn kth_from_end(k: u32) -> Nfa {
    let chain = (1..k).map(|from| format!(" {from}a{0} {from}b{0}", from + 1));
    nfa(&format!("0a0 0b0 0a1{}", String::from_iter(chain)), &[k])
}

pub(crate) fn dfa(nfa: &Nfa) -> Dfa {
    determinize(nfa, AutomatonLimits::default()).unwrap()
}

pub(crate) fn word(text: &str) -> impl Iterator<Item = Symbol> {
    text.bytes()
        .map(|letter| Symbol::new((letter - b'a').into()))
}
