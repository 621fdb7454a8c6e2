//! Layers that the rules name and a file lacks.

use super::*;

/// The L as a typed rule on these layers, with a further line.
fn typed(name: &str, layers: &str, line: &str) -> String {
    format!(
        "m = {layers}\nrule {name}\ncolumns 100 100 200 100\nrows 100\n{line}\n....\n.m..\n.mm.\n....\n"
    )
}

#[test]
fn a_layer_that_may_be_a_slip_is_an_error_that_lists_those_present() {
    let (folder, good) = (folder(), typed("ell", "68/20", ""));
    for (rules, layer) in [
        (typed("x", "68", ""), "68/0"),
        (typed("x", "68/21", ""), "68/21"),
        (typed("x", "86/20", ""), "86/20"),
        (typed("x", "68/20 69/20", ""), "69/20"),
        (typed("x", "68/20", "empty 68/45"), "68/45"),
        // Another rule's matches do not hide it.
        (good.clone() + &typed("x", "68/20 68", ""), "68/0"),
        (good.clone() + &typed("x", "68/21", ""), "68/21"),
        (good.clone() + &typed("x", "86/20", ""), "86/20"),
    ] {
        let message = format!(
            "c.gds: rule 'x' compares layer {layer}, on which the layout has nothing; \
             it has 68/20, 68/44; if that is as meant, give --empty-layers {layer}"
        );
        (folder.write("r", rules).fails("layout r c.gds", &message))
            .fails("layout r c.gds --count", &message);
    }
    folder.prints("layout r c.gds --empty-layers 86/20", all("ell"));
    let like = "layout --like -100,-100,400,300 c.gds --layers";
    (folder.fails(&format!("{like} 68/20,68/45"), "it has 68/20, 68/44"))
        .fails(&format!("{like} 68"), "it has 68/20, 68/44")
        .prints(&format!("{like} 68/20,9/1 --empty-layers 9/1"), all("like"));
}

#[test]
fn a_chip_may_stop_below_some_rules_and_a_cell_below_the_chip() {
    let rules = typed("ell", "68/20", "") + &typed("x", "68/20 69/20", "");
    (folder().write("r", rules))
        .expect(
            "layout r c.gds",
            0,
            all("ell").as_bytes(),
            &["warning: rule 'x' compares layer 69/20"],
        )
        .prints("layout r c.gds --empty-layers 69/20", all("ell"))
        .write("r", typed("via", "68/44", ""))
        .prints("layout r c.gds --top part -c", "rules: 1\nmatches: 0\n");
}

#[test]
fn a_dont_care_layer_with_nothing_on_it_is_an_error() {
    let folder = folder();
    for (rules, file, name) in [
        ("r.gds", "r.gds", "ell"),
        ("--like -100,-100,400,300 --layers 68/20", "c.gds", "like"),
    ] {
        let line = format!("layout {rules} c.gds --dont-care-layer 7");
        (folder.fails(&line, &format!("{file}: nothing is on layer 7/0")))
            .prints(&format!("{line} --empty-layers 7"), all(name));
    }
}
