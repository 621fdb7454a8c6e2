//! The reasons why an order or its diagram cannot be made.

/// Why an order or its diagram cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The order has more nodes than [`Order::MAX_NODES`](crate::Order::MAX_NODES).
    #[error("{nodes} nodes are too many for a diagram, which has at most {limit}")]
    #[non_exhaustive]
    TooManyNodes {
        /// The number of nodes.
        nodes: usize,
        /// The most that are allowed.
        limit: usize,
    },
    /// The order has more edges than [`Order::MAX_EDGES`](crate::Order::MAX_EDGES).
    #[error("{edges} edges are too many for a diagram, which has at most {limit}")]
    #[non_exhaustive]
    TooManyEdges {
        /// The number of edges, without the pairs that follow from others.
        edges: usize,
        /// The most that are allowed.
        limit: usize,
    },
    /// A pair, a label or a tooltip names a node that the order does not have.
    #[error("there is no node {node} in an order of {nodes} nodes, which are numbered from 0")]
    #[non_exhaustive]
    NoSuchNode {
        /// The node that was named.
        node: usize,
        /// The number of nodes.
        nodes: usize,
    },
    /// A pair's upper node does not have the smaller number. Every cycle has such a pair.
    #[error("node {upper} cannot be above node {lower}; number the nodes from the top down")]
    #[non_exhaustive]
    NotTopDown {
        /// The pair's first node.
        upper: usize,
        /// The pair's second node.
        lower: usize,
    },
    /// A name breaks the rules of [`StyleNames::new`](crate::StyleNames::new).
    #[error("{name:?} cannot name a style; use ASCII letters, and a name that no other style has")]
    #[non_exhaustive]
    BadStyleName {
        /// The name that was refused.
        name: String,
    },
}
