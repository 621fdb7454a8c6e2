//! DOT has the edges and the reduced labels, and names cannot leave their field.

use fca_core::concept::{Context, LatticeFormat};

use crate::{lattice, written};

fn statements(context: &Context<&str, &str>, min_support: usize) -> Vec<String> {
    let text = written(&lattice(context, min_support), context, LatticeFormat::Dot);
    assert!(text.starts_with("digraph lattice {\n") && text.ends_with(";\n}\n"));
    let lines = text.lines().skip(3).map(str::trim);
    lines
        .filter(|&line| line != "}")
        .map(str::to_owned)
        .collect()
}

#[test]
fn labels_are_reduced() {
    let context = Context::from_rows([("g", ["a"]), ("h", ["a"]), ("i", ["b"])]).unwrap();
    assert_eq!(
        statements(&context, 0),
        [
            "0;",
            r#"1 [shape=Mrecord, label="{a|g\nh}"];"#,
            r#"2 [shape=Mrecord, label="{b|i}"];"#,
            "3;",
            "0 -> 1;",
            "0 -> 2;",
            "1 -> 3;",
            "2 -> 3;",
        ]
    );
    assert_eq!(
        statements(&context, 2),
        [
            r#"0 [shape=Mrecord, label="{|(3)}"];"#,
            r#"1 [shape=Mrecord, label="{a|g\nh\n(2)}"];"#,
            "0 -> 1;"
        ]
    );
    assert!(statements(&context, 1)[2].ends_with(r#"{b|i\n(1)}"];"#));
    assert!(statements(&context, 4).is_empty());
}

#[test]
fn names_stay_text() {
    let context = Context::from_rows([("a\\\"b\r\n\0\\", ["</text>\"&", "{x|\\N}"])]).unwrap();
    assert_eq!(
        statements(&context, 0),
        [r#"0 [shape=Mrecord, label="{\</text\>\"&amp;\n\{x\|\\N\}|a\\\"b␍␊␀\\}"];"#]
    );
}
