//! A seeded chip in the style of standard cells, with rules whose matches are known.
//!
//! Each rule's pattern is planted in cleared sites of some cells. Everything else on the rules'
//! layers lies on a grid of 10 nm, and every pattern has corners 5 nm off that grid from one another,
//! so the planted copies are the only matches.

pub mod clips;
mod patterns;

use std::fmt::Write;

use fastrand::Rng;
use vimage_2d::gds::{PathEnds, Placement, Writer};
use vimage_2d::{Layer, Orientation, Point, Rect};

use self::patterns::{PATTERNS, Variant, pattern_cell, rules};

const WINDOW: Layer = Layer::new(0, 0);
const POLY: Layer = Layer::new(66, 20);
const LOCAL: Layer = Layer::new(67, 20);
const CONTACT: Layer = Layer::new(67, 44);
const METAL1: Layer = Layer::new(68, 20);
const METAL2: Layer = Layer::new(69, 20);
const METAL3: Layer = Layer::new(70, 20);
const LABEL: Layer = Layer::new(68, 5);

/// The layers that the chip draws on. The rules use the second to the fourth.
pub const LAYERS: [Layer; 6] = [POLY, LOCAL, CONTACT, METAL1, METAL2, METAL3];

/// Cells are a whole number of tracks wide.
const TRACK: i32 = 460;
const ROW_HEIGHT: i32 = 2720;
const CELL_TYPES: usize = 40;

/// Half the side of every rule's window, whose centre is the pattern's origin.
const REACH: i32 = 300;

/// A generated layout, its rules and their matches.
pub struct Chip {
    /// GDSII in nanometres, with the one top cell `chip`.
    pub layout: Vec<u8>,
    /// GDSII with a top cell for each rule.
    pub rules: Vec<u8>,
    /// What `keysift layout` prints for the two.
    pub expected: String,
}

/// A written cell, and the centres of the matches in it with their patterns' names.
struct Cell {
    name: String,
    width: i32,
    sites: Vec<(&'static str, Point)>,
}

impl Cell {
    fn start(out: &mut Writer, name: String, width: i32) -> Self {
        out.cell(&name);
        Self {
            name,
            width,
            sites: Vec::new(),
        }
    }

    fn place(&mut self, out: &mut Writer, child: &Self, x: i32, y: i32, orientation: Orientation) {
        let placement = Placement::new(x, y, orientation);
        out.reference(&child.name, placement);
        self.inherit(child, placement);
    }

