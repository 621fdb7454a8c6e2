//! Merged layouts.

use std::collections::BTreeMap;

use crate::area::{Search, Sheet};
use crate::{Drawing, Layer, Point, Rect, Region};

/// A drawing with each layer merged and indexed, so that how its shapes were cut no longer shows.
///
/// ```
/// use vimage_2d::{Drawing, Layer, Layout, Point, Rect};
///
/// let metal = Layer::new(68, 20);
/// let mut drawing = Drawing::new();
/// drawing.add_polygon(metal, &[Point::new(0, 0), Point::new(9, 0), Point::new(9, 5)]);
/// drawing.add_polygon(metal, &[Point::new(0, 0), Point::new(9, 5), Point::new(0, 5)]);
/// let region = Layout::new(drawing)?.clip(metal, Rect::new(2, 2, 20, 20))?;
/// assert_eq!(region.rects(), [Rect::new(2, 2, 9, 5)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Layout {
    sheets: BTreeMap<Layer, Sheet>,
}

impl Layout {
    /// Merges a drawing, in time O((pieces + corners) log pieces).
    ///
    /// # Errors
    ///
    /// Its shapes cross more often than [its limit](Drawing::set_max_crossings) allows.
    pub fn new(drawing: Drawing) -> Result<Self, TooManyCrossings> {
        let limit = drawing.max_crossings;
        let mut spare = limit;
        let drawn = drawing
            .layers
            .into_iter()
            .filter(|(_, pieces)| pieces.len() > 0);
        let sheets = drawn.map(|(layer, pieces)| {
            let sheet = Sheet::new(pieces, &mut spare).ok_or(TooManyCrossings { layer, limit })?;
            Ok((layer, sheet))
        });
        Ok(Self {
            sheets: sheets.collect::<Result<_, _>>()?,
        })
    }

    /// The layers that have some area, in order.
    pub fn layers(&self) -> impl Iterator<Item = Layer> {
        self.sheets.keys().copied()
    }

    /// The least rectangle round every layer, unless all are empty.
    pub fn bounds(&self) -> Option<Rect> {
        self.sheets
            .values()
            .filter_map(Sheet::bounds)
            .reduce(Rect::hull)
    }

    /// What a layer covers of a window.
    ///
    /// # Errors
    ///
    /// A slanted edge survives merging inside the window.
    pub fn clip(&self, layer: Layer, window: Rect) -> Result<Region, SlantedEdge> {
        self.clip_all(layer, &[window])
    }

    /// What a layer covers of several windows together.
    pub(crate) fn clip_all(&self, layer: Layer, windows: &[Rect]) -> Result<Region, SlantedEdge> {
        let (mut rects, search) = (Vec::new(), &mut Search::default());
        if let Some(sheet) = self.sheet(layer) {
            for &window in windows.iter().filter(|window| !window.is_empty()) {
                let clipped = sheet.clip(window, search, &mut rects);
                clipped.map_err(|near| SlantedEdge { layer, near })?;
            }
        }
        Ok(Region::union(&rects))
    }

    pub(crate) fn sheet(&self, layer: Layer) -> Option<&Sheet> {
        self.sheets.get(&layer)
    }
}

/// A drawing past [its limit](Drawing::set_max_crossings) on the corners that merging adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("shapes on layer {layer} cross so often that they pass the limit of {limit} new corners")]
pub struct TooManyCrossings {
    layer: Layer,
    limit: usize,
}

/// An edge of merged geometry that is neither level nor upright.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a slanted edge on layer {layer} near {near}")]
pub struct SlantedEdge {
    layer: Layer,
    near: Point,
}

impl SlantedEdge {
    /// The layer that it is on.
    pub fn layer(&self) -> Layer {
        self.layer
    }

    /// A point on it, rounded to the grid.
    pub fn near(&self) -> Point {
        self.near
    }
}
