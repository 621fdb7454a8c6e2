//! Draws orders of every shape, and reads the drawings back.

mod drawing;
mod layout;
mod order;
mod svg;
mod tikz;

use std::io::{Cursor, ErrorKind};

use hasse_diagram::{Diagram, Error, Order, Side, StyleNames};
use quickcheck::{Gen, QuickCheck, Testable};

const AWKWARD: [&str; 8] = [
    "</text>\"&",
    "",
    "two\r\nlines",
    "\0\x1b\x7f\u{85}\u{ffff}",
    "{<p>}\\",
    "&amp; ]]> \\N",
    "概念の束 🦆\u{2028}",
    "a name that is much too long to fit on one line, or even on three of them together",
];

/// The order on so many nodes in which `is_above` tells each node's place against each later one.
fn order_by(nodes: usize, is_above: impl Fn(usize, usize) -> bool) -> Order {
    let pairs = (0..nodes).flat_map(|upper| (upper + 1..nodes).map(move |lower| (upper, lower)));
    Order::new(nodes, pairs.filter(|&(a, b)| is_above(a, b))).unwrap()
}

/// Orders sets of bits by inclusion, with the smallest at the top.
fn inclusion(sets: impl IntoIterator<Item = u32>) -> Order {
    let mut sets = Vec::from_iter(sets);
    sets.sort_by_key(|&set| (set.count_ones(), !set.reverse_bits()));
    sets.dedup();
    order_by(sets.len(), |a, b| sets[a] & !sets[b] == 0)
}

/// The lattice of all intersections of these sets.
fn intersections(sets: impl IntoIterator<Item = u32>) -> Order {
    let mut all = std::collections::BTreeSet::from([u32::MAX]);
    for set in sets {
        all.extend(Vec::from_iter(all.iter().map(|other| other & set)));
    }
    inclusion(all)
}

fn plain(order: &Order) -> Diagram {
    Diagram::builder(order).build().unwrap()
}

/// Gives most nodes some awkward labels. The seed decides which.
fn labelled(order: &Order, seed: u8) -> Diagram {
    let mut builder = Diagram::builder(order);
    for node in 0..order.len() {
        let choice = node * 5 + usize::from(seed);
        let names = |first, count| AWKWARD.iter().cycle().skip(first % 8).take(count);
        builder
            .label(node, Side::Above, names(choice, choice % 3))
            .label(node, Side::Below, names(choice / 3, choice % 4 / 2))
            .label(
                node,
                Side::Beside,
                (seed % 2 == 1).then(|| node.to_string()),
            );
    }
    builder.build().unwrap()
}

/// One node with these names below it.
fn named(names: impl IntoIterator<Item = impl AsRef<str>>) -> Diagram {
    let order = Order::new(1, []).unwrap();
    let mut builder = Diagram::builder(&order);
    builder.label(0, Side::Below, names).build().unwrap()
}

fn property(tests: u64, check: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(16, 4))
        .tests(tests)
        .quickcheck(check);
}

#[test]
fn text_for_a_missing_node_is_refused() {
    let order = Order::new(2, []).unwrap();
    for result in [
        Diagram::builder(&order)
            .label(2, Side::Above, ["a"])
            .build(),
        Diagram::builder(&order).tooltip(2, "a").build(),
    ] {
        assert!(matches!(
            result,
            Err(Error::NoSuchNode {
                node: 2,
                nodes: 2,
                ..
            })
        ));
    }
}

#[test]
fn a_style_name_is_a_word_of_its_own() {
    for bad in ["", "a\"b", "two words", "edge", "tag", "one"] {
        let result = StyleNames::new("one", "two", bad, "four");
        assert!(matches!(result, Err(Error::BadStyleName { name, .. }) if name == bad));
    }
}

#[test]
fn the_writers_error_is_passed_on() {
    let (diagram, full) = (named(["a"]), || Cursor::new([0; 10]));
    for result in [diagram.write_svg(full()), diagram.write_tikz(full())] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::WriteZero);
    }
}
