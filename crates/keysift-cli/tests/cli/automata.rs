//! `keysift determinize`, `accepts` and `equivalent`.

use std::fs::File;

use crate::folder::{Folder, gzip, ways_to_save};

/// Arcs are `source symbol target`, between semicolons.
fn mata(arcs: &str, finals: &str) -> String {
    let arcs = arcs.replace("; ", "\n");
    format!("@NFA-explicit\n%Epsilon ε\n%Initial 0\n%Final {finals}\n{arcs}\n")
}

fn counts(states: usize, transitions: usize) -> String {
    format!("states: {states}\ntransitions: {transitions}\n")
}

/// `n.mata` accepts the words whose third letter from the end is `a`.
fn folder() -> Folder {
    let folder = Folder::new();
    folder.write(
        "n.mata",
        mata("0 a 0; 0 b 0; 0 a 1; 1 a 2; 1 b 2; 2 a 3; 2 b 3", "3"),
    );
    folder
}

#[test]
fn small_automata_have_their_known_dfas() {
    for (arcs, finals, flag, expected, accepted) in [
        (
            "0 a 1; 1 b 2; 2 a 1; 1 b 3; 4 b 3",
            "3",
            " --minimize",
            counts(3, 3),
            "abab\n",
        ),
        ("0 ε 1; 1 ε 0; 1 a 2", "2", "", counts(2, 1), "a\n"),
        (
            "0 a 1; 0 b 2; 1 a 1",
            "1 2",
            " --minimize",
            counts(3, 3),
            "a\na a\n",
        ),
        ("", "", "", counts(1, 0), ""),
    ] {
        let folder = Folder::new();
        (folder.write("n.mata", mata(arcs, finals))).write("words", "\na\nba\nabab\na a\nc");
        let compressed = folder.command("compress n.mata -o c.fdfa").output();
        assert!(compressed.unwrap().status.success());
        for name in ["d.att", "d.txt", "d.mata", "d.ba", "d.fdfa"] {
            folder.prints(&format!("determinize n.mata{flag} -o {name}"), &expected);
            folder.prints(&format!("equivalent c.fdfa {name}"), "");
            let code = i32::from(accepted.is_empty());
            folder.expect(
                &format!("accepts {name} words"),
                code,
                accepted.as_bytes(),
                &[],
            );
        }
    }
}

#[test]
fn files_are_read_however_they_were_saved() {
    let folder = folder();
    for bytes in ways_to_save(&String::from_utf8(folder.read("n.mata")).unwrap()) {
        (folder.write("any", &bytes).write("n.MATA.gz", gzip(&bytes)))
            .prints("determinize any", counts(8, 16))
            .prints("determinize n.MATA.gz", counts(8, 16));
    }
    for bytes in ways_to_save("abb\nbab\na a a\n") {
        (folder.write("words", bytes)).prints("accepts n.mata words", "abb\na a a\n");
    }
    let stdin = File::open(folder.path("n.MATA.gz")).unwrap();
    let output = folder.command("determinize -").stdin(stdin).output();
    assert_eq!(output.unwrap().stdout, counts(8, 16).as_bytes());
}

#[test]
fn a_symbol_table_is_always_that_of_its_file() {
    let folder = folder();
    (folder.write("seven.att", "0 1 7\n1\n")).prints("determinize n.mata -o d.att", counts(8, 16));
    assert_eq!(
        folder.read("d.att.syms"),
        b"<eps>\t0\na\t1000000097\nb\t1000000098\n"
    );
    (folder.write("d.att.gz", gzip(folder.read("d.att"))))
        .prints("equivalent d.att.gz n.mata", "")
        .fails(
            "determinize d.att.gz -o d.att",
            "d.att.syms: the output would overwrite",
        )
        .fails("determinize n.mata --format att", "name a file after -o")
        .prints("determinize seven.att --format att", "0\t1\t7\n1\n")
        .prints("determinize seven.att -o d.att", counts(2, 1));
    assert!(!folder.path("d.att.syms").exists());
    (folder.write("d.att.syms", "a 1\nb\n"))
        .fails("determinize d.att", "d.att.syms:2: expected a label");
}

#[test]
fn a_shortest_counter_example_is_printed() {
    (folder().write("m.ba", "p\nb,p->q\na,p->r\na,r->s\na,s->t\nq\n"))
        .write("all.ba", "a,p->p\n")
        .expect(
            "equivalent n.mata m.ba",
            1,
            b"b\n",
            &["only m.ba accepts this word"],
        )
        .expect(
            "equivalent all.ba m.ba",
            1,
            b"\n",
            &["only all.ba accepts the empty word"],
        );
}

#[test]
fn trouble_is_named_and_leaves_the_output_alone() {
    let folder = folder();
    folder.prints("determinize n.mata -o d.mata", counts(8, 16));
    (folder.write("old.fdfa", "old").write("old.ba", "old"))
        .write("bad.att", "0 1 1\n1 x 1\n")
        .write("comma.mata", mata("0 , 0", "0"))
        .write("loop.fdfa", "fdfa 1\nlabels a\nstate 0 fail 0\nend\n");
    for (line, message) in [
        (
            "determinize bad.att -o old.fdfa",
            "bad.att:2: expected a state number",
        ),
        ("determinize none.ba", "none.ba: "),
        (
            "determinize n.mata --max-states 7 -o old.fdfa",
            "n.mata: the DFA has more than 7 states; raise --max-states",
        ),
        (
            "determinize n.mata --max-transitions 15",
            "raise --max-transitions",
        ),
        ("determinize n.mata -o n.mata", "would overwrite"),
        ("determinize n.mata -o d.xyz", "add --format"),
        ("determinize comma.mata -o old.ba", "has a comma"),
        (
            "accepts loop.fdfa",
            "loop.fdfa:3: state 0 is on a divergent cycle",
        ),
        ("accepts --bytes n.mata", "leave out --bytes"),
        ("accepts -", "only once"),
        (
            "equivalent n.mata d.mata --max-states 3",
            "raise --max-states",
        ),
    ] {
        folder.fails(line, message);
    }
    assert_eq!(
        [folder.read("old.fdfa"), folder.read("old.ba")],
        [b"old"; 2]
    );
}

