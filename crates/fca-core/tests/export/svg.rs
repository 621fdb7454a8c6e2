//! What the SVG's labels say.

use fca_core::concept::Context;

use crate::drawing::drawn;
use crate::numbered;

#[test]
fn one_concept_shows_its_names_as_text() {
    let context =
        Context::from_rows([("a\\\"b\n\0".to_owned(), ["</text>\"&".to_owned()])]).unwrap();
    assert_eq!(drawn(&context, 0).lines, ["</text>\"&", "a\\\"b␊␀"]);
    assert!(drawn(&numbered([]), 0).lines.is_empty());
}

#[test]
fn an_iceberg_states_what_it_leaves_out() {
    let context = numbered([vec![0], vec![0], vec![1]]);
    let caption = "Supports in brackets. Objects whose own concept is too rare: 1.";
    assert_eq!(
        drawn(&context, 2).lines,
        ["(3)", "m0", "g0, g1", "(2)", caption]
    );
    assert_eq!(
        drawn(&context, 4).lines,
        ["No concept has the minimum support."]
    );
}

#[test]
fn an_iceberg_that_leaves_out_no_object_shows_its_supports_too() {
    assert_eq!(
        drawn(&numbered([vec![0], vec![1]]), 1).lines,
        [
            "(2)",
            "m0",
            "g0",
            "(1)",
            "m1",
            "g1",
            "(1)",
            "Supports in brackets."
        ]
    );
}
