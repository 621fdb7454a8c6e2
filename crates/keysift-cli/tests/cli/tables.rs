//! The flags with which `keysift lattice` and `implications` read tables as people have them.

use crate::folder::{Folder, ways_to_save};

const TRAILS: &str = include_str!("../../../../fixtures/contexts/trails.csv");

fn counts(objects: usize, attributes: usize, concepts: usize) -> String {
    format!("objects: {objects}\nattributes: {attributes}\nconcepts: {concepts}\n")
}

#[test]
fn an_ambiguous_file_is_refused_with_a_flag_for_each_reading() {
    let two = "<ConceptualSystem><Contexts><Context/>\n<Context><Objects><Object/></Objects></Context></Contexts></ConceptualSystem>";
    let folder = Folder::new();
    for (file, flags, readings) in [
        (
            "a,b,c\n1,0,1\n0,1,1\n",
            "",
            [("--name-column a", [2, 2, 2]), ("--no-names", [2, 3, 4])],
        ),
        (
            "1\n\n2\n",
            "",
            [
                ("--keep-blank-lines", [3, 2, 4]),
                ("--skip-blank-lines", [2, 2, 4]),
            ],
        ),
        (
            "1 0\n0 1\n",
            "",
            [
                ("--input-format matrix", [2, 2, 4]),
                ("--input-format dat", [2, 2, 1]),
            ],
        ),
        (
            two,
            "",
            [
                ("--context-number 1", [0, 0, 1]),
                ("--context-number 2", [1, 0, 1]),
            ],
        ),
        (
            "g,red\nh,red\n",
            " --scale",
            [("--header", [1, 1, 1]), ("--no-header", [2, 1, 1])],
        ),
        (
            "Survey,2024\nn,c\ng,a\nh,a\n",
            " --scale",
            [
                ("--header-line 1", [3, 2, 4]),
                ("--header-line 2", [2, 1, 1]),
            ],
        ),
        (
            ",c\ng,2\nTotal,2\n",
            " --scale",
            [
                ("--keep-extra-rows", [2, 1, 1]),
                ("--skip-extra-rows", [1, 1, 1]),
            ],
        ),
        (
            ",c\ng,M\nh,m\n",
            " --scale",
            [
                ("--merge-spellings=c", [2, 1, 1]),
                ("--keep-spellings=c", [2, 2, 4]),
            ],
        ),
        (
            "a\nA\n",
            " --input-format baskets",
            [
                ("--merge-spellings", [2, 1, 1]),
                ("--keep-spellings", [2, 2, 4]),
            ],
        ),
        (
            ",c\ng,US\nh,NA\n",
            " --scale",
            [("--missing NA", [2, 1, 2]), ("--missing ''", [2, 2, 4])],
        ),
        (
            "n;km\ng;1.500\nh;900\n",
            " --ordinal km=1000",
            [
                ("--decimal-mark point", [2, 1, 1]),
                ("--decimal-mark comma", [2, 1, 2]),
            ],
        ),
        (
            "item,user\na,g\nb,g\n",
            " --input-format pairs",
            [
                ("--keep-column item,user", [2, 1, 1]),
                ("--keep-column user,item", [1, 2, 1]),
            ],
        ),
    ] {
        let advice = format!("say which with {} or {}", readings[0].0, readings[1].0);
        folder
            .write("t", file)
            .fails(&format!("lattice t{flags}"), &advice);
        folder.fails(&format!("implications t{flags}"), &advice);
        for (flag, [g, m, concepts]) in readings {
            let line = format!("lattice t -c{flags} {}", flag.replace('\'', ""));
            folder.prints(&line, counts(g, m, concepts));
        }
    }
}

#[test]
fn a_column_that_tells_all_rows_apart_draws_advice() {
    (Folder::new().write("t", ",no,c\ng,7,a\nh,8,a\ni,9,b\n"))
        .expect(
            "lattice t -c --scale",
            0,
            counts(3, 5, 6).as_bytes(),
            &["--skip-column"],
        )
        .prints("lattice t -c --scale --skip-column no", counts(3, 2, 4));
}

#[test]
fn columns_are_kept_or_skipped_by_lists_of_names() {
    let folder = Folder::new();
    folder.write("t.csv", "n,sex,age,town\ng,f,30,Ulm\nh,m,30,Ulm\n");
    for flags in [
        "--keep-column sex,town",
        "--keep-column town --keep-column 2",
        "--skip-column age",
    ] {
        let line = format!("lattice t.csv --scale --format table {flags}");
        folder.prints(&line, ",sex=f,sex=m,town=Ulm\ng,X,,X\nh,,X,X\n");
    }
    (folder.prints(
        "implications t.csv --scale --skip-column sex,age -o -",
        "{} -> {town=Ulm}  support 2\n",
    ))
    .fails("lattice t.csv --scale --column sex", "--keep-column");
}

