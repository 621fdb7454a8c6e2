//! The patterns to look for.

use crate::area::remainder;
use crate::{Drawing, Layer, Layout, Rect, Region, SlantedEdge, TooManyCrossings};

/// The longest side of a window, so that offsets within one fit an `i32` with room to spare.
pub(crate) const MAX_SIDE: u32 = 1 << 30;

/// The layers of a drawn rule that are no geometry to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleLayers {
    pub(crate) window: Layer,
    pub(crate) dont_care: Option<Layer>,
}

/// The window is on layer 0/0, and no layer marks don't-care areas.
impl Default for RuleLayers {
    fn default() -> Self {
        Self {
            window: Layer::new(0, 0),
            dont_care: None,
        }
    }
}

impl RuleLayers {
    /// Sets the layer that holds each rule's window.
    #[must_use]
    pub fn window(mut self, layer: Layer) -> Self {
        self.window = layer;
        self
    }

    /// Sets a layer whose shapes mark the areas where the layout may hold anything.
    #[must_use]
    pub fn dont_care(mut self, layer: Layer) -> Self {
        self.dont_care = Some(layer);
        self
    }
}

/// A window, and what some layers must hold inside it. The empty space is part of the rule; other
/// layers are not looked at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    name: String,
    window: Rect,
    layers: Vec<(Layer, Region)>,
    dont_care: Region,
}

impl Rule {
    /// The rule that a drawing shows: its window is the one rectangle on the window layer, and it
    /// compares every other layer that is drawn on, inside the window or outside.
    ///
    /// # Errors
    ///
    /// The window is missing or no rectangle, or [`Self::clip`] refuses it.
    pub fn from_drawing(
        name: impl Into<String>,
        drawing: Drawing,
        special: &RuleLayers,
    ) -> Result<Self, RuleError> {
        let (rule, layer) = (name.into(), special.window);
        let source = Self::merged(&rule, drawing)?;
        let Some(window) = source.sheet(layer).and_then(|sheet| sheet.bounds()) else {
            return Err(RuleError::NoWindow { rule, layer });
        };
        if !source
            .clip(layer, window)
            .is_ok_and(|drawn| drawn.rects() == [window])
        {
            return Err(RuleError::WindowNotRectangle { rule, layer });
        }
        let layers = source.layers().filter(|&other| other != layer);
        Self::clip(
            rule,
            &source,
            window,
            &Vec::from_iter(layers),
            special.dont_care,
        )
    }

    /// The rule "everywhere that looks like this window of `source`". Every listed layer must be
    /// equal, empty ones too, except under the shapes that `source` has on `dont_care`.
    ///
    /// # Errors
    ///
    /// A side of the window is over 2³⁰ units, or a slanted edge survives merging inside it.
    pub fn clip(
        name: impl Into<String>,
        source: &Layout,
        window: Rect,
        layers: &[Layer],
        dont_care: Option<Layer>,
    ) -> Result<Self, RuleError> {
        let name = name.into();
        if window.width().max(window.height()) > MAX_SIDE {
            return Err(RuleError::WindowTooLarge { rule: name });
        }
        let slanted = |edge| RuleError::SlantedEdge {
            rule: name.clone(),
            edge,
        };
        let mut layers = layers.to_vec();
        layers.retain(|&layer| Some(layer) != dont_care);
        layers.sort_unstable();
        layers.dedup();
        let dont_care = dont_care.map(|layer| source.clip(layer, window));
        let dont_care = dont_care.transpose().map_err(slanted)?.unwrap_or_default();
        let care = remainder(window, dont_care.rects().iter().copied());
        let clip = |layer| Ok((layer, source.clip_all(layer, &care).map_err(slanted)?));
        let layers = layers
            .into_iter()
            .map(clip)
            .collect::<Result<_, RuleError>>()?;
        Ok(Self {
            name,
            window,
            layers,
            dont_care,
        })
    }

    /// A rule of rectangles that may overlap. A layer with none must be empty.
    pub(crate) fn from_rects(
        name: &str,
        window: Rect,
        layers: &[(Layer, Vec<Rect>)],
        dont_care: Vec<Rect>,
    ) -> Result<Self, RuleError> {
        let mut named = Vec::from_iter(layers.iter().map(|(layer, _)| *layer));
        named.sort_unstable();
        let mut all = (0..=u32::MAX).map(|n| Layer::new((n >> 16) as u16, n as u16));
        let spare = all.find(|layer| named.binary_search(layer).is_err());
        let mut drawing = Drawing::new();
        for (layer, rects) in layers.iter().chain(&spare.map(|spare| (spare, dont_care))) {
            rects
                .iter()
                .for_each(|&rect| drawing.add_rect(*layer, rect));
        }
        Self::clip(name, &Self::merged(name, drawing)?, window, &named, spare)
    }

    fn merged(rule: &str, drawing: Drawing) -> Result<Layout, RuleError> {
        Layout::new(drawing).map_err(|cause| RuleError::TooManyCrossings {
            rule: rule.into(),
            cause,
        })
    }

    /// The name that it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The window, where it was drawn.
    pub fn window(&self) -> Rect {
        self.window
    }

    /// Each compared layer in order, with what it covers of the window outside the don't-care areas.
    pub fn layers(&self) -> impl Iterator<Item = (Layer, &Region)> {
        self.layers.iter().map(|(layer, region)| (*layer, region))
    }

    /// The part of the window that is not compared.
    pub fn dont_care(&self) -> &Region {
        &self.dont_care
    }
}

/// A rule that cannot be searched for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RuleError {
    /// Nothing is drawn on the window layer.
    #[error("rule '{rule}' has no window: draw one rectangle on layer {layer}")]
    #[non_exhaustive]
    NoWindow {
        /// The rule's name.
        rule: String,
        /// The window layer.
        layer: Layer,
    },
    /// The shapes on the window layer do not merge into one rectangle.
    #[error("the window of rule '{rule}', on layer {layer}, is not one rectangle")]
    #[non_exhaustive]
    WindowNotRectangle {
        /// The rule's name.
        rule: String,
        /// The window layer.
        layer: Layer,
    },
    /// A side of the window is over 2³⁰ units.
    #[error("the window of rule '{rule}' has a side of more than {MAX_SIDE} units")]
    #[non_exhaustive]
    WindowTooLarge {
        /// The rule's name.
        rule: String,
    },
    /// No corner fixes the rule's position, so it could slide along the layout and match without end.
    #[error(
        "rule '{rule}' has no inner corner: none is clear of the window's sides and of don't-care areas"
    )]
    #[non_exhaustive]
    NoInnerCorner {
        /// The rule's name.
        rule: String,
    },
    /// The rule's drawing is too intricate to merge.
    #[error("in rule '{rule}', {cause}")]
    #[non_exhaustive]
    TooManyCrossings {
        /// The rule's name.
        rule: String,
        /// The layer and the limit.
        cause: TooManyCrossings,
    },
    /// The rule is not rectilinear inside its window.
    #[error("rule '{rule}' has {edge}")]
    #[non_exhaustive]
    SlantedEdge {
        /// The rule's name.
        rule: String,
        /// Where the edge is.
        edge: SlantedEdge,
    },
}
