//! Flags, operands, output and exit codes.

use crate::check::{Case, check, search};
use crate::folder::Folder;

fn pets(args: &str) -> Case {
    search(args)
        .file("a", "cat\ndog\ncat and cat\n")
        .file("b", "bird\n")
        .stdin("a Cat\nmy cat")
}

#[test]
fn output_modes() {
    check([
        pets("cat a").prints("cat\ncat and cat\n"),
        pets("-nb cat a").prints("1:0:cat\n3:8:cat and cat\n"),
        pets("-onb cat a").prints("1:0:cat\n3:8:cat\n3:16:cat\n"),
        pets("-conb cat a").prints("2\n"),
        pets("--count-matches cat a b").prints("a:3\nb:0\n"),
        pets("-c --count-matches cat a").prints("3\n"),
        pets("--count-matches -c cat a").prints("2\n"),
        pets("-c cat b").prints("0\n").exits(1),
        pets("-qc cat a"),
        pets("--silent cat b").exits(1),
        pets("--regexp=CAT --ignore-case --only-matching --line-number --byte-offset")
            .prints("1:2:Cat\n2:9:cat\n"),
    ]);
}

#[test]
fn operands_and_options_in_any_order() {
    check([
        pets("cat").prints("my cat\n"),
        pets("cat b -").prints("(standard input):my cat\n"),
        pets("a -e dog -n b -n -e bird").prints("a:2:dog\nb:1:bird\n"),
        pets("-c cat - -").prints("(standard input):1\n(standard input):0\n"),
        pets("-f - a").stdin("dog\n").prints("dog\n"),
    ]);
}

#[test]
fn keywords_that_look_like_options() {
    let odd = |args| search(args).stdin("-5 --x =5 -e=5\n");
    check([
        odd("-o -e -5").prints("-5\n"),
        odd("-o -- -5").prints("-5\n"),
        odd("-o -e --").prints("--\n"),
        odd("-oe=5").prints("=5\n=5\n"),
        odd("-oe=").prints("=\n=\n"),
        odd("-oe -e=5").prints("-e=5\n"),
        odd("-o --regexp -e=5").prints("-e=5\n"),
        odd("-o -- -e=5").prints("-e=5\n"),
    ]);
}

#[test]
fn empty_keywords_and_line_ends_in_keywords() {
    check([
        pets("a b -e").arg("dog\nbird").prints("a:dog\nb:bird\n"),
        pets("-c a -e").arg("").prints("3\n"),
        pets("-c a -e").arg("dog\n").prints("3\n"),
        pets("-o b -e").arg(""),
        pets("--count-matches b -e").arg("").prints("0\n"),
        search("").arg("").exits(1),
    ]);
}

#[test]
fn matches_are_leftmost_longest_unless_overlapping() {
    let upset = |args| {
        search(args)
            .file("k", "up\nset\nupset\nUP\nup\n")
            .stdin("UPSET")
    };
    check([
        search("-ob -e at -e catsup").stdin("cats").prints("1:at\n"),
        search("-o -e car -e cartoon")
            .stdin("cartoon")
            .prints("cartoon\n"),
        search("-ob -e qr#z# -e y#")
            .stdin("qr#z#")
            .prints("0:qr#z#\n"),
        search("-i a[").stdin("A{").exits(1),
        search("-in end").stdin("x\nEND").prints("2:END\n"),
        upset("-io -f k").prints("UPSET\n"),
        upset("-ionb --overlapping -f k").prints("1:0:UP\n1:0:UPSET\n1:2:SET\n"),
        upset("-i --count-matches --overlapping -f k").prints("3\n"),
    ]);
}

#[test]
fn a_flag_given_twice_combines_or_is_refused() {
    (Folder::new().write("a", "cat\ndog\ncat\n"))
        .prints(
            "search -nn -m1 -m2 -C9 -C0 --no-group-separator cat a",
            "1:cat\n3:cat\n",
        )
        .prints("fgrep -m1 -m2 -cc cat a", "2\n")
        .prints("redact -ww -e cat -e dog --with x a", "x\nx\nx\n")
        .fails("replace -e cat --with x -e dog --with y a", "--map FILE")
        .fails("search -j1 -j2 cat a", "--threads takes one value")
        .fails(
            "search --boundary word --boundary host cat a",
            "--boundary takes one",
        )
        .fails(
            "search --list-format lines --list-format json -f a a",
            "for every list",
        )
        .fails("compile -e cat -o i -o j", "--output takes one value")
        .fails(
            "redact -e cat --out-dir x --out-dir y a",
            "--out-dir takes one",
        );
}

#[test]
fn a_flag_that_can_have_no_effect_is_refused() {
    let folder = Folder::new();
    folder.write("a", "cat\n");
    for flag in [
        "--trim",
        "--comments",
        "--inline-comments",
        "--keyword-encoding latin1",
        "--list-format lines",
        "--column 1",
    ] {
        let name = flag.split(' ').next().unwrap();
        for command in ["search a", "compile -o i", "replace --with x a", "redact a"] {
            let message = format!("{name} has no effect without -f");
            folder.fails(&format!("{command} -e cat {flag}"), &message);
        }
    }
    folder
        .fails(
            "search --overlapping cat a",
            "without -o, --count-matches, --tally, --json or --excerpt",
        )
        .fails("search -oc --overlapping cat a", "cannot be used with")
        .fails("search --skip-unsupported cat a", "without -f or --except")
        .fails("replace -j4 -e cat --with x a", "without --in-place")
        .fails("redact -i --hex -e 63 a", "cannot be used with")
        // These ask for what happens anyway.
        .prints("replace -j1 -e cat --with x a", "x\n")
        .prints("search --overlapping --unmatched dog a", "dog\n")
        .prints("redact -i -e cat a", "[REDACTED]\n");
    assert_eq!(folder.names(), ["a"]);
}

#[test]
fn errors() {
    check([
        pets("dog gone a")
            .prints("a:dog\n")
            .fails("keysift: gone: "),
        pets("-q dog gone a").fails("keysift: gone: ").exits(0),
        pets("-q dog a gone"),
        pets("-q dog gone b").fails("keysift: gone: "),
        pets("dog .").fails("keysift: .: "),
        pets("-n").fails("no keyword given"),
        pets("--shout cat").fails("--shout"),
        pets("--engine warp cat").fails("warp"),
        pets("--max-keywords 4294967296 cat").fails("from 0 to 4294967295"),
        pets("cat")
            .arg("é\x1b[2J\n")
            .fails(r"keysift: é\u{1b}[2J\n: "),
        pets("cat -f")
            .arg("\x07\u{202e}")
            .fails(r"keysift: \u{7}\u{202e}: "),
    ]);
}

#[cfg(unix)]
#[test]
fn arguments_need_not_be_utf8() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let latin = OsStr::from_bytes(b"caf\xe9");
    check([
        search("-o")
            .arg(latin)
            .stdin(b"un caf\xe9\n")
            .prints(b"caf\xe9\n"),
        search("x").arg(latin).fails(r"keysift: caf\xe9: "),
    ]);
}

#[test]
fn the_bundled_sample() {
    let sample = |args| {
        search(args)
            .file(
                "k",
                include_bytes!("../../../../fixtures/sample/indicators.txt"),
            )
            .file(
                "log",
                include_bytes!("../../../../fixtures/sample/proxy.log"),
            )
    };
    check([
        sample("-c -f k log").prints("4\n"),
        sample("-on -f k log").prints(
            "3:login-verify.example.net\n6:203.0.113.200\n6:/payload/stage2.bin\n\
             9:198.51.100.177\n11:beacon.example.org\n",
        ),
    ]);
}
