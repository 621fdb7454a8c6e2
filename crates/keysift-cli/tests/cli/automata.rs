//! `keysift determinize`, `accepts` and `equivalent`.

use std::fs::File;

use crate::folder::{Folder, gzip, utf16, ways_to_save};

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
        .write("long.ba", "open,p->q\n")
        .fails("determinize long.ba --format att", "name a file after -o")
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
            .prints("accepts d.fdfa words", "zABBCz\nx\0y\n");
    }
    (folder.write("rules", "# rules\n/a/Ui\n/a/RU\n"))
        .fails("determinize --regex rules", "rules:2: `U` tells Snort")
        .prints(
            "determinize --regex rules --ignore-buffer-flags",
            counts(2, 512),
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
    // Of the shortest words of `n.mata`, this lacks only `a a a`.
    (folder().write(
        "m.ba",
        "p\na,p->q\nb,q->r\na,r->s\nb,r->s\na,q->t\nb,t->s\ns\n",
    ))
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
        );
}

#[test]
fn a_doubt_about_a_file_is_an_error_that_names_its_flag() {
    let folder = Folder::new();
    (folder.write("two.att", "0 1 1 2\n1\n").write("three.att", "0 1 1 3\n1\n"))
        .fails("equivalent two.att three.att", "two.att:1: \"2\" is a weight or a transducer's output, and would be dropped; --drop-weights")
        .prints("equivalent two.att three.att --drop-weights", "")
        .fails("lattice two.att", "--drop-weights drops weights and outputs (in `keysift determinize`")
        .write("words", "0\n1\n0 1\n")
        .write("d.att", "0 1 0\n1 2 1\n2\n")
        .write("d.att.syms", "<eps> 0\n0 1\n1 2\n")
        .fails("accepts d.att words", "choose with --att-labels")
        .prints("accepts d.att words --att-labels numbers", "0\n")
        .prints("accepts d.att words --att-labels NAMES", "0 1\n")
        .write("b.fst", b"\xd6\xfd\xb2\x7e\x06\0\0\0vector")
        .fails("determinize b.fst", "b.fst: this is OpenFst's binary format");
    for (name, text) in [
        (
            "any.att",
            "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n",
        ),
        ("flag.att", "0\t1\t@P.case.up@\t@P.case.up@\n1\n"),
        ("formula.mata", &mata("0 a1&!a2 1", "1")),
    ] {
        (folder.write(name, text))
            .fails(&format!("determinize {name}"), "--plain-labels")
            .prints(
                &format!("determinize {name} --plain-labels -o p.att"),
                counts(2, 1),
            )
            .prints("determinize p.att", counts(2, 1));
    }
    for name in ["e", "e.att", "e.mata", "e.ba", "e.fdfa"] {
        (folder.write(name, "")).fails(&format!("accepts {name} words"), &format!("{name}:1: "));
    }
    folder.fails("determinize --regex e", "e: there is no expression");
}

#[test]
fn a_copy_without_its_table_is_equivalent_or_names_the_table() {
    let folder = folder();
    folder.prints("determinize n.mata -o d.att", counts(8, 16));
    (folder.write("copy.att", folder.read("d.att")))
        .prints("equivalent copy.att d.att", "")
        .prints("determinize n.mata --format att", folder.read("d.att"))
        .write("door.ba", "open,p->q\n")
        .prints("determinize door.ba -o d.att", counts(2, 1));
    (folder.write("copy.att", folder.read("d.att")))
        .fails(
            "equivalent copy.att d.att",
            "copy the table to copy.att.syms",
        )
        .prints("determinize copy.att --att-labels numbers", counts(2, 1));
}

#[test]
fn what_we_write_of_expressions_reads_text_with_no_flag() {
    let folder = Folder::new();
    folder.write("rules", "foo$\n^bar\n");
    for name in ["d.att", "d.mata", "d.ba", "d.fdfa"] {
        let made = folder
            .command(&format!("determinize --regex rules -o {name}"))
            .output();
        assert!(made.unwrap().status.success());
        let accepts = format!("accepts {name} words");
        (folder.write("words", "a foo\nfoo a\n42\n"))
            .prints(&accepts, "a foo\n")
            .write("words", "a foo\r\nfoo a\r\n")
            .prints(&accepts, "a foo\r\n")
            .expect(&format!("{accepts} --raw"), 1, b"", &[])
            .write("words", "102 111 111\n")
            .prints(&format!("{accepts} --labels"), "102 111 111\n");
        folder
            .write("words", "a foo\rbar\r")
            .fails(&accepts, "`accepts --raw`");
        for marked in [
            "\u{feff}bar\nabar\n".into(),
            utf16("bar\nabar\n", u16::to_le_bytes),
        ] {
            folder.write("words", marked).prints(&accepts, "bar\n");
        }
    }
    (folder
        .write("rules", "foo$\n")
        .write("letters.ba", "f,p->q\n"))
    .fails(
        "equivalent d.ba letters.ba",
        "letters.ba: no label is a number from 0 to 255, but d.ba reads bytes",
    )
    .expect(
        "equivalent d.ba letters.ba --labels",
        1,
        b"\n",
        &["the empty word"],
    );
    assert!(
        folder
            .command("determinize --regex rules -o foo.att")
            .output()
            .unwrap()
            .status
            .success()
    );
    folder.expect(
        "equivalent d.ba foo.att",
        1,
        b"98 97 114\n",
        &["which is the text \"bar\""],
    );
}

