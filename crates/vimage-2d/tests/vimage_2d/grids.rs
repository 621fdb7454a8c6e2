//! Rules typed as grids, and rules saved as GDSII.

use vimage_2d::gds::{FlattenLimits, Library, rules_to_gdsii};
use vimage_2d::{Layer, Rect, Rule, RuleLayers, Unit};

const TEXT: &str = "# Two rules\nm = 68/20\nv = 68/20, 68/44\n\nrule via end\ncolumns 10 20 30\nrows 0.005 0.04um\nempty 69/20\n..?\nmv.  # the via\n\nRule: a\ncolumns 7\nrows 7nm\n. m\n. .\n";

#[test]
fn a_grid_gives_each_layer_its_squares_however_the_text_is_saved() {
    let rules = Rule::from_grids(TEXT, Unit::NANOMETRE).unwrap();
    assert!(rules.iter().map(Rule::name).eq(["a", "via end"]));
    let layers = Vec::from_iter(
        rules[1]
            .layers()
            .map(|(layer, region)| (layer.to_string(), region.rects().to_vec())),
    );
    let expected = [
        ("68/20", vec![Rect::new(0, 0, 30, 40)]),
        ("68/44", vec![Rect::new(10, 0, 30, 40)]),
        ("69/20", vec![]),
    ];
    assert_eq!(
        layers,
        expected.map(|(layer, rects)| (layer.to_owned(), rects))
    );
    assert_eq!(
        (rules[1].window(), rules[1].dont_care().rects()),
        (Rect::new(0, 0, 60, 45), &[Rect::new(30, 40, 60, 45)][..])
    );
    assert_eq!(Rule::layers_of_grids(TEXT).unwrap().len(), 3);
    for saved in [
        TEXT.replace('\n', "\r\n"),
        TEXT.replace('\n', "\r"),
        format!("\u{feff}{TEXT}"),
        TEXT.replace("10 20 30", "10,\t20;30"),
    ] {
        assert_eq!(Rule::from_grids(&saved, Unit::NANOMETRE).unwrap(), rules);
    }
}

#[test]
fn a_wrong_line_is_named() {
    for (from, to, message) in [
        ("mv.", "mx.", "line 10: 'x' has no layers"),
        ("mv.", "mv", "line 10: the row has 2 squares"),
        ("mv.  # the via", ".#.", "line 10: # starts a comment"),
        ("10 20 30", "10 20", "line 5: the grid has 3 columns"),
        ("10 20 30", "10 0 30", "line 5: sizes are above 0"),
        ("10 20 30", "1.5", "line 6: a length is"),
        ("0.04um", "0.0405um", "line 5: 0.0405 µm is no whole number"),
        (
            "empty 69/20",
            "empty 68/44",
            "line 5: layer 68/44 is to be empty",
        ),
        (
            "10 20 30",
            "10 20 0.03um",
            "line 6: 10 may be in database units or in micrometres",
        ),
        ("m = 68/20", "# = 68/20", "line 2: # starts a comment"),
        ("Rule: a", "rule # a", "line 12: the rule has no name"),
        ("Rule: a", "rule via end", "line 12: a second rule"),
        ("m = 68/20", "m = metal", "line 2: expected layers"),
        ("# Two rules", "VERSION 5.8 ;", "line 1: not GDSII or OASIS"),
        (TEXT, "\n", "line 1: no line starts a rule"),
    ] {
        let error = Rule::from_grids(&TEXT.replace(from, to), Unit::NANOMETRE)
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn saved_rules_read_back_the_same_with_their_empty_layers() {
    let (rules, layers) = (
        Rule::from_grids(TEXT, Unit::NANOMETRE).unwrap(),
        RuleLayers::default().dont_care(Layer::new(9, 9)),
    );
    let library =
        Library::read(&rules_to_gdsii(&rules, &layers, Unit::NANOMETRE).unwrap()[..]).unwrap();
    assert_eq!(
        library
            .rules(&layers, Unit::NANOMETRE, FlattenLimits::default())
            .unwrap(),
        rules
    );
    for (layers, cause) in [
        (RuleLayers::default(), "has don't-care areas"),
        (layers.window(Layer::new(68, 44)), "compares layer 68/44"),
    ] {
        assert!(
            rules_to_gdsii(&rules, &layers, Unit::NANOMETRE)
                .unwrap_err()
                .to_string()
                .contains(cause)
        );
    }
}

#[test]
fn a_hash_in_a_name_starts_a_comment_only_as_a_word_of_its_own() {
    for (typed, name) in [
        ("line #2", "line #2"),
        ("#2", "#2"),
        ("C# pad#1\t# the first", "C# pad#1"),
        ("line #2  ## as #1, but wider", "line #2"),
        ("line #", "line"),
    ] {
        let text = TEXT.replace("Rule: a", &format!("rule {typed}"));
        assert_eq!(
            Rule::from_grids(&text, Unit::NANOMETRE).unwrap()[0].name(),
            name
        );
    }
}

#[test]
fn a_short_text_cannot_stand_for_endless_squares() {
    let layers = String::from_iter((0..2000).map(|it| format!(" {it}")));
    let text = format!("m ={layers}\nrule a\n{}", "m".repeat(1000));
    let refusal = Rule::layers_of_grids(&text).unwrap_err().to_string();
    assert!(refusal.starts_with("line 3: the rules pass the limit of 1048576 squares"));
}
