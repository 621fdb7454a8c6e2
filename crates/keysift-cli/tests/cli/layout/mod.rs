//! `keysift layout`.

mod faults;
mod layers;
mod rules;

use std::fs::File;

use serde_json::Value;
use vimage_2d::gds::{Placement, Writer};
use vimage_2d::{Layer, Orientation, Point, Rect};

use crate::folder::{Folder, gzip};

const WINDOW: Layer = Layer::new(0, 0);
const METAL: Layer = Layer::new(68, 20);
const VIA: Layer = Layer::new(68, 44);
const SPARE: Layer = Layer::new(9, 1);

/// The windows of the chip's three Ls: one turned, one as drawn, and one with a via.
const TURNED: &str = "\t-1300\t-100\t-900\t400\n";
const PLAIN: &str = "\t-100\t-100\t400\t300\n";
const WITH_VIA: &str = "\t900\t-100\t1400\t300\n";

fn lines(rule: &str, windows: &[&str]) -> String {
    windows.iter().map(|it| format!("{rule}{it}")).collect()
}

fn all(rule: &str) -> String {
    lines(rule, &[TURNED, PLAIN, WITH_VIA])
}

fn ell<'a>(file: &'a mut Writer, name: &str) -> &'a mut Writer {
    (file.cell(name).rect(METAL, Rect::new(0, 0, 300, 100))).rect(METAL, Rect::new(0, 0, 100, 200))
}

fn rules(name: &str, window: Layer) -> Writer {
    let mut file = Writer::new(1e-9);
    ell(&mut file, name).rect(window, Rect::new(-100, -100, 400, 300));
    file
}

fn chip() -> Writer {
    let mut file = Writer::new(1e-9);
    (ell(&mut file, "part").cell("chip"))
        .reference("part", Placement::new(-1000, 0, Orientation::R90))
        .reference("part", Placement::new(0, 0, Orientation::R0))
        .reference("part", Placement::new(1000, 0, Orientation::R0))
        .rect(VIA, Rect::new(1020, 20, 1080, 80));
    file
}

fn folder() -> Folder {
    let folder = Folder::new();
    (folder.write("r.gds", rules("ell", WINDOW).finish())).write("c.gds", chip().finish());
    folder
}

#[test]
fn the_sample_has_its_known_matches() {
    let fixture = |name| {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/layout");
        std::fs::read(format!("{folder}/{name}")).unwrap()
    };
    (Folder::new().write("r", fixture("rules.gds")))
        .write("c", fixture("chip.gds.gz"))
        .prints("layout r c", fixture("chip.expected.tsv"));
}

#[test]
fn files_are_plain_gzipped_or_piped() {
    let folder = folder();
    (folder.write("r.gz", gzip(folder.read("r.gds"))))
        .write("c.gz", gzip(folder.read("c.gds")))
        .prints("layout r.gds c.gds", all("ell"))
        .prints("layout r.gz c.gz", all("ell"));
    for (line, piped) in [("layout r.gds -", "c.gz"), ("layout - c.gds", "r.gds")] {
        let stdin = File::open(folder.path(piped)).unwrap();
        let output = folder.command(line).stdin(stdin).output().unwrap();
        assert_eq!(output.stdout, all("ell").as_bytes());
    }
}

#[test]
fn rules_come_in_the_order_of_their_names() {
    let mut file = rules("b", WINDOW);
    ell(&mut file, "B").rect(WINDOW, Rect::new(-100, -100, 400, 300));
    file.rect(VIA, Rect::new(20, 20, 80, 80));
    let expected = lines("B", &[WITH_VIA]) + &all("b");
    (folder().write("r.gds", file.finish())).prints("layout r.gds c.gds", expected);
}

#[test]
fn like_holds_every_listed_layer_equal() {
    let no_via = lines("like", &[TURNED, PLAIN]);
    (folder().prints(
        "layout --like -100,-100,400,300 --layers 68/20 c.gds",
        all("like"),
    ))
    .prints(
        "layout c.gds --like=-900,400,-1300,-100 --layers 68/20,68/44,68/20",
        &no_via,
    )
    .prints(
        "layout --layers 68/20 --layers 68/44 --like -100,-100,400,300 c.gds",
        &no_via,
    )
    .fails(
        "layout --like 10,10,50,50 --layers 68/20 c.gds",
        "c.gds: rule 'like' has no inner corner",
    );
}

#[test]
fn flags_name_the_window_and_the_dont_care_layer() {
    let speck = Rect::new(250, 200, 300, 250);
    let mut masked = rules("ell", WINDOW);
    masked.rect(SPARE, Rect::new(200, 150, 350, 280));
    let like = "layout --like -100,-100,400,300 --layers 68/20 specked.gds";
    (folder().write("w.gds", rules("ell", SPARE).finish()))
        .prints("layout w.gds c.gds --window-layer 9/1", all("ell"))
        .fails("layout w.gds c.gds", "w.gds: rule 'ell' has no window")
        .write("masked.gds", masked.finish())
        .write(
            "specked.gds",
            chip().rect(METAL, speck).rect(SPARE, speck).finish(),
        )
        .prints(
            "layout r.gds specked.gds",
            lines("ell", &[TURNED, WITH_VIA]),
        )
        .prints(
            "layout masked.gds specked.gds --dont-care-layer 9/1",
            all("ell"),
        )
        .prints(like, lines("like", &[PLAIN]))
        .prints(&format!("{like} --dont-care-layer 9/1"), all("like"));
}