    fn inherit(&mut self, child: &Self, placement: Placement) {
        for &(pattern, site) in &child.sites {
            let (mut x, mut y) = (site.x, if placement.mirrored { -site.y } else { site.y });
            for _ in 0..placement.degrees as u32 / 90 {
                (x, y) = (-y, x);
            }
            self.sites.push((
                pattern,
                Point::new(placement.origin.x + x, placement.origin.y + y),
            ));
        }
    }
}

/// A chip with a square block of `size` rows of logic, wiring over it and a memory array beside it.
pub fn generate(seed: u64, size: u16) -> Chip {
    let (rng, out) = (&mut Rng::with_seed(seed), &mut Writer::new(1e-9));
    let planted: Vec<Cell> = (Variant::ALL.iter())
        .flat_map(|&variant| PATTERNS.iter().map(move |pattern| (pattern, variant)))
        .map(|(pattern, variant)| pattern_cell(out, pattern, variant))
        .collect();
    let library: Vec<Cell> = (0..CELL_TYPES)
        .map(|number| standard_cell(out, rng, number, planted.get(number)))
        .collect();
    let logic = logic_block(out, rng, &library, size.into());

    let mut top = Cell::start(out, "chip".into(), 0);
    top.place(out, &logic, 0, 0, Orientation::R0);
    wire(out, rng, logic.width);
    memory(out, &mut top, &library[1], size.div_ceil(3));
    // A strip of test structures below the block.
    for (row, cell) in (1..).zip(&planted[..PATTERNS.len()]) {
        for (column, orientation) in (0..).zip(Orientation::ALL) {
            top.place(out, cell, 1000 * column, -1000 * (row + 1), orientation);
        }
        let at = Placement::new(8000 + 2000 * row, -3000, Orientation::R0);
        out.reference(
            &cell.name,
            Placement {
                magnification: 2.0,
                ..at
            },
        );
    }
    // Unused cells would be top cells, so each type has a spare copy.
    for (row, cell) in (0..).zip(&library) {
        top.place(
            out,
            cell,
            logic.width + 2000,
            row * ROW_HEIGHT,
            Orientation::R0,
        );
    }

    top.sites.sort_unstable();
    let mut expected = String::new();
    for (name, Point { x, y }) in top.sites {
        let [x0, y0, x1, y1] = [x - REACH, y - REACH, x + REACH, y + REACH];
        writeln!(expected, "{name}\t{x0}\t{y0}\t{x1}\t{y1}").expect("a string takes any text");
    }
    Chip {
        layout: out.finish(),
        rules: rules(),
        expected,
    }
}

/// Rails, gates, and fingers with contacts and straps. A planted pattern gets two tracks to itself.
fn standard_cell(out: &mut Writer, rng: &mut Rng, number: usize, planted: Option<&Cell>) -> Cell {
    let tracks = rng.i32(3..=10);
    let width = TRACK * (tracks + if planted.is_some() { 2 } else { 0 });
    let mut cell = Cell::start(out, format!("gate{number}"), width);
    for y in [0, ROW_HEIGHT] {
        out.path(METAL1, 480, PathEnds::Flush, &points([(0, y), (width, y)]));
        out.rect(LOCAL, Rect::new(0, y - 90, width, y + 90));
    }
    for track in 0..tracks {
        let x = TRACK * track + 140;
        let (low, high) = (10 * rng.i32(40..110), 10 * rng.i32(160..230));
        out.rect(POLY, Rect::new(x + 170, low - 100, x + 320, high + 100));
        match rng.u8(..4) {
            0 => out.rect(LOCAL, Rect::new(x, 0, x + 170, low + 200)),
            1 => out.rect(LOCAL, Rect::new(x, high - 200, x + 170, ROW_HEIGHT)),
            _ => {
                let (stem, foot, knee) = (
                    x + 170,
                    x + 10 * rng.i32(20..30),
                    low + 10 * rng.i32(17..40),
                );
                out.polygon(
                    LOCAL,
                    &points([
                        (x, low),
                        (foot, low),
                        (foot, knee),
                        (stem, knee),
                        (stem, high),
                        (x, high),
                    ]),
                )
            }
        };
        if track + 1 < tracks && rng.bool() {
            let (y, end) = (340 * rng.i32(2..=6), x + TRACK * rng.i32(1..tracks - track));
            out.path(
                METAL1,
                140,
                PathEnds::Square,
                &points([(x + 80, y), (end + 80, y)]),
            );
            for x in [x, end] {
                out.rect(CONTACT, Rect::new(x, y - 80, x + 170, y + 90));
                out.rect(METAL1, Rect::new(x - 60, y - 110, x + 230, y + 120));
            }
        }
    }
    out.text(LABEL, Point::new(TRACK / 2, 0), "VGND");
    if let Some(planted) = planted {
        let orientation = Orientation::ALL[usize::from(rng.u8(..8))];
        cell.place(out, planted, width - TRACK, ROW_HEIGHT / 2, orientation);
    }
    cell
}

/// Every other row is upside down, so that neighbours share a rail.
fn logic_block(out: &mut Writer, rng: &mut Rng, library: &[Cell], rows: i32) -> Cell {
    let mut block = Cell::start(out, "logic".into(), rows * ROW_HEIGHT);
    for row in 0..rows {
        let mut x = 0;
        loop {
            let cell = &library[rng.u32(..library.len() as u32) as usize];
            if x + cell.width > block.width {
                break;
            }
            let (right, above) = (x + cell.width, (row + 1) * ROW_HEIGHT);
            match (row % 2 == 0, rng.bool()) {
                (true, true) => block.place(out, cell, x, row * ROW_HEIGHT, Orientation::R0),
                (true, false) => block.place(out, cell, right, row * ROW_HEIGHT, Orientation::M90),
                (false, true) => block.place(out, cell, x, above, Orientation::M0),
                (false, false) => block.place(out, cell, right, above, Orientation::R180),
            }
            x = right;
        }
    }
    block
}

/// Wires with a jog over a square of this side, and a bond wire with round ends.
fn wire(out: &mut Writer, rng: &mut Rng, side: i32) {
    for (layer, width) in [(METAL2, 140), (METAL3, 300)] {
        for track in (0..side).step_by(2 * TRACK as usize) {
            let mut from = TRACK * rng.i32(0..8);
            while from < side {
                let bend = from + TRACK * rng.i32(1..12);
                let (to, next) = (bend + TRACK * rng.i32(1..12), track + TRACK * rng.i32(0..2));
                let line = [(track, from), (track, bend), (next, bend), (next, to)];
                let line = line.map(|(a, b)| if layer == METAL2 { (a, b) } else { (b, a) });
                out.path(layer, width, PathEnds::Square, &points(line));
                from = to + TRACK * rng.i32(1..6);
            }
        }
    }
    let line = points([(0, -8000), (4000, -8000), (6000, -10_000)]);
    out.path(METAL3, 800, PathEnds::Round, &line);
}

/// An array of one cell on its side, left of the origin.
fn memory(out: &mut Writer, top: &mut Cell, bit: &Cell, count: u16) {
    let at = |column: u16, row: u16| {
        let x = -2000 - ROW_HEIGHT * i32::from(column);
        Placement::new(x, bit.width * i32::from(row), Orientation::R90)
    };
    let (across, up) = (Point::new(-ROW_HEIGHT, 0), Point::new(0, bit.width));
    let count = count.max(1);
    out.array(&bit.name, at(0, 0), (count, across), (count, up));
    for column in 0..count {
        for row in 0..count {
            top.inherit(bit, at(column, row));
        }
    }
}

fn points<const N: usize>(pairs: [(i32, i32); N]) -> [Point; N] {
    pairs.map(|(x, y)| Point::new(x, y))
}

#[cfg(test)]
mod tests {
    use vimage_2d::gds::{FlattenLimits, Library};
    use vimage_2d::{Layout, LayoutMatcher, RuleLayers};

    use super::*;

    #[test]
    fn the_planted_patterns_are_the_only_matches() {
        for (seed, size) in [(1, 12), (2, 2), (3, 5), (4, 30)] {
            let (chip, limits) = (generate(seed, size), FlattenLimits::default());
            let library = Library::read(&chip.layout[..]).unwrap();
            assert!(library.top_cells().eq(["chip"]));
            assert!(library.layers().eq(LAYERS));
            let rules = Library::read(&chip.rules[..]).unwrap();
            let rules = rules
                .rules(&RuleLayers::default(), library.unit(), limits)
                .unwrap();
            let layout = Layout::new(library.flatten("chip", &LAYERS, limits).unwrap()).unwrap();
            let lines = LayoutMatcher::new(&rules)
                .unwrap()
                .find(&layout)
                .into_iter()
                .map(|found| {
                    let (name, w) = (rules[found.rule()].name(), found.window());
                    format!(
                        "{name}\t{}\t{}\t{}\t{}\n",
                        w.x_min(),
                        w.y_min(),
                        w.x_max(),
                        w.y_max()
                    )
                });
            assert_eq!(lines.collect::<String>(), chip.expected, "seed {seed}");
        }
    }
}
