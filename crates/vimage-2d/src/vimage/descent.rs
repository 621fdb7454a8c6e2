//! Algorithm 2 (Venter 2021): a descent of the lattice at each pixel of the target.
//!
//! As printed it enters a concept from every parent, which repeats matches, and it reads past the
//! target's edge. Here a concept is entered from the parent with the largest intent, concepts that
//! then lead to no rule are left out, and a rule that would reach past the edge is not tried.

use std::cmp::Reverse;
use std::ops::Range;

use fca_core::concept::{AttributeId, ConceptId, Context, Lattice};

use super::attribute::Object;
use super::{Attribute, Grid, Pixel};

/// A tree of concepts, laid out in the order of a depth-first walk.
#[derive(Clone, Debug, Default)]
pub(super) struct Descent {
    nodes: Vec<Node>,
    /// A column and row of the rule, and what must be there.
    probes: Vec<(usize, usize, Pixel)>,
    objects: Vec<Object>,
}

#[derive(Clone, Debug)]
struct Node {
    /// The pixels of the attributes that the parent lacks.
    probes: Range<usize>,
    own_objects: Range<usize>,
    /// The size of the subtree, which a mismatch skips.
    len: usize,
    /// The least of any rule in the subtree. The probes, and the own objects, lie within them.
    width: usize,
    height: usize,
}

impl Descent {
    pub(super) fn new(context: &Context<Object, Attribute>, lattice: &Lattice) -> Self {
        let mut children = vec![Vec::new(); lattice.len()];
        let mut subtrees = vec![(1, usize::MAX, usize::MAX); lattice.len()];
        let mut pending: Vec<(ConceptId, &[AttributeId])> = Vec::new();
        // Children have higher numbers than their parents.
        for concept in lattice.ids().rev() {
            let (mut len, mut width, mut height) = subtrees[concept.index()];
            let own = lattice.own_objects(concept);
            if let Some(&object) = own.first() {
                (width, height) = (context[object].width, context[object].height);
            } else if len == 1 {
                continue;
            }
            subtrees[concept.index()] = (len, width, height);
            let parents = lattice.parents(concept).iter();
            match parents.min_by_key(|&&parent| Reverse(lattice.intent(parent).len())) {
                Some(parent) => {
                    children[parent.index()].push(concept);
                    let above = &mut subtrees[parent.index()];
                    len += above.0;
                    *above = (len, width.min(above.1), height.min(above.2));
                }
                None => pending.push((concept, &[])),
            }
        }

        let mut descent = Self::default();
        while let Some((concept, known)) = pending.pop() {
            let intent = lattice.intent(concept);
            let (first_probe, first_object) = (descent.probes.len(), descent.objects.len());
            for &id in intent.iter().filter(|id| known.binary_search(id).is_err()) {
                let attribute = &context[id];
                let cells = attribute.grid().cells().filter(|cell| cell.2 != Pixel::ANY);
                descent.probes.extend(cells.map(|(column, row, pixel)| {
                    (attribute.column() + column, attribute.row() + row, pixel)
                }));
            }
            let own = lattice.own_objects(concept);
            descent.objects.extend(own.iter().map(|&id| context[id]));
            let (len, width, height) = subtrees[concept.index()];
            descent.nodes.push(Node {
                probes: first_probe..descent.probes.len(),
                own_objects: first_object..descent.objects.len(),
                len,
                width,
                height,
            });
            pending.extend(children[concept.index()].iter().map(|&c| (c, intent)));
        }
        descent
    }

    /// Reports each object with the column and row where it matches, and returns the pixels read.
    pub(super) fn scan(
        &self,
        target: &Grid,
        mut on_match: impl FnMut(Object, usize, usize),
    ) -> u64 {
        let (width, height) = (target.width(), target.height());
        let offsets = self.probes.iter();
        let probes =
            Vec::from_iter(offsets.map(|&(column, row, pixel)| (row * width + column, pixel)));
        let mut reads = 0;
        for row in 0..height {
            for column in 0..width {
                let pixels = &target.pixels()[row * width + column..];
                let mut at = 0;
                while let Some(node) = self.nodes.get(at) {
                    let fits = node.width <= width - column && node.height <= height - row;
                    let agrees = |&(offset, pixel): &(usize, Pixel)| {
                        reads += 1;
                        pixels[offset] == pixel
                    };
                    if fits && probes[node.probes.clone()].iter().all(agrees) {
                        for &object in &self.objects[node.own_objects.clone()] {
                            on_match(object, column, row);
                        }
                        at += 1;
                    } else {
                        at += node.len;
                    }
                }
            }
        }
        reads
    }
}