#[test]
fn several_top_cells_need_a_choice() {
    let mut file = chip();
    for number in 0..20 {
        file.cell(&format!("x\n{number:02}"));
    }
    let listed = r"c.gds: the file has 21 top cells; choose one with --top: 'chip', 'x\n00', ";
    (folder().write("c.gds", file.finish()))
        .fails("layout r.gds c.gds", listed)
        .fails("layout r.gds c.gds", r"'x\n06', …")
        .prints("layout r.gds c.gds --top chip", all("ell"))
        .prints("layout r.gds c.gds --top part", lines("ell", &[PLAIN]))
        .fails(
            "layout r.gds c.gds --top nope",
            "c.gds: no cell is named 'nope'",
        );
}

#[test]
fn only_layers_in_use_count_towards_the_limit() {
    let mut file = chip();
    let steps = [Point::new(20, 0), Point::new(0, 20)].map(|step| (30_000, step));
    (file.array(
        "fill",
        Placement::new(0, 0, Orientation::R0),
        steps[0],
        steps[1],
    ))
    .cell("fill")
    .rect(SPARE, Rect::new(0, 0, 10, 10));
    (folder().write("c.gds", file.finish()))
        .prints("layout r.gds c.gds --max-shapes 100", all("ell"))
        .fails(
            "layout --like 0,0,600000,600000 --layers 9/1 c.gds",
            "; raise --max-shapes",
        )
        .fails(
            "layout r.gds c.gds --max-shapes 5",
            "c.gds: flattening cell 'chip'",
        )
        .fails(
            "layout r.gds c.gds --max-shapes 1",
            "r.gds: flattening cell 'ell'",
        )
        .fails("layout r.gds c.gds --max-shapes 1", "; raise --max-shapes");
}

#[test]
fn v_images_match_a_stretched_copy_too() {
    let mut file = Writer::new(1e-9);
    ell(&mut file, "chip").rect(METAL, Rect::new(0, 0, 350, 100));
    let line = "layout r.gds long.gds --method vimage";
    let stretched = "ell\t-100\t-100\t450\t300\n";
    let folder = folder();
    (folder.write("long.gds", file.finish()))
        .prints("layout r.gds long.gds", "")
        .prints(line, stretched)
        .prints(&format!("{line} --attribute-size 2x2"), stretched)
        .fails(&format!("{line} --max-pixels 3"), "; raise --max-pixels");
    let context = |size| {
        let line = format!("{line} --format cxt --attribute-size {size}");
        folder.command(&line).output().unwrap().stdout
    };
    assert_eq!(context("2"), context("2x2"));
    assert_ne!(context("2x1"), context("1x2"));
}

#[test]
fn a_match_that_v_images_miss_is_an_error_unless_that_is_allowed() {
    let mut file = Writer::new(1e-9);
    ell(&mut file, "chip");
    let line = "layout r.gds one.gds --method vimage";
    (folder().write("one.gds", file.finish())).prints(line, lines("ell", &[PLAIN]));
    // The sides of a distant shape cut the window.
    let mut file = Writer::new(1e-9);
    ell(&mut file, "chip").rect(METAL, Rect::new(150, 9000, 200, 9050));
    (folder().write("one.gds", file.finish()))
        .fails(
            line,
            "misses 1 of the 1 exact matches; use --method exact, or give --allow-misses",
        )
        .prints(&format!("{line} --allow-misses"), "");
}

#[test]
fn the_format_comes_from_the_flag_or_the_name() {
    let folder = folder();
    for (format, part) in [
        ("tsv", TURNED),
        ("JSON", "\"orientation\":\"r90\""),
        ("lyrdb", "box: (-1.3,-0.1;-0.9,0.4)"),
        ("svg", "3 matches, from 1 of 1 rule"),
    ] {
        let summary = "rules: 1\nmatches: 3\n";
        folder.prints(&format!("layout r.gds c.gds -o m.{format}"), summary);
        let written = String::from_utf8(folder.read(&format!("m.{format}"))).unwrap();
        assert!(written.contains(part), "{written}");
        (folder.prints(&format!("layout r.gds c.gds --format {format}"), &written)).prints(
            &format!("layout r.gds c.gds -o x.cxt --format {format}"),
            summary,
        );
        assert_eq!(folder.read("x.cxt"), written.as_bytes());
    }
    folder.prints("layout r.gds c.gds -o -", all("ell"));
    let json: Value = serde_json::from_slice(&folder.read("m.JSON")).unwrap();
    assert_eq!(json["cell"], "chip");
}

#[test]
fn the_context_needs_no_layout_and_lattice_reads_it() {
    let folder = folder();
    folder.write("odd.gds", rules(" a\nb\t", WINDOW).finish());
    let said =
        |line: &str| String::from_utf8(folder.command(line).output().unwrap().stdout).unwrap();
    for rules in [
        "r.gds",
        "odd.gds",
        "r.gds --method vimage",
        "odd.gds --method vimage",
    ] {
        let summary = said(&format!("layout {rules} -o r.cxt"));
        assert!(summary.starts_with("objects: "), "{rules}");
        assert!(said("lattice r.cxt").starts_with(&summary));
        folder.prints(
            &format!("layout {rules} c.gds --format cxt"),
            folder.read("r.cxt"),
        );
    }
}
