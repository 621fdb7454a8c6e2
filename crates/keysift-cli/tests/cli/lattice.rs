//! `keysift lattice`.

use std::fs::File;

use crate::folder::{Folder, gzip};

const CXT: &str = include_str!("../../../../fixtures/contexts/vehicles.cxt");
const CSV: &str = include_str!("../../../../fixtures/contexts/vehicles.csv");
const DAT: &str = include_str!("../../../../fixtures/contexts/vehicles.dat");

fn summary(figures: &[usize]) -> String {
    let names = ["objects", "attributes", "concepts", "edges"];
    let lines = names.iter().zip(figures);
    lines.map(|(name, it)| format!("{name}: {it}\n")).collect()
}

/// The top, four attributes, four pairs of them, and the bottom.
fn vehicles() -> String {
    summary(&[5, 4, 10, 16])
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("v.cxt", CXT);
    folder
}

#[test]
fn the_format_comes_from_the_flag_the_name_or_the_content() {
    let folder = Folder::new();
    for (extension, text) in [("cxt", CXT), ("CTX", CXT), ("csv", CSV), ("dat", DAT)] {
        let (plain, packed) = (format!("v.{extension}"), format!("v.{extension}.gz"));
        (folder.write(&plain, text).write(&packed, gzip(text)))
            .write("v.txt", text)
            .write("wrong.dat", text);
        let flagged = format!("wrong.dat --input-format {extension}");
        for operands in [&plain, &packed, "v.txt", &flagged] {
            folder.prints(&format!("lattice {operands}"), vehicles());
        }
        let stdin = File::open(folder.path(&packed)).unwrap();
        let output = folder.command("lattice -").stdin(stdin).output().unwrap();
        assert_eq!(output.stdout, vehicles().as_bytes());
    }
    (folder.write("t.dat.gz", gzip(CSV))).fails("lattice t.dat.gz", "t.dat.gz:1: expected an item");
}

#[test]
fn small_contexts_have_their_known_lattices() {
    let named = CXT.replacen("B\n", "B\nWays to travel\n", 1);
    for (name, text, figures) in [
        ("c.cxt", &*named.replace('\n', "\r\n"), [5, 4, 10, 16]),
        ("c.cxt", "B\n\n0\n2\n\na\nb\n", [0, 2, 1, 0]),
        ("c.cxt", "B\n\n2\n0\n\ng\nh\n\n\n", [2, 0, 1, 0]),
        ("c.csv", ",a,b\n", [0, 2, 1, 0]),
        ("c.dat", "", [0, 0, 1, 0]),
        ("c.csv", ",a,b\ng,X,\ng,X,\nh,,X\n", [3, 2, 4, 4]),
        ("c.csv", ",a,b\ng,1,1\nh,0,1\n", [2, 2, 2, 1]),
    ] {
        (Folder::new().write(name, text)).prints(&format!("lattice {name}"), summary(&figures));
    }
}

