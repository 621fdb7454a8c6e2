//! Finding the boxes that overlap a window.

use static_aabb2d_index::{Control, StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::Rect;

/// Up to this many boxes are quicker to look through than a tree.
const FEW: usize = 48;

/// Boxes, in a packed R-tree if they are many.
#[derive(Clone, Debug, Default)]
pub(crate) struct BoxIndex {
    boxes: Vec<Rect>,
    /// Its coordinates are halved, since it subtracts the least from the greatest.
    tree: Option<StaticAABB2DIndex<i32>>,
}

/// Room that searches reuse.
#[derive(Default)]
pub(crate) struct Search(Vec<usize>);

impl BoxIndex {
    pub(crate) fn new(boxes: Vec<Rect>) -> Self {
        let tree = (boxes.len() > FEW).then(|| {
            let mut builder = StaticAABB2DIndexBuilder::new_with_node_size(boxes.len(), 8);
            for r in &boxes {
                builder.add(r.x0 >> 1, r.y0 >> 1, r.x1 >> 1, r.y1 >> 1);
            }
            builder
                .build()
                .expect("the count is right, and an i32 converts to an f64")
        });
        Self { boxes, tree }
    }

    pub(crate) fn boxes(&self) -> &[Rect] {
        &self.boxes
    }

    /// Whether `test` holds for each box that shares area with the window, given its position too.
    #[inline]
    pub(crate) fn all(
        &self,
        window: Rect,
        search: &mut Search,
        mut test: impl FnMut(usize, Rect) -> bool,
    ) -> bool {
        let mut passes = |i, r: Rect| !r.overlaps(window) || test(i, r);
        let Some(tree) = &self.tree else {
            return self.boxes.iter().enumerate().all(|(i, &r)| passes(i, r));
        };
        if window.is_empty() {
            return true;
        }
        let mut visit = |i: usize| match passes(i, self.boxes[i]) {
            true => Control::Continue,
            false => Control::Break(()),
        };
        // The tree counts touching as overlap, so it is asked about the points strictly inside.
        let [x0, y0, x1, y1] =
            [window.x0 + 1, window.y0 + 1, window.x1 - 1, window.y1 - 1].map(|it| it >> 1);
        let end = tree.visit_query_with_stack(x0, y0, x1, y1, &mut visit, &mut search.0);
        matches!(end, Control::Continue)
    }

    /// Calls `visit` for each box that shares area with the window.
    #[inline]
    pub(crate) fn each(
        &self,
        window: Rect,
        search: &mut Search,
        mut visit: impl FnMut(usize, Rect),
    ) {
        self.all(window, search, |i, r| {
            visit(i, r);
            true
        });
    }

    /// Whether some box shares area with the window.
    #[inline]
    pub(crate) fn meets(&self, window: Rect, search: &mut Search) -> bool {
        match self.tree {
            None => self
                .boxes
                .iter()
                .fold(false, |any, r| any | r.overlaps(window)),
            Some(_) => !self.all(window, search, |_, _| false),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tree_across_all_coordinates_finds_just_the_boxes_that_overlap() {
        let places = [i32::MIN..i32::MIN + 30, -15..15, i32::MAX - 30..i32::MAX];
        let unit = |at| Rect::new(at, at, at + 1, at + 1);
        let index = BoxIndex::new(places.into_iter().flatten().map(unit).collect());
        assert!(index.tree.is_some());
        for (position, &window) in index.boxes().iter().enumerate() {
            let mut found = Vec::new();
            index.each(window, &mut Search::default(), |i, _| found.push(i));
            assert_eq!(found, [position]);
        }
    }
}
