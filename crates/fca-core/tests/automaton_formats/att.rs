//! AT&T text, as we and other tools write it.

use fca_core::automaton::AutomatonFormat::Att;
use fca_core::automaton::testing::assert_equivalent;
use fca_core::automaton::{
    Alphabet, AttLabels, Automaton, ReadError, ReadOptions, ReadSetting, SymbolTable,
};
use quickcheck::Gen;

use crate::{
    assert_language, awkward_nfa, read, read_by, saved_table, try_read, undecided, written,
};

#[test]
fn att_follows_openfst() {
    let text = "4000000000 Infinity\n\n7 0.5\n4000000000\t3  0\n3 7 05 1e3\n3 7 6 Infinity\n3\n3 Infinity\n";
    let automaton = read_by(ReadOptions::default().drop_weights(true), text);
    assert_language(&automaton, &["5"], &["", "6", "0 5"]);
    assert!(matches!(automaton, Automaton::Nfa(nfa) if nfa.state_count() == 3));
    assert_language(&read(Att, "0 1 <eps>\n1 2 go\n2"), &["go"], &[""]);

    let table = SymbolTable::read(&b"- 0\ngo 1\nstop\t5\n"[..]).unwrap();
    let with_table = |text: &str| try_read(Some(Att), Some(&table), text.as_bytes());
    for text in ["0 1 0\n1 2 5\n2", "0 1 -\n1 2 stop\n2"] {
        assert_language(&with_table(text).unwrap(), &["stop"], &["go", "5"]);
    }
    let error = with_table("0 1 1\n1 2 2\n").unwrap_err().to_string();
    assert_eq!(error, "line 2: the label \"2\" is not in the symbol table");
    assert!(SymbolTable::read(&b"a 1\nb 1\n"[..]).is_err());
}

#[test]
fn what_loses_nothing_needs_no_setting() {
    let table = SymbolTable::read(&b"<eps> 0\na 1\n"[..]).unwrap();
    for (table, text, word) in [
        (None, "0 1 a a 0.000\n0 1 b b Infinity\n1 0.000", "a"),
        (None, "0 1 7 7\n1", "7"),
        (None, "0 1 7 0\n1 2 8 0.0\n2 3 9\n3 0", "7 8 9"),
        (None, "0 1 inf inf\n1", "inf"),
        (None, "0 1 @0@ @0@\n1 2 a a\n2", "a"),
        (
            None,
            "0 1 @_EPSILON_SYMBOL_@ @0@\n1 2 @_SPACE_@ @_SPACE_@\n2",
            " ",
        ),
        (None, "0\t1\t \t \n1", " "),
        (Some(&table), "0 1 <eps> 0\n1 2 a 1\n2", "a"),
        (Some(&table), "0 1 0 <eps>\n1 2 1 a\n2", "a"),
        (Some(&table), "0 1 @0@ @0@\n1 2 a a\n2", "a"),
    ] {
        assert_language(
            &read_by(ReadOptions::default().symbols(table), text),
            &[word],
            &["", "b"],
        );
    }
}

#[test]
fn weights_and_outputs_are_dropped_only_on_request() {
    for (text, word, message) in [
        (
            "0 1 1 2\n1",
            "1",
            "line 1: \"2\" is a weight or a transducer's",
        ),
        ("0 1 a\n1 0.5", "a", "line 2: the weight \"0.5\""),
        ("0 1 a a 1.5\n1", "a", "line 1: the weight \"1.5\""),
        ("0 1 1 1\n1 2 2\n2", "1 2", "line 1: the weight \"1\""),
        (
            "0 1 1 1\n1 2 2 0\n2",
            "1 2",
            "line 2: this is a transducer's",
        ),
        ("0 1 a b\n1", "a", "line 1: this is a transducer's"),
        (
            "0 1 a a\n1 2 a @0@\n2",
            "a a",
            "line 2: this is a transducer's",
        ),
        ("0 1 1 2 0.5\n1", "1", "line 1: this is a transducer's"),
    ] {
        let (setting, said) = undecided(ReadOptions::default(), text);
        assert!(
            setting == ReadSetting::DropWeights && said.starts_with(message),
            "{text}: {said}"
        );
        let automaton = read_by(ReadOptions::default().drop_weights(true), text);
        assert_language(&automaton, &[word], &["", "b"]);
    }
}

