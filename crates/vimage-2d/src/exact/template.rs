//! Comparing a window of the layout with a rule. This alone decides a match.

use super::attribute::LayerId;
use super::pattern::Pattern;
use crate::area::{BoxIndex, Search, Sheet, remainder};
use crate::{Point, Rect, Rule};

/// A rule's geometry as drawn, with the origin at the window's lower left.
#[derive(Clone, Debug)]
pub(super) struct Template {
    layers: Vec<LayerTemplate>,
    dont_care: BoxIndex,
    /// What is compared, in disjoint rectangles.
    care: Vec<Rect>,
}

/// A layer is equal if it stays out of the empty space and has the right area.
#[derive(Clone, Debug)]
struct LayerTemplate {
    layer: LayerId,
    empty: BoxIndex,
    area: u64,
}

/// Room that comparisons reuse.
#[derive(Default)]
pub(super) struct Scratch {
    in_layout: Search,
    in_rule: Search,
    clipped: Vec<Rect>,
}

impl Template {
    /// `ids` has those of the rule's layers, in order.
    pub(super) fn new(rule: &Rule, ids: &[LayerId]) -> Self {
        let origin = Point::new(rule.window().x0, rule.window().y0);
        let moved = |rects: &[Rect]| Vec::from_iter(rects.iter().map(|r| r.relative_to(origin)));
        let (window, dont_care) = (rule.window(), rule.dont_care().rects());
        let layers = rule.layers().zip(ids).map(|((_, region), &layer)| {
            let taken = region.rects().iter().chain(dont_care).copied();
            LayerTemplate {
                layer,
                empty: BoxIndex::new(moved(&remainder(window, taken))),
                area: region.rects().iter().map(|r| r.area()).sum(),
            }
        });
        Self {
            layers: layers.collect(),
            dont_care: BoxIndex::new(moved(dont_care)),
            care: moved(&remainder(window, dont_care.iter().copied())),
        }
    }

    /// Whether the layout holds the pattern in `window`, with the pattern's anchor at `anchor`.
    pub(super) fn fits(
        &self,
        pattern: &Pattern,
        (anchor, window): (Point, Rect),
        sheets: &[&Sheet],
        scratch: &mut Scratch,
    ) -> bool {
        let Scratch {
            in_layout,
            in_rule,
            clipped,
        } = scratch;
        self.layers.iter().all(|wanted| {
            let sheet = sheets[wanted.layer.0 as usize];
            let mut area = 0;
            let mut belongs = |piece: Rect| {
                let piece = pattern.to_rule(piece.relative_to(anchor));
                area += piece.area();
                self.dont_care
                    .each(piece, in_rule, |_, free| area -= free.within(piece).area());
                !wanted.empty.meets(piece, in_rule)
            };
            let inside = sheet
                .all(window, in_layout, &mut belongs)
                .unwrap_or_else(|| {
                    // A slanted edge is harmless in a don't-care area, so those are left out first.
                    clipped.clear();
                    let mut care = self
                        .care
                        .iter()
                        .filter_map(|&r| pattern.to_anchor(r).placed_at(anchor));
                    care.all(|part| sheet.clip(part, in_layout, clipped).is_ok())
                        && clipped.iter().all(|&piece| belongs(piece))
                });
            inside && area == wanted.area
        })
    }
}
