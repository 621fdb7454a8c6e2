//! Where a rule was found.

use std::ops::Range;

use crate::{Orientation, Rect};

/// One occurrence of a rule. Matches sort by rule, then window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Match {
    rule: u32,
    window: Rect,
    orientation: Orientation,
}

impl Match {
    pub(crate) fn new(rule: usize, window: Rect, orientation: Orientation) -> Self {
        Self {
            rule: rule as u32,
            window,
            orientation,
        }
    }

    /// The rule's position in the list that was searched for.
    pub fn rule(&self) -> usize {
        self.rule as usize
    }

    /// The rule's window in the layout.
    pub fn window(&self) -> Rect {
        self.window
    }

    /// How the rule is turned there. Of several that fit, it is the first in [`Orientation::ALL`].
    pub fn orientation(&self) -> Orientation {
        self.orientation
    }
}

/// The steps between a stretched copy's neighbouring lines, in database units. A step may be a
/// space, the width of a shape, or a jog between two edges.
///
/// They are in the order of the rule as it was drawn, however the match is turned, so a position is
/// the same step in every match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gaps<'a> {
    x: &'a [u32],
    y: &'a [u32],
}

impl<'a> Gaps<'a> {
    /// Between the upright lines, from the left.
    pub fn x(&self) -> &'a [u32] {
        self.x
    }

    /// Between the level lines, from the bottom.
    pub fn y(&self) -> &'a [u32] {
        self.y
    }

    /// The smallest step, which need not be a space, unless the rule has only one line each way.
    pub fn least(&self) -> Option<u32> {
        self.x.iter().chain(self.y).copied().min()
    }
}

/// The matches in one flat layout, in order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Finds {
    pub(crate) matches: Vec<Match>,
    /// Under a tolerance, where each match's gaps start. They are their two counts, and then themselves.
    starts: Vec<usize>,
    gaps: Vec<u32>,
}

impl From<Vec<Match>> for Finds {
    fn from(matches: Vec<Match>) -> Self {
        Self {
            matches,
            ..Self::default()
        }
    }
}

impl Finds {
    pub(crate) fn push(&mut self, found: Match, gaps: Option<[&[u32]; 2]>) {
        self.matches.push(found);
        if let Some([x, y]) = gaps {
            self.starts.push(self.gaps.len());
            self.gaps
                .extend([x.len() as u32, y.len() as u32].iter().chain(x).chain(y));
        }
    }

    pub(crate) fn gaps(&self, at: usize) -> Option<Gaps<'_>> {
        let (&[across, up], rest) = self.gaps[*self.starts.get(at)?..].split_first_chunk()?;
        let (x, rest) = rest.split_at(across as usize);
        Some(Gaps {
            x,
            y: &rest[..up as usize],
        })
    }

    pub(crate) fn of_rule(&self, rule: usize) -> Range<usize> {
        let before = |rule: usize| self.matches.partition_point(|it| it.rule() < rule);
        before(rule)..before(rule + 1)
    }

    /// Its memory, in matches.
    pub(crate) fn weight(&self) -> usize {
        self.matches.len()
            + (size_of_val(&self.starts[..]) + size_of_val(&self.gaps[..])) / size_of::<Match>()
    }

    /// The matches at these positions.
    pub(crate) fn select(&self, positions: impl Iterator<Item = usize>) -> Self {
        let mut kept = Self::default();
        positions.for_each(|at| kept.push(self.matches[at], self.gaps(at).map(|it| [it.x, it.y])));
        kept.matches.shrink_to_fit();
        kept.starts.shrink_to_fit();
        kept.gaps.shrink_to_fit();
        kept
    }

    /// Those whose windows have their lower left corners in a core, which lacks its top and its right side.
    #[cfg(feature = "chips")]
    pub(crate) fn owned_by(&self, core: Rect) -> Self {
        let owns = |crate::Point { x, y }| {
            (core.x0..core.x1).contains(&x) && (core.y0..core.y1).contains(&y)
        };
        self.select(
            (0..self.matches.len()).filter(|&at| owns(self.matches[at].window.corners()[0])),
        )
    }

    /// Those of several, in order. Of the matches that a rule has in one window, the first orientation
    /// stays, and then the least gaps.
    pub(crate) fn merged(parts: Vec<Self>) -> Self {
        let mut all = Self::default();
        for part in parts {
            (0..part.matches.len())
                .for_each(|at| all.push(part.matches[at], part.gaps(at).map(|it| [it.x, it.y])));
        }
        let mut order = Vec::from_iter(0..all.matches.len());
        let gaps = |at: usize| all.gaps(at).map(|it| (it.x, it.y));
        order.sort_unstable_by(|&a, &b| {
            all.matches[a]
                .cmp(&all.matches[b])
                .then_with(|| gaps(a).cmp(&gaps(b)))
        });
        order.dedup_by_key(|at| (all.matches[*at].rule, all.matches[*at].window));
        all.select(order.into_iter())
    }
}
