//! Top cells as rules.

use vimage_2d::gds::RulesError;
use vimage_2d::{Rule, RuleError, RuleLayers, Unit};

use super::*;

const WINDOW: Layer = Layer::new(0, 0);
const IGNORED: Layer = Layer::new(0, 1);

fn unit(metres: f64) -> Unit {
    read(&mut Writer::new(metres)).unit()
}

fn rules(writer: &mut Writer, metres: f64) -> Result<Vec<Rule>, RulesError> {
    let layers = RuleLayers::default().dont_care(IGNORED);
    read(writer).rules(&layers, unit(metres), FlattenLimits::default())
}

/// A rule with a don't-care area and a layer that is empty in the window.
fn scaled(metres: f64, factor: i32) -> Writer {
    let rect =
        |[x0, y0, x1, y1]: [i32; 4]| Rect::new(x0 * factor, y0 * factor, x1 * factor, y1 * factor);
    let mut writer = Writer::new(metres);
    writer
        .cell("gap")
        .rect(WINDOW, rect([-5, -5, 5, 5]))
        .rect(METAL, rect([-9, -1, 2, 1]));
    writer
        .rect(IGNORED, rect([3, 3, 9, 9]))
        .rect(VIA, rect([7, 0, 8, 1]));
    writer
}

#[test]
fn units_convert_where_the_merged_rule_is_on_the_grid() {
    let expected = rules(&mut scaled(1e-9, 10), 1e-9).unwrap();
    for (metres, factor) in [
        (1e-8, 1),
        (2.5e-9, 4),
        (1e-10, 100),
        (1.000_000_000_01e-9, 10),
    ] {
        let mut writer = scaled(metres, factor);
        writer.rect(METAL, Rect::new(0, 0, 1, 1));
        assert_eq!(rules(&mut writer, 1e-9).unwrap(), expected, "{metres}");
    }
}

#[test]
fn other_conversions_are_refused_by_name() {
    let refusal = |mut writer, metres| rules(&mut writer, metres).unwrap_err().to_string();
    assert_eq!(
        refusal(scaled(1e-9, 1), 5e-9),
        "rule 'gap' has no exact conversion from its database unit of 1 nm to the layout's of 5 nm"
    );
    assert!(refusal(scaled(1e-9, 1), 1.000_001e-9).contains("'gap' has no exact"));
    assert!(refusal(scaled(1e-6, 1_000_000), 1e-9).contains("overflow: rule 'gap'"));
    assert!(refusal(scaled(1e30, 1), 1e-9).contains("overflow: rule 'gap'"));
}

#[test]
fn a_file_without_rules_or_windows_is_refused() {
    assert!(matches!(
        rules(&mut Writer::new(1e-9), 1e-9),
        Err(RulesError::NoRules)
    ));
    let error = rules(&mut file(), 1e-9).unwrap_err();
    assert!(matches!(error, RulesError::Rule(RuleError::NoWindow { rule, .. }) if rule == "top"));
}

#[test]
fn thousands_of_rules_come_sorted_and_share_the_limit() {
    const COUNT: usize = 5000;
    let mut writer = Writer::new(1e-9);
    writer.cell("frame").rect(WINDOW, Rect::new(0, 0, 9, 9));
    let names: Vec<String> = (0..COUNT).map(|number| format!("r{number:04}")).collect();
    for name in names.iter().rev() {
        writer
            .cell(name)
            .reference("frame", at(0, 0))
            .rect(METAL, Rect::new(1, 1, 2, 2));
    }
    let library = read(&mut writer);
    let within = |limit| {
        library.rules(
            &RuleLayers::default(),
            library.unit(),
            FlattenLimits::default().max_shapes(limit),
        )
    };
    assert!(within(2 * COUNT).unwrap().iter().map(Rule::name).eq(&names));
    let error = within(2 * COUNT - 1).unwrap_err();
    assert!(
        matches!(error, RulesError::Flatten(FlattenError::TooManyShapes { cell, .. }) if cell == "r4999")
    );
}
