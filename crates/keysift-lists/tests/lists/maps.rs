//! Maps, literal and as tables.

use keysift::Searcher;
use keysift_lists::{Format, List, ListReader, MapOptions};

use crate::{any, expect, list};

const TEXT: &str = "old cat, \"fox\"";

#[track_caller]
fn check(reader: &ListReader, options: MapOptions, cases: &[(&str, &str)]) {
    for (map, expected) in cases {
        let read = reader.read_map(list("m", map), None::<List>, options);
        let replaced = read
            .and_then(|it| it.build(&Searcher::builder()))
            .map(|it| it.1.replace_str(TEXT).unwrap());
        expect(replaced, expected, map);
    }
}

#[test]
fn a_map_saved_another_way_gives_the_clean_maps_result() {
    for separator in [",", ";", "\t", "|"] {
        for map in [
            "cat~dog\nfox~hen\n",
            "Old~NEW\ncat~dog\n~\n\nfox~hen\n",
            "Pets in May\n\ncat~dog\nfox~hen\n",
            "Pets in May~~\n~~\nnote~to~from\nx~dog~cat\n~hen~fox\n",
            "\"from\"~\"to\"~\"why\"\n\"cat\"~\"dog\"~\"a, b\"\n\"fox\"~\"hen\"~\"\"\n",
            "\"old\"~\"new\"\n\"cat\"~\"dog\"\n\"fox\"~\"hen\"\n",
            "```csv\ncat~dog\nfox~hen\n```\n",
            "# pets\ncat~dog~a note\nfox~hen~\n",
        ] {
            check(
                &any(),
                MapOptions::default(),
                &[(&map.replace('~', separator), "old dog, \"hen\"")],
            );
        }
    }
}

#[test]
fn two_columns_between_tabs_are_literal_and_no_replacement_is_trimmed() {
    check(
        &any(),
        MapOptions::default(),
        &[
            (" cat\t dog \n\"fox\"\t\"a, b\"\n", "old dog , \"a, b\""),
            ("old\tnew\n", "new cat, \"fox\""),
            ("cat, dog \nfox,\n", "old  dog , \"\""),
            (
                "\"cat\",\" dog\"\n\"fox\", \" hen\"\n",
                "old  dog, \" hen\"",
            ),
            ("old, new\ncat, dog\n", "old dog, \"fox\""),
            (
                "cat, dog\nfox, hen\n",
                "error m:1: every replacement starts with a space; <trim>",
            ),
        ],
    );
    check(
        &any().trim(true),
        MapOptions::default(),
        &[("cat, dog\nfox, hen\n", "old dog, \"hen\"")],
    );
    check(
        &any(),
        MapOptions::default().unquote(true),
        &[("\"fox\"\t\"a, b\"\n", "old cat, \"a, b\"")],
    );
    check(
        &any().list_format(Format::Lines),
        MapOptions::default(),
        &[("old\tnew\ncat\tdog\n", "new dog, \"fox\"")],
    );
}

#[test]
fn a_map_with_two_readings_is_an_error() {
    check(
        &any(),
        MapOptions::default(),
        &[
            (
                "cat,dog\nSmith, John,X\n",
                "error m:2: the row has 3 cells and line 1 has 2",
            ),
            (
                "id,original,replacement\n1,cat,dog\n",
                "error m:1: this row may be a header or a pair",
            ),
            (
                "teh->the\nabotu->about, abbot,\n",
                "error m:1: the row has no column 2",
            ),
            ("cat,dog\nfox\n", "error m:2: the row has no column 2"),
            ("cat dog\nfox\then\n", "error m:1: no tab"),
            (
                "\"cat\"\t\"dog\"\n\"fox\"\t\"hen\"\n",
                "error m:1: every cell is in quotes; <list_format table>",
            ),
            (
                "cat,dog\n\ncat,hen\n",
                "error m:3: the keyword 'cat' has another replacement on line 1",
            ),
            ("{\"cat\": \"dog\", \"fox\": \"hen\"}", "error this is JSON"),
        ],
    );
}
