//! `keysift engines` and `--engine`.

use crate::check::{check, keysift, search};

#[test]
fn every_listed_engine_can_be_forced() {
    let output = keysift("engines").output().unwrap();
    assert!(output.status.success());
    let table = String::from_utf8(output.stdout).unwrap();
    assert_eq!(table.lines().count(), keysift::Engine::available().count());
    check(table.lines().flat_map(|line| {
        let forced = |args| {
            search(args)
                .arg(line.split(' ').next().unwrap())
                .stdin("uSHErs")
        };
        let several = forced("-iob --overlapping -e he -e she -e hers --engine");
        [
            forced("-iob -e her --engine").prints("2:HEr\n"),
            match line.ends_with("for one keyword") {
                true => several.fails("takes exactly one keyword, and was given 3"),
                false => several.prints("1:SHE\n2:HE\n2:HErs\n"),
            },
        ]
    }));
}

#[test]
fn a_lattice_past_the_limit_is_refused_with_advice() {
    let line = |at| "a".repeat(at) + "b" + &"a".repeat(20 - at) + "\n";
    check([search("--engine pmatch -f list")
        .file("list", String::from_iter((0..21).map(line)))
        .fails("more than 1000000 concepts; use fewer keywords, or the default engine")]);
}

#[test]
fn a_combination_runs_or_is_refused_with_the_reason() {
    let spelt = |spelling| {
        search("-ob -e she -e rs --engine")
            .arg(spelling)
            .stdin("ushers")
    };
    check([
        spelt("oracle+lskp+olau+lmin").prints("1:she\n4:rs\n"),
        spelt("suffix+lskp").fails("would skip matches"),
        spelt("oracle+cw").fails("does not identify the string read"),
        spelt("factor+quick").fails("the shifts are one, opt"),
        spelt("factor+cw+okw").fails("factor+cw+okw cannot take these keywords"),
    ]);
}

#[test]
fn a_repeated_keyword_is_searched_for_once() {
    let case = search("--engine horspool --tally -f list").file("list", "he\n".repeat(100_000));
    check([case.stdin("the hen\n").prints("2\the\n")]);
}
