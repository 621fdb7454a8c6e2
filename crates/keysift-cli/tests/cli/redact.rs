//! `keysift redact`, and the folders that it shares with `keysift replace`.

use std::fs::{self, Permissions};
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

use crate::folder::{Folder, gunzip, gzip, utf16};

fn folder(files: &[(&str, &[u8])]) -> Folder {
    let folder = Folder::new();
    for (name, content) in files {
        fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
        folder.write(name, content);
    }
    folder
}

/// The exit code, and the sorted lines of the output and of the messages.
fn run(folder: &Folder, line: &str) -> (Option<i32>, Vec<String>, Vec<String>) {
    let output = folder.command(line).output().unwrap();
    let lines = |bytes: &[u8]| {
        let mut lines = Vec::from_iter(bytes.lines().map(Result::unwrap));
        lines.sort();
        lines
    };
    (
        output.status.code(),
        lines(&output.stdout),
        lines(&output.stderr),
    )
}

#[test]
fn entries_go_however_they_are_spelt() {
    for (entries, name, text, expected) in [
        (
            &["María Li", "a@x.test"][..],
            "t",
            r#"{"n":"hi\nMAR\u00cdA  LI","u":"a%40x.test"}"#,
            r#"{"n":"hi\n[REDACTED]","u":"[REDACTED]"}"#,
        ),
        (
            &["Ann Lee", "Li"],
            "t",
            "?n=Ann+Lee public Li_x",
            "?n=[REDACTED] public [REDACTED]_x",
        ),
        (
            &["4711"],
            "t.json",
            r#"{"id": 4711}"#,
            r#"{"id": "[REDACTED]"}"#,
        ),
        (
            &["Ann Lee"],
            "t",
            "1\tAnn\nLee\t2\n",
            "1\t[REDACTED]\n[REDACTED]\t2\n",
        ),
        (
            &["Lee,Ann"],
            "t.csv",
            "Lee,Ann\n",
            "[REDACTED],[REDACTED]\n",
        ),
        (
            &["bad[.]test"],
            "t",
            "bad[.]test bad.test",
            "[REDACTED] [REDACTED]",
        ),
    ] {
        let folder = folder(&[
            (name, text.as_bytes()),
            ("list", entries.join("\n").as_bytes()),
        ]);
        let mut command = folder.command(&format!("redact {name}"));
        let output = command
            .args(entries.iter().flat_map(|it| ["-e", it]))
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &output.stdout[..]),
            (Some(0), expected.as_bytes())
        );
        folder.prints(
            &format!("redact --list-format lines -f list {name}"),
            expected,
        );
    }
}

#[test]
fn lists_indexes_and_flags_are_honoured() {
    let text = b"ANN, Ann Arbor, planned, Robertson\\nbob";
    (folder(&[
        ("t", text),
        ("list", b"Ann\nRobert\nBob\n"),
        ("towns", b"Ann Arbor\n"),
        ("none", b"# nobody\n"),
        ("key", b"key"),
    ]))
    .prints(
        "redact -f list --except towns --with X t",
        "X, Ann Arbor, planned, Xson\\nX",
    )
    .prints(
        "compile --boundary word -f list --except towns -o index",
        "",
    )
    .prints(
        "redact --index index --with X t",
        "X, Ann Arbor, planned, Xson\\nX",
    )
    .prints(
        "redact -f list -w --no-unescape --with X t",
        "X, X Arbor, planned, Robertson\\nbob",
    )
    .prints(
        "redact -e ann --boundary none --with X t",
        "X, X Arbor, plXed, Robertson\\nbob",
    )
    .prints(
        "redact --hex -e 414e4e2c --with X t",
        "X Ann Arbor, planned, Robertson\\nbob",
    )
    .fails("redact -f none t", "none: there is no keyword")
    .fails("redact -e a --with X --with Y t", "give it once")
    .fails("redact -e a --pseudonyms /dev/null t", "a key has")
    .fails(
        "redact -e a --pseudonyms key t -o key",
        "would overwrite the key",
    )
    .fails("redact -e a --include x t", "pick among files")
    .write("t", "a dog")
    .prints(
        "redact -e dog --pseudonyms key t",
        "a [REDACTED-56436c688a2193a9]",
    );
}

#[test]
fn a_text_must_be_utf8_or_name_its_encoding() {
    (folder(&[
        ("t", b"ok\nM\xfcller"),
        ("wide", &utf16("MULLER", u16::to_le_bytes)),
    ]))
    .fails(
        "redact -e Bob t -o out",
        "t:2: not valid UTF-8; name its encoding with --encoding",
    )
    .write("pdf", "%PDF-1.4\n")
    .fails("redact -e Bob --encoding latin1 pdf", "is a PDF")
    .prints("redact -e Muller --encoding latin1 --with X t", "ok\nX")
    .prints(
        "redact -e Müller --with X wide",
        utf16("X", u16::to_le_bytes),
    );
}

