//! `keysift compress`.

use fca_core::automaton::{Automaton, Fdfa, FdfaTable, StateId};

use crate::folder::{Folder, gzip, ways_to_save};

/// The numbers of a summary, whose last lines have these names.
fn summary(folder: &Folder, line: &str, more_names: &[&str]) -> Vec<f64> {
    let output = folder.command(line).output().unwrap();
    assert!(output.status.success(), "{line}: {output:?}");
    let text = String::from_utf8(output.stdout).unwrap();
    let pairs = text.lines().map(|it| it.split_once(": ").unwrap());
    let (names, values): (Vec<_>, Vec<_>) = pairs.unzip();
    let first_names = [
        "states",
        "transitions",
        "failure arcs",
        "size",
        "dfa size",
        "saved",
    ];
    assert_eq!(names, [&first_names, more_names].concat());
    let number = |it: &&str| it.trim_end_matches('%').parse().unwrap();
    values.iter().map(number).collect()
}

fn figures(folder: &Folder, line: &str) -> Vec<f64> {
    summary(folder, line, &[])
}

/// What `--train` adds to the summary.
fn training(folder: &Folder, line: &str) -> [usize; 5] {
    let names = [
        "visited states",
        "full rows",
        "bytes",
        "untrained bytes",
        "dense bytes",
    ];
    let figures = summary(folder, line, &names);
    std::array::from_fn(|at| figures[6 + at] as usize)
}

fn stored(folder: &Folder, name: &str) -> Fdfa {
    match Automaton::open(folder.path(name)).unwrap() {
        Automaton::Fdfa(fdfa) => fdfa,
        other => panic!("{other:?}"),
    }
}

/// The states that store every symbol.
fn full_states(fdfa: &Fdfa) -> Vec<usize> {
    let is_full = |&state: &StateId| fdfa.transitions(state).len() == fdfa.alphabet().len();
    fdfa.states().filter(is_full).map(StateId::index).collect()
}

/// Lines of random letters.
fn random_words(count: usize, letters: usize, last: u8) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    let word = |_| Vec::from_iter((0..letters).map(|_| random.u8(b'a'..=last)).chain(*b"\n"));
    (0..count).flat_map(word).collect()
}

#[test]
fn every_method_keeps_the_language_of_a_keyword_dfa() {
    let folder = Folder::new();
    (folder.write("keywords", "he\nshe\nhis\nhers\n")).write("words", "she\nshes\nsshis\nxhe\n");
    let unchanged = figures(
        &folder,
        "compress -f keywords --keyword-bytes --max-chain 0 -o dfa.fdfa",
    );
    assert_eq!(unchanged, [10.0, 50.0, 0.0, 50.0, 50.0, 0.0]);
    for method in [
        "auto",
        "forest",
        "mar",
        "mi",
        "me",
        "lha",
        "mar --refine",
        "me --refine",
    ] {
        let found = figures(
            &folder,
            &format!("compress -f keywords --keyword-bytes --method {method} -o k.fdfa"),
        );
        assert!(
            found[3] == found[1] + found[2] && found[3] < 50.0,
            "{method}: {found:?}"
        );
        assert_eq!(found[4..], [50.0, 100.0 - 2.0 * found[3]]);
        (folder.prints("equivalent k.fdfa dfa.fdfa", ""))
            .prints("accepts --reject-unknown k.fdfa words", "she\nsshis\n");
    }
    assert!(figures(&folder, "compress dfa.fdfa --minimize")[0] < 10.0);
}

#[test]
fn a_large_dfa_is_said_to_be_compressed_by_hashing_and_keywords_need_none() {
    let folder = Folder::new();
    folder.write("keywords", random_words(500, 30, b'd'));
    let exact = figures(&folder, "compress -f keywords --keyword-bytes -o k.fdfa");
    let output = folder.command("compress k.fdfa").output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.ends_with("%\nnear rows: found by hashing\n"), "{text}");
    assert!(
        text.contains(&format!("\nsize: {}\ndfa size: {}\n", exact[3], exact[4])),
        "{text}"
    );
}