#[test]
fn expressions_accept_the_words_that_hold_a_match() {
    let folder = Folder::new();
    folder.write("words", "zABBCz\nabc\nx\0y\nyx\0\n");
    for bytes in ways_to_save("/ab{2,3}c/i\n^x\\x00\n") {
        (folder.write("rules", bytes))
            .prints("determinize --regex rules -o d.fdfa", counts(8, 2048))
            .prints("accepts --bytes d.fdfa words", "zABBCz\nx\0y\n");
    }
    let warning =
        "rules:2: warning: flags that tell Snort or Suricata where to search have no effect (U, R)";
    (folder.write("rules", "# rules\n/a/Ui\n/a/RU\n"))
        .expect(
            "determinize --regex rules",
            0,
            counts(2, 512).as_bytes(),
            &[warning],
        )
        .fails(
            "determinize --regex rules -o rules --format mata",
            "would overwrite",
        )
        .fails("determinize --regex rules --regex words", "one file")
        .fails("determinize --regex rules d.fdfa", "cannot be used with")
        .fails("determinize", "name an automaton");
    for (rules, message) in [
        ("a\n\n(b)\\1", "rules:3: a back-reference is not regular"),
        (
            "a\nb.{9}c",
            "rules:2: the DFA has more than 99 states; raise",
        ),
        (
            "a.{4}b\nc.{4}d",
            "rules:2: with the lines before this one, the DFA",
        ),
    ] {
        (folder.write("rules", rules)).fails("determinize --regex rules --max-states 99", message);
    }
}

#[test]
fn a_subset_is_told_from_a_superset() {
    (folder().write("m.ba", "p\na,p->q\nb,q->r\nb,r->s\ns\n"))
        .prints("equivalent --subset m.ba n.mata", "")
        .expect(
            "equivalent --subset n.mata m.ba",
            1,
            b"a a a\n",
            &["only n.mata accepts"],
        );
}

#[test]
fn the_lattice_gives_the_dfas_of_the_thesis() {
    let arcs = "0 a 0; 0 b 1; 1 a 1; 1 a 2; 1 b 1; 2 a 2; 2 b 2";
    let folder = Folder::new();
    (folder.write("n.mata", mata(arcs, "2")))
        .prints("determinize n.mata -o d.fdfa", counts(3, 6))
        .prints(
            "determinize n.mata --method lattice --format fdfa",
            folder.read("d.fdfa"),
        )
        .prints("determinize d.fdfa --method lattice", counts(3, 6))
        .prints(
            "determinize n.mata --method full-lattice -o f.ba",
            counts(6, 12),
        )
        .prints("equivalent f.ba n.mata", "")
        .fails(
            "determinize n.mata --method lattice --max-objects 16",
            "2^3 × 2 + 1 objects, more than 16; raise --max-objects",
        )
        .fails(
            "determinize n.mata --method full-lattice --max-states 5",
            "raise --max-states",
        )
        .expect(
            "determinize n.mata --max-objects 9",
            0,
            counts(3, 6).as_bytes(),
            &["--max-objects has no effect"],
        );
}

#[test]
fn doubts_about_a_file_are_warnings_with_their_line() {
    let folder = Folder::new();
    (folder
        .write("w.att", "0 1 1 2\n1\n")
        .write("words", "0\n1\n0 1\n"))
    .write("d.att", "0 1 0\n1 2 1\n2\n")
    .write("d.att.syms", "<eps> 0\n0 1\n1 2\n")
    .write("b.fst", b"\xd6\xfd\xb2\x7e\x06\0\0\0vector")
    .expect(
        "accepts w.att words",
        0,
        b"1\n",
        &["w.att:1: warning: the fourth field is dropped"],
    )
    .expect(
        "accepts d.att words",
        0,
        b"0\n",
        &["also fit its names; choose with --att-labels"],
    )
    .prints("accepts d.att words --att-labels numbers", "0\n")
    .prints("accepts d.att words --att-labels NAMES", "0 1\n")
    .fails(
        "determinize b.fst",
        "b.fst: this is OpenFst's binary format",
    );
    folder.write("p.att", "0 1 1\n1\n");
    for line in [
        "determinize p.att -o q.att",
        "equivalent p.att p.att",
        "accepts p.att words",
    ] {
        let output = folder
            .command(&format!("{line} --att-labels names"))
            .output();
        let said = String::from_utf8(output.unwrap().stderr).unwrap();
        assert!(said.contains("--att-labels has no effect"), "{line}");
    }
}

#[test]
fn what_is_written_keeps_its_numbers_from_file_to_file() {
    let folder = Folder::new();
    for byte in [97, 98] {
        (folder.write("n.mata", mata(&format!("0 0 1; 1 {byte} 2"), "2")))
            .prints("determinize n.mata -o d.att", counts(3, 2));
        let expected = format!("0\t1\t1000000048\n1\t2\t{byte}\n2\n");
        assert_eq!(folder.read("d.att"), expected.as_bytes());
    }
}
