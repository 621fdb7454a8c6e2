//! Matching stretched copies: the v-image of Venter (2021), taken inside the window only.
//!
//! A rule's *lines* are the distinct x of its upright edges, and y of its level ones, inside its
//! window. A stretched copy moves them. The anchors and the descent through the concepts are those of
//! the exact search, with each attribute a corner within a range; [`fit`] then decides.

mod bands;
mod fit;
mod lines;
mod shape;

use std::num::NonZeroUsize;

use self::bands::Bands;
use self::fit::{Exhausted, Fitter};
use self::lines::Span;
use self::shape::Shape;
use super::LayoutMatcher;
use super::pattern::Pattern;
use super::search::{share_out, sheets_and_sites};
use super::walk::Walk;
use crate::area::{Kind, Sheet};
use crate::found::Finds;
use crate::rule::MAX_SIDE;
use crate::{Layer, Layout, Match, Rect, Rule, RuleError, SearchError, SearchOptions};

/// How much each gap between a rule's neighbouring lines may change. It stays above zero, and the
/// margins from the outermost lines to the window's sides keep their size. By default nothing changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tolerance {
    units: u32,
    millionths: u64,
}

impl Tolerance {
    /// By so many database units.
    pub fn units(units: u32) -> Self {
        Self {
            units,
            millionths: 0,
        }
    }

    /// By this percentage of the gap, taken to four decimals, with the change rounded down. It may exceed 100.
    pub fn percent(percent: f64) -> Self {
        Self {
            units: 0,
            millionths: (percent * 1e4).round() as u64,
        }
    }

    fn of(self, gap: u32) -> u32 {
        let share = u128::from(gap) * u128::from(self.millionths) / 1_000_000;
        share.try_into().unwrap_or(u32::MAX).max(self.units)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Stretching {
    /// One for each pattern.
    shapes: Vec<Shape>,
    max_copies: u64,
}

impl Stretching {
    /// Gives the patterns' attributes their slack. It is `None` with no tolerance.
    pub(super) fn new(
        rules: &[Rule],
        layers: &[Layer],
        patterns: &mut [Pattern],
        options: &SearchOptions,
    ) -> Result<Option<Self>, SearchError> {
        let SearchOptions {
            tolerance,
            max_copies,
            ..
        } = *options;
        if tolerance == Tolerance::default() {
            return Ok(None);
        }
        let shape = |pattern: &mut Pattern| {
            let rule = &rules[pattern.rule];
            let shape = Shape::new(rule, pattern, layers, tolerance);
            if shape.longest_side() > MAX_SIDE.into() {
                return Err(RuleError::WindowTooLarge {
                    rule: rule.name().into(),
                }
                .into());
            }
            if shape.loose_windows() > max_copies {
                return Err(SearchError::TooManyCopies {
                    rule: rule.name().into(),
                    limit: max_copies,
                });
            }
            pattern
                .attributes
                .iter_mut()
                .for_each(|it| it.slack = shape.slack(it.offset));
            Ok(shape)
        };
        let shapes = patterns.iter_mut().map(shape).collect::<Result<_, _>>()?;
        Ok(Some(Self { shapes, max_copies }))
    }

    pub(super) fn longest_side(&self, pattern: usize) -> i32 {
        self.shapes[pattern].longest_side() as i32
    }

    /// It gives `None` if what a thread finds takes the memory of more than `most` matches.
    pub(super) fn search(
        &self,
        matcher: &LayoutMatcher,
        layout: &Layout,
        threads: NonZeroUsize,
        most: usize,
    ) -> Result<Option<Finds>, SearchError> {
        let empty = Sheet::default();
        let (sheets, sites) = sheets_and_sites(matcher, layout, &empty);
        let bands = Bands::new(sites, sheets.len() * Kind::COUNT, matcher.tree.cell_size);
        let parts = share_out(bands.sites(), threads, |shares| {
            let (mut walk, mut fitter) = (
                Walk::new(&matcher.tree, &bands),
                Fitter::new(&bands, &sheets),
            );
            let mut finds = Finds::default();
            for &site in shares.flatten() {
                for id in walk.candidates(site) {
                    let (pattern, shape) =
                        (&matcher.patterns[id.index()], &self.shapes[id.index()]);
                    let fitted = fitter.fit(shape, site.at, self.max_copies, &mut |lines| {
                        note(pattern, lines, &mut finds)
                    });
                    fitted.map_err(|Exhausted| SearchError::TooManyCopies {
                        rule: matcher.names[pattern.rule].clone(),
                        limit: self.max_copies,
                    })?;
                }
                if finds.weight() > most {
                    return Ok(None);
                }
            }
            Ok(Some(finds))
        });
        let parts: Result<Option<_>, SearchError> = parts.into_iter().collect();
        Ok(parts?.map(Finds::merged))
    }
}

/// Adds the match whose lines have these places, with its gaps turned back to the rule as drawn.
fn note(pattern: &Pattern, lines: [&[Span]; 2], finds: &mut Finds) {
    let window = Rect::from_spans(lines.map(|it| [it[0][0] as i32, it[it.len() - 1][0] as i32]));
    let [x, y] = [(1, 0), (0, 1)].map(|(x, y): (i8, i8)| {
        let (across, up) = pattern.orientation.apply(x, y);
        let along = lines[usize::from(across == 0)];
        let mut gaps = Vec::from_iter(
            along[1..along.len() - 1]
                .windows(2)
                .map(|it| (it[1][0] - it[0][0]) as u32),
        );
        if across + up < 0 {
            gaps.reverse();
        }
        gaps
    });
    finds.push(
        Match::new(pattern.rule, window, pattern.orientation),
        Some([&x, &y]),
    );
}
