//! Exact matching in layouts.
//!
//! This keeps the idea of Venter (2021), that rules share their probes through a concept lattice, and
//! changes the attributes. Pixels of a v-image depend on every vertex of the layout; corners depend on
//! the window alone. Probes only rule places out: a comparison of the geometry decides.

mod attribute;
mod concepts;
mod grid;
mod judge;
mod pattern;
mod search;
mod stretch;
mod surroundings;
mod template;
mod walk;

use std::num::NonZeroUsize;

use fca_core::concept::Context;

use self::attribute::{Attribute, Class, LayerId};
use self::concepts::ConceptTree;
use self::pattern::{Pattern, distinct_orientations, inner_corners};
use self::stretch::Stretching;
pub use self::stretch::Tolerance;
use self::surroundings::Tiling;
use self::template::Template;
use crate::area::Kind;
use crate::found::Finds;
use crate::{
    Layer, Layout, Match, Orientation, Point, Rule, RuleError, SearchError, SearchOptions,
};

/// Finds every window of a layout that equals a rule, in any of the eight orientations.
///
/// ```
/// use vimage_2d::{Drawing, Layer, Layout, LayoutMatcher, Orientation, Rect, Rule};
///
/// let metal = Layer::new(68, 20);
/// let mut drawing = Drawing::new();
/// drawing.add_rect(metal, Rect::new(0, 0, 500, 100));
/// let layout = Layout::new(drawing)?;
///
/// // The right end of the wire. The left end is the same, turned.
/// let rule = Rule::clip("line end", &layout, Rect::new(400, -50, 600, 150), &[metal], None)?;
/// let found = LayoutMatcher::new(&[rule])?.find(&layout);
/// assert_eq!(found.len(), 2);
/// assert_eq!(found[0].window(), Rect::new(-100, -50, 100, 150));
/// assert_eq!(found[0].orientation(), Orientation::R180);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LayoutMatcher {
    layers: Vec<Layer>,
    names: Vec<String>,
    templates: Vec<Template>,
    patterns: Vec<Pattern>,
    tree: ConceptTree,
    tiling: Tiling,
    /// Only a [`ChipSearch`](crate::ChipSearch) has a matcher with this.
    stretching: Option<Stretching>,
    /// For each layer, the longest side that a match of a rule on it can have.
    #[cfg_attr(
        not(feature = "chips"),
        expect(dead_code, reason = "only tiles have halos")
    )]
    halos: Vec<i32>,
}

impl LayoutMatcher {
    /// Prepares rules for any number of searches.
    ///
    /// # Errors
    ///
    /// A rule has no corner inside its window.
    pub fn new(rules: &[Rule]) -> Result<Self, RuleError> {
        Self::with_patterns(rules, |_, _| Ok(None))
    }

    pub(crate) fn stretching(rules: &[Rule], options: &SearchOptions) -> Result<Self, SearchError> {
        let regions = rules
            .iter()
            .flat_map(|rule| rule.layers().map(|it| it.1).chain([rule.dont_care()]));
        let corners: usize = regions.map(|it| it.kinded_corners().len()).sum();
        if corners > options.max_corners {
            return Err(SearchError::TooManyCorners {
                limit: options.max_corners,
            });
        }
        Self::with_patterns(rules, |layers, patterns| {
            Stretching::new(rules, layers, patterns, options)
        })
    }

    /// `stretch` may give the patterns' attributes their slack, before the concepts are made of them.
    fn with_patterns<E: From<RuleError>>(
        rules: &[Rule],
        stretch: impl FnOnce(&[Layer], &mut [Pattern]) -> Result<Option<Stretching>, E>,
    ) -> Result<Self, E> {
        let mut layers =
            Vec::from_iter(rules.iter().flat_map(Rule::layers).map(|(layer, _)| layer));
        layers.sort_unstable();
        layers.dedup();
        let id = |(layer, _)| LayerId(layers.partition_point(|&other| other < layer) as u32);
        let (mut templates, mut corners) = (Vec::new(), Vec::new());
        for rule in rules {
            let ids = Vec::from_iter(rule.layers().map(id));
            templates.push(Template::new(rule, &ids));
            corners.push(inner_corners(rule, &ids));
        }

        // What is rare in the rules is taken to be rare in layouts, and makes the best anchor.
        let mut frequency = vec![0; layers.len() * Kind::COUNT];
        for &Attribute { class, .. } in corners.iter().flatten() {
            for orientation in Orientation::ALL {
                frequency[Class {
                    kind: class.kind.oriented(orientation),
                    ..class
                }
                .index()] += 1;
            }
        }
        let mut patterns = Vec::new();
        for (rule, corners) in rules.iter().enumerate().zip(&corners) {
            for orientation in distinct_orientations(rule.1) {
                let pattern =
                    Pattern::new(rule, orientation, corners, |class| frequency[class.index()]);
                patterns.push(pattern.ok_or_else(|| RuleError::NoInnerCorner {
                    rule: rule.1.name().into(),
                })?);
            }
        }
        let (stretching, mut halos) = (stretch(&layers, &mut patterns)?, vec![0; layers.len()]);
        for (at, pattern) in patterns.iter().enumerate() {
            let drawn = pattern.window.width().max(pattern.window.height()) as i32;
            let side = stretching.as_ref().map_or(drawn, |it| it.longest_side(at));
            for wanted in &templates[pattern.rule].layers {
                halos[wanted.layer.index()] = side.max(halos[wanted.layer.index()]);
            }
        }
        Ok(Self {
            stretching,
            halos,
            names: rules.iter().map(|rule| rule.name().into()).collect(),
            tree: ConceptTree::new(&patterns, frequency.len()),
            tiling: Tiling::new(&patterns),
            layers,
            templates,
            patterns,
        })
    }

