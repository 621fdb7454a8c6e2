//! Rules that are cut from a chip, so that each occurs in it.

use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use vimage_2d::{Layer, Layout, Point, Rect, Rule};

use crate::generator::Generator;

/// Local interconnect and the first metal, where the chip is densest.
pub const DENSE: [Layer; 2] = [Layer::new(67, 20), Layer::new(68, 20)];
/// Gates and the second metal. Unlike those above they have no slanted edge, so they have a v-image.
pub const RECTILINEAR: [Layer; 2] = [Layer::new(66, 20), Layer::new(69, 20)];

/// How far a clipped rule's window reaches from its corner, each way, in nanometres.
const REACH: RangeInclusive<usize> = 200..=800;
/// The side of the random square in which that corner is chosen.
const TILE: i32 = 1000;

/// Windows round random corners, on one of the layers or on two.
pub fn rules(
    chip: &Layout,
    layers: [Layer; 2],
    count: usize,
    random: &mut Generator,
) -> Result<Vec<Rule>> {
    let bounds = chip.bounds().context("the chip is empty")?;
    let mut rules = Vec::new();
    while rules.len() < count {
        let x = bounds.x_min() + random.below(bounds.width() as usize) as i32;
        let y = bounds.y_min() + random.below(bounds.height() as usize) as i32;
        let (tile, anchor) = (Rect::new(x, y, x + TILE, y + TILE), *random.pick(&layers));
        // A slanted edge, in the tile or in the window, means another try.
        let Ok(region) = chip.clip(anchor, tile) else {
            continue;
        };
        let inside =
            |at: &Point| (x + 1..x + TILE).contains(&at.x) && (y + 1..y + TILE).contains(&at.y);
        let corners = Vec::from_iter(region.corners().filter(inside));
        if corners.is_empty() {
            continue;
        }
        let at = random.pick(&corners);
        let [left, down, right, up] = [(); 4].map(|()| random.within(REACH) as i32);
        let window = Rect::new(at.x - left, at.y - down, at.x + right, at.y + up);
        let layers = match rules.len() % 2 {
            0 => &layers[..],
            _ => &[anchor],
        };
        rules.extend(Rule::clip(
            format!("clip{}", rules.len()),
            chip,
            window,
            layers,
            None,
        ));
    }
    Ok(rules)
}
