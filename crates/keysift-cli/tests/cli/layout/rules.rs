//! Rules that are typed, stretched or saved.

use super::*;

/// Two rectangles 140 apart, with a margin of 100.
const PAIR: &str =
    "m = 68/20\nrule pair\ncolumns 100 200 140 200 100\nrows 100 300 100\n.....\n.m.m.\n.....\n";

#[test]
fn a_pair_in_two_cells_is_found_once_with_its_gaps_wherever_the_tiles_are_cut() {
    let mut file = Writer::new(1e-9);
    let (columns, rows) = ((300, Point::new(1000, 0)), (200, Point::new(0, 700)));
    for (name, x) in [("left", 0), ("right", 350)] {
        file.cell(name).rect(METAL, Rect::new(x, 0, x + 200, 300));
    }
    (file
        .cell("chip")
        .array("left", Placement::new(0, 0, Orientation::R0), columns, rows))
    .array(
        "right",
        Placement::new(0, 0, Orientation::R0),
        columns,
        rows,
    );
    let folder = Folder::new();
    folder.write("c.gds", file.finish());
    for saved in crate::folder::ways_to_save(PAIR) {
        (folder.write("pair", saved)).prints(
            "layout pair c.gds --count --tolerance 10",
            "rules: 1\nmatches: 60000\n",
        );
    }
    (folder.prints(
        "layout pair c.gds --count --tolerance 0.009um",
        "rules: 1\nmatches: 0\n",
    ))
    .fails(
        "layout pair c.gds --tolerance 10 --max-matches 100",
        "use --count, or raise --max-matches",
    )
    .fails(
        "layout pair c.gds --tolerance 10 --max-copies 0",
        "lower --tolerance, or raise --max-copies",
    );
    for (format, part) in [
        (
            "tsv",
            "pair\t-100\t-100\t650\t400\npair\t-100\t600\t650\t1100\n",
        ),
        (
            "json",
            r#""orientation":"r0","x_steps":[200,150,200],"y_steps":[300],"min_gap":150}"#,
        ),
        (
            "lyrdb",
            "<value>[min_gap] float: 0.15</value><value>[x_steps] text: '0.2 0.15 0.2'</value>",
        ),
        ("svg", "r0, gap 0.15"),
    ] {
        folder.prints(
            &format!("layout pair c.gds --tolerance 7.5% -o m.{format}"),
            "rules: 1\nmatches: 60000\n",
        );
        assert!(
            String::from_utf8(folder.read(&format!("m.{format}")))
                .unwrap()
                .contains(part),
            "{format}"
        );
    }
}

#[test]
fn no_tolerance_is_the_exact_search_in_every_format() {
    let folder = folder();
    for format in ["tsv", "json", "lyrdb", "svg", "cxt"] {
        let line = format!("layout r.gds c.gds --format {format}");
        let exact = folder.command(&line).output().unwrap().stdout;
        (folder.prints(&format!("{line} --tolerance 0"), &exact))
            .prints(&format!("{line} --tolerance 0%"), &exact);
    }
}

#[test]
fn like_repeats_with_names_and_micrometres_and_its_rules_are_saved() {
    let windows = "--like -100,-100,400,300 --like a=0.9,-0.1,1.4,0.3um --like -1300,-100,-900,400";
    let expected = lines("a", &[WITH_VIA])
        + &lines("like", &[TURNED, PLAIN])
        + &lines("like2", &[TURNED, PLAIN]);
    (folder().prints(
        &format!("layout {windows} --layers 68/20,68/44 c.gds --save-rules saved.gds.gz"),
        &expected,
    ))
    .prints("layout saved.gds.gz c.gds", &expected)
    .write("pair", PAIR)
    .prints("layout pair --save-rules pair.gds", "rules: 1\n")
    .prints(
        "layout --info pair.gds",
        "unit: 1 nm\ncell pair: 0,0,740,500\nlayer 0/0: 1\nlayer 68/20: 2\n",
    )
    .write("pair", PAIR.replace(".m.m.", ".m.m"))
    .fails("layout pair c.gds", "pair: line 6: the row has 4 squares")
    .write("pair", PAIR.replace("rule", "\0rule"))
    .fails("layout pair c.gds", "holds no NUL; save it as UTF-8")
    .write("pair", b"m = 68/20\nrule M\xfcller\n")
    .fails("layout pair c.gds", "line 2: not valid UTF-8");
}

#[test]
fn a_jog_or_a_width_is_never_called_a_gap() {
    let mut file = Writer::new(1e-9);
    (file.cell("chip").rect(METAL, Rect::new(0, 0, 100, 300)))
        .rect(METAL, Rect::new(240, 60, 440, 300));
    let jog = "m = 68/20\nrule line #2\ncolumns 90 100 150 200 90\nrows 90 240 50 90\n.....\n.m.m.\n.m...\n.....\n";
    let folder = folder();
    folder.write("jog.gds", file.finish()).write("jog", jog);
    let written = |files: &str, format: &str| {
        let line = format!("layout {files} --tolerance 10 --format {format}");
        String::from_utf8(folder.command(&line).output().unwrap().stdout).unwrap()
    };
    for (format, part) in [
        ("tsv", "line #2\t-90\t-90\t530\t390\n"),
        (
            "json",
            r#""x_steps":[100,140,200],"y_steps":[60,240],"min_gap":140}"#,
        ),
        ("lyrdb", "[min_gap] float: 0.14<"),
        ("svg", "r0, gap 0.14<"),
    ] {
        assert!(written("jog jog.gds", format).contains(part), "{format}");
    }
    // No two edges of an L face each other.
    let of_ells = written("r.gds c.gds", "json");
    assert!(of_ells.contains("x_steps") && !of_ells.contains("gap"));
}

/// An array of so many squares each way, of side 20 and 60 apart.
fn dots(side: u16) -> Vec<u8> {
    let mut file = Writer::new(1e-9);
    let [columns, rows] = [Point::new(60, 0), Point::new(0, 60)].map(|step| (side, step));
    file.cell("dot").rect(METAL, Rect::new(0, 0, 20, 20));
    (file
        .cell("chip")
        .array("dot", Placement::new(0, 0, Orientation::R0), columns, rows))
    .finish()
}

#[test]
fn the_matches_in_one_tile_count_against_the_limit_when_only_counted() {
    let rule =
        |it| format!("m = 68/20\nrule {it}\ncolumns 10 20 10\nrows 10 20 10\n...\n.m.\n...\n");
    (Folder::new().write("c", dots(100)))
        .write("r", String::from_iter((0..20).map(rule)))
        .prints("layout r c -c", "rules: 20\nmatches: 200000\n")
        .fails(
            "layout r c -c --max-matches 1000000",
            "1000000; raise --max-matches",
        );
}

#[test]
fn a_window_that_is_mostly_free_may_hold_a_whole_chip() {
    let rule = "m = 68/20\nrule far\ncolumns 10 20 1000000\nrows 10 20 1000000\n..?\n.m?\n???\n";
    (Folder::new().write("c", dots(100)).write("r", rule))
        .prints("layout r c -c", "rules: 1\nmatches: 40000\n");
}