#[test]
fn each_error_names_a_flag_that_ends_it() {
    let folder = Folder::new();
    for (file, advice, flags, [g, m, concepts]) in [
        (
            "name,colour\ng,red\nh,blue\ni,red\n",
            "--scale",
            "--scale",
            [3, 2, 4],
        ),
        (
            ",a,b\ng,✓,x\nh,x,✓\n",
            "name it with --missing",
            "--missing x",
            [2, 2, 4],
        ),
        (
            "g,1,0\nh,0,1\n",
            "add --no-header",
            "--no-header",
            [2, 2, 4],
        ),
        (
            "g,a\nh,b\n",
            "--input-format pairs",
            "--input-format pairs",
            [2, 2, 4],
        ),
        (
            "tea,milk\nmilk\n",
            "--input-format baskets",
            "--input-format baskets",
            [2, 2, 2],
        ),
    ] {
        (folder.write("t.csv", file).fails("lattice t.csv", advice))
            .prints(&format!("lattice t.csv -c {flags}"), counts(g, m, concepts));
    }
}

#[test]
fn a_table_of_values_saved_another_way_gives_the_same_context() {
    let folder = Folder::new();
    let line = "lattice t.csv --cuts km=5,10 --ordinal grade=easy,medium,hard --nominal dogs --format table";
    let clean = folder
        .write("t.csv", TRAILS)
        .command(line)
        .output()
        .unwrap()
        .stdout;
    let start = ",surface=gravel,surface=rock,surface=sand,surface=soil,km<5,5<=km<10,km>=10,\
        grade<=easy,grade<=medium,grade<=hard,shade,dogs=no,dogs=yes\nAlder Loop,X,,,,X,,,X,X,X,X,,X\n";
    assert!(
        clean.starts_with(start.as_bytes()),
        "{}",
        clean.escape_ascii()
    );
    let german = TRAILS.replace(',', ";").replace('.', ",");
    let bars = TRAILS.replace(',', " | ");
    let from_r = TRAILS.replacen("trail,", "", 1);
    for file in [TRAILS, &german, &bars, &from_r]
        .into_iter()
        .flat_map(ways_to_save)
    {
        folder.write("t.csv", file).prints(line, &clean);
    }
}

#[test]
fn a_context_is_clarified_and_reduced() {
    Folder::new()
        .write("t.csv", ",a,b,c,d\ng,X,X,,\nh,X,X,,\ni,X,,X,X\nj,X,,,\n")
        .prints(
            "lattice t.csv --clarify --format table",
            ",a,b,c\ng,X,X,\ni,X,,X\nj,X,,\n",
        )
        .prints(
            "lattice t.csv --reduce -o r.cex",
            "objects: 2\nattributes: 2\n",
        )
        .prints("lattice r.cex --format table", ",b,c\ng,X,\ni,,X\n");
}

#[test]
fn a_flag_that_cannot_be_followed_is_an_error() {
    let folder = Folder::new();
    (folder.write("t.csv", TRAILS).write("c.cxt", "B\n\n0\n0\n"))
        .write("a.json", "{\"a\":1,\"b\":2}");
    for (line, message) in [
        (
            "t.csv --skip-column kms",
            "t.csv: there is no column \"kms\"; the table has \"trail\", ",
        ),
        (
            "t.csv --ordinal grade",
            "t.csv:2: \"easy\" under \"grade\" is not a number; list the levels",
        ),
        (
            "t.csv --interordinal km --max-crosses 70",
            "more than 70 crosses, most of them for \"km\"",
        ),
        ("t.csv --keep-column km --nominal dogs", "it is left out"),
        ("t.csv --cuts km=10,000", "write 10000"),
        (
            "t.csv --scale --max-context-memory 1K",
            "raise --max-context-memory",
        ),
        ("t.csv --cuts km", "such as age=18,65"),
        ("t.csv --ordinal grade=a,b,a", "given twice"),
        (
            "c.cxt --scale",
            "c.cxt: a Burmeister file has no values to scale",
        ),
        ("-f t.csv --scale", "cannot be used with"),
        (
            "a.json",
            "a.json:1: expected a context of conexp-clj or FCApy, but this looks like JSON",
        ),
    ] {
        folder.fails(&format!("lattice {line}"), message);
    }
}

#[test]
fn an_automatons_states_have_their_transitions() {
    let (mata, folder) = (
        "@NFA-explicit\n%Initial p\n%Final q\np a q\np b p\nq a q\n",
        Folder::new(),
    );
    let table = ",a → q,b → p\np,X,X\nq,X,\n";
    (folder.write("n.mata", mata).write("n", mata))
        .prints("lattice n.mata --format table", table)
        .prints(
            "lattice n --input-format mata -o n.svg",
            counts(2, 2, 2) + "edges: 1\n",
        )
        .fails("lattice n.mata --scale", "an automaton is no table");
}