#[test]
fn numbers_that_may_be_bytes_never_give_a_silent_no() {
    let folder = Folder::new();
    (folder.write("n.mata", mata("0 52 1; 1 50 2", "2")))
        .write("words", "52 50\n52\n7\n")
        .prints("accepts n.mata words", "52 50\n");
    for line in ["42\n", "a 42\n"] {
        (folder.write("words", line))
            .fails("accepts n.mata words", "say which with --bytes or --labels")
            .expect("accepts n.mata words --labels", 1, b"", &[]);
    }
    (folder.write("words", "a 42\n42\n"))
        .prints("accepts n.mata words --bytes", "42\n")
        .prints("determinize n.mata --bytes -o d.fdfa", counts(3, 2))
        .prints("accepts d.fdfa words", "42\n")
        .write("n.mata", mata("0 a 1", "1"))
        .fails(
            "determinize n.mata --bytes",
            "\"a\" is no number from 0 to 255",
        );
}

#[test]
fn one_error_names_every_expression_that_cannot_be_used() {
    let folder = Folder::new();
    folder.write(
        "rules",
        "(a)\\1\n/ab/i\n(b(?1)?)\n/usr/bin\n(?<c>c)\\k<c>\n#include\n",
    );
    let said = folder
        .fails("determinize --regex rules", "rules:1: ")
        .command("compress --regex rules")
        .output();
    let said = String::from_utf8(said.unwrap().stderr).unwrap();
    for part in [
        "rules:1: ",
        "\nrules:3: ",
        "\nrules:5: ",
        "\n--skip-unsupported",
    ] {
        assert!(said.contains(part), "{said}");
    }
    for command in ["determinize", "compress"] {
        let line = format!("{command} --regex rules --skip-unsupported -o d.fdfa");
        let said = String::from_utf8(folder.command(&line).output().unwrap().stderr).unwrap();
        assert_eq!(said.matches("keysift: skipped rules:").count(), 3, "{said}");
        (folder.write("words", "AB\nusr\n/usr/bin/env\n#include <x>\naa\n"))
            .prints("accepts d.fdfa words", "AB\n/usr/bin/env\n#include <x>\n");
    }
}

#[test]
fn a_picture_of_expressions_has_classes_on_its_arrows() {
    let folder = Folder::new();
    folder.write("rules", "/union.+select/i\n");
    for command in ["determinize", "compress"] {
        let output = folder
            .command(&format!("{command} --regex rules --format dot"))
            .output();
        let picture = String::from_utf8(output.unwrap().stdout).unwrap();
        assert!(
            picture.contains(r#"[label="[Uu]"]"#) && picture.contains(r#"[label="[^\\n]"]"#),
            "{picture}"
        );
        assert!(picture.lines().all(|it| it.len() < 50), "{picture}");
    }
}

#[test]
fn a_line_past_the_limit_is_refused() {
    (folder().write("words", "abb\nabbbb\n"))
        .expect(
            "accepts n.mata words --max-line-bytes 4",
            2,
            b"abb\n",
            &["words:2: the line has more than 4 bytes; raise --max-line-bytes"],
        )
        .prints("accepts n.mata words --max-line-bytes 5", "abb\n")
        .fails(
            "compress n.mata --train words --max-line-bytes 4",
            "words:2: the line has more than 4 bytes",
        )
        .fails(
            "compress -e a --train words --max-line-bytes 4",
            "raise --max-line-bytes",
        )
        .fails(
            "accepts n.mata words --max-states 3",
            "the file has more than 3 states; raise --max-states",
        );
}

#[test]
fn a_flag_that_can_have_no_effect_is_refused() {
    let folder = folder();
    folder
        .write("p.att", "0 1 1\n1\n")
        .write("p.ba", "a,p->q\n")
        .write("list", "a\n");
    for (command, flags) in [
        (
            "determinize n.mata",
            &[
                "--max-objects 9",
                "--skip-unsupported",
                "--regex-format bare",
                "--ignore-buffer-flags",
                "--drop-weights",
                "--att-labels numbers",
            ][..],
        ),
        (
            "determinize --regex list",
            &[
                "--input-format att",
                "--att-labels numbers",
                "--drop-weights",
                "--plain-labels",
                "--regex-format bare --ignore-buffer-flags",
            ],
        ),
        ("determinize p.att", &["--att-labels names"]),
        ("equivalent p.ba n.mata", &["--drop-weights"]),
        (
            "accepts p.ba list",
            &[
                "--plain-labels",
                "--labels --bytes",
                "--labels --raw",
                "--labels --reject-unknown",
            ],
        ),
        (
            "compress n.mata",
            &[
                "--hex",
                "--comments",
                "--column a",
                "--list-format lines",
                "--max-keywords 9",
                "--keyword-bytes",
                "--skip-unsupported",
                "--max-concepts 9",
                "--max-line-bytes 9",
                "--regex-format bare",
            ],
        ),
        (
            "compress --regex list",
            &["--list-format lines", "--keyword-bytes", "--drop-weights"],
        ),
        (
            "compress -e a",
            &[
                "--trim",
                "--raw",
                "--column a",
                "--keyword-encoding latin1",
                "--skip-unsupported",
                "--all-bytes --keyword-bytes",
            ],
        ),
        (
            "compress -f list",
            &[
                "--input-format att",
                "--att-labels numbers",
                "--plain-labels",
                "--encoding latin1",
                "--ignore-buffer-flags",
                "--method forest --max-concepts 9",
            ],
        ),
    ] {
        let works = folder.command(command).output().unwrap().status.code();
        assert!(matches!(works, Some(0 | 1)), "{command}");
        for flag in flags {
            let output = folder
                .command(&format!("{command} {flag}"))
                .output()
                .unwrap();
            let said = String::from_utf8(output.stderr).unwrap();
            let name = flag.split(' ').rfind(|it| it.starts_with("--")).unwrap();
            assert!(
                output.status.code() == Some(2) && said.contains(name),
                "{command} {flag}: {said}"
            );
        }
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
