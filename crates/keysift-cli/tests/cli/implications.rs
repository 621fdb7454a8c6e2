//! `keysift implications`.

use serde_json::json;

use crate::folder::Folder;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("t.csv", ",a,b,c,d\ng,X,X,,\nh,X,X,,\ni,X,,X,\nj,,,,X\n");
    folder
}

#[test]
fn the_basis_is_counted_and_listed() {
    let frequent = "{b} -> {a}  support 2\n{c} -> {a}  support 1\n";
    let rest = "{a, d} -> {b, c}  support 0\n{a, b, c} -> {d}  support 0\n";
    folder()
        .prints(
            "implications t.csv",
            "objects: 4\nattributes: 4\nimplications: 4\n",
        )
        .prints(
            "implications t.csv --format text",
            [frequent, rest].concat(),
        )
        .prints("implications t.csv --min-support 25% -o -", frequent)
        .prints(
            "implications t.csv --clarify",
            "objects: 3\nattributes: 4\nimplications: 4\n",
        )
        .prints("implications t.csv --min-support 0.01 -o -", frequent);
}

#[test]
fn rules_follow_the_implications_in_each_format() {
    let folder = folder();
    let line = |more: &str| format!("implications t.csv --min-support 2 --min-confidence {more}");
    let text = "{b} -> {a}  support 2\n{} -> {a}  support 3, confidence 75.0%, lift 1.00\n";
    let csv =
        "premise,conclusion,support,confidence,lift\nb,a,2,1,1.3333333333333333\n,a,3,0.75,1\n";
    let counts = |rules| format!("objects: 4\nattributes: 4\nimplications: 1\nrules: {rules}\n");
    (folder.prints(&line("75% --format text"), text))
        .prints(&line("0.75 --format csv"), csv)
        .prints(&line("75.1%"), counts(0))
        .prints(&line("50% -o r.json"), counts(2));
    let written: serde_json::Value = serde_json::from_slice(&folder.read("r.json")).unwrap();
    let rule =
        json!({"premise": [], "conclusion": ["a"], "support": 3, "confidence": 0.75, "lift": 1});
    assert_eq!(written["rules"][0], rule);
    assert_eq!(written["implications"][0]["premise"], json!(["b"]));
}

#[test]
fn names_stay_text() {
    let folder = Folder::new();
    folder.write("t.csv", ",=1,\"a,b|\"\"\x1b\"\ng,X,X\n");
    let csv =
        "premise,conclusion,support,confidence,lift\n,\"'=1|\"\"a,b|\"\"\"\"\x1b\"\"\",1,1,1\n";
    (folder.prints("implications t.csv --format csv", csv)).prints(
        "implications t.csv -o -",
        "{} -> {=1, \"a,b|\\\"\\u001b\"}  support 1\n",
    );
    let json = folder
        .command("implications t.csv --format json")
        .output()
        .unwrap();
    let json: serde_json::Value = serde_json::from_slice(&json.stdout).unwrap();
    assert_eq!(
        json["implications"][0]["conclusion"],
        json!(["=1", "a,b|\"\x1b"])
    );
}

#[test]
fn trouble_is_named_and_leaves_the_output_alone() {
    let folder = folder();
    folder.write("old.txt", "old");
    for (flags, message) in [
        (
            "--max-implications 3 -o old.txt",
            "t.csv: more than 3 implications; raise --max-implications",
        ),
        (
            "--max-concepts 4 -o old.txt",
            "t.csv: more than 4 concepts; raise --max-concepts",
        ),
        ("--min-confidence 80", "a percentage such as 80%"),
        ("--min-confidence 101%", "at most 100%"),
        ("--clarify --min-support 2", "cannot be used with"),
        ("--reduce --min-confidence 80%", "cannot be used with"),
        ("--max-crosses 5", "no effect without --scale"),
        ("-o t.csv", "would overwrite"),
        ("-o rules.xyz", "add --format"),
    ] {
        folder.fails(&format!("implications t.csv {flags}"), message);
    }
    assert_eq!(folder.read("old.txt"), b"old");
}
