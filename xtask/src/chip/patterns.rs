//! The rules, and the ways in which their patterns are planted.

use vimage_2d::gds::{PathEnds, Placement, Writer};
use vimage_2d::{Layer, Orientation, Point, Rect};

use super::{CONTACT, Cell, LOCAL, METAL1, REACH, WINDOW, points};

pub(super) struct Pattern {
    pub(super) name: &'static str,
    rects: &'static [(Layer, [i32; 4])],
}

/// Sorted by name.
pub(super) const PATTERNS: [Pattern; 4] = [
    Pattern {
        name: "contact_overhang",
        rects: &[
            (METAL1, [-300, -100, 115, 100]),
            (CONTACT, [-80, -75, 75, 80]),
        ],
    },
    Pattern {
        name: "line_end_gap",
        rects: &[
            (METAL1, [-300, -70, -55, 70]),
            (METAL1, [80, -70, 300, 70]),
            (METAL1, [-300, 210, 300, 300]),
        ],
    },
    // The same in all eight orientations.
    Pattern {
        name: "lone_contact",
        rects: &[
            (METAL1, [-140, -140, 140, 140]),
            (CONTACT, [-75, -75, 75, 75]),
        ],
    },
    Pattern {
        name: "notch",
        rects: &[
            (LOCAL, [-200, -300, 200, -130]),
            (LOCAL, [-200, -130, -65, 170]),
            (LOCAL, [60, -130, 200, 95]),
        ],
    },
];

/// How a planted pattern is drawn.
#[derive(Clone, Copy, Debug)]
pub(super) enum Variant {
    Plain,
    /// Each rectangle in two overlapping parts, one of them in a subcell.
    Split,
    Paths,
    /// One edge is a nanometre off.
    NearMiss,
    /// A triangle lies in the window.
    Slanted,
}

impl Variant {
    pub(super) const ALL: [Self; 5] = [
        Self::Plain,
        Self::Split,
        Self::Paths,
        Self::NearMiss,
        Self::Slanted,
    ];

    fn matches(self) -> bool {
        matches!(self, Self::Plain | Self::Split | Self::Paths)
    }
}

pub(super) fn rules() -> Vec<u8> {
    let mut out = Writer::new(1e-9);
    for pattern in &PATTERNS {
        out.cell(pattern.name)
            .rect(WINDOW, Rect::new(-REACH, -REACH, REACH, REACH));
        for &(layer, [x0, y0, x1, y1]) in pattern.rects {
            out.rect(layer, Rect::new(x0, y0, x1, y1));
        }
    }
    out.finish()
}

pub(super) fn pattern_cell(out: &mut Writer, pattern: &Pattern, variant: Variant) -> Cell {
    let name = format!("{}_{variant:?}", pattern.name).to_lowercase();
    let part = format!("{name}_part");
    if let Variant::Split = variant {
        out.cell(&part);
        for &(layer, [x0, y0, x1, y1]) in pattern.rects {
            out.box_element(layer, Rect::new(x0 + 40, y0, x1, y1));
        }
    }
    let mut cell = Cell::start(out, name, 2 * REACH);
    for (index, &(layer, [x0, y0, x1, y1])) in pattern.rects.iter().enumerate() {
        match variant {
            Variant::Split => out.rect(layer, Rect::new(x0, y0, x0 + 60, y1)),
            // A path's centre line must be on the grid.
            Variant::Paths if (y1 - y0) % 2 == 0 => {
                let line = [x0 + 30, x1 - 50].map(|x| Point::new(x, y0.midpoint(y1)));
                out.path(layer, y1 - y0, PathEnds::Extended(30, 50), &line)
            }
            Variant::NearMiss if index == 0 => out.rect(layer, Rect::new(x0, y0, x1 + 1, y1)),
            _ => out.rect(layer, Rect::new(x0, y0, x1, y1)),
        };
    }
    match variant {
        Variant::Split => out.reference(&part, Placement::new(0, 0, Orientation::R0)),
        Variant::Slanted => out.polygon(
            pattern.rects[0].0,
            &points([(220, -280), (280, -280), (280, -220)]),
        ),
        _ => out,
    };
    if variant.matches() {
        cell.sites.push((pattern.name, Point::new(0, 0)));
    }
    cell
}
