//! `keysift determinize`, `accepts` and `equivalent`.

mod expressions;
mod refusals;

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
fn what_is_written_keeps_its_numbers_from_file_to_file() {
    let folder = Folder::new();
    for byte in [97, 98] {
        (folder.write("n.mata", mata(&format!("0 0 1; 1 {byte} 2"), "2")))
            .prints("determinize n.mata -o d.att", counts(3, 2));
        let expected = format!("0\t1\t1000000048\n1\t2\t{byte}\n2\n");
        assert_eq!(folder.read("d.att"), expected.as_bytes());
    }
}
