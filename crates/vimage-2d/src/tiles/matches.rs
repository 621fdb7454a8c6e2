//! The matches in a chip. Those of a tile that recurs are held once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::found::{Finds, Gaps};
use crate::{Match, Point, Rect};

/// A node's position among those of a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(pub(super) usize);

/// What lies in a core. A node comes after its parts, and may be a part of many.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(
    not(feature = "chips"),
    expect(dead_code, reason = "a flat layout is one tile")
)]
pub(super) enum Node {
    Empty,
    /// With its number among the distinct tiles.
    Tile(usize),
    /// The second part's core starts so far from the first's.
    Cut([NodeId; 2], [u32; 2]),
}

/// What a [`ChipSearch`](super::ChipSearch) has found.
#[derive(Clone, Debug)]
pub struct Matches {
    nodes: Vec<Node>,
    /// The lower left of the last node's core.
    origin: Point,
    /// Each tile's finds, where they lay in the copy that was searched, and that copy's origin.
    tiles: Vec<(Finds, Point)>,
    counts: Vec<u64>,
}

/// A node at a place, and for a tile the next of its matches. They sort by the least window that is left in them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cursor {
    least: Rect,
    next: Option<usize>,
    node: NodeId,
    origin: Point,
}

impl Matches {
    pub(super) fn new(
        nodes: Vec<Node>,
        origin: Point,
        tiles: Vec<(Finds, Point)>,
        counts: Vec<u64>,
    ) -> Self {
        Self {
            nodes,
            origin,
            tiles,
            counts,
        }
    }

    /// How many matches each rule has.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// Every match, by rule and then window. Under a tolerance, each comes with its gaps.
    pub fn iter(&self) -> impl Iterator<Item = (Match, Option<Gaps<'_>>)> {
        let rules = (0..self.counts.len()).filter(|&rule| self.counts[rule] > 0);
        rules.flat_map(|rule| self.of_rule(rule))
    }

    /// A sweep from left to right, which holds only the nodes that it is crossing.
    pub(crate) fn of_rule(&self, rule: usize) -> impl Iterator<Item = (Match, Option<Gaps<'_>>)> {
        let ranges = Vec::from_iter(self.tiles.iter().map(|(finds, _)| finds.of_rule(rule)));
        let mut has_any = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            has_any.push(match *node {
                Node::Empty => false,
                Node::Tile(number) => !ranges[number].is_empty(),
                Node::Cut([first, second], _) => has_any[first.0] || has_any[second.0],
            });
        }
        let unopened = |node, origin: Point| {
            Reverse(Cursor {
                least: Rect::round(&[origin]),
                next: None,
                node,
                origin,
            })
        };
        let mut waiting = BinaryHeap::from([unopened(NodeId(self.nodes.len() - 1), self.origin)]);
        std::iter::from_fn(move || {
            loop {
                let Reverse(Cursor {
                    least,
                    next,
                    node,
                    origin,
                }) = waiting.pop()?;
                match self.nodes[node.0] {
                    Node::Cut(parts, [x, y]) => {
                        let second = Point::new(
                            origin.x.wrapping_add_unsigned(x),
                            origin.y.wrapping_add_unsigned(y),
                        );
                        let parts = parts
                            .into_iter()
                            .zip([origin, second])
                            .filter(|(it, _)| has_any[it.0]);
                        waiting.extend(parts.map(|(part, origin)| unopened(part, origin)));
                    }
                    Node::Tile(number) => {
                        let (finds, searched) = &self.tiles[number];
                        let following = next.map_or(ranges[number].start, |it| it + 1);
                        if following < ranges[number].end {
                            let least = finds.matches[following].window().moved(*searched, origin);
                            waiting.push(Reverse(Cursor {
                                least,
                                next: Some(following),
                                node,
                                origin,
                            }));
                        }
                        if let Some(at) = next {
                            return Some((
                                Match::new(rule, least, finds.matches[at].orientation()),
                                finds.gaps(at),
                            ));
                        }
                    }
                    Node::Empty => {}
                }
            }
        })
    }
}
