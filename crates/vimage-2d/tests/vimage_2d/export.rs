//! The written forms of matches, read back by parsers that are not ours.

use std::io::{self, ErrorKind};

use fca_core::escape::visible;
use roxmltree::Document;
use serde_json::{Value, json};
use vimage_2d::export::{Format, Report};
use vimage_2d::{Drawing, Layer, Layout, LayoutMatcher, Match, Rect, Rule};

const METAL: Layer = Layer::new(68, 20);
const FORMATS: [Format; 4] = [Format::Tsv, Format::Json, Format::Lyrdb, Format::Svg];

struct Found {
    rules: Vec<Rule>,
    matches: Vec<Match>,
}

impl Found {
    /// A rule of each name from one window of these shapes.
    fn new(names: &[&str], window: Rect, shapes: impl IntoIterator<Item = Rect>) -> Self {
        let mut drawing = Drawing::new();
        (shapes.into_iter()).for_each(|rect| drawing.add_rect(METAL, rect));
        let layout = Layout::new(drawing).unwrap();
        let clip = |name: &&str| Rule::clip(*name, &layout, window, &[METAL], None).unwrap();
        let rules = Vec::from_iter(names.iter().map(clip));
        let matches = LayoutMatcher::new(&rules).unwrap().find(&layout);
        Self { rules, matches }
    }

    /// An L, and the same turned by a quarter about the origin.
    fn ells(names: &[&str]) -> Self {
        let shapes = [
            Rect::new(1000, 0, 1300, 100),
            Rect::new(1000, 0, 1100, 200),
            Rect::new(-100, 1000, 0, 1300),
            Rect::new(-200, 1000, 0, 1100),
        ];
        Self::new(names, Rect::new(950, -5, 1350, 250), shapes)
    }

    /// A square of `side` × `side` dots, 40 apart.
    fn dots(names: &[&str], window: Rect, side: i32) -> Self {
        let corners = (0..side * side).map(|n| (n % side * 40, n / side * 40));
        let dots = corners.map(|(x, y)| Rect::new(x, y, x + 10, y + 10));
        Self::new(names, window, dots)
    }

    fn text(&self, cell: &str, format: Format) -> String {
        let mut bytes = Vec::new();
        let report = Report::new(&self.rules, &self.matches, cell, 1e-9);
        report.write(format, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }
}

/// The text of each element with this tag that has no element inside.
fn texts(xml: &str, tag: &str) -> Vec<String> {
    let document = Document::parse(xml).unwrap();
    let nodes = document.descendants();
    let leaves = nodes.filter(|it| it.has_tag_name(tag) && it.first_element_child().is_none());
    leaves.map(|it| it.text().unwrap_or("").into()).collect()
}

/// The rectangles of the SVG paths of a class, as left, top, right and bottom, path by path.
fn patches(svg: &str, class: &str) -> Vec<Vec<[f64; 4]>> {
    let document = Document::parse(svg).unwrap();
    let paths = (document.descendants()).filter(|it| it.attribute("class") == Some(class));
    let sides = |patch: &str| {
        let numbers = patch[1..]
            .split([' ', 'H', 'V'])
            .map(|it| it.parse().unwrap());
        let numbers: Vec<f64> = numbers.collect();
        numbers[..4].try_into().unwrap()
    };
    let data = paths.map(|it| it.attribute("d").unwrap());
    (data.map(|it| it.split_terminator('z').map(sides).collect())).collect()
}

#[test]
fn tsv_has_a_match_a_line() {
    assert_eq!(
        Found::ells(&["ell"]).text("chip", Format::Tsv),
        "ell\t-250\t950\t5\t1350\nell\t950\t-5\t1350\t250\n"
    );
}

#[test]
fn json_has_the_rules_and_the_orientations() {
    let text = Found::ells(&["ell"]).text("chip", Format::Json);
    let expected = json!({
        "cell": "chip",
        "unit_micrometres": 0.001,
        "rules": [{"name": "ell", "width": 400, "height": 255, "layers": ["68/20"], "match_count": 2}],
        "matches": [
            {"rule": "ell", "x_min": -250, "y_min": 950, "x_max": 5, "y_max": 1350, "orientation": "r90"},
            {"rule": "ell", "x_min": 950, "y_min": -5, "x_max": 1350, "y_max": 250, "orientation": "r0"},
        ],
    });
    assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), expected);
}

#[test]
fn markers_are_in_micrometres() {
    let xml = Found::ells(&["ell"]).text("chip", Format::Lyrdb);
    assert_eq!(texts(&xml, "name"), ["ell", "chip"]);
    assert_eq!(texts(&xml, "category"), ["'ell'"; 2]);
    assert_eq!(texts(&xml, "cell"), ["chip"; 2]);
    let values = [
        "box: (-0.25,0.95;0.005,1.35)",
        "text: 'r90'",
        "box: (0.95,-0.005;1.35,0.25)",
        "text: 'r0'",
    ];
    assert_eq!(texts(&xml, "value"), values);
}

