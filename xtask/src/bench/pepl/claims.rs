//! What the thesis and the PEPL paper say of these matchers.

use anyhow::Result;
use apepl_fa::LatticeMatcher;
use pepl::{Direction, KeywordSet, Matcher, PMatch, PositionLattice};

use super::growth::{Outcome, Trials};
use crate::report::{Paper, Report, Span};

/// The thesis's two traces.
pub(super) fn examples(report: &Report) -> Result<()> {
    let (keywords, text) = (KeywordSet::new(["abc", "aabc", "abcc"])?, b"aaabcdabccd");
    let pmatch = PMatch::new(&PositionLattice::new(keywords.clone(), Direction::Forward)?);
    let (matches, calls) = (
        pmatch.find_all(text).len(),
        pmatch.scan_stats(text).attempts(),
    );
    report.claim(
        Paper::Thesis
            .says(
                "Table 4.2",
                "PMatch finds abc, aabc and abcc 4 times in aaabcdabccd, in 21 calls.",
            )
            .ours(format!("{matches} times, in {calls} calls."))
            .holds((matches, calls) == (4, 21)),
    );
    let matcher = LatticeMatcher::new(keywords)?;
    let jumps = Vec::from_iter(matcher.trace(text).map(|step| step.jump()));
    report.claim(
        Paper::Thesis
            .says("Table 4.4", "On that text the APEPL automaton takes a step a symbol, with the jumps [0, 0, 1, 0, 0, 5, 0, 0, 0, 0, 5].")
            .ours(format!("{jumps:?}."))
            .holds(jumps == [0, 0, 1, 0, 0, 5, 0, 0, 0, 0, 5]),
    );
    Ok(())
}

pub(super) fn growth(report: &Report, Trials { sets, len }: &Trials) {
    let each = |name: &'static str| sets.iter().flatten().filter(move |it| it.engine == name);
    let ratio = |name, base, of: fn(&Outcome) -> f64| {
        Span::from_iter(
            each(name)
                .zip(each(base))
                .map(|(own, base)| of(own) / of(base)),
        )
    };
    let time = |it: &Outcome| it.scan.as_secs_f64();
    let states = |it: &Outcome| it.states.map_or(f64::NAN, |count| count as f64);
    let plots = |kind| ["words", "letters", "dna"].map(|family| format!("pepl-{family}-{kind}"));

    let (same, apepl) = (
        ratio("apepl", "trie", states),
        ratio("apepl", "AC DFA", time),
    );
    let ours = format!(
        "It has {same} times the states of the Aho-Corasick DFA, and takes {apepl} times as long."
    );
    let is_as_fast = same.high == 1.0 && apepl.high < 2.0;
    report.claim(
        Paper::Thesis
            .says(
                "Section 4.10",
                "The APEPL automaton runs as the Aho-Corasick DFA does.",
            )
            .ours(&ours)
            .holds(is_as_fast)
            .plots(plots("speed")),
    );
    let (nearest, every) = (
        ratio("Algorithm 19", "trie", states),
        ratio("Algorithm 19", "Algorithm 18", states),
    );
    report.claim(
        Paper::Thesis
            .says(
                "Section 6.3.3.2",
                "Algorithm 19 gives a smaller automaton than Algorithm 18.",
            )
            .ours(format!("It has {every} times the states."))
            .holds(every.high <= 1.0)
            .plots(plots("states")),
    );
    report.claim(
        Paper::Thesis
            .says("Section 6.3.3.3", "A hypothesis: that automaton has no more states than the trie.")
            .ours(format!(
                "It has {nearest} times the trie's, or {} without the states that lead to no keyword.",
                ratio("19 pruned", "trie", states)
            ))
            .holds(nearest.high <= 1.0)
            .or_else("Every concept gets a state, and concepts multiply faster than prefixes. Even {a, b, aa, ba} has 6 states against 5.")
            .plots(plots("states")),
    );

    let probes = Span::from_iter(each("PMatch").map(|it| it.probes as f64 / *len as f64));
    report.claim(
        Paper::Pepl
            .says("Abstract", "PMatch performs much as Aho-Corasick with a failure function does, which takes at most 2 steps a byte.")
            .ours(format!("It reads {probes} symbols a byte, and takes {} times as long as the DFA.", ratio("PMatch", "AC DFA", time)))
            .holds(probes.high <= 4.0)
            .or_else("It follows every combination of positions that the text shares with several keywords, and those multiply as the set grows.")
            .plots(plots("probes")),
    );
    report.claim(
        Paper::Pepl
            .says(
                "Abstract",
                "The automaton performs as the Aho-Corasick DFA does.",
            )
            .ours(format!(
                "The paper's own misses matches, so this is the thesis's, which replaces it. {ours}"
            ))
            .holds(is_as_fast)
            .plots(plots("speed")),
    );
}
