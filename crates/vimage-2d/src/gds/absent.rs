//! Layers that rules compare and a layout lacks.
//!
//! One set of rules may serve many chips, of which some stop below its highest layers. A rule for
//! those has no match there, and that is the right answer. A mistyped layer or datatype gives no
//! match either, and that is a wrong one. This tells the two apart as far as the rules show it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use fca_core::escape::visible;

use super::Library;
use crate::{Layer, Rule};

/// How many layers a message names.
const LISTED_LAYERS: usize = 40;

/// A layer that a rule compares, and on which a whole file has no shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbsentLayer {
    layer: Layer,
    rule: String,
    is_suspect: bool,
    /// The file's layers with the same number or, if it has none, its others.
    present: Vec<Layer>,
}

impl AbsentLayer {
    /// The layer.
    pub fn layer(&self) -> Layer {
        self.layer
    }

    /// Whether it may well be a slip, so that a search should not go on. That is so if
    ///
    /// - every rule compares a layer that the file lacks,
    /// - one of its rules compares no layer that the file has, or
    /// - the file has its number with other datatypes, and either its own is 0 or no rule compares any of those.
    pub fn is_suspect(&self) -> bool {
        self.is_suspect
    }
}

impl fmt::Display for AbsentLayer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rule, layer) = (visible(&self.rule), self.layer);
        write!(
            f,
            "rule '{rule}' compares layer {layer}, on which the layout has nothing"
        )?;
        for (at, other) in self.present.iter().enumerate() {
            match at {
                0 => write!(f, "; it has {other}")?,
                LISTED_LAYERS => write!(f, " and more")?,
                _ => write!(f, ", {other}")?,
            }
        }
        Ok(())
    }
}

impl Library {
    /// The layers that `rules` compare and on which no cell has a shape, kept or not, in order.
    /// Those in `known_empty` count as layers that the file has.
    ///
    /// ```
    /// use vimage_2d::gds::Library;
    /// use vimage_2d::{Layer, Rect, Rule};
    ///
    /// # let bytes = vimage_2d::gds::Writer::new(1e-9).cell("top").rect(Layer::new(68, 20), Rect::new(0, 0, 5, 5)).finish();
    /// # let file = bytes.as_slice();
    /// let library = Library::read(file)?;
    /// let rules = Rule::from_grids("m = 68 \n rule end \n columns 9 \n rows 9 \n m. \n ..", library.unit())?;
    /// let absent = &library.absent_layers(&rules, &[])[0];
    /// assert!(absent.is_suspect() && absent.to_string().ends_with("it has 68/20"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn absent_layers(&self, rules: &[Rule], known_empty: &[Layer]) -> Vec<AbsentLayer> {
        let has = |layer: &Layer| self.has_layer(*layer) || known_empty.contains(layer);
        // Each absent layer with a rule that compares it, and whether that rule has no other layer.
        let mut absent = BTreeMap::<Layer, (&Rule, bool)>::new();
        let (mut numbers_in_use, mut some_rule_is_whole) = (BTreeSet::new(), false);
        for rule in rules {
            let (present, lacking): (Vec<_>, Vec<_>) = rule.layers().map(|it| it.0).partition(has);
            numbers_in_use.extend(present.iter().map(|it| it.number()));
            some_rule_is_whole |= lacking.is_empty();
            for layer in lacking {
                let entry = absent.entry(layer).or_insert((rule, false));
                if present.is_empty() && !entry.1 {
                    *entry = (rule, true);
                }
            }
        }
        let describe = |(layer, (rule, has_no_other)): (Layer, (&Rule, bool))| {
            let start = self
                .drawn
                .partition_point(|it| it.number() < layer.number());
            let end = self
                .drawn
                .partition_point(|it| it.number() <= layer.number());
            let is_other_datatype =
                start < end && (layer.datatype() == 0 || !numbers_in_use.contains(&layer.number()));
            let present = if start < end {
                &self.drawn[start..end]
            } else {
                &self.drawn
            };
            AbsentLayer {
                layer,
                rule: rule.name().into(),
                is_suspect: !some_rule_is_whole || has_no_other || is_other_datatype,
                present: present.iter().copied().take(LISTED_LAYERS + 1).collect(),
            }
        };
        absent.into_iter().map(describe).collect()
    }

    /// Whether any cell has a shape on this layer, kept or not.
    pub fn has_layer(&self, layer: Layer) -> bool {
        self.drawn.binary_search(&layer).is_ok()
    }
}
