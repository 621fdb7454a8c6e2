//! Bad files and flags.

use super::*;

#[test]
fn a_bad_file_is_named_and_leaves_the_output_alone() {
    let folder = folder();
    let (plain, packed) = (folder.read("c.gds"), gzip(folder.read("c.gds")));
    folder.write("old.tsv", "kept");
    for (bytes, cause) in [
        (&plain[..100], "bad: the file is cut off"),
        (&packed[..packed.len() / 2], "damaged gzip data"),
        (b"%SEMI-OASIS\r\n", "bad: this is an OASIS file"),
        (b"", "bad: the file is empty"),
        (&Writer::new(1e-9).finish(), "the file has no cells"),
    ] {
        (folder.write("bad", bytes))
            .fails("layout bad c.gds -o old.tsv", cause)
            .fails("layout r.gds bad -o old.tsv", cause);
    }
    (folder.fails("layout r.gds gone -o old.tsv", "gone: "))
        .fails(
            "layout r.gds c.gds -o c.gds --format tsv",
            "would overwrite the layout",
        )
        .fails(
            "layout r.gds c.gds -o r.gds --format tsv",
            "would overwrite the rules",
        );
    assert_eq!(folder.read("old.tsv"), b"kept");
    assert_eq!(folder.names(), ["bad", "c.gds", "old.tsv", "r.gds"]);
}

#[test]
fn flags_that_make_no_sense_are_refused() {
    let folder = folder();
    for (flags, message) in [
        ("c.gds", "give two files"),
        ("- -", "only one of"),
        ("r.gds c.gds -o m.png", "add --format"),
        ("r.gds c.gds --tolerance -1", "from 0 up"),
        (
            "r.gds c.gds --tolerance 0.0005um",
            "no whole number of the layout's database units",
        ),
        (
            "r.gds c.gds --tolerance 5 --method vimage",
            "takes no --tolerance",
        ),
        ("r.gds c.gds --count -o m.tsv", "cannot be used with"),
        ("r.gds c.gds --info", "cannot be used with"),
        (
            "r.gds c.gds -o m.tsv --save-rules m.tsv",
            "a file of its own",
        ),
        (
            "c.gds --layers 1 --like a=0,0,9,9 --like a=0,0,8,8",
            "one name",
        ),
        ("r.gds c.gds --max-pixels 9", "without --method vimage"),
        ("r.gds c.gds --allow-misses", "without --method vimage"),
        ("r.gds c.gds --max-copies 9", "without --tolerance"),
        (
            "r.gds --save-rules s.gds --top a",
            "without LAYOUT or --like",
        ),
        ("r.gds --save-rules s.gds --tolerance 5", "without LAYOUT"),
        ("c.gds --info -j2", "cannot be used with"),
        ("r.gds c.gds --top a --top b", "--top takes one value"),
        (
            "r.gds c.gds --max-memory 1",
            "r.gds: the file's cells and shapes would pass the limit of 1 bytes of memory; raise --max-memory",
        ),
        (
            "r.gds c.gds --max-corners 5",
            "r.gds: the rules together have more than the limit of 5 corners; raise --max-corners",
        ),
        ("r.gds c.gds --max-memory 2K", "c.gds: the file's cells"),
        ("r.gds c.gds --attribute-size 2x0", "from 1 up"),
        (
            "r.gds c.gds --dont-care-layer 0/0",
            "also the window's layer",
        ),
        ("r.gds c.gds --window-layer m1", "such as 68/20"),
        ("r.gds c.gds --layers 1", "required arguments"),
        ("c.gds --like 0,0,9,9", "required arguments"),
        ("r.gds c.gds --layers 1 --like 0,0,9,9", "give one file"),
        ("c.gds --layers 1 --like 0,0,1.5,2", "in database units"),
        ("c.gds --layers 1 --like 0,0,9", "expected four"),
        ("c.gds --layers 1 --like 0,0,0,9", "no area"),
        (
            "c.gds --layers 1 --like 0,0,9,9 --dont-care-layer 1",
            "one of --layers",
        ),
        (
            "c.gds --layers 1 --like 0,0,9,9 --window-layer 2",
            "cannot be used with",
        ),
    ] {
        folder.fails(&format!("layout {flags}"), message);
    }
}

#[test]
fn a_fault_in_a_cell_that_is_not_searched_is_a_warning() {
    let mut file = chip();
    file.cell("junk")
        .reference("lost", Placement::new(0, 0, Orientation::R0));
    let info = "unit: 1 nm\ncell chip: -1200,0,1300,300\nlayer 68/20: 6\nlayer 68/44: 1\n";
    (folder().write("c.gds", file.finish()))
        .expect(
            "layout r.gds c.gds --top chip",
            0,
            all("ell").as_bytes(),
            &["c.gds: warning: a fault in a cell or layer that is not used"],
        )
        .expect(
            "layout --info c.gds --top chip",
            0,
            info.as_bytes(),
            &["the missing cell 'lost'"],
        )
        .fails(
            "layout r.gds c.gds --top junk",
            "c.gds: cell 'junk' refers to the missing cell 'lost'",
        )
        .expect(
            "layout --info c.gds",
            2,
            info.replace("layer 68/20", "cell junk: faulty\nlayer 68/20")
                .as_bytes(),
            &["c.gds: cell 'junk' refers", "warning: a fault in a cell"],
        );
}

#[test]
fn an_element_that_tools_draw_differently_is_an_error_that_names_the_flag() {
    let mut file = chip();
    let line = [Point::new(0, 5000), Point::new(900, 5000)];
    file.path(METAL, -100, vimage_2d::gds::PathEnds::Square, &line);
    (folder().write("c.gds", file.finish()))
        .fails(
            "layout r.gds c.gds",
            "c.gds: in cell 'chip', a path has a negative width",
        )
        .fails(
            "layout --info c.gds",
            "--as-klayout takes KLayout's reading",
        )
        .prints("layout r.gds c.gds --as-klayout", all("ell"));
}
