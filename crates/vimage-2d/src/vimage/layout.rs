//! The v-image method for [`Rule`]s and [`Layout`]s. The thesis has no windows, unused layers or
//! don't-care areas, so their meaning here is our own.

use std::collections::{BTreeMap, BTreeSet};

use fca_core::concept::Context;

use super::image::{self, Lines};
use super::{Error, GridMatcher, Material, Options, VImage, attribute};
use crate::{Layer, Layout, Match, Orientation, Point, Rect, Rule};

/// Every place where a rule's v-image occurs in the layout's, sorted by rule and then by window.
///
/// - A rule's v-image covers its window, so the empty space round its shapes is part of it.
/// - The layout's v-image is made from the rule's layers alone. Other layers, and other rules,
///   change nothing.
/// - The edges of a don't-care area cut the rule as any others do. Each pixel inside matches one
///   pixel of any materials.
/// - A match's window has the layout's size between its outermost inner lines, and the rule's own
///   margins beyond them. So a true copy of a rule has the window that [`LayoutMatcher`](crate::LayoutMatcher) gives it.
///
/// ```
/// use vimage_2d::vimage::{Options, find_in_layout};
/// use vimage_2d::{Drawing, Layer, Layout, Rect, Rule};
///
/// let metal = Layer::new(68, 20);
/// let mut drawing = Drawing::new();
/// drawing.add_rect(metal, Rect::new(0, 0, 10, 10));
/// drawing.add_rect(metal, Rect::new(50, 0, 90, 10));
/// let layout = Layout::new(drawing)?;
/// let island = Rule::clip("island", &layout, Rect::new(-5, -5, 15, 15), &[metal], None)?;
/// let found = find_in_layout(&[island], &layout, &Options::default())?;
/// assert_eq!(found[1].window(), Rect::new(45, -5, 95, 15));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit is passed, the attribute size has a side of 0, or a rule's layer has a slanted edge
/// anywhere in the layout.
pub fn find_in_layout(
    rules: &[Rule],
    layout: &Layout,
    options: &Options,
) -> Result<Vec<Match>, Error> {
    let mut by_layers: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (position, rule) in rules.iter().enumerate() {
        by_layers.entry(layers([rule])).or_default().push(position);
    }
    let mut found = Vec::new();
    for (layers, positions) in by_layers {
        let target = VImage::of_layout(layout, &layers, options)?;
        let rules = Vec::from_iter(positions.iter().map(|&position| &rules[position]));
        let images = images(&rules, options)?;
        let grids = images.iter().map(|image| ("", image.grid().clone()));
        let matcher = GridMatcher::new(grids, options)?;
        let poses = Vec::from_iter(images.iter().map(Pose::all));
        matcher.descent.scan(target.grid(), |object, column, row| {
            let xs = &target.xs[column..=column + object.width];
            let ys = &target.ys[row..=row + object.height];
            // A grid can be symmetric where its rule is not. Then the truest copy gives the margins.
            let poses = poses[object.rule].iter();
            let alike = poses.filter(|pose| pose.first_alike == object.orientation);
            if let Some(pose) = alike.min_by_key(|pose| !pose.is_to_scale(xs, ys)) {
                let window = pose.window(xs, ys);
                found.push(Match::new(positions[object.rule], window, pose.orientation));
            }
        });
    }
    found.sort_unstable_by_key(|found| (found.rule(), found.window(), found.orientation()));
    found.dedup_by_key(|found| (found.rule(), found.window()));
    Ok(found)
}

/// The context of the rules' v-images, named as by [`GridMatcher::context`]. The materials are the
/// layers of all the rules, numbered from 1 in ascending order.
///
/// # Errors
///
/// A limit is passed, or the attribute size has a side of 0.
pub fn rules_context(rules: &[Rule], options: &Options) -> Result<Context, Error> {
    let images = images(&Vec::from_iter(rules), options)?;
    let grids = Vec::from_iter(images.iter().map(|image| image.grid().clone()));
    let names = Vec::from_iter(rules.iter().map(Rule::name));
    Ok(attribute::named(
        &attribute::context(&grids, options)?,
        &names,
    ))
}