#[test]
fn lattice_methods_answer_where_the_lattice_is_past_the_limit() {
    let folder = Folder::new();
    folder.write("keywords", random_words(30, 8, b'z'));
    let size = |method| {
        figures(
            &folder,
            &format!("compress -f keywords --keyword-bytes --method {method}"),
        )[3]
    };
    assert_eq!([size("mi"), size("me")], [size("forest"); 2]);
    assert!(size("lha") > size("forest"));
}

#[test]
fn refining_changes_the_arcs() {
    let folder = Folder::new();
    let line = "compress -e he -e she -e his -e hers --keyword-bytes --method mar";
    assert!(figures(&folder, &format!("{line} --refine"))[3] < figures(&folder, line)[3]);
}

#[test]
fn keywords_are_found_after_any_text() {
    let folder = Folder::new();
    folder.write("text", b"\0\xff she\nshe said\nhe\n");
    assert_eq!(
        figures(&folder, "compress -e he -e she -o k.fdfa")[4],
        6.0 * 256.0
    );
    folder.prints("accepts k.fdfa text", b"\0\xff she\nhe\n");
    for more in ["--method lha", "--minimize", "--max-chain 1"] {
        figures(
            &folder,
            &format!("compress -e he -e she --all-bytes {more} -o other.fdfa"),
        );
        folder.prints("equivalent k.fdfa other.fdfa", "");
    }
}

#[test]
fn a_keyword_is_never_missed_for_a_byte_before_it() {
    let folder = Folder::new();
    folder.write("text", "a dog\r\nthe cat\r\n");
    figures(&folder, "compress -e cat -o k.fdfa");
    folder.prints("accepts k.fdfa text", "the cat\r\n");

    figures(&folder, "compress -e cat --keyword-bytes -o k.fdfa");
    let unmarked = String::from_utf8(folder.read("k.fdfa"))
        .unwrap()
        .replace("# reads bytes\n", "");
    (folder.write("old.fdfa", unmarked))
        .fails(
            "accepts k.fdfa text",
            "text:2: the automaton accepts the end of this line, but has no label for its byte 32",
        )
        .expect("accepts k.fdfa text --reject-unknown", 1, b"", &[])
        .fails("accepts old.fdfa text", "--bytes or --labels")
        .fails("accepts old.fdfa text --bytes", "--reject-unknown");
}

#[test]
fn what_training_chose_is_in_the_file() {
    let folder = Folder::new();
    folder.write("text.gz", gzip("a: xyx\nxx\nx.\nxy xy a\n"));
    // States 1 to 4 are those of `a`, `x`, `ab` and `xy`.
    let line = "compress -e abc -e xyz --all-bytes --train text.gz -o k.fdfa";
    let [visited, rows, bytes, untrained, _] =
        training(&folder, &format!("{line} --max-memory 1M"));
    assert_eq!((visited, rows), (4, 4));
    for (budget, expected) in [
        (bytes, &[0, 1, 2, 4][..]),
        (bytes - 1, &[0, 2, 4]),
        (untrained, &[0]),
    ] {
        let [_, rows, bytes, ..] = training(&folder, &format!("{line} --max-memory {budget}"));
        let fdfa = stored(&folder, "k.fdfa");
        let table = FdfaTable::new(&fdfa);
        assert_eq!(full_states(&fdfa), expected);
        assert_eq!((table.full_rows(), table.memory_usage()), (rows, bytes));
        assert!(bytes <= budget && folder.read("k.fdfa").starts_with(b"fdfa 1\n"));
        (folder.write("words", "x abc\nxy\nxxyz\n"))
            .prints("accepts --bytes k.fdfa words", "x abc\nxxyz\n");
    }
    folder.fails(
        &format!("{line} --max-memory {}", untrained - 1),
        &format!("{untrained} bytes before training; raise --max-memory"),
    );
}

#[test]
fn without_a_budget_the_table_takes_a_fifth_of_a_dense_one() {
    let folder = Folder::new();
    folder.write("words", random_words(300, 8, b'z'));
    let [visited, rows, bytes, untrained, dense] =
        training(&folder, "compress -f words --keyword-bytes --train words");
    assert!(1 < rows && rows < visited && untrained < bytes);
    assert!((dense / 5 - 52..=dense / 5).contains(&bytes));
}

