//! AT&T text, as we and other tools write it.

use fca_core::automaton::AutomatonFormat::Att;
use fca_core::automaton::{Alphabet, AttLabels, Automaton, ReadError, ReadOptions, SymbolTable};

use crate::{assert_language, read, read_warned};

#[test]
fn att_follows_openfst() {
    let text = "4000000000 Infinity\n\n7 0.5\n4000000000\t3  0\n3 7 05 1e3\n3 7 6 Infinity\n3\n3 Infinity\n";
    let automaton = read(Att, text);
    assert_language(&automaton, &["5"], &["", "6", "0 5"]);
    assert!(matches!(automaton, Automaton::Nfa(nfa) if nfa.state_count() == 3));
    assert!(matches!(read(Att, ""), Automaton::Nfa(nfa) if nfa.state_count() == 0));
    assert_language(&read(Att, "0 1 <eps>\n1 2 go\n2"), &["go"], &[""]);

    let table = SymbolTable::read(&b"- 0\ngo 1\nstop\t5\n"[..]).unwrap();
    let with_table = |text: &str| Automaton::read_with(Some(Att), Some(&table), text.as_bytes());
    for text in ["0 1 0\n1 2 5\n2", "0 1 -\n1 2 stop\n2"] {
        assert_language(&with_table(text).unwrap(), &["stop"], &["go", "5"]);
    }
    let error = with_table("0 1 1\n1 2 2\n").unwrap_err().to_string();
    assert_eq!(error, "line 2: the label \"2\" is not in the symbol table");
    assert!(SymbolTable::read(&b"a 1\nb 1\n"[..]).is_err());
}

#[test]
fn what_is_dropped_is_warned_of() {
    let table = SymbolTable::read(&b"<eps> 0\na 1\n"[..]).unwrap();
    for (table, text, word, warning) in [
        (None, "0 1 1 2\n1", "1", "1: the fourth field is dropped"),
        (
            None,
            "0 1 1 1\n1 2 2 0\n2",
            "1 2",
            "2: the fourth field is dropped",
        ),
        (None, "0 1 a\n1 0.5", "a", "2: weights are dropped"),
        (None, "0 1 a a 1.5\n1", "a", "1: weights are dropped"),
        (
            None,
            "0 1 @U.case.up@\n1",
            "@U.case.up@",
            "1: \"@U.case.up@\" is read as one plain",
        ),
        (None, "0 1 a a 0.000\n0 1 b b Infinity\n1 0.000", "a", ""),
        (None, "0 1 7 7\n1", "7", ""),
        (None, "0 1 inf inf\n1", "inf", ""),
        (None, "0 1 @0@ @0@\n1 2 a a\n2", "a", ""),
        (
            None,
            "0 1 @_EPSILON_SYMBOL_@ @0@\n1 2 @_SPACE_@ @_SPACE_@\n2",
            " ",
            "",
        ),
        (None, "0\t1\t \t \n1", " ", ""),
        (Some(&table), "0 1 <eps> 0\n1 2 a 1\n2", "a", ""),
        (Some(&table), "0 1 0 <eps>\n1 2 1 a\n2", "a", ""),
        (Some(&table), "0 1 @0@ @0@\n1 2 a a\n2", "a", ""),
    ] {
        let (automaton, said) = read_warned(ReadOptions::default().symbols(table), text);
        assert_language(&automaton, &[word], &["", "b"]);
        assert!(
            said.starts_with(warning) && said.is_empty() == warning.is_empty(),
            "{text}: {said}"
        );
    }
}

#[test]
fn a_transducer_or_a_binary_file_is_refused_as_such() {
    for (text, line) in [
        ("0 1 a b\n1", 1),
        ("0 1 a a\n1 2 a @0@", 2),
        ("0 1 1 2 0.5", 1),
        ("0 1 1 2\n1 2 3 3 0.5", 1),
        ("0 1 a a\n1 2 a 7", 2),
    ] {
        let error = Automaton::read(Att, text.as_bytes())
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with(&format!("line {line}: this is a transducer")),
            "{error}"
        );
    }
    let binary = Automaton::read_with(None, None, &b"\xd6\xfd\xb2\x7e\x06\0\0\0vector"[..]);
    assert!(matches!(binary, Err(ReadError::OpenFstBinary)));
}

#[test]
fn names_that_are_digits_are_in_doubt_only_where_they_mean_others() {
    let table = SymbolTable::read(&b"<eps> 0\n0 1\n1 2\n7 7\n"[..]).unwrap();
    let options = ReadOptions::default().symbols(Some(&table));
    for (column, text, word, is_in_doubt) in [
        (None, "0 1 0\n1 2 1\n2", "0", true),
        (Some(AttLabels::Numbers), "0 1 0\n1 2 1\n2", "0", false),
        (Some(AttLabels::Names), "0 1 0\n1 2 1\n2", "0 1", false),
        (None, "0 1 7\n1", "7", false),
        (None, "0 1 <eps>\n1 2 1\n2", "1", false),
        // As the first release wrote it, with its labels numbered in order.
        (None, "0\t1\t1\n1\t2\t2\n2\n", "0 1", false),
    ] {
        let (automaton, said) = read_warned(options.att_labels(column), text);
        assert_language(&automaton, &[word], &[""]);
        assert_eq!(said.contains("also fit its names"), is_in_doubt, "{text}");
    }
    assert!(
        options
            .att_labels(Some(AttLabels::Names))
            .read(&b"0 1 2"[..])
            .is_err()
    );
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

    let clash = table(&["a", "1000000097"]);
    assert!(clash.contains("1000000097\t1000000097\na\t"), "{clash}");
    assert_eq!(clash, table(&["1000000097", "a"]));
}
