//! Checks the caller's ordered set, and reduces it to the edges that a Hasse diagram shows.

use crate::error::Error;

/// A finite ordered set that is small enough to draw.
///
/// Its nodes are numbered from 0 and from the top down, so each comes before all that are below it.
/// It need not be a lattice, and need not have a top or a bottom.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    len: usize,
    edges: Vec<[usize; 2]>,
}

/// A set of nodes, with a bit for each.
type NodeSet = [u64; Order::MAX_NODES.div_ceil(64)];

impl Order {
    /// The most nodes that an order may have.
    pub const MAX_NODES: usize = 1000;
    /// The most edges that an order may have, since the layout's time grows with their square.
    /// No lattice within [`MAX_NODES`](Self::MAX_NODES) has so many.
    pub const MAX_EDGES: usize = 1 << 15;

    /// The order on `nodes` nodes in which the first node of each pair is above the second.
    ///
    /// The pairs may come in any sequence. Those that are repeated or follow from others are dropped.
    ///
    /// ```
    /// let chain = hasse_diagram::Order::new(3, [(1, 2), (0, 2), (0, 1)])?;
    /// assert!(chain.edges().eq([(0, 1), (1, 2)]));
    /// # Ok::<(), hasse_diagram::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails if there are too many nodes or edges, if a pair names a node that does not exist, or
    /// if a pair's first number is not less than its second.
    pub fn new(
        nodes: usize,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        if nodes > Self::MAX_NODES {
            let limit = Self::MAX_NODES;
            return Err(Error::TooManyNodes { nodes, limit });
        }
        let mut below = vec![NodeSet::default(); nodes];
        for (upper, lower) in pairs {
            let node = upper.max(lower);
            if node >= nodes {
                return Err(Error::NoSuchNode { node, nodes });
            }
            if upper >= lower {
                return Err(Error::NotTopDown { upper, lower });
            }
            below[upper][lower / 64] |= 1 << (lower % 64);
        }
        let edges = covers(below);
        if edges.len() > Self::MAX_EDGES {
            let (edges, limit) = (edges.len(), Self::MAX_EDGES);
            return Err(Error::TooManyEdges { edges, limit });
        }
        Ok(Self { len: nodes, edges })
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Each node with each node that is directly below it, in rising order.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone {
        self.edges.iter().map(|&[parent, child]| (parent, child))
    }
}

/// The sorted pairs that have no node between them, given some of the nodes below each node.
///
/// Nodes are visited from the bottom up, and each one's set grows to hold everything below it.
fn covers(mut below: Vec<NodeSet>) -> Vec<[usize; 2]> {
    let has = |set: &NodeSet, node: usize| set[node / 64] >> (node % 64) & 1 == 1;
    let mut edges = Vec::new();
    for parent in (0..below.len()).rev() {
        let given = below[parent];
        let mut implied = NodeSet::default();
        for child in (parent + 1..below.len()).filter(|&node| has(&given, node)) {
            if !has(&implied, child) {
                edges.push([parent, child]);
                add_all(&mut implied, &below[child]);
            }
        }
        add_all(&mut below[parent], &implied);
    }
    edges.sort_unstable();
    edges
}

fn add_all(set: &mut NodeSet, others: &NodeSet) {
    for (word, other) in set.iter_mut().zip(others) {
        *word |= other;
    }
}
