//! Comparing a window of the layout with a rule. This alone decides a match.

use super::attribute::LayerId;
use super::pattern::Pattern;
use crate::area::{BoxIndex, Search, Sheet, remainder};
use crate::{Point, Rect, Rule};

/// Looking through up to this many covered rectangles is quicker than through the empty space.
const FEW_SOLID: usize = 48;

/// A rule's geometry as drawn, with the origin at the window's lower left.
#[derive(Clone, Debug)]
pub(super) struct Template {
    /// The simplest first, as the quickest to tell apart.
    pub(super) layers: Vec<LayerTemplate>,
    dont_care: BoxIndex,
    /// What is compared, in disjoint rectangles.
    care: Vec<Rect>,
    /// Whether under a quarter of the window is compared.
    is_mostly_free: bool,
}

/// A layer is equal if it stays out of the empty space and has the right area.
#[derive(Clone, Debug)]
pub(super) struct LayerTemplate {
    pub(super) layer: LayerId,
    /// The covered rectangles, if they are few.
    solid: Vec<Rect>,
    empty: BoxIndex,
    area: u64,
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
                solid: moved(
                    Some(region.rects())
                        .filter(|solid| solid.len() <= FEW_SOLID)
                        .unwrap_or_default(),
                ),
                empty: BoxIndex::new(moved(&remainder(window, taken))),
                area: region.rects().iter().map(|r| r.area()).sum(),
            }
        });
        let mut layers = Vec::from_iter(layers);
        layers.sort_by_key(|layer| layer.empty.boxes().len());
        let care = moved(&remainder(window, dont_care.iter().copied()));
        Self {
            layers,
            dont_care: BoxIndex::new(moved(dont_care)),
            is_mostly_free: care.iter().map(|r| r.area()).sum::<u64>() < window.area() / 4,
            care,
        }
    }
}

/// One layer of a rule in one orientation.
#[derive(Clone, Copy)]
pub(super) struct Comparison<'a> {
    pub(super) pattern: &'a Pattern,
    pub(super) template: &'a Template,
    pub(super) wanted: &'a LayerTemplate,
}

/// Room that comparisons reuse.
#[derive(Default)]
pub(super) struct Scratch {
    in_layout: Search,
    in_rule: Search,
    clipped: Vec<Rect>,
}

impl Comparison<'_> {
    /// With a [view](super::surroundings::Surroundings::view) that holds the window.
    #[inline]
    pub(super) fn fits_view(self, view: &[Rect], scratch: &mut Scratch) -> bool {
        let window = self.pattern.window;
        if scratch.clipped.len() < view.len() {
            scratch.clipped.resize(view.len(), window);
        }
        let (mut len, mut area) = (0, 0);
        for &piece in view {
            let piece = piece.within(window);
            scratch.clipped[len] = piece;
            len += usize::from(piece.area() > 0);
            area += piece.area();
        }
        // Most candidates have too much in the window, which the sum shows.
        let plain = self.template.dont_care.boxes().is_empty();
        if plain && (area != self.wanted.area || area == window.area()) {
            return area == self.wanted.area;
        }
        let (mut area, mut inside) = (0, scratch.clipped[..len].iter());
        inside.all(|&piece| self.admits(piece, &mut area, &mut scratch.in_rule))
            && area == self.wanted.area
    }

    /// With the layout itself, where the pattern's anchor is at `anchor` and its window at `window`.
    pub(super) fn fits_sheet(
        self,
        sheet: &Sheet,
        anchor: Point,
        window: Rect,
        scratch: &mut Scratch,
    ) -> bool {
        let Scratch {
            in_layout,
            in_rule,
            clipped,
        } = scratch;
        let mut area = 0;
        let mut admits = |piece: Rect| self.admits(piece.relative_to(anchor), &mut area, in_rule);
        // The don't-care areas of a large window may hold any number of shapes.
        let inside = (!self.template.is_mostly_free)
            .then(|| sheet.all(window, in_layout, &mut admits))
            .flatten()
            .unwrap_or_else(|| {
                // A slanted edge is harmless in a don't-care area, so those are left out first.
                clipped.clear();
                let care = self.template.care.iter();
                let mut care = care.filter_map(|&r| self.pattern.to_anchor(r).placed_at(anchor));
                care.all(|part| sheet.clip(part, in_layout, clipped).is_ok())
                    && clipped.iter().all(|&piece| admits(piece))
            });
        inside && area == self.wanted.area
    }

    /// Whether a piece of the window stays out of the empty space. What counts of it is added to `area`.
    #[inline(always)]
    fn admits(self, piece: Rect, area: &mut u64, search: &mut Search) -> bool {
        let piece = self.pattern.to_rule(piece);
        *area += piece.area();
        if self
            .wanted
            .solid
            .iter()
            .fold(false, |any, solid| any | solid.contains(piece))
        {
            return true;
        }
        self.template
            .dont_care
            .each(piece, search, |_, free| *area -= free.within(piece).area());
        !self.wanted.empty.meets(piece, search)
    }
}
