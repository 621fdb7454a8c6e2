//! From the upright edges of an area to rectangles that tile it.

use std::collections::BTreeMap;

use crate::Rect;

/// An upright edge. Crossing it rightwards adds `winding` to the winding number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub(super) x: i32,
    pub(super) y0: i32,
    pub(super) y1: i32,
    pub(super) winding: i32,
}

/// A stretch of the sweep line, up to `y1`, that has been inside the area since `since`.
#[derive(Clone, Copy)]
struct Run {
    y1: i32,
    since: i32,
    winding: i32,
}

/// Adds disjoint rectangles that cover the points whose winding number is not 0. The edges are sorted
/// by `x`.
pub(super) fn fill(edges: &[Edge], rects: &mut Vec<Rect>) {
    let mut runs = BTreeMap::<i32, Run>::new();
    for edge in edges {
        let fresh = |y1| Run {
            y1,
            since: edge.x,
            winding: edge.winding,
        };
        // The edge is dealt with from the top down; `top` is how far that has come.
        let mut top = edge.y1;
        while top > edge.y0 {
            let below = runs.range(..top).next_back();
            let Some((&y0, &run)) = below.filter(|(_, run)| run.y1 > edge.y0) else {
                runs.insert(edge.y0, fresh(top));
                break;
            };
            if run.y1 < top {
                runs.insert(run.y1, fresh(top));
                top = run.y1;
            } else if run.y1 > top {
                runs.insert(top, run);
            }
            let bottom = y0.max(edge.y0);
            let winding = run.winding + edge.winding;
            if y0 < bottom {
                runs.insert(y0, Run { y1: bottom, ..run });
            }
            if winding != 0 {
                let y1 = top;
                runs.insert(bottom, Run { y1, winding, ..run });
            } else {
                if y0 == bottom {
                    runs.remove(&y0);
                }
                if run.since < edge.x {
                    rects.push(Rect::new(run.since, bottom, edge.x, top));
                }
            }
            top = bottom;
        }
    }
}
