//! The files and flags that the commands for automata refuse, and what they then say.

use super::{counts, folder, mata};
use crate::folder::Folder;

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
