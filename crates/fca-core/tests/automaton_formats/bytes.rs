//! Automata that read bytes: their mark in each format, their pictures, and their words.

use fca_core::automaton::AutomatonFormat::{Att, Ba, Dot, Fdfa as Own, Mata};
use fca_core::automaton::testing::assert_equivalent;
use fca_core::automaton::{Alphabet, Automaton, Dfa, Nfa, StateId, WordForm, Words};
use quickcheck::{Arbitrary, Gen};

use crate::{read, relabelled, saved_table, try_read, written};

pub(crate) fn byte_nfa(g: &mut Gen) -> Automaton {
    let nfa = Nfa::arbitrary(g);
    let first = *g.choose(&[0, 1, 97, 254]).unwrap();
    let bytes = (0..nfa.alphabet().len() as u8).map(|it| it.wrapping_add(first));
    relabelled(&nfa, Alphabet::of_bytes(bytes))
}

#[test]
fn every_format_says_whether_it_reads_bytes() {
    let g = &mut Gen::from_size_and_seed(8, 5);
    for automaton in (0..500).map(|_| byte_nfa(g)) {
        let Automaton::Nfa(nfa) = &automaton else {
            unreachable!()
        };
        let plain = relabelled(nfa, Alphabet::new(nfa.alphabet().labels()));
        for original in [automaton, plain] {
            for (format, table) in [
                (Att, saved_table(&original)),
                (Att, None),
                (Mata, None),
                (Ba, None),
            ] {
                let file = written(&original, format).unwrap();
                let back = try_read(None, table.as_ref(), &file[..]).unwrap();
                assert_eq!(
                    back.alphabet().reads_bytes(),
                    original.alphabet().reads_bytes()
                );
                assert!(
                    back.alphabet()
                        .labels()
                        .all(|it| original.alphabet().symbol(it).is_some())
                );
                assert_equivalent(back, original.clone());
            }
        }
    }
}

#[test]
fn the_marks_are_what_other_readers_pass_over() {
    let dfa = looping(Alphabet::of_bytes([97]), |_| true);
    for (format, expected) in [
        (Att, "0\t0\t97\n0\n1\t1\t1001999999\n"),
        (Ba, "[0]\n97,[0]->[0]\n[0]\n[reads bytes]\n"),
        (
            Mata,
            "@NFA-explicit\n# reads bytes\n%Alphabet-enum 97\n%Initial q0\n%Final q0\nq0 97 q0\n",
        ),
        (
            Own,
            "fdfa 1\n# reads bytes\nlabels 97\nstate 0 final\non 97 0\nend\n",
        ),
    ] {
        assert_eq!(written(&dfa, format).unwrap(), expected.as_bytes());
        assert_eq!(read(format, expected).alphabet(), dfa.alphabet());
        let error = Automaton::read(format, expected.replace("97", "256").as_bytes()).unwrap_err();
        assert!(
            error.to_string().contains("\"256\" is no number from 0"),
            "{error}"
        );
    }
}

#[test]
fn the_mark_by_its_name_shows_that_labels_are_names() {
    let table = saved_table(&looping(Alphabet::of_bytes([0]), |_| true));
    let back = try_read(Some(Att), table.as_ref(), &b"0 1 0\n1\n2 2 <bytes>\n"[..]).unwrap();
    assert!(
        back.alphabet().reads_bytes()
            && back.accepts(back.alphabet().symbol("0"))
            && !back.accepts([])
    );
}

/// One accepting state, with a loop on the symbols at the chosen positions.
fn looping(alphabet: Alphabet, is_chosen: impl Fn(u8) -> bool) -> Automaton {
    let mut builder = Dfa::builder(alphabet.clone());
    let symbols = alphabet.symbols().filter(|it| is_chosen(it.index() as u8));
    builder.push_state(true, symbols.map(|it| (it, StateId::START)));
    builder.build().unwrap().into()
}

#[test]
fn a_picture_has_classes_of_bytes_and_ranges_of_numbers() {
    let label = |alphabet, is_chosen: &dyn Fn(u8) -> bool| {
        let picture =
            String::from_utf8(written(&looping(alphabet, is_chosen), Dot).unwrap()).unwrap();
        let (_, rest) = picture.split_once("0 -> 0 [label=\"").unwrap();
        rest.split_once("\"];\n").unwrap().0.replace(r"\\", r"\")
    };
    let all = || Alphabet::of_bytes(0..=255);
    for (bytes, class, complement) in [
        (&b"Uu"[..], "[Uu]", "[^Uu]"),
        (b"\n", r"\n", r"[^\n]"),
        (b".", ".", "[^.]"),
        (b"0123 \xff", r"[\x200-3\xff]", r"[^\x200-3\xff]"),
        (b"\"&-]", r#"[\"&amp;\-\]]"#, r#"[^\"&amp;\-\]]"#),
    ] {
        assert_eq!(label(all(), &|it| bytes.contains(&it)), class);
        assert_eq!(label(all(), &|it| !bytes.contains(&it)), complement);
    }
    assert_eq!(label(all(), &|_| true), r"[\x00-\xff]");
    let numbers = Alphabet::new(all().labels());
    assert_eq!(label(numbers, &|it| it != 2), "0, 1, 3–255");
}

#[test]
fn lines_do_not_depend_on_how_the_text_arrives() {
    let g = &mut Gen::from_size_and_seed(12, 6);
    let (letters, bytes) = (Alphabet::new(["a"]), Alphabet::of_bytes(0..=255));
    for _ in 0..2000 {
        let len = usize::arbitrary(g) % 12;
        let text = String::from_iter((0..len).map(|_| g.choose(&['a', '\r', '\n']).unwrap()));
        let unified = ["\r\r\n", "\r\n", "\r", "\n"]
            .iter()
            .fold(text.clone(), |it, end| it.replace(end, "$"))
            .replace('$', "\n");
        for (alphabet, form, expected) in [
            (&letters, WordForm::Labels, &unified),
            (&bytes, WordForm::RawBytes, &text),
        ] {
            let all = looping(alphabet.clone(), |_| true);
            let source = std::io::BufReader::with_capacity(1 + len % 3, text.as_bytes());
            let mut words = Words::new(source, alphabet, Some(form), None).unwrap();
            for line in expected.split_terminator('\n') {
                assert_eq!(
                    words.next_accepted(&all).unwrap(),
                    Some(line.as_bytes()),
                    "{text:?}"
                );
            }
            assert_eq!(words.next_accepted(&all).unwrap(), None, "{text:?}");
        }
    }
}