#[test]
fn each_place_where_an_entry_may_be_left_is_named() {
    let folder = folder(&[
        ("d/a", b"Ann Lee"),
        ("d/b.gz", &gzip("Ann Lee")),
        ("d/twin", b"Ann Lee"),
        ("d/.git/x", b"Ann Lee"),
        ("d/c.pdf", b"%PDF-1.4\n"),
        ("d/db", b"\0"),
        ("d/e.docx", b"PK\x03\x04"),
        ("d/ann_lee/f", b"ann lee"),
        ("d/list", b"Ann Lee\n"),
    ]);
    symlink("a", folder.path("d/link")).unwrap();
    fs::hard_link(folder.path("d/twin"), folder.path("outside")).unwrap();
    let (code, _, said) = run(&folder, "redact -f d/list --in-place d");
    let expected = [
        "files changed: 3",
        "files read: 3",
        "d/.git: version control",
        "d/ann_lee: the name",
        "d/c.pdf: is a PDF",
        "d/db: holds a NUL",
        "d/e.docx: packed with zip",
        "d/link: a symbolic link",
        "d/list: holds the entries",
        "d/twin: its other hard links",
        "matches: 3",
    ];
    assert_eq!((code, said.len()), (Some(2), expected.len()), "{said:?}");
    assert!(
        said.iter()
            .zip(expected)
            .all(|(line, part)| line.contains(part)),
        "{said:?}"
    );
    assert_eq!(
        [
            folder.read("d/a"),
            gunzip(&folder.read("d/b.gz")),
            folder.read("d/ann_lee/f")
        ],
        [b"[REDACTED]"; 3]
    );
    assert_eq!(
        [folder.read("d/twin"), folder.read("d/.git/x")],
        [b"Ann Lee"; 2]
    );
    folder.prints(
        "redact -f d/list --in-place --include a --exclude .git --exclude-dir ann_lee d",
        "",
    );
}

#[test]
fn a_copy_has_every_file_that_is_done_and_no_other() {
    let folder = folder(&[
        ("d/e/a", b"cat"),
        ("d/b", b"dog"),
        ("d/db", b"\0\xff"),
        ("d/c.bak", b"cat"),
        ("other/b", b"cat"),
    ]);
    fs::set_permissions(folder.path("d/e/a"), Permissions::from_mode(0o600)).unwrap();
    (folder.prints(
        "replace -e cat --with é --exclude *.bak --out-dir new/r d",
        "",
    ))
    .fails("redact -e cat --out-dir x d", "d/db: holds a NUL")
    .fails("redact -e cat --out-dir d/e/x d", "overlaps")
    .fails("redact -e cat --out-dir d d/b", "overlaps")
    .fails(
        "redact -e cat --out-dir y d/b other/b",
        "other/b: the place of its copy is taken",
    );
    assert_eq!(
        [
            "d/e/a",
            "new/r/e/a",
            "new/r/b",
            "new/r/db",
            "x/c.bak",
            "y/b"
        ]
        .map(|it| folder.read(it)),
        [
            &b"cat"[..],
            "é".as_bytes(),
            b"dog",
            b"\0\xff",
            b"[REDACTED]",
            b"dog"
        ]
    );
    assert!(
        ["new/r/c.bak", "x/db", "d/e/x"]
            .iter()
            .all(|it| !folder.path(it).exists())
    );
    assert_eq!(
        fs::metadata(folder.path("x/e/a"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o600
    );
}

#[test]
fn a_dry_run_prints_the_changed_lines_and_writes_nothing() {
    let folder = folder(&[("d/a", b"no\na cat, a cat\nno\ncat"), ("d/b", b"no\n")]);
    let (code, lines, said) = run(&folder, "redact -e cat --with X --dry-run --out-dir out d");
    assert_eq!(
        (code, lines),
        (Some(0), vec!["d/a:X".into(), "d/a:a X, a X".into()])
    );
    assert_eq!(said, ["files changed: 1", "files read: 2", "matches: 3"]);
    folder.prints(
        "replace -e cat --with  --dry-run --in-place d/a",
        "a , a \n\n",
    );
    assert_eq!(
        (folder.names(), folder.read("d/a").len()),
        (vec!["d".into()], 22)
    );
}

#[test]
fn a_finished_line_leaves_a_pipe_unless_an_entry_may_go_on() {
    let folder = folder(&[("list", b"Ann Lee\n")]);
    let mut command = folder.command("redact -f list --with X");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (written, expected) in [
        ("to Ann Lee\n", &["to X"][..]),
        ("one\nand Ann\n", &["one"]),
        ("Lee\nhalf a li", &["and X", "X"]),
    ] {
        input.write_all(written.as_bytes()).unwrap();
        expected
            .iter()
            .for_each(|line| assert_eq!(lines.next().unwrap().unwrap(), *line));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn an_id_that_a_list_of_json_has_as_a_number_is_an_entry() {
    folder(&[
        ("ids.jsonl", b"{\"id\":4711}\n{\"id\":\"A-7\"}\n"),
        ("t", b"4711 A-7\n"),
    ])
    .prints("redact -f ids.jsonl --column id --with X t", "X X\n");
}