#[test]
fn a_sample_is_labels_or_bytes_as_the_automaton_requires() {
    let folder = Folder::new();
    let automaton = |[a, b]: [&str; 2]| {
        format!("@NFA-explicit\n%Initial 0\n%Final 2\n0 {a} 1\n1 {b} 2\n2 {a} 3\n")
    };
    (folder.write("names.mata", automaton(["open", "shut"])))
        .write("numbers.mata", automaton(["97", "98"]));
    let visited = |name, text: &[u8]| {
        training(
            folder.write("text", text),
            &format!("compress {name} --train text"),
        )[0]
    };
    for text in ways_to_save("open\nopen shut open\n") {
        assert_eq!(visited("names.mata", &text), 3);
    }
    assert_eq!(visited("numbers.mata", b"97 98\n"), 2);
    assert_eq!(visited("numbers.mata", b"aba\n"), 3);
}

#[test]
fn a_sample_that_the_automaton_cannot_read_is_reported() {
    let folder = Folder::new();
    folder.write("text", "abc\nab c\nc!\n");
    let output = folder
        .command("compress -e abc --keyword-bytes --train text")
        .output()
        .unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        said.contains("text:2: warning: 2 of 3 lines")
            && said.ends_with("leave out --keyword-bytes\n"),
        "{said}"
    );
    folder.fails(
        "compress -e xyz --keyword-bytes --train text",
        "text: the automaton reads nothing of this text; leave out --keyword-bytes",
    );
}

#[test]
fn regular_expressions_are_compressed_and_trained() {
    let folder = Folder::new();
    (folder.write("rules", "/^get +\\/admin/i\n[0-9]{3}x\n"))
        .write("text", "GET /admin/\n12x\n a get /admin\n0123x.\n");
    assert!(training(&folder, "compress --regex rules --train text -o r.fdfa")[0] > 10);
    folder.prints("accepts --bytes r.fdfa text", "GET /admin/\n0123x.\n");
    (folder.write("rules", "a\n(b)\\1\n")).fails("compress --regex rules", "rules:2: ");
}

#[test]
fn trouble_is_named_and_leaves_the_output_alone() {
    let folder = Folder::new();
    (folder.write("old.ba", "old")).write("n.mata", "@NFA-explicit\n%Initial 0\n%Final 1\n0 a 1\n");
    for (line, message) in [
        ("compress -e abc --max-states 3", "raise --max-states"),
        (
            "compress -e abc --method mi --max-concepts 1",
            "raise --max-concepts",
        ),
        (
            "compress -e abc --method lha --max-concepts 1",
            "raise --max-concepts",
        ),
        (
            "compress -e abc --method lha --max-chain 1",
            "leave out --max-chain",
        ),
        ("compress -e abc -i", "leave out -i"),
        ("compress n.mata -e abc", "cannot be used with"),
        ("compress n.mata -o old.ba", "hold failure arcs"),
        ("compress", "nothing to compress"),
        ("compress -e abc --refine", "--refine is for --method mar"),
        ("compress -e abc --method lha --refine", "--refine is for"),
        (
            "compress -e abc --max-transitions 4",
            "raise --max-transitions",
        ),
        ("compress n.mata --all-bytes", "cannot be used with"),
        ("compress --regex n.mata --all-bytes", "cannot be used with"),
        ("compress --regex n.mata -e abc", "cannot be used with"),
        ("compress --regex n.mata --comments", "cannot be used with"),
        ("compress --regex n.mata n.mata", "cannot be used with"),
        ("compress -e abc --max-memory 1M", "required"),
        ("compress -e abc --train none", "none: "),
        ("compress -f - --train -", "only once"),
        (
            "compress -e abc --train old.ba -o old.ba --format fdfa",
            "would overwrite",
        ),
    ] {
        folder.fails(line, message);
    }
    assert_eq!(folder.read("old.ba"), b"old");
}
