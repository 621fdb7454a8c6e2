//! Deciding which of the rules that a walk reached match at its anchor.

use super::LayoutMatcher;
use super::concepts::PatternId;
use super::search::Found;
use super::surroundings::{Surroundings, reach};
use super::template::{Comparison, Scratch};
use crate::area::Sheet;
use crate::{Point, Rect};

pub(super) struct Judge<'a> {
    matcher: &'a LayoutMatcher,
    sheets: &'a [&'a Sheet],
    surroundings: Surroundings<'a>,
    scratch: Scratch,
    /// For each rule.
    found: Vec<Vec<Found>>,
    /// For all rules together.
    pub(super) found_count: usize,
}

impl<'a> Judge<'a> {
    pub(super) fn new(matcher: &'a LayoutMatcher, sheets: &'a [&'a Sheet]) -> Self {
        Self {
            matcher,
            sheets,
            surroundings: Surroundings::new(sheets, matcher.tiling),
            scratch: Scratch::default(),
            found: vec![Vec::new(); matcher.templates.len()],
            found_count: 0,
        }
    }

    pub(super) fn decide(&mut self, anchor: Point, candidates: &[PatternId]) {
        let LayoutMatcher {
            patterns,
            templates,
            tiling,
            ..
        } = self.matcher;
        let is_usual = |window: &Rect| reach(*window) <= tiling.margin;
        let windows = candidates.iter().map(|id| patterns[id.index()].window);
        let hull = windows
            .filter(is_usual)
            .reduce(Rect::hull)
            .and_then(|hull| hull.placed_at(anchor));
        if let Some(hull) = hull {
            self.surroundings.move_to(anchor, hull);
        }
        for &id in candidates {
            let pattern = &patterns[id.index()];
            let Some(window) = pattern.window.placed_at(anchor) else {
                continue;
            };
            let template = &templates[pattern.rule];
            let shares = hull.is_some() && is_usual(&pattern.window);
            let fits = template.layers.iter().all(|wanted| {
                let comparison = Comparison {
                    pattern,
                    template,
                    wanted,
                };
                match shares
                    .then(|| self.surroundings.view(wanted.layer))
                    .flatten()
                {
                    Some(view) => comparison.fits_view(view, &mut self.scratch),
                    None => comparison.fits_sheet(
                        self.sheets[wanted.layer.index()],
                        anchor,
                        window,
                        &mut self.scratch,
                    ),
                }
            });
            if fits {
                self.found[pattern.rule].push(Found::new(window, id));
                self.found_count += 1;
            }
        }
    }

    /// Each rule's matches, in order.
    pub(super) fn finish(mut self) -> Vec<Vec<Found>> {
        self.found
            .iter_mut()
            .for_each(|found| found.sort_unstable());
        self.found
    }
}
