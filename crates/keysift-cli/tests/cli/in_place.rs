//! `keysift replace --in-place`, and what else keeps a file or a pipe safe.

use std::fs::{self, Permissions};
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::process::{Command, Output, Stdio};

use crate::folder::{Folder, gzip, utf16};

const SWAP: &str = "replace -e cat --with catcat --in-place";

fn shell(folder: &Folder, script: &str) -> Output {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", script, env!("CARGO_BIN_EXE_keysift")])
        .current_dir(folder.path(""));
    shell.output().unwrap()
}

#[test]
fn each_file_with_a_match_is_rewritten_once_and_keeps_its_mode_and_links() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("d/e")).unwrap();
    (folder
        .write("d/a", "cat\r\n")
        .write("d/e/b", utf16("cat", u16::to_be_bytes)))
    .write("d/none", "dog\n")
    .write("target", "cat")
    .write("outside", "cat");
    symlink("target", folder.path("link")).unwrap();
    symlink("../outside", folder.path("d/link")).unwrap();
    fs::set_permissions(folder.path("d/a"), Permissions::from_mode(0o750)).unwrap();
    let inode = |name| fs::metadata(folder.path(name)).unwrap().ino();
    let untouched = inode("d/none");
    folder.prints(&format!("{SWAP} d link d/a target"), "");
    assert_eq!(
        ["d/a", "target", "outside"].map(|it| folder.read(it)),
        [&b"catcat\r\n"[..], b"catcat", b"cat"]
    );
    assert_eq!(folder.read("d/e/b"), utf16("catcat", u16::to_be_bytes));
    assert_eq!(
        fs::metadata(folder.path("d/a")).unwrap().mode() & 0o777,
        0o750
    );
    assert!(folder.path("link").is_symlink() && inode("d/none") == untouched);
}

#[test]
fn what_keeps_the_old_text_is_reported_and_the_rest_is_done() {
    let folder = Folder::new();
    fs::create_dir(folder.path("d")).unwrap();
    folder
        .write("a", "cat")
        .write("b", "cat")
        .write("d/binary", "\0cat")
        .write("d/list", "cat");
    fs::hard_link(folder.path("a"), folder.path("twin")).unwrap();
    (folder.fails(&format!("{SWAP} a"), "a: its other hard links"))
        .prints("replace -e owl --with x --in-place a", "")
        .expect(&format!("{SWAP} gone b"), 2, b"", &["gone: "])
        .fails(
            "replace -f d/list --with x --in-place d/list",
            "would overwrite the keywords",
        )
        .fails(&format!("{SWAP} -"), "not standard input")
        .fails("replace -e cat --with x a b", "--in-place");
    fs::remove_file(folder.path("d/list")).unwrap();
    folder.fails(&format!("{SWAP} d"), "--binary");
    assert_eq!(
        ["a", "b", "twin", "d/binary"].map(|it| folder.read(it)),
        [&b"cat"[..], b"catcat", b"cat", b"\0cat"]
    );
}

#[test]
fn a_file_that_cannot_be_written_whole_stays_as_it_was() {
    let (folder, text) = (Folder::new(), "cat\n".repeat(100_000));
    folder.write("a", &text);
    for (signal, code) in [("trap '' XFSZ;", Some(2)), ("", None)] {
        let output = shell(
            &folder,
            &format!("{signal} ulimit -c 0; ulimit -f 100; exec \"$0\" {SWAP} a"),
        );
        assert_eq!(
            (output.status.code(), folder.names()),
            (code, vec!["a".into()])
        );
        assert!(folder.read("a") == text.as_bytes());
    }
}

#[test]
fn an_output_that_is_the_input_under_another_name_is_refused() {
    let folder = Folder::new();
    folder.write("x", "cat\n");
    for redirection in [
        "x -o /dev/fd/3 3>>x",
        "x >>x",
        "-o /dev/stderr <x 2>>x 2>/dev/null 3>>x -o /dev/fd/3",
    ] {
        let output = shell(
            &folder,
            &format!("ulimit -f 100; \"$0\" replace -e cat --with dog {redirection}"),
        );
        assert_eq!(
            (output.status.code(), folder.read("x")),
            (Some(2), b"cat\n".into())
        );
    }
}

