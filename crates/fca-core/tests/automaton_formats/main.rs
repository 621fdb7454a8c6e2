//! Automata as files.

mod att;
mod bytes;
mod mata;
mod openfst;

use fca_core::automaton::AutomatonFormat::{Att, Ba, Dot, Fdfa as Own, Mata};
use fca_core::automaton::testing::assert_equivalent;
use fca_core::automaton::{
    Alphabet, Automaton, AutomatonFormat, AutomatonLimits, Dfa, Fdfa, Nfa, ReadError, ReadOptions,
    ReadSetting, Spelling, StateId, SymbolTable, WriteError,
};
use quickcheck::{Arbitrary, Gen};

#[rustfmt::skip]
const AWKWARD: &[&str] = &[
    "", " ", "a b", "0", "1", "2", "007", "+1", "-1", "4000000000", "<eps>", "eps", "eps1", "\"", "\"a\"",
    "\"\"", "\\", "a\\", "\\u{20}", "#", "%Final", "@NFA", "a,b", "->", "[0]", "\n", "\r", "\0", "\t", "é",
    "\u{feff}", "\x1a", "\u{a0}", "reject", "end", "Infinity", "!", "@0@", "@_SPACE_@", "1000000048", "\\true", "a|b",
    "<bytes>", "1001999999", "@U.case.up@",
];

fn read(format: AutomatonFormat, text: &str) -> Automaton {
    Automaton::read(format, text.as_bytes()).unwrap()
}

/// The setting that a file needs, with the message.
#[track_caller]
fn undecided(options: ReadOptions, text: &str) -> (ReadSetting, String) {
    match options.read(text.as_bytes()) {
        Err(error @ ReadError::Undecided { setting, .. }) => (setting, error.to_string()),
        other => panic!("{text}: {other:?}"),
    }
}

#[track_caller]
fn try_read(
    format: Option<AutomatonFormat>,
    table: Option<&SymbolTable>,
    file: &[u8],
) -> Result<Automaton, ReadError> {
    let options = ReadOptions::default().format(format).symbols(table);
    Ok(options.read(file)?.into_automaton())
}

fn read_by(options: ReadOptions, text: &str) -> Automaton {
    options.read(text.as_bytes()).unwrap().into_automaton()
}

fn written(automaton: &Automaton, format: AutomatonFormat) -> Result<Vec<u8>, WriteError> {
    let mut file = Vec::new();
    automaton.write(format, &mut file).map(|()| file)
}

#[track_caller]
fn assert_language(automaton: &Automaton, accepted: &[&str], rejected: &[&str]) {
    let spelling = Spelling::new(automaton.alphabet());
    let accepts = |line: &&&str| spelling.parse(line).is_some_and(|it| automaton.accepts(it));
    let found = Vec::from_iter(accepted.iter().chain(rejected).filter(accepts).copied());
    assert_eq!(found, accepted);
}

fn alphabet(g: &mut Gen, len: usize) -> Alphabet {
    let pools = [
        AWKWARD,
        AWKWARD,
        &["1", "2", "3", "97", "2147483647"],
        &["a", " ", "\t", "\""],
    ];
    let pool = *g.choose(&pools).unwrap();
    let drawn = Alphabet::new((0..200).map(|_| g.choose(pool).unwrap()));
    Alphabet::new(drawn.labels().chain(["x", "y"]).take(len))
}

fn awkward_nfa(g: &mut Gen) -> Automaton {
    let nfa = match bool::arbitrary(g) {
        true => Nfa::arbitrary(g),
        false => Nfa::from(&Dfa::arbitrary(g)),
    };
    relabelled(&nfa, alphabet(g, nfa.alphabet().len()))
}

fn relabelled(nfa: &Nfa, labels: Alphabet) -> Automaton {
    let mut arcs = Vec::new();
    for from in nfa.states() {
        arcs.extend(
            nfa.transitions(from)
                .iter()
                .map(|&(it, to)| (from, Some(it), to)),
        );
        arcs.extend(nfa.epsilon_moves(from).iter().map(|&to| (from, None, to)));
    }
    let (starts, finals) = (
        nfa.starts().to_vec(),
        nfa.states().filter(|&it| nfa.is_final(it)),
    );
    Nfa::new(labels, nfa.state_count(), starts, finals, arcs)
        .unwrap()
        .into()
}