#[test]
fn wildcards_and_flags_are_labels_only_on_request() {
    for label in ["@U.case.up@", "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"] {
        let table = SymbolTable::read(format!("{label} 3").as_bytes()).unwrap();
        for (table, field) in [(None, label), (Some(&table), label), (Some(&table), "3")] {
            let (options, text) = (
                ReadOptions::default().symbols(table),
                format!("0 1 {field}\n1"),
            );
            assert_eq!(undecided(options, &text).0, ReadSetting::PlainLabels);
            assert_language(
                &read_by(options.plain_labels(true), &text),
                &[label],
                &["a"],
            );
        }
    }
}

#[test]
fn a_binary_file_is_refused_as_such() {
    let binary = try_read(None, None, &b"\xd6\xfd\xb2\x7e\x06\0\0\0vector"[..]);
    assert!(matches!(binary, Err(ReadError::OpenFstBinary)));
}

#[test]
fn names_that_are_digits_are_in_doubt_only_where_they_mean_others() {
    let table = SymbolTable::read(&b"<eps> 0\n0 1\n1 2\n7 7\n"[..]).unwrap();
    let options = ReadOptions::default().symbols(Some(&table));
    assert_eq!(
        undecided(options, "0 1 0\n1 2 1\n2").0,
        ReadSetting::AttLabels
    );
    for (column, text, word) in [
        (Some(AttLabels::Numbers), "0 1 0\n1 2 1\n2", "0"),
        (Some(AttLabels::Names), "0 1 0\n1 2 1\n2", "0 1"),
        (None, "0 1 7\n1", "7"),
        (None, "0 1 <eps>\n1 2 1\n2", "1"),
        // As the first release wrote it, with its labels numbered in order.
        (None, "0\t1\t1\n1\t2\t2\n2\n", "0 1"),
    ] {
        assert_language(&read_by(options.att_labels(column), text), &[word], &[""]);
    }
    assert!(
        options
            .att_labels(Some(AttLabels::Names))
            .read(&b"0 1 2"[..])
            .is_err()
    );
}

#[test]
fn a_file_without_its_table_is_the_same_or_asks_for_the_table() {
    let g = &mut Gen::from_size_and_seed(8, 7);
    let mut refusals = 0;
    for automaton in (0..2000).map(|_| awkward_nfa(g)) {
        match Automaton::read(Att, &written(&automaton, Att).unwrap()[..]) {
            Ok(back) => assert_equivalent(back, automaton),
            Err(ReadError::Undecided {
                setting: ReadSetting::Symbols,
                ..
            }) => {
                assert!(saved_table(&automaton).unwrap().is_needed());
                refusals += 1;
            }
            Err(other) => panic!("{other}"),
        }
    }
    assert!((100..1900).contains(&refusals), "{refusals}");
    let literal = ReadOptions::default().att_labels(Some(AttLabels::Numbers));
    let automaton = read_by(literal, "0 1 1000000097\n1 2 2000000000\n2");
    assert_language(&automaton, &["1000000097 2000000000"], &["a"]);
}

/// Files that users keep are compared with new ones by these numbers.
#[test]
fn a_label_has_one_number_whatever_is_beside_it() {
    let table = |labels: &[&str]| {
        let mut file = Vec::new();
        let table = SymbolTable::of(&Alphabet::new(labels)).unwrap();
        table.write(&mut file).unwrap();
        String::from_utf8(file).unwrap()
    };
    let all = table(&["open", "é", "a", "0", "97"]);
    assert_eq!(
        all,
        "<eps>\t0\n97\t97\n0\t1000000048\na\t1000000097\né\t1000000233\nopen\t1290441321\n"
    );
    assert_eq!(table(&["open"]), "<eps>\t0\nopen\t1290441321\n");

    // Two labels that would have the same number.
    let clash = table(&["open", "1290441321"]);
    assert!(
        clash.contains("\n1290441321\t1290441321\n") && !clash.contains("open\t1290441321"),
        "{clash}"
    );
    assert_eq!(clash, table(&["1290441321", "open"]));
}
