//! The compact form of a failure DFA, held to the plain one.

use fca_core::automaton::testing::words;
use fca_core::automaton::{Alphabet, AutomatonLimits, CompactFdfa, Fdfa, Symbol};
use fca_core::keyword::KeywordSet;
use fca_core::keyword::testing::check;

fn assert_same_steps(fdfa: &Fdfa) -> CompactFdfa {
    let compact = CompactFdfa::new(fdfa);
    assert_eq!(compact.start(), fdfa.start());
    for state in fdfa.states() {
        assert_eq!(compact.is_final(state), fdfa.is_final(state));
        for symbol in (0..=fdfa.alphabet().len() as u32).map(Symbol::new) {
            assert_eq!(
                compact.next_state(state, symbol),
                fdfa.next_state(state, symbol)
            );
        }
    }
    compact
}

#[test]
fn every_step_and_word_is_the_same() {
    fn property(fdfa: Fdfa) {
        let compact = assert_same_steps(&fdfa);
        for word in words(fdfa.alphabet(), 3) {
            assert_eq!(compact.accepts(word.clone()), fdfa.accepts(word));
        }
    }
    check(500, property as fn(Fdfa));
    assert!(!assert_same_steps(&Fdfa::builder(Alphabet::default()).build().unwrap()).accepts([]));
}

#[test]
fn numbers_widen_as_the_states_grow() {
    for (states, width) in [(255, 1), (256, 2), (65_535, 2), (65_536, 4)] {
        let keyword = [vec![b'b'], vec![b'a'; states - 2]].concat();
        let fdfa = Fdfa::from_keywords(
            &KeywordSet::new([keyword]).unwrap(),
            b"",
            AutomatonLimits::default(),
        )
        .unwrap();
        // An offset and a target of that width, a symbol, and a failure arc to the start.
        assert_eq!(
            assert_same_steps(&fdfa).memory_usage() / states,
            2 * width + 2
        );
    }
}
