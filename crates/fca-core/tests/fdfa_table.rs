//! The run-time form of a failure DFA, and training, held to its plain steps.

use fca_core::automaton::testing::{letters, words};
use fca_core::automaton::{
    Alphabet, AutomatonLimits, Fdfa, FdfaTable, FdfaTrainer, StateId, Symbol,
};
use fca_core::keyword::KeywordSet;
use fca_core::keyword::testing::check;

/// Whether a word is accepted, and the states that read its symbols, by plain steps.
fn plain_run(fdfa: &Fdfa, word: &[Symbol]) -> (bool, Vec<StateId>) {
    let (mut state, mut readers) = (fdfa.start(), Vec::new());
    for &symbol in word {
        readers.extend(state.filter(|_| symbol.index() < fdfa.alphabet().len()));
        state = state.and_then(|state| fdfa.next_state(state, symbol));
    }
    (state.is_some_and(|state| fdfa.is_final(state)), readers)
}

/// The same automaton with each symbol `copies` times, labelled as bytes, and with more states.
fn widened(fdfa: &Fdfa, copies: usize, states: usize) -> Fdfa {
    let symbols = fdfa.alphabet().len();
    let mut builder = Fdfa::builder(Alphabet::new(
        (0..symbols * copies).map(|it| it.to_string()),
    ));
    for state in fdfa.states() {
        let row = fdfa
            .transitions(state)
            .iter()
            .flat_map(|&(symbol, target)| {
                (0..copies).map(move |copy| {
                    (
                        Symbol::new((copy * symbols + symbol.index()) as u32),
                        target,
                    )
                })
            });
        builder.push_state(fdfa.is_final(state), row, fdfa.failure(state));
    }
    for _ in fdfa.state_count()..states {
        builder.push_state(false, [], None);
    }
    builder.build().unwrap()
}

fn assert_same_words(fdfa: &Fdfa, words: &[Vec<Symbol>]) -> FdfaTable {
    let table = FdfaTable::new(fdfa);
    for word in words {
        let bytes = Vec::from_iter(word.iter().map(|symbol| symbol.index() as u8));
        let verdicts = [
            table.accepts(word.clone()),
            table.accepts_bytes(&bytes),
            fdfa.accepts(word.clone()),
        ];
        assert_eq!(verdicts, [plain_run(fdfa, word).0; 3], "{word:?}");
    }
    table
}

#[test]
fn the_table_accepts_what_plain_steps_do() {
    fn property(fdfa: Fdfa, is_wide: bool) {
        // Some of the four symbols are copies or foreign.
        let fdfa = widened(&fdfa, 1 + fdfa.size() % 2, if is_wide { 256 } else { 0 });
        assert_same_words(&fdfa, &words(&letters(4), 5));
    }
    check(150, property as fn(Fdfa, bool));
    assert_same_words(
        &Fdfa::builder(letters(1)).build().unwrap(),
        &words(&letters(2), 2),
    );
}

#[test]
fn the_table_reaches_the_last_row_and_class_of_each_width() {
    let limits = AutomatonLimits::default();
    let long =
        [255, 256, 65_535, 65_536].map(|states| vec![[vec![1], vec![0; states - 2]].concat()]);
    let broad = [253, 254, 255].map(|last| vec![Vec::from_iter(0..=last)]);
    for keywords in long.into_iter().chain(broad) {
        let fdfa = Fdfa::from_keywords(&KeywordSet::new(&keywords).unwrap(), b"", limits).unwrap();
        let word = Vec::from_iter(keywords[0].iter().map(|&byte| Symbol::new(byte.into())));
        let others = [
            word[1..].to_vec(),
            [&word[..], &word].concat(),
            [&word[..], &word[word.len() - 1..]].concat(),
        ];
        assert!(assert_same_words(&fdfa, &others).accepts(word));
    }
}

#[test]
fn training_keeps_every_step_and_the_budget_and_prefers_the_most_visited() {
    fn property(keywords: Vec<Vec<u8>>, other: Fdfa, sample: Vec<Vec<u8>>) {
        let short = |word: &Vec<u8>| Vec::from_iter(word.iter().take(6).map(|byte| byte % 12));
        let keywords = keywords
            .iter()
            .take(8)
            .map(short)
            .filter(|it| !it.is_empty());
        let (keywords, all) = (KeywordSet::new(keywords).unwrap(), Vec::from_iter(0..12));
        let trie = Fdfa::from_keywords(&keywords, &all, AutomatonLimits::default()).unwrap();
        for fdfa in [trie, widened(&other, 4, 0)] {
            let (mut trainer, mut visits) = (FdfaTrainer::new(&fdfa), vec![0; fdfa.state_count()]);
            for (bytes, at) in sample.iter().map(short).zip(0..) {
                let word = Vec::from_iter(bytes.iter().map(|&byte| Symbol::new(byte.into())));
                plain_run(&fdfa, &word)
                    .1
                    .iter()
                    .for_each(|state| visits[state.index()] += 1);
                match at % 2 {
                    0 => trainer.read(word),
                    _ => trainer.read_bytes(&bytes),
                }
            }
            assert_eq!(
                trainer.visited_states(),
                visits.iter().filter(|&&it| it > 0).count()
            );
            let least = FdfaTable::new(&fdfa).memory_usage();
            assert_eq!(trainer.train_within(least - 1).unwrap_err().needed(), least);
            for budget in [least, least + 7, least + 30, usize::MAX] {
                let trained = trainer.train_within(budget).unwrap();
                let table = assert_same_words(&trained, &words(&letters(3), 3));
                assert!(table.memory_usage() <= budget);
                let limits = AutomatonLimits::default();
                assert_eq!(trained.to_dfa(limits), fdfa.to_dfa(limits));
                let failing = fdfa.states().filter(|&state| fdfa.failure(state).is_some());
                let (full, sparse): (Vec<_>, Vec<_>) =
                    failing.partition(|&it| trained.failure(it).is_none());
                let visits_of = |state: &StateId| visits[state.index()];
                assert!(full.iter().all(|it| visits_of(it) > 0));
                assert!(budget < usize::MAX || sparse.iter().all(|it| visits_of(it) == 0));
                // A full row adds as much to each of these, so their visits alone rank them.
                let is_short = |state: &&StateId| fdfa.transitions(**state).len() <= 1;
                let most_left = sparse.iter().filter(is_short).map(visits_of).max();
                assert!(
                    full.iter()
                        .filter(is_short)
                        .all(|it| Some(visits_of(it)) >= most_left)
                );
            }
        }
    }
    check(300, property as fn(_, _, _));
}