#[test]
fn a_finished_line_leaves_a_pipe_at_once() {
    let folder = Folder::new();
    for flags in ["-w", "--normalize", "--ignore-spacing"] {
        let mut command = folder.command(&format!(
            "replace {flags} -e cat -e {} --with dog",
            "x".repeat(999)
        ));
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
        input.write_all(b"a cat\n").unwrap();
        BufReader::new(child.stdout.take().unwrap())
            .read_line(&mut line)
            .unwrap();
        drop(input);
        assert!(line == "a dog\n" && child.wait().unwrap().success());
    }
}

#[test]
fn a_replacement_can_keep_the_case_of_its_match() {
    (Folder::new().write("text", "cat Cat CAT cAt")).prints(
        "replace -i --keep-case -e cat --with dog text",
        "dog Dog DOG dog",
    );
}

#[test]
fn a_nul_needs_a_flag_that_says_how_to_take_the_file() {
    let folder = Folder::new();
    (folder.write("db", "cat\0").write("list", "owl\n"))
        .prints("replace -f list --with x --in-place .", "")
        .fails("replace -f list --with x --in-place db", "--binary")
        .fails(&format!("{SWAP} db"), "--binary")
        .fails(&format!("{SWAP} --encoding latin1 ."), "--binary");
    assert_eq!(
        [folder.read("db"), folder.read("list")],
        [b"cat\0", b"owl\n"]
    );
    folder.prints(&format!("{SWAP} --binary ."), "");
    assert_eq!(folder.read("db"), b"catcat\0");
    (folder.write("twice", gzip(gzip("cat")))).fails(&format!("{SWAP} twice"), "gzip inside gzip");
}

#[test]
fn version_controls_records_are_left_unless_they_are_named() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("d/.git")).unwrap();
    (folder
        .write("d/.git/a", "cat")
        .write("d/.git/b", "cat")
        .write("d/.c", "cat"))
    .prints(&format!("{SWAP} d"), "")
    .prints(&format!("{SWAP} d/.git/b"), "");
    assert_eq!(
        ["d/.git/a", "d/.git/b", "d/.c"].map(|it| folder.read(it)),
        [&b"cat"[..], b"catcat", b"catcat"]
    );
}

#[test]
fn a_mark_can_be_taken_for_bytes() {
    (Folder::new().write("odd", b"\xff\xfepet=cat\n")).prints(
        "replace -e cat --with dog --encoding none odd",
        b"\xff\xfepet=dog\n",
    );
}

#[test]
fn mixed_case_sets_the_first_letter() {
    (Folder::new().write("t", "fancyStuff FancyStuff")).prints(
        "replace -i --keep-case -e fancyStuff --with niceThing t",
        "niceThing NiceThing",
    );
}

#[test]
fn a_database_is_left_as_it_was() {
    let (folder, database) = (Folder::new(), b"SQLite format 3\0\x10\0\xffAlice");
    (folder.write("db", database))
        .fails("replace -e Alice --with X --in-place db", "--binary")
        .fails("replace -e Alice --with X --in-place .", "--binary");
    assert_eq!(folder.read("db"), database);
    folder.prints("replace -e Alice --with X --in-place --binary db", "");
    assert!(folder.read("db").ends_with(b"\xffX"));
}

#[test]
fn two_runs_at_once_lose_no_change() {
    let folder = Folder::new();
    folder.write("a", format!("cat dog{:993}", "").repeat(40_000));
    let start = |word| {
        folder
            .command(&format!("replace -e {word} --with X --in-place a"))
            .spawn()
            .unwrap()
    };
    let succeeded = [start("cat"), start("dog")].map(|mut it| it.wait().unwrap().success());
    let text = String::from_utf8(folder.read("a")).unwrap();
    assert_eq!(["cat", "dog"].map(|it| !text.contains(it)), succeeded);
    assert!(succeeded.contains(&true));
}

#[cfg(target_os = "linux")]
#[test]
fn a_loggers_lines_are_never_lost() {
    let folder = Folder::new();
    folder.write("log", "cat\n".repeat(500_000));
    let open = || {
        fs::File::options()
            .append(true)
            .open(folder.path("log"))
            .unwrap()
    };
    let held = open();
    (folder.fails(&format!("{SWAP} log"), "open for writing"))
        .fails("replace -e cat --with x log -o log", "open for writing");
    drop(held);

    let mut command = folder.command(&format!("{SWAP} log"));
    let (mut child, mut lines) = (command.stderr(Stdio::null()).spawn().unwrap(), 0);
    while child.try_wait().unwrap().is_none() {
        open().write_all(b"!\n").unwrap();
        lines += 1;
        std::thread::yield_now();
    }
    assert_eq!(
        folder.read("log").iter().filter(|&&it| it == b'!').count(),
        lines
    );
}
