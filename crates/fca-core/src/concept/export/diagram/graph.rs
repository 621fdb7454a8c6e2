//! A lattice's nodes and edges, with what the layout asks about them again and again.

use crate::concept::{ConceptId, Lattice};

/// Nodes are the concepts' positions, so a parent comes before its children.
pub(super) struct Graph {
    /// A parent and a child, in order.
    pub(super) edges: Vec<[usize; 2]>,
    pub(super) parents: Vec<Vec<usize>>,
    pub(super) children: Vec<Vec<usize>>,
    /// Each node's edges, by their positions.
    pub(super) edges_at: Vec<Vec<usize>>,
    /// The intervals of four concepts that each node is a corner of.
    pub(super) squares_at: Vec<Vec<Square>>,
}

/// A square's other corners, as seen from one.
#[derive(Clone, Copy)]
pub(super) struct Square {
    pub(super) adjacent: [usize; 2],
    pub(super) opposite: usize,
}

impl Graph {
    pub(super) fn of(lattice: &Lattice) -> Self {
        let positions = |ids: &[ConceptId]| Vec::from_iter(ids.iter().map(|id| id.index()));
        let children = Vec::from_iter(lattice.ids().map(|id| positions(lattice.children(id))));
        let edges = Vec::from_iter(lattice.edges().map(|(a, b)| [a.index(), b.index()]));
        let mut edges_at = vec![Vec::new(); lattice.len()];
        for (edge, ends) in edges.iter().enumerate() {
            ends.iter().for_each(|&end| edges_at[end].push(edge));
        }
        Self {
            parents: Vec::from_iter(lattice.ids().map(|id| positions(lattice.parents(id)))),
            squares_at: squares(&children),
            children,
            edges,
            edges_at,
        }
    }

    /// The number of nodes.
    pub(super) fn len(&self) -> usize {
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
