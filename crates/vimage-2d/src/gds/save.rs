//! Rules as GDSII, which [`Library::rules`](super::Library::rules) reads back.

use fca_core::escape::visible;

use super::writer::Writer;
use crate::{Rect, Rule, RuleLayers, Unit};

/// A record holds no longer name.
const LONGEST_NAME: usize = 65_530;

/// A rule that GDSII cannot hold as asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("rule '{}' {cause}", visible(.rule))]
pub struct SaveError {
    rule: String,
    cause: String,
}

/// A file with a top cell for each rule, whose window starts at the origin. A layer that must be
/// empty has a mark outside the window.
///
/// # Errors
///
/// Two rules have one name, a rule compares one of the special `layers`, or it has don't-care areas
/// and there is no layer for them.
pub fn rules_to_gdsii(
    rules: &[Rule],
    layers: &RuleLayers,
    unit: Unit,
) -> Result<Vec<u8>, SaveError> {
    let (mut writer, mut names) = (Writer::new(unit.metres()), hashbrown::HashSet::new());
    for rule in rules {
        let refuse = |cause: &str| {
            Err(SaveError {
                rule: rule.name().into(),
                cause: cause.into(),
            })
        };
        let is_special = |layer| layer == layers.window || Some(layer) == layers.dont_care;
        if rule.name().len() > LONGEST_NAME
            || rule.name().contains('\0')
            || !names.insert(rule.name())
        {
            return refuse("has another's name, or one that GDSII cannot hold");
        }
        if let Some((layer, _)) = rule.layers().find(|it| is_special(it.0)) {
            return refuse(&format!(
                "compares layer {layer}, which is for its window or its don't-care areas"
            ));
        }
        if layers.dont_care.is_none() && !rule.dont_care().is_empty() {
            return refuse("has don't-care areas, and no layer is named for them");
        }
        let origin = rule.window().corners()[0];
        let window = rule.window().relative_to(origin);
        writer.cell(rule.name()).rect(layers.window, window);
        for (layer, region) in rule
            .layers()
            .chain(layers.dont_care.map(|it| (it, rule.dont_care())))
        {
            for rect in region.rects() {
                writer.rect(layer, rect.relative_to(origin));
            }
            if region.is_empty() && !is_special(layer) {
                let side = 1 + window.x1.min(window.y1) / 10;
                writer.rect(layer, Rect::new(-2 * side, 0, -side, side));
            }
        }
    }
    Ok(writer.finish())
}
