//! What the SVG's labels say.

use hasse_diagram::{Diagram, Order, Side, StyleNames};

use crate::drawing::drawn;
use crate::{named, plain};

fn shown(names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    drawn(&Order::new(1, []).unwrap(), &named(names)).lines
}

#[test]
fn names_captions_and_tooltips_stay_text() {
    let order = Order::new(1, []).unwrap();
    let diagram = Diagram::builder(&order)
        .label(0, Side::Below, ["a\\\"b\n\0"])
        .label(0, Side::Above, ["</text>\"&"])
        .caption("<a>\n")
        .tooltip(0, "<b>\n\0")
        .build();
    let drawing = drawn(&order, &diagram.unwrap());
    assert_eq!(drawing.lines, ["</text>\"&", "a\\\"b␊␀", "<a>␊"]);
    assert!(drawing.svg.contains("<title>&lt;b&gt;&#10;␀</title>"));
}

#[test]
fn no_names_make_no_label_and_no_nodes_a_blank_page() {
    assert!(shown([""; 0]).is_empty());
    let order = Order::new(0, []).unwrap();
    assert_eq!(drawn(&order, &plain(&order)).page, [24.0, 24.0]);
}

#[test]
fn the_classes_are_the_style_names() {
    let order = Order::new(1, []).unwrap();
    let mut builder = Diagram::builder(&order);
    builder.style_names(StyleNames::new("n", "a", "b", "c").unwrap());
    for side in [Side::Above, Side::Below, Side::Beside] {
        builder.label(0, side, ["x"]);
    }
    let mut svg = Vec::new();
    builder.build().unwrap().write_svg(&mut svg).unwrap();
    let svg = String::from_utf8(svg).unwrap();
    let classes = svg.split("class=\"").skip(1).map(|rest| &rest[..2]);
    assert_eq!(String::from_iter(classes), "n\"a\"b\"c\"");
}

#[test]
fn many_names_are_abridged() {
    let lines = shown((0..500).map(|it| format!("g{it}")));
    let (more, shown) = lines.split_last().unwrap();
    assert_eq!(shown.len(), 5);
    assert_eq!(
        *more,
        format!("… {} more", 500 - shown.concat().matches('g').count())
    );
}

#[test]
fn a_long_name_breaks_at_a_space_or_a_sign() {
    for (name, lines) in [
        ("stalk surface above ring", ["stalk surface", "above ring"]),
        ("stalk_surface=fibrous", ["stalk_surface=", "fibrous"]),
        (
            "root_vegetables(grouping)",
            ["root_vegetables", "(grouping)"],
        ),
    ] {
        assert_eq!(shown([name]), lines);
    }
}
