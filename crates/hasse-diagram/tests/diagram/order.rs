//! An order keeps exactly its covering pairs, and refuses what cannot be drawn.

use hasse_diagram::{Error, Order};

use crate::property;

#[test]
fn the_edges_are_the_pairs_with_nothing_between() {
    fn check(pairs: Vec<(u8, u8)>) {
        // The nodes that are used lie far apart, so that they fall in different words of a bit set.
        let (count, stride) = (7, 31);
        let pairs = pairs
            .iter()
            .map(|&(a, b)| (usize::from(a) % count, usize::from(b) % count));
        let pairs = Vec::from_iter(
            pairs
                .filter(|(a, b)| a != b)
                .map(|(a, b)| (a.min(b), a.max(b))),
        );
        fn is_above(pairs: &[(usize, usize)], upper: usize, lower: usize) -> bool {
            (pairs.iter()).any(|&(a, b)| a == upper && (b == lower || is_above(pairs, b, lower)))
        }
        let above = |a, b| is_above(&pairs, a, b);
        let all = (0..count).flat_map(|a| (0..count).map(move |b| (a, b)));
        let covers =
            all.filter(|&(a, b)| above(a, b) && !(0..count).any(|it| above(a, it) && above(it, b)));
        let spread = |(a, b)| (a * stride, b * stride);
        let order = Order::new(count * stride, pairs.iter().copied().map(spread)).unwrap();
        assert_eq!(
            Vec::from_iter(order.edges()),
            Vec::from_iter(covers.map(spread))
        );
    }
    property(300, check as fn(Vec<(u8, u8)>));
}

#[test]
fn a_wrong_pair_is_refused() {
    let refusal = |pair| Order::new(3, [(0, 1), pair]).unwrap_err();
    assert!(matches!(refusal((1, 3)), Error::NoSuchNode { node: 3, .. }));
    assert!(matches!(
        refusal((1, 0)),
        Error::NotTopDown {
            upper: 1,
            lower: 0,
            ..
        }
    ));
    assert!(matches!(refusal((2, 2)), Error::NotTopDown { .. }));
}

#[test]
fn the_limits_are_accepted_and_one_more_is_refused() {
    assert_eq!(
        Order::new(1000, [(0, 999)]).unwrap().len(),
        Order::MAX_NODES
    );
    assert!(matches!(
        Order::new(1001, []),
        Err(Error::TooManyNodes { limit: 1000, .. })
    ));

    let two_layers = |edges| Order::new(1000, (0..edges).map(|it| (it / 500, 500 + it % 500)));
    assert_eq!(two_layers(Order::MAX_EDGES).unwrap().edges().len(), 32_768);
    assert!(matches!(
        two_layers(Order::MAX_EDGES + 1),
        Err(Error::TooManyEdges { edges: 32_769, .. })
    ));
}