    /// The layers that some rule compares, in order. A layout needs no others.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// Every match, by rule and then window. A window that fits in several orientations comes once.
    pub fn find(&self, layout: &Layout) -> Vec<Match> {
        self.find_with_stats(layout).0
    }

    /// Every match, and the work that it took to find them.
    pub fn find_with_stats(&self, layout: &Layout) -> (Vec<Match>, ScanStats) {
        self.find_all(layout, NonZeroUsize::MIN)
    }

    /// What [`Self::find`] finds, on up to this many threads.
    pub fn par_find(&self, layout: &Layout, threads: NonZeroUsize) -> Vec<Match> {
        self.find_all(layout, threads).0
    }

    fn find_all(&self, layout: &Layout, threads: NonZeroUsize) -> (Vec<Match>, ScanStats) {
        search::run(self, layout, threads, usize::MAX).expect("no count passes the largest")
    }

    pub(crate) fn finds(
        &self,
        layout: &Layout,
        threads: NonZeroUsize,
        max_matches: usize,
    ) -> Result<Finds, SearchError> {
        // Putting a thread's matches in order takes some times their memory.
        let most = max_matches.max(1 << 20) / 8;
        let too_many = SearchError::TooManyMatches { limit: max_matches };
        match &self.stretching {
            Some(stretching) => stretching
                .search(self, layout, threads, most)?
                .ok_or(too_many),
            None => {
                (search::run(self, layout, threads, most).map(|it| it.0.into())).ok_or(too_many)
            }
        }
    }

    pub(crate) fn rule_count(&self) -> usize {
        self.names.len()
    }

    /// The longest side that a match can have, of the rules on one layer or of all.
    #[cfg(feature = "chips")]
    pub(crate) fn halo(&self, layer: Option<Layer>) -> i32 {
        let halos = self
            .layers
            .iter()
            .zip(&self.halos)
            .filter(|(it, _)| layer.is_none_or(|wanted| **it == wanted));
        halos.map(|(_, &halo)| halo).max().unwrap_or(0)
    }

    /// How many concepts a search can visit. They are fewer than twice the oriented rules, and a
    /// small part of the whole lattice.
    pub fn concept_count(&self) -> usize {
        self.tree.len()
    }

    /// The formal context. An object is a rule in one orientation, such as `via r90`. An attribute is a
    /// corner with its offset from the object's anchor corner, such as `68/20 convex-ne +170,-340`.
    pub fn context(&self) -> Context<String, String> {
        let rows = self.patterns.iter().map(|pattern| {
            let anchor = Attribute::exact(Point::default(), pattern.anchor_class);
            let name = format!("{} {}", self.names[pattern.rule], pattern.orientation);
            (name, pattern.attributes.iter().copied().chain([anchor]))
        });
        let context = Context::from_rows(rows).expect("2³² corners of rules fit no memory");
        context.map_labels(
            String::clone,
            |Attribute {
                 offset,
                 class,
                 slack,
             }| {
                let layer = self.layers[class.layer.index()];
                let [x, y] =
                    [(offset.x, slack.span(0)), (offset.y, slack.span(1))].map(|(at, slack)| {
                        match slack {
                            [0, 0] => format!("{at:+}"),
                            [less, more] => format!("{:+}..{:+}", at + less, at + more),
                        }
                    });
                format!("{layer} {} {x},{y}", class.kind)
            },
        )
    }
}

/// The work of one search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ScanStats {
    probes: u64,
    comparisons: u64,
}

impl ScanStats {
    /// How often a rule's corner was looked up in the layout, or a layout's corner among the rules'.
    pub fn probes(&self) -> u64 {
        self.probes
    }

    /// How many windows were compared with a rule's geometry.
    pub fn comparisons(&self) -> u64 {
        self.comparisons
    }
}