fn saved_table(automaton: &Automaton) -> Option<SymbolTable> {
    let mut file = Vec::new();
    SymbolTable::of(automaton.alphabet())?
        .write(&mut file)
        .unwrap();
    Some(SymbolTable::read(&file[..]).unwrap())
}

#[test]
fn an_nfa_reads_back_as_the_same_language() {
    let g = &mut Gen::from_size_and_seed(8, 1);
    for automaton in (0..2000).map(|_| awkward_nfa(g)) {
        for format in [Att, Mata, Ba] {
            let file = match written(&automaton, format) {
                Err(WriteError::Label { label, .. }) if format == Ba => {
                    assert!(label.trim().is_empty() || label.contains([',', '\0']));
                    continue;
                }
                other => other.unwrap(),
            };
            for told in [Some(format), None] {
                let back = try_read(told, saved_table(&automaton).as_ref(), &file[..]);
                assert_equivalent(back.unwrap(), automaton.clone());
            }
        }
    }
}

#[test]
fn a_failure_dfa_reads_back_unchanged_but_never_in_part() {
    let g = &mut Gen::from_size_and_seed(8, 2);
    for _ in 0..500 {
        let plain = Fdfa::arbitrary(g);
        let mut builder = Fdfa::builder(alphabet(g, plain.alphabet().len()));
        for it in plain.states() {
            builder.push_state(
                plain.is_final(it),
                plain.transitions(it).to_vec(),
                plain.failure(it),
            );
        }
        let automaton = builder.build().unwrap().into();
        let file = written(&automaton, Own).unwrap();
        assert_eq!(try_read(None, None, &file[..]).unwrap(), automaton);
        assert!((0..file.len() - 1).all(|len| Automaton::read(Own, &file[..len]).is_err()));
        assert!(matches!(
            written(&automaton, Att),
            Err(WriteError::FailureArcs)
        ));
    }
}

#[test]
fn a_spelt_word_reads_back() {
    let g = &mut Gen::from_size_and_seed(8, 3);
    for len in (0..5).cycle().take(2000) {
        let alphabet = alphabet(g, 3);
        let symbols = Vec::from_iter(alphabet.symbols());
        let word = Vec::from_iter((0..len).map(|_| *g.choose(&symbols).unwrap()));
        let spelling = Spelling::new(&alphabet);
        let line = spelling.spell(&Vec::from_iter(word.iter().map(|&it| alphabet.label(it))));
        assert_eq!(spelling.parse(&line), Some(word), "{line}");
    }
}

/// Every later release must pass this with the file as it is.
#[test]
fn version_1_opens() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../fixtures/automata/v1.fdfa"
    );
    assert_language(
        &Automaton::open(path).unwrap(),
        &["", "open knock shut", r#""turn\u{20}key" shut"#],
        &["open", "open open", "shut", r#"open "turn\u{20}key""#],
    );
    let missing = Automaton::open("missing.ba").unwrap_err();
    assert!(missing.to_string().starts_with("missing.ba: "));
}

#[test]
fn ba_has_defaults_for_the_start_and_the_accepting_states() {
    assert_language(&read(Ba, "a,[p 0]->[q,1]\n"), &["", "a"], &["aa"]);
    assert_language(
        &read(Ba, "q\na,p->q\nb , q -> p\np\n"),
        &["b", "bab"],
        &["", "a"],
    );
}

#[test]
fn a_malformed_line_is_named() {
    let own = |body: &str| format!("fdfa 1\nlabels a b\n{body}");
    for (format, text, message) in [
        (Att, "0 1 1\n\nx 1 1", "line 3: expected a state number"),
        (Att, " \n", "line 1: the file is empty"),
        (Ba, "", "line 1: expected a state or an arc"),
        (Own, "", "line 1: expected `fdfa`"),
        (Att, "0 -1 1", "line 1: expected a state number"),
        (Att, "0 1 a a a", "line 1: expected a weight"),
        (Att, "0 1 1 1 1 1", "line 1: expected an acceptor's"),
        (Att, "0\n\0", "line 2: holds a NUL"),
        (Mata, "", "line 1: expected `@NFA-explicit`"),
        (Mata, "@NFA-bits", "line 1: \"@NFA-bits\" is not supported"),
        (Mata, "@NFA\np a", "line 2: expected `source symbol"),
        (Mata, "@NFA\np \"a q", "line 2: a quote is never closed"),
        (Mata, "@NFA\n%Finals p", "line 2: expected %Initial"),
        (Mata, "@NFA\n%Initial !p", "line 2: a formula"),
        (Mata, "@NFA\n@NFA", "line 2: a second automaton"),
        (Ba, "p\np->q", "line 2: expected `label,"),
        (Ba, "a,p->q\nq\na,q->p", "line 2: expected `label,"),
        (Ba, "a,p->q\na,q-p", "line 2: expected `label,"),
        (Ba, "a,p->", "line 1: expected `label,"),
        (Own, "fdfa 2", "line 1: version 2 needs a later release"),
        (Own, "fdfa 1\nlabels a a", "line 2: expected `labels`"),
        (Own, &own("state 4000000000"), "line 3: expected `state 0"),
        (
            Own,
            &own("state 0\non a 4000000000\nend"),
            "line 4: there is no state 4000000000",
        ),
        (Own, &own("state 0\non c 0"), "line 4: \"c\" is not among"),
        (
            Own,
            &own("state 0\non a 0\non a 0"),
            "line 5: \"a\" has two",
        ),
        (
            Own,
            &own("state 0\nstate 1 fail 1\non a 0\nend"),
            "line 4: state 1 is on a divergent cycle",
        ),
        (Own, &own("end\nstate 0"), "line 4: expected nothing"),
        (Dot, "digraph {}", "DOT is only written"),
    ] {
        let error = Automaton::read(format, text.as_bytes())
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(message), "{text:?}: {error}");
    }
}

