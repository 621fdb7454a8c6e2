//! One keyword set's automata, each compared with the Aho-Corasick failure automaton *acf*.

use anyhow::Result;
use fca_core::automaton::{AutomatonLimits, Dfa, Fdfa, StateId};
use fca_core::keyword::KeywordSet;

use super::{METHODS, by_each_method, ensure_equivalent, percent};
use crate::generator::Generator;

pub(super) const KUM: &str = "kum";
pub(super) const RANDOM_KUM: &str = "kum, random ties";

/// What the paper's figures show of one failure DFA.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Measures {
    /// The percentage of the DFA's transitions that it saves.
    pub(super) saved: f64,
    /// The transitions that only one of it and acf has.
    pub(super) differing: f64,
    /// The percentage of the failure arcs of acf that it has too.
    pub(super) matching: f64,
}

impl Measures {
    fn new(fdfa: &Fdfa, acf: &Fdfa, aco: &Dfa) -> Self {
        let states = || acf.states().take(fdfa.state_count());
        let shared = states().flat_map(|state| {
            (acf.transitions(state).iter()).filter(move |it| fdfa.transitions(state).contains(it))
        });
        let same =
            states().filter(|&it| acf.failure(it).is_some() && acf.failure(it) == fdfa.failure(it));
        Self {
            saved: 100.0 - percent(fdfa.size(), aco.transition_count()),
            differing: (acf.transition_count() + fdfa.transition_count() - 2 * shared.count())
                as f64,
            matching: percent(same.count(), acf.failure_count()),
        }
    }
}

/// The methods, by the paper's names where it has them.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    let ours = METHODS.map(|(name, _)| if name == "forest" { KUM } else { name });
    ["acf", RANDOM_KUM].into_iter().chain(ours)
}

/// The measures of each of [`names`] that does not refuse the set.
pub(super) struct Sample(Vec<Option<Measures>>);

impl Sample {
    pub(super) fn new(
        keywords: &KeywordSet,
        letters: &[u8],
        random: &mut Generator,
    ) -> Result<Self> {
        let limits = AutomatonLimits::default();
        let aco = Dfa::from_keywords(keywords, letters, limits)?;
        let acf = Fdfa::from_keywords(keywords, letters, limits)?;
        let forest = random_forest(&aco, random)?;
        ensure_equivalent(RANDOM_KUM, &aco, &forest)?;
        let others = by_each_method(&aco)?;
        let all = [Some(&acf), Some(&forest)]
            .into_iter()
            .chain(others.iter().map(Option::as_ref));
        Ok(Self(
            all.map(|it| Some(Measures::new(it?, &acf, &aco))).collect(),
        ))
    }

    pub(super) fn of(&self, method: &str) -> Option<Measures> {
        self.0[names().position(|it| it == method)?]
    }
}

/// Kumar's maximum spanning forest of a complete DFA, by Prim's algorithm, with ties left to chance.
fn random_forest(dfa: &Dfa, random: &mut Generator) -> Result<Fdfa> {
    let pairs = |a, b| dfa.transitions(a).iter().zip(dfa.transitions(b));
    let mut parents = vec![None; dfa.state_count()];
    // Each state outside the forest, after its best arc's shared transitions and lot.
    let mut waiting = Vec::from_iter(dfa.states().skip(1).map(|state| ((1, usize::MAX), state)));
    let mut newest = StateId::START;
    loop {
        for (best, state) in &mut waiting {
            let shared = pairs(*state, newest).filter(|(a, b)| a == b).count();
            let arc = (shared, random.below(1 << 30));
            if arc > *best {
                (*best, parents[state.index()]) = (arc, Some(newest));
            }
        }
        match (0..waiting.len()).max_by_key(|&at| waiting[at].0) {
            Some(at) => newest = waiting.swap_remove(at).1,
            None => break,
        }
    }
    let mut builder = Fdfa::builder(dfa.alphabet().clone());
    for (state, parent) in dfa.states().zip(parents) {
        let own = pairs(state, parent.unwrap_or(state)).filter(|(a, b)| parent.is_none() || a != b);
        builder.push_state(
            dfa.is_final(state),
            own.map(|(it, _)| (it.0, Some(it.1))),
            parent,
        );
    }
    Ok(builder.build()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_measures_compare_with_acf() {
        let (keywords, limits) = (KeywordSet::new(["aa", "ab"]).unwrap(), Default::default());
        let acf = Fdfa::from_keywords(&keywords, b"", limits).unwrap();
        let aco = acf.to_dfa(limits).unwrap();
        let numbers = |fdfa| {
            let it = Measures::new(fdfa, &acf, &aco);
            [it.saved, it.differing, it.matching]
        };
        assert_eq!(numbers(&acf), [12.5, 0.0, 100.0]);
        assert_eq!(numbers(&Fdfa::from(&aco)), [0.0, 4.0, 0.0]);
    }

    #[test]
    fn ties_do_not_change_the_forests_size() {
        let mut random = Generator::new(1);
        for count in 1..20 {
            let keywords = KeywordSet::new((0..count).map(|_| random.text(b"abcd", 5))).unwrap();
            let sample = Sample::new(&keywords, b"abcd", &mut random).unwrap();
            let [ours, by_chance] = [KUM, RANDOM_KUM].map(|it| sample.of(it).unwrap().saved);
            assert_eq!(ours, by_chance);
        }
    }
}
