//! An order's nodes and edges, with the tables that the layout looks them up in.

use crate::order::Order;

/// The nodes are numbered from the top down, so a parent comes before its children.
pub(crate) struct Graph {
    /// Each edge is a parent and its child. The edges are sorted.
    pub(crate) edges: Vec<[usize; 2]>,
    pub(crate) parents: Vec<Vec<usize>>,
    pub(crate) children: Vec<Vec<usize>>,
    /// For each node, the positions in `edges` of the edges that end at it.
    pub(crate) edges_at: Vec<Vec<usize>>,
    /// For each node, the squares that it is a corner of.
    pub(crate) squares_at: Vec<Vec<Square>>,
}

/// A square is a node, two of its children, and a child that only those two share. It looks best as
/// a parallelogram. This type holds the other three corners, as seen from one.
#[derive(Clone, Copy)]
pub(crate) struct Square {
    pub(crate) adjacent: [usize; 2],
    pub(crate) opposite: usize,
}

impl Graph {
    pub(crate) fn of(order: &Order) -> Self {
        Self::new(order.len(), order.edges().map(Into::into).collect())
    }

    fn new(nodes: usize, edges: Vec<[usize; 2]>) -> Self {
        let [mut parents, mut children, mut edges_at] = [(); 3].map(|()| vec![Vec::new(); nodes]);
        for (edge, &[parent, child]) in edges.iter().enumerate() {
            parents[child].push(parent);
            children[parent].push(child);
            edges_at[parent].push(edge);
            edges_at[child].push(edge);
        }
        Self {
            squares_at: squares(&children),
            parents,
            children,
            edges,
            edges_at,
        }
    }

    /// Whether node 0 is above all others.
    pub(crate) fn has_top(&self) -> bool {
        self.parents.iter().skip(1).all(|it| !it.is_empty())
    }

    /// The same graph under a new node 0. The number of every other node grows by one.
    pub(crate) fn with_top(&self) -> Self {
        let maximal = (0..self.len()).filter(|&node| self.parents[node].is_empty());
        let added = maximal.map(|node| [0, node + 1]);
        let kept = self.edges.iter().map(|ends| ends.map(|node| node + 1));
        Self::new(self.len() + 1, added.chain(kept).collect())
    }

    /// The number of nodes.
    pub(crate) fn len(&self) -> usize {
        self.parents.len()
    }
}

fn squares(children: &[Vec<usize>]) -> Vec<Vec<Square>> {
    let mut squares = vec![Vec::new(); children.len()];
    for (top, middles) in children.iter().enumerate() {
        let below = |&middle: &usize| children[middle].iter().map(move |&end| (end, middle));
        let mut paths = Vec::from_iter(middles.iter().flat_map(below));
        paths.sort_unstable();
        for paths in paths.chunk_by(|a, b| a.0 == b.0) {
            if let &[(bottom, left), (_, right)] = paths {
                let corners = [top, left, bottom, right];
                for (turn, &corner) in corners.iter().enumerate() {
                    squares[corner].push(Square {
                        adjacent: [corners[(turn + 1) % 4], corners[(turn + 3) % 4]],
                        opposite: corners[(turn + 2) % 4],
                    });
                }
            }
        }
    }
    squares
}
