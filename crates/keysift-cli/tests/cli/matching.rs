//! Boundaries and text views on the command line.

use fastrand::Rng;

use crate::folder::Folder;

/// Flags, keywords, a text, and what `-ob` prints.
const CASES: &[(&str, &str, &str, &str)] = &[
    (
        "--boundary word",
        "warning",
        "\u{26a0}\u{fe0f}warning e\u{301}warning",
        "6:warning\n",
    ),
    (
        "--boundary word",
        "ok",
        "1\u{fe0f}\u{20e3}ok \u{2139}\u{fe0f}ok",
        "7:ok\n16:ok\n",
    ),
    (
        "--boundary host",
        "bad.test",
        "\u{26a0}\u{fe0f}bad.test에서",
        "6:bad.test\n",
    ),
    (
        "--boundary cjk",
        "Python\n서울",
        "Python을 서울에서",
        "0:Python\n10:서울\n",
    ),
    ("--boundary word", "서울", "서울에서", ""),
    (
        "--boundary host",
        "bad.test",
        "notbad.test bad.test.example.org bad.test-x bad.testing",
        "",
    ),
    (
        "--boundary host",
        "bad.test",
        "cdn.bad.test:443 to bad.test. u=%2Fbad.test/a me@bad.test",
        "4:bad.test\n20:bad.test\n35:bad.test\n49:bad.test\n",
    ),
    (
        "--boundary host",
        "10.1.2.3",
        "110.1.2.3 10.1.2.30 9.10.1.2.3 10.1.2.3:80 10.1.2.3.443",
        "31:10.1.2.3\n43:10.1.2.3\n",
    ),
    (
        "--boundary cjk",
        "东京\ncat",
        "去东京了cat和cats",
        "3:东京\n12:cat\n",
    ),
    ("--boundary word --word-chars -", "co", "co-op co", "6:co\n"),
    (
        "--ignore-spacing",
        "red fox",
        "red\n  fox red\u{a0}fox",
        "0:red\n  fox\n10:red\u{a0}fox\n",
    ),
    ("--normalize", "caf\u{e9}", "cafe\u{301}", "0:cafe\u{301}\n"),
    ("--normalize", "cafe", "cafe\u{301}", ""),
    ("--ignore-accents", "cafe", "cafe\u{301}", "0:cafe\u{301}\n"),
    ("--normalize -i", "strasse\nstras", "Straße", "0:Straße\n"),
    (
        "--ignore-accents -i",
        "diyarbakir",
        "DİYARBAKIR Diyarbakır",
        "0:DİYARBAKIR\n12:Diyarbakır\n",
    ),
    ("--ignore-accents -i", "ᾠδη", "ὨΙΔΗ", "0:ὨΙΔΗ\n"),
    (
        "--ignore-variants",
        "O'Brien\nABC123",
        "O’Brien ＡＢＣ１２３",
        "0:O’Brien\n10:ＡＢＣ１２３\n",
    ),
    (
        "--ignore-variants",
        "office\nガス",
        "of\u{ad}ﬁce ｶﾞｽ",
        "0:of\u{ad}ﬁce\n10:ｶﾞｽ\n",
    ),
    ("--ignore-variants", "\u{ad}", "a\u{ad}b", ""),
    (
        "--unescape -i",
        "María Li",
        r"hi\nMAR\u00cdA+LI",
        "4:MAR\\u00cdA+LI\n",
    ),
    (
        "--unescape --boundary word",
        "evil.test",
        r"a\nevil.test \\nevil.test",
        "3:evil.test\n",
    ),
    (
        "--no-unescape --boundary host",
        "evil.test",
        r"a\nevil.test",
        "",
    ),
];

#[test]
fn each_case_holds_for_a_list_an_index_and_replace() {
    for (flags, keywords, text, found) in CASES.iter().copied() {
        let (folder, code) = (Folder::new(), i32::from(found.is_empty()));
        (folder.write("list", keywords).write("text", text))
            .expect(
                &format!("search -ob {flags} -f list text"),
                code,
                found.as_bytes(),
                &[],
            )
            .prints(&format!("compile {flags} -f list -o index"), "")
            .expect("search -ob --index index text", code, found.as_bytes(), &[])
            .expect(
                &format!("search -ob {flags} --engine apepl --index index text"),
                code,
                found.as_bytes(),
                &[],
            );
        let replaced = folder
            .command(&format!("replace {flags} -f list --with \u{1} text"))
            .output()
            .unwrap();
        assert_eq!(
            replaced.stdout.iter().filter(|&&it| it == 1).count(),
            found.matches(':').count()
        );
    }
    (Folder::new().write("text", "co-op co"))
        .prints("search --word-chars - -wob co text", "6:co\n");
}