#[test]
fn a_picture_merges_arcs_and_escapes_labels() {
    let text = "fdfa 1\nlabels a \"\\\"\"\nstate 0\non a 1\non \"\\\"\" 1\nstate 1 final fail 0\non a reject\nend";
    let picture = String::from_utf8(written(&read(Own, text), Dot).unwrap()).unwrap();
    for line in [
        r#"0 -> 1 [label="a, \""];"#,
        "1 [shape=doublecircle];",
        r#"1 -> reject [label="a"];"#,
        "1 -> 0 [style=dashed];",
    ] {
        assert!(picture.contains(line), "{picture}");
    }
}

#[test]
fn states_keep_their_names() {
    for (text, names) in [
        ("70 5 a\n", ["5", "70"]),
        ("@NFA\np a \"q 1\"", ["p", "q 1"]),
        ("a,[p]->[q]", ["[p]", "[q]"]),
        ("fdfa 1\nlabels\nstate 0\nstate 1\nend", ["0", "1"]),
    ] {
        let file = ReadOptions::default().read(text.as_bytes()).unwrap();
        assert_eq!([0, 1].map(|it| file.state_name(StateId::new(it))), names);
    }
}

#[test]
fn white_space_beyond_ascii_is_a_label() {
    for space in ["\u{a0}", "\u{3000}", "\u{2028}", "a\u{a0}b"] {
        let table = SymbolTable::read(format!("{space} 1").as_bytes()).unwrap();
        for (table, text) in [
            (None, format!("0 1 {space}\n{space0}\n1", space0 = '\u{a0}')),
            (Some(&table), format!("0\t1\t{space}\t{space}\n1")),
            (Some(&table), "0 1 1\n1".into()),
            (None, format!("@NFA\n%Initial p\n%Final q\np {space} q")),
            (None, format!("{space},p->q\nq")),
        ] {
            let automaton = try_read(None, table, text.as_bytes()).unwrap();
            assert_language(&automaton, &[space], &["", "a"]);
        }
    }
}

#[test]
fn a_file_past_the_limits_is_refused_at_its_line() {
    let limits = AutomatonLimits::default();
    for (text, line) in [
        ("0 1 a\n1 2 a\n", 2),
        ("@NFA\np a q\nq a r\n", 3),
        ("a,p->q\na,q->r\n", 2),
    ] {
        let read = |limits| ReadOptions::default().limits(limits).read(text.as_bytes());
        assert!(read(limits.max_states(3).max_transitions(2)).is_ok());
        for limits in [limits.max_states(2), limits.max_transitions(1)] {
            assert!(matches!(read(limits), Err(ReadError::Limit { line: at, .. }) if at == line));
        }
    }
    let endless = Automaton::read(Att, std::io::repeat(b'7')).unwrap_err();
    assert!(
        endless.to_string().contains("limit of 128 MiB"),
        "{endless}"
    );
}
