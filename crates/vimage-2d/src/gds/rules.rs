//! Makes a rule of each top cell.

use super::plan::Plan;
use super::{FlattenLimits, Library, RulesError};
use crate::{Rect, Region, Rule, RuleLayers, Unit};

impl Library {
    /// One rule for each top cell, sorted by name, with coordinates in `unit`: the layout's.
    ///
    /// The limit applies to all rules together. A rule is refused unless its window and the corners
    /// of its merged shapes inside the window all lie on the grid of `unit`. A fault anywhere in the
    /// file is an error, since it may have cost a rule.
    pub fn rules(
        &self,
        layers: &RuleLayers,
        unit: Unit,
        limits: FlattenLimits,
    ) -> Result<Vec<Rule>, RulesError> {
        if self.tops.is_empty() {
            return Err(RulesError::NoRules);
        }
        self.check_whole()?;
        self.review(&self.tops, None)?;
        let (plan, mut spent) = (Plan::new(self, |_| true), 0);
        plan.check(&self.tops, limits)?;
        let conversion = Conversion {
            from: self.unit,
            to: unit,
            ratio: self.unit.ratio_to(unit),
        };
        let rule = |&cell| {
            let drawing = plan.flatten(cell, limits, spent)?;
            spent += drawing.len();
            conversion.rule(Rule::from_drawing(self.name(cell), drawing, layers)?)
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
        let convert = |region: &Region| {
            region
                .rects()
                .iter()
                .map(|&it| self.rect(it, &rule))
                .collect::<Result<Vec<_>, _>>()
        };
        let layers = rule
            .layers()
            .map(|(layer, region)| Ok((layer, convert(region)?)));
        let layers = layers.collect::<Result<Vec<_>, RulesError>>()?;
        Ok(Rule::from_rects(
            rule.name(),
            window,
            &layers,
            convert(rule.dont_care())?,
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
