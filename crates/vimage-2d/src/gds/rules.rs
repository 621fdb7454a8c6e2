//! Makes a rule of each top cell.

use super::flatten::Plan;
use super::{FlattenLimits, Library, RulesError, Unit};
use crate::{Drawing, Layer, Rect, Rule, RuleLayers};

impl Library {
    /// One rule for each top cell, sorted by name, with coordinates in `unit`: the layout's.
    ///
    /// The limit applies to all rules together. A rule is refused unless its window and the corners
    /// of its merged shapes inside the window all lie on the grid of `unit`.
    pub fn rules(
        &self,
        layers: &RuleLayers,
        unit: Unit,
        limits: FlattenLimits,
    ) -> Result<Vec<Rule>, RulesError> {
        if self.tops.is_empty() {
            return Err(RulesError::NoRules);
        }
        let mut plan = Plan::new(self, |_| true, limits);
        plan.check(&self.tops)?;
        let conversion = Conversion {
            from: self.unit,
            to: unit,
            ratio: self.unit.ratio_to(unit),
        };
        let rule = |&cell| {
            conversion.rule(Rule::from_drawing(
                self.name(cell),
                plan.expand(cell)?,
                layers,
            )?)
        };
        self.tops.iter().map(rule).collect()
    }
}

struct Conversion {
    from: Unit,
    to: Unit,
    ratio: Option<(i64, i64)>,
}

impl Conversion {
    /// Converts the finished rule, not its drawing, so that cuts between shapes and whatever lies
    /// outside the window may be off the grid.
    fn rule(&self, rule: Rule) -> Result<Rule, RulesError> {
        if self.ratio == Some((1, 1)) {
            return Ok(rule);
        }
        let window = self.rect(rule.window(), &rule)?;
        let layers: Vec<Layer> = rule.layers().map(|(layer, _)| layer).collect();
        let mut all = (0..=u32::MAX).map(|n| Layer::new((n >> 16) as u16, n as u16));
        let spare = all.find(|layer| !layers.contains(layer));
        let mut drawing = Drawing::new();
        for (layer, region) in rule
            .layers()
            .chain(spare.map(|spare| (spare, rule.dont_care())))
        {
            for &rect in region.rects() {
                drawing.add_rect(layer, self.rect(rect, &rule)?);
            }
        }
        Ok(Rule::clip(
            rule.name(),
            &Rule::merged(rule.name(), drawing)?,
            window,
            &layers,
            spare,
        )?)
    }

    fn rect(&self, rect: Rect, rule: &Rule) -> Result<Rect, RulesError> {
        let Self { from, to, ratio } = *self;
        let inexact = || RulesError::Inexact {
            rule: rule.name().into(),
            from,
            to,
        };
        let overflow = || RulesError::Overflow {
            rule: rule.name().into(),
            to,
        };
        let (numerator, denominator) = ratio.ok_or_else(inexact)?;
        let convert = |value: i32| {
            let scaled = numerator.checked_mul(value.into()).ok_or_else(overflow)?;
            if scaled % denominator != 0 {
                return Err(inexact());
            }
            i32::try_from(scaled / denominator).map_err(|_| overflow())
        };
        Ok(Rect::new(
            convert(rect.x0)?,
            convert(rect.y0)?,
            convert(rect.x1)?,
            convert(rect.y1)?,
        ))
    }
}