#[test]
fn a_match_across_lines_selects_each_that_it_touches() {
    (Folder::new().write("text", "one\na red\n\n fox and red\nfox too\nred\nhen").write("list", "red fox\n"))
        .prints("search --ignore-spacing -n -f list text", "2:a red\n3:\n4: fox and red\n5:fox too\n")
        .prints("search --ignore-spacing -c -f list text", "4\n")
        .prints("search --ignore-spacing -v -f list text", "one\nred\nhen\n")
        .prints("search --ignore-spacing -A1 -m1 -f list text", "a red\n\n")
        .prints("search --ignore-spacing -n --excerpt 9 -f list text", "2:a red\n\n fox and red\n4: fox and red\nfox too\n")
        .expect("search --ignore-spacing -x -f list text", 1, b"", &[])
        .write("text", "red \t fox\r\nred\nfox\n")
        .prints("search --ignore-spacing -xn -f list text", "1:red \t fox\r\n")
        .prints("search --ignore-spacing -m3 --color=always -f list text", "\x1b[01;31m\x1b[Kred \t fox\x1b[m\x1b[K\r\n\x1b[01;31m\x1b[Kred\x1b[m\x1b[K\n\x1b[01;31m\x1b[Kfox\x1b[m\x1b[K\n");
}

/// Many blocks long, with lines and runs of white space that are longer than a block.
#[test]
fn every_report_agrees_with_the_librarys_matches() {
    let keywords = ["a b", "b \u{e9} a", "\u{e9}\u{e9}\u{e9}"];
    let flags = ["--ignore-spacing", "--normalize", "--unescape"];
    for (seed, flag) in (0..12).zip(flags.into_iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let mut text = String::new();
        for _ in 0..6 {
            let pieces = [
                &["a", "b", "c", " ", "\n", "e\u{301}"][..],
                &["c", "c", "\u{e9}", "a", " "],
                &[" ", "\n"],
                &["\u{301}"],
                &["\\"],
                &["a", "b", "+", "\\", "\\u00e9", "x20", "\\n"],
            ];
            let pieces = rng.choice(pieces).unwrap();
            text.extend((0..rng.usize(..150_000)).map(|_| *rng.choice(pieces).unwrap()));
            text += rng.choice(["a", "b"]).unwrap();
        }
        let mut builder = keysift::Searcher::builder();
        let searcher = builder
            .ignore_spacing(flag == flags[0])
            .normalize(flag == flags[1])
            .unescape(flag == flags[2])
            .build(keywords)
            .unwrap();
        let matches = Vec::from_iter(searcher.find_iter(&text));
        let (mut lines, mut others, mut found, mut start) = (String::new(), 0, String::new(), 0);
        for (number, line) in (1..).zip(text.split_terminator('\n')) {
            let later = &matches[matches.partition_point(|it| it.end() <= start)..];
            let own = Vec::from_iter(
                later
                    .iter()
                    .take_while(|it| it.start() <= start + line.len()),
            );
            match own.is_empty() {
                true => others += 1,
                false => lines += &format!("{number}:{start}:{line}\n"),
            }
            for it in own.iter().filter(|it| it.start() >= start) {
                found += &format!("{number}:{}:{}\n", it.start(), &text[it.range()]);
            }
            start += line.len() + 1;
        }
        let folder = Folder::new();
        folder
            .write("text", &text)
            .write("list", keywords.join("\n"));
        for (report, expected) in [
            ("-nb", &lines),
            ("-onb", &found),
            ("-onbm9999999", &found),
            ("-c", &format!("{}\n", lines.lines().count())),
            ("-vc", &format!("{others}\n")),
            ("--count-matches", &format!("{}\n", matches.len())),
        ] {
            let output = folder
                .command(&format!("search {flag} {report} -f list text"))
                .output()
                .unwrap();
            assert!(
                output.stdout == expected.as_bytes(),
                "seed {seed}, {report}"
            );
        }
    }
}
