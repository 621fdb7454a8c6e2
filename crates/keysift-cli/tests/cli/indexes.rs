//! `keysift compile`, and searches with its indexes.

use keysift::{MatchKind, Searcher};

use crate::folder::Folder;

fn compiled(flags: &str, list: &str) -> Folder {
    let folder = Folder::new();
    (folder.write("k", list).write("t", "upset\nUP\nno\0\nup\n"))
        .prints(&format!("compile {flags} k -o i"), "");
    folder
}

#[test]
fn an_index_gives_the_results_of_its_list() {
    for (flags, list) in [
        ("-f", "up\nupset\nset\nup\n"),
        ("-if", "up\n"),
        ("--raw -f", "o\0\n"),
        ("--hex -f", "740a55\n"),
        ("-f", ""),
    ] {
        let folder = compiled(flags, list);
        for mode in ["-n", "-ob", "-c", "--count-matches", "-ob --overlapping"] {
            let run = |keywords: &str| {
                let mut command = folder.command(&format!("search {mode} {keywords} t"));
                command.output().unwrap()
            };
            let listed = run(&format!("{flags} k"));
            let hex = if flags.contains("hex") { "--hex " } else { "" };
            assert_eq!(run(&format!("{hex}--index i")), listed, "{list:?} {mode}");
            assert_eq!(run(&format!("{hex}--index i --engine sog")), listed);
        }
    }
}

#[test]
fn flags_that_an_index_fixes_are_refused() {
    let folder = compiled("-f", "up\n");
    for flags in [
        "-e up",
        "-f k",
        "--raw",
        "--trim",
        "--comments",
        "--keyword-encoding l1",
        "-i",
    ] {
        folder.fails(&format!("search --index i {flags} t"), "i: the index fixes");
    }
    compiled("-if", "up\n").prints("search -ic --index i t", "3\n");
}

#[test]
fn a_librarys_whole_words_carry_over_and_its_match_kind_does_not() {
    let folder = Folder::new();
    let mut builder = Searcher::builder();
    (builder.whole_words(true)).match_kind(MatchKind::LeftmostFirst);
    let searcher = builder.build(["u", "up"]).unwrap();
    searcher.save(folder.path("i")).unwrap();
    (folder.write("t", "upset u\n"))
        .prints("search -o --index i t", "u\n")
        .prints("search -o --boundary none --index i t", "up\nu\n");
}

#[test]
fn damage_is_refused() {
    let folder = compiled("-f", "up\nset\n");
    let whole = folder.read("i");
    for at in (0..whole.len()).step_by(whole.len() / 23) {
        let mut flipped = whole.clone();
        flipped[at] ^= 4;
        for damaged in [&flipped, &whole[..at]] {
            (folder.write("bad", damaged)).fails("search --index bad t", "keysift: bad: ");
        }
    }
    folder.fails("search --index k t", "keysift: k: ");
    folder.fails("search --index gone t", "keysift: gone: ");
}

#[test]
fn a_failed_compile_changes_nothing() {
    let folder = compiled("-f", "up\n\nset\n");
    let before = (folder.read("i"), folder.read("k"), folder.names());
    (folder.fails("compile -e  -o i", "(command line): the keyword is empty"))
        .fails("compile --raw -f k -o i", "k:2: the keyword is empty")
        .fails("compile --hex -f k -o i", "k:1: bad hex")
        .fails("compile -o i", "no keyword given")
        .fails("compile -f k -o gone/i", "gone/i: ");
    #[cfg(unix)]
    folder.fails("compile -f k -o ./k", "k: the output would overwrite");
    assert_eq!((folder.read("i"), folder.read("k"), folder.names()), before);
}

#[cfg(target_os = "linux")]
mod accidents {
    use std::fs::File;
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};

    use super::*;

    fn many() -> String {
        (0..50_000).map(|n| format!("<{n}>\n")).collect()
    }

    /// A limit on file size fails a write as a full disk does, or by default kills the writer.
    #[test]
    fn a_full_disk_or_a_kill_leaves_the_old_index_whole() {
        let folder = compiled("-f", "up\n");
        let before = folder.write("k", many()).read("i");
        for (trap, code) in [("trap '' XFSZ", Some(2)), ("ulimit -c 0", None)] {
            let script = format!("{trap}; ulimit -f 8; exec \"$0\" compile -f k -o i");
            let mut shell = Command::new("sh");
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_keysift")]);
            let output = shell.current_dir(folder.path("")).output().unwrap();
            assert_eq!(output.status.code(), code);
            assert_eq!(folder.read("i"), before);
        }
    }

    #[test]
    fn an_index_may_come_through_a_pipe() {
        let folder = compiled("-f", "up\n");
        let mut compile = folder.command("compile -f k -o -");
        let mut compile = compile.stdout(Stdio::piped()).spawn().unwrap();
        let mut search = folder.command("search -c --index - t");
        let output = search.stdin(compile.stdout.take().unwrap()).output();
        assert!(compile.wait().unwrap().success());
        assert_eq!(output.unwrap().stdout, b"2\n");
    }

    /// Searches two lines, and meddles with the index between them.
    fn search_despite(meddle: fn(&Folder)) -> (Option<i32>, String) {
        let folder = compiled("-f", &many());
        let mut search = folder.command("search --index i");
        (search.stdin(Stdio::piped()).stdout(Stdio::piped())).stderr(Stdio::piped());
        let mut search = search.spawn().unwrap();
        let mut text = search.stdin.take().unwrap();
        let mut results = BufReader::new(search.stdout.take().unwrap());
        text.write_all(b"<1>\n").unwrap();
        results.read_line(&mut String::new()).unwrap();
        meddle(&folder);
        text.write_all(b"<49999>\n").unwrap();
        drop(text);
        let output = search.wait_with_output().unwrap();
        (
            output.status.code(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    #[test]
    fn an_index_cut_short_while_in_use_ends_in_a_message() {
        let message = "keysift: i: the index was cut short or overwritten while in use\n";
        let emptied = search_despite(|folder| _ = folder.write("i", ""));
        assert_eq!(emptied, (Some(2), message.into()));
        let clipped = search_despite(|folder| {
            let index = File::options().write(true).open(folder.path("i")).unwrap();
            index.set_len(index.metadata().unwrap().len() - 1).unwrap();
        });
        assert_eq!(clipped, (Some(2), message.into()));
    }

    #[test]
    fn compiling_over_an_index_in_use_is_safe() {
        let outcome = search_despite(|folder| _ = folder.prints("compile -e x -o i", ""));
        assert_eq!(outcome, (Some(0), String::new()));
    }
}
