//! The graph with every edge cut into segments between neighbouring layers.

/// The vertices are the nodes, and after them a dummy wherever an edge passes a layer.
pub(super) struct Layers {
    /// Each layer's vertices, from left to right.
    pub(super) rows: Vec<Vec<usize>>,
    pub(super) ranks: Vec<usize>,
    /// Where each vertex is in its row.
    pub(super) places: Vec<usize>,
    pub(super) up: Vec<Vec<usize>>,
    pub(super) down: Vec<Vec<usize>>,
    /// Each edge's vertices, from parent to child.
    pub(super) paths: Vec<Vec<usize>>,
}

impl Layers {
    pub(super) fn new(node_ranks: &[usize], edges: &[(usize, usize)]) -> Self {
        let mut ranks = node_ranks.to_vec();
        let paths = Vec::from_iter(edges.iter().map(|&(parent, child)| {
            let first = ranks.len();
            ranks.extend(node_ranks[parent] + 1..node_ranks[child]);
            Vec::from_iter(
                [parent]
                    .into_iter()
                    .chain(first..ranks.len())
                    .chain([child]),
            )
        }));
        let (mut up, mut down) = (vec![Vec::new(); ranks.len()], vec![Vec::new(); ranks.len()]);
        for segment in paths.iter().flat_map(|path| path.windows(2)) {
            down[segment[0]].push(segment[1]);
            up[segment[1]].push(segment[0]);
        }
        let mut rows = vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)];
        let mut places = Vec::new();
        for (vertex, &rank) in ranks.iter().enumerate() {
            places.push(rows[rank].len());
            rows[rank].push(vertex);
        }
        Self {
            rows,
            ranks,
            places,
            up,
            down,
            paths,
        }
    }

    /// The number of vertices.
    pub(super) fn len(&self) -> usize {
        self.ranks.len()
    }

    pub(super) fn segment_count(&self) -> usize {
        self.down.iter().map(Vec::len).sum()
    }

    /// Brings `places` up to date with a reordered row.
    pub(super) fn renumber(&mut self, rank: usize) {
        for (place, &vertex) in self.rows[rank].iter().enumerate() {
            self.places[vertex] = place;
        }
    }
}