#[test]
fn names_stay_text() {
    for (name, field, category) in [
        ("</text>\"&", "</text>\"&", "'</text>\"&'"),
        (r#"a\"b"#, r#"a\"b"#, r#"'a\\"b'"#),
        ("it's.x", "it's.x", r"'it\'s.x'"),
        ("=1+1", "'=1+1", "'=1+1'"),
        ("\"=1\"", "'\"=1\"", "'\"=1\"'"),
        ("'a", "''a", r"'\'a'"),
        ("a\tb\n\u{1b}[0m\0", "a␉b␊␛[0m␀", "'a␉b␊␛[0m␀'"),
    ] {
        let found = Found::ells(&[name]);
        let [tsv, json, lyrdb, svg] = FORMATS.map(|format| found.text(name, format));
        let fields = Vec::from_iter(tsv.lines().map(|line| line.split('\t').next().unwrap()));
        assert_eq!(fields, [field; 2]);
        let json: Value = serde_json::from_str(&json).unwrap();
        for pointer in ["/cell", "/rules/0/name", "/matches/1/rule"] {
            assert_eq!(json.pointer(pointer).unwrap(), name);
        }
        assert_eq!(texts(&lyrdb, "name")[0], visible(name));
        assert_eq!(texts(&lyrdb, "category"), [category; 2]);
        assert_eq!(texts(&lyrdb, "cell")[0], texts(&lyrdb, "name")[1]);
        assert_eq!(texts(&svg, "title"), [&*visible(name); 2]);
    }
}

#[test]
fn no_match_and_no_rule_still_give_whole_files() {
    let mut found = Found::ells(&["ell"]);
    found.matches.clear();
    for summary in [
        "0 matches, from 0 of 1 rule",
        "0 matches, from 0 of 0 rules",
    ] {
        let [tsv, json, lyrdb, svg] = FORMATS.map(|format| found.text("chip", format));
        assert_eq!(tsv, "");
        let json: Value = serde_json::from_str(&json).unwrap();
        assert_eq!(json["matches"], json!([]));
        assert_eq!(texts(&lyrdb, "name").len(), found.rules.len() + 1);
        assert_eq!(texts(&svg, "text")[1], summary);
        found.rules.clear();
    }
}

#[test]
fn the_map_has_its_y_axis_upwards() {
    let svg = Found::ells(&["ell"]).text("chip", Format::Svg);
    let maps = patches(&svg, "matches");
    assert_eq!(maps.len(), 2);
    for map in maps {
        let [turned, drawn] = map[..] else {
            panic!("{map:?}");
        };
        assert!(turned[2] < drawn[0] && turned[3] < drawn[1], "{map:?}");
    }
}

#[test]
fn the_picture_stays_small_for_many_rules_and_matches() {
    let names = Vec::from_iter((0..60).map(|n| format!("{}{n}", "long".repeat(5000))));
    let names = Vec::from_iter(names.iter().map(String::as_str));
    let svg = Found::dots(&names, Rect::new(-5, -5, 15, 15), 50).text("chip", Format::Svg);
    let texts = texts(&svg, "text");
    assert_eq!(texts[1], "150000 matches, from 60 of 60 rules");
    let note = texts.last().unwrap();
    assert_eq!(note, "Not drawn: 12 more rules, with 30000 matches.");
    assert!(texts.iter().any(|it| it.ends_with("long47")));
    assert!(patches(&svg, "matches").is_empty());
    assert!(patches(&svg, "density").concat().len() >= 2500);
    assert!(svg.len() < 2 << 20, "{}", svg.len());
}

#[test]
fn a_rule_too_detailed_to_see_is_not_drawn() {
    let found = Found::dots(&["all"], Rect::new(-5, -5, 1280, 1280), 32);
    let svg = found.text("chip", Format::Svg);
    assert!(texts(&svg, "text").contains(&"1024 rectangles".into()));
    assert!(svg.len() < 4000, "{}", svg.len());
}

#[test]
fn faults_are_errors() {
    let Found { rules, matches } = Found::ells(&["ell"]);
    for format in FORMATS {
        for (rules, unit) in [
            (&[][..], 1e-9),
            (&rules, 0.0),
            (&rules, -1e-9),
            (&rules, f64::NAN),
            (&rules, f64::INFINITY),
        ] {
            let mut bytes = Vec::new();
            let written = Report::new(rules, &matches, "chip", unit).write(format, &mut bytes);
            assert_eq!(written.unwrap_err().kind(), ErrorKind::InvalidInput);
            assert_eq!(bytes, b"");
        }
        let full = io::Cursor::new([0; 8]);
        let written = Report::new(&rules, &matches, "chip", 1e-9).write(format, full);
        assert_eq!(written.unwrap_err().kind(), ErrorKind::WriteZero);
    }
}