#[test]
fn a_minimum_support_keeps_the_frequent_concepts() {
    let folder = Folder::new();
    (folder.write("c.csv", ",a,b,c,d\n1,X,X,,\n2,X,X,,\n3,X,,X,\n4,,,,X\n"))
        .prints(
            "lattice c.csv --min-support 50% -o l.json",
            summary(&[4, 4, 3, 2]),
        )
        .prints(
            "lattice c.csv --min-support 50.1% --count",
            summary(&[4, 4, 2]),
        )
        .prints(
            "lattice c.csv --min-support 2 --count -j2",
            summary(&[4, 4, 3]),
        )
        .prints("lattice c.csv --min-support 5", summary(&[4, 4, 0, 0]))
        .prints("lattice c.csv --min-support 0.5", summary(&[4, 4, 3, 2]))
        .fails("lattice c.csv --min-support 2.5", "a share such as");
    let json: serde_json::Value = serde_json::from_slice(&folder.read("l.json")).unwrap();
    let concepts = json["concepts"].as_array().unwrap();
    let intents = Vec::from_iter(concepts.iter().map(|it| it["intent"].to_string()));
    assert_eq!(intents, ["[]", r#"["a"]"#, r#"["a","b"]"#]);
}

#[test]
fn contexts_convert_without_their_lattice() {
    let folder = folder();
    folder
        .prints("lattice v.cxt --format table", CSV)
        .prints("lattice v.cxt --format table -o t.csv", summary(&[5, 4]))
        .prints("lattice t.csv -o - --format cxt", CXT)
        .prints("lattice t.csv -o v.dat --count", summary(&[5, 4, 10]));
    assert_eq!(folder.read("v.dat"), DAT.as_bytes());
}

#[test]
fn the_extension_names_what_is_written() {
    let folder = folder();
    for (name, part) in [
        ("l.json", "\"edges\""),
        ("l.csv", "extent,intent"),
        ("l.dot", "digraph"),
        ("l.SVG", "<svg"),
    ] {
        folder.prints(&format!("lattice v.cxt -o {name}"), vehicles());
        assert!(String::from_utf8(folder.read(name)).unwrap().contains(part));
    }
}

#[test]
fn a_failure_leaves_every_file_as_it_was() {
    // Each object lacks one attribute, so every set of attributes is an intent.
    let row = |g| String::from_iter((0..11).filter(|&m| m != g).map(|m| format!("{m} "))) + "\n";
    let folder = folder();
    (folder.write("cube.dat", String::from_iter((0..11).map(row))))
        .write("bad.csv", ",a\ng,\x1b[2J\n")
        .write("odd.csv", ",a,b\n\"g\nh\",X,\n")
        .write("old", "kept");
    let names = folder.names();
    let limit = "more than 9 concepts; raise --max-concepts, or keep fewer with --min-support";
    for (args, message) in [
        ("v.cxt --max-concepts 9 -o old --format json", limit),
        ("v.cxt --max-concepts 9 --count", limit),
        ("v.cxt --max-concepts 9 --count -j2", limit),
        ("cube.dat -o old --format svg", "--min-support"),
        ("bad.csv -o new.json", r#"bad.csv:2: "\u{1b}[2J" under "a""#),
        ("odd.csv -o old --format cxt", "has a line break"),
        ("odd.csv -o new.dat", "\"b\", which no object has"),
        ("v.cxt -o old", "--format"),
        ("v.cxt -o new.svg --count", "--count"),
        ("v.cxt -o new.dat --min-support 2", "--min-support"),
        ("v.cxt -o nowhere/new.svg", "nowhere/new.svg: "),
        ("absent.cxt -o new.svg", "absent.cxt: "),
        #[cfg(unix)]
        (
            "v.cxt -o ./v.cxt --format json",
            "would overwrite the context",
        ),
    ] {
        folder.fails(&format!("lattice {args}"), message);
        assert_eq!(folder.names(), names, "{args}");
        assert_eq!(folder.read("old"), b"kept");
    }
    folder.prints("lattice v.cxt --max-concepts 10", vehicles());
}

#[test]
fn a_flag_that_can_have_no_effect_is_refused() {
    let folder = folder();
    for (flags, message) in [
        ("-j2", "--threads has no effect without --count"),
        ("--hex", "--hex has no effect without -f"),
        ("--max-keywords 5", "without -f"),
        ("--keyword-encoding latin1", "without -f"),
        ("--max-crosses 5", "without --scale"),
        ("--decimal-mark comma", "without --scale"),
        (
            "--format cxt --max-concepts 5",
            "writing a context finds none",
        ),
        ("--format cxt --count", "give -o FILE"),
        ("--clarify --reduce", "cannot be used with"),
        ("--reduce --min-support 2", "cannot be used with"),
        ("--header --no-header", "cannot be used with"),
        ("--keep-column a --skip-column b", "cannot be used with"),
        ("--merge-spellings --keep-spellings", "contradict"),
    ] {
        folder.fails(&format!("lattice v.cxt {flags}"), message);
    }
    folder.prints("lattice v.cxt -j1", vehicles());
}

#[test]
fn keywords_give_each_kind_of_context() {
    let folder = Folder::new();
    folder.write("k", "\u{feff}abc\r\n\r\naabc\r\nabcc");
    folder.prints("lattice -f k", summary(&[3, 6, 6, 7]));
    folder.prints("lattice -f k --kind augmented", summary(&[4, 6, 6, 7]));
    folder.prints("lattice -f k --kind prefix", summary(&[8, 8, 9, 9]));
    folder.prints("lattice -f k --min-support 2 --count", summary(&[3, 6, 3]));
    folder.write("k", "ab\nb\n");
    for (kind, table) in [
        ("forward", ",1a,1b,2b\nab,X,,X\nb,,X,\n"),
        ("reversed", ",1b,2a\nab,X,X\nb,X,\n"),
        ("augmented", ",1a,1b,2b\nab,X,,X\nb,,X,\n(a)b,X,,X\n"),
        ("prefix", ",ε,a,b,ab\nε,X,,,\na,X,X,,\nb,X,,X,\nab,X,X,,X\n"),
    ] {
        let output = folder
            .command(&format!("lattice -f k --kind {kind} --format table"))
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert_eq!(text.trim_start_matches('\u{feff}').replace('\r', ""), table);
    }
}

#[test]
fn keywords_past_the_limit_are_refused() {
    let folder = folder();
    folder
        .write("k", "baa\naba\naab\n")
        .write("long", "a".repeat(2000));
    folder.fails(
        "lattice -f k --max-concepts 7",
        "k: more than 7 concepts; raise --max-concepts",
    );
    folder.fails(
        "lattice -f long --kind prefix --max-concepts 7",
        "crosses in the context; raise --max-concepts",
    );
    folder.fails("lattice v.cxt --kind prefix", "--kind");
    folder.fails("lattice -f k -o k --format json", "k");
}

#[test]
fn several_lists_give_one_context_with_names_that_any_format_holds() {
    let folder = Folder::new();
    folder.write("k", "6120\n").write("l", "0aff5c\n");
    let args = "lattice -f k -f l --hex --kind prefix -o p.cxt";
    folder.prints(args, summary(&[6, 6]));
    let text = std::fs::read_to_string(folder.path("p.cxt")).unwrap();
    assert!(text.contains("\na\\x20\n") && text.contains("\n\\x0a\\xff\\x5c\n"));
    folder.fails(
        "lattice -f k -f l -o l --format json",
        "would overwrite the keywords",
    );
}

#[test]
fn a_keyword_list_is_not_taken_for_a_context() {
    Folder::new()
        .write("k", "apple\nbanana\n")
        .fails("lattice k", "k:1:");
}

#[test]
fn an_output_is_what_its_name_promises_or_is_refused() {
    let folder = Folder::new();
    folder.write("in.csv", ",a,\"b,c\"\ng,X,\n");
    folder.prints(
        "lattice in.csv --format table -o out.tsv",
        "objects: 1\nattributes: 2\n",
    );
    assert_eq!(folder.read("out.tsv"), b"\ta\t\"b,c\"\ng\tX\t\n");
    folder.fails("lattice in.csv --format cxt -o out.zip", "zip");
    assert_eq!(folder.names(), ["in.csv", "out.tsv"]);
}