fn layers<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> Vec<Layer> {
    let used = rules.into_iter().flat_map(Rule::layers);
    Vec::from_iter(BTreeSet::from_iter(used.map(|(layer, _)| layer)))
}

fn images(rules: &[&Rule], options: &Options) -> Result<Vec<VImage>, Error> {
    let materials: BTreeMap<Layer, Material> =
        BTreeMap::from_iter(image::materials(&layers(rules.iter().copied()))?);
    let limit = options.max_attribute_pixels();
    let mut room = limit;
    let image = |rule: &&Rule| {
        let drawn = rule.layers();
        let mut shapes = Vec::from_iter(drawn.map(|(layer, area)| (Some(materials[&layer]), area)));
        shapes.push((None, rule.dont_care()));
        let mut lines = Lines::through(shapes.iter().map(|&(_, region)| region));
        let Rect { x0, y0, x1, y1 } = rule.window();
        lines.add(Point::new(x0, y0));
        lines.add(Point::new(x1, y1));
        let image = lines.paint(shapes, options)?;
        // Every pixel is in some attribute, so these would be refused in any case.
        room = room
            .checked_sub(image.grid().pixels().len())
            .ok_or(Error::RulesTooLarge { limit })?;
        Ok(image)
    };
    rules.iter().map(image).collect()
}

/// The sizes of a rule's pixels in one orientation.
struct Pose {
    orientation: Orientation,
    /// The first orientation with the same grid, which the matcher reports for them all.
    first_alike: Orientation,
    widths: Vec<u32>,
    heights: Vec<u32>,
}

impl Pose {
    fn all(image: &VImage) -> [Self; 8] {
        let grids = Orientation::ALL.map(|orientation| image.grid().oriented(orientation));
        Orientation::ALL.map(|orientation| {
            // The rule's columns follow ±1 and its rows ±2.
            let sizes = |axis: i32| {
                let lines = if axis.abs() == 1 {
                    &image.xs
                } else {
                    &image.ys
                };
                match axis > 0 {
                    true => gaps(lines).collect(),
                    false => gaps(lines).rev().collect(),
                }
            };
            let (across, up) = orientation.apply(1, -2);
            let alike = |other: &Orientation| grids[*other as usize] == grids[orientation as usize];
            Self {
                orientation,
                first_alike: Orientation::ALL
                    .into_iter()
                    .find(alike)
                    .unwrap_or(orientation),
                widths: sizes(across),
                heights: sizes(-up),
            }
        })
    }

    /// Whether the inner pixels between these lines have the rule's sizes.
    fn is_to_scale(&self, xs: &[i32], ys: &[i32]) -> bool {
        [(xs, &self.widths), (ys, &self.heights)]
            .iter()
            .all(|(lines, sizes)| {
                let inner = gaps(lines).zip(*sizes).take(sizes.len() - 1).skip(1);
                inner.into_iter().all(|(gap, &size)| gap == size)
            })
    }

    fn window(&self, xs: &[i32], ys: &[i32]) -> Rect {
        let (x0, x1) = match self.widths[..] {
            [left, .., right] => (
                xs[1].saturating_sub_unsigned(left),
                xs[xs.len() - 2].saturating_add_unsigned(right),
            ),
            _ => (xs[0], xs[1]),
        };
        let (y1, y0) = match self.heights[..] {
            [top, .., bottom] => (
                ys[1].saturating_add_unsigned(top),
                ys[ys.len() - 2].saturating_sub_unsigned(bottom),
            ),
            _ => (ys[0], ys[1]),
        };
        Rect::new(x0, y0, x1, y1)
    }
}

fn gaps(lines: &[i32]) -> impl DoubleEndedIterator<Item = u32> {
    lines.windows(2).map(|pair| pair[0].abs_diff(pair[1]))
}
