//! The lattice's peers: each rule alone, and the algorithm of Bird (1977) and Baker (1978).

use std::collections::BTreeMap;

use hashbrown::HashMap;
use vimage_2d::Orientation;
use vimage_2d::vimage::{Grid, GridMatch, Pixel};

use super::automaton::{Automaton, START};

/// A match: its rule, row, column and width, and its orientation.
pub(super) type Found = ((usize, usize, usize, usize), Orientation);

pub(super) fn found(found: &GridMatch) -> Found {
    let place = (found.rule(), found.row(), found.column(), found.width());
    (place, found.orientation())
}

/// A grid whose pixels are numbered densely, which is how both peers read it.
#[derive(PartialEq)]
pub(super) struct Picture {
    width: usize,
    pixels: Vec<u32>,
}

/// The numbers of the pixels seen so far.
#[derive(Default)]
pub(super) struct Palette(HashMap<Pixel, u32>);

impl Palette {
    pub(super) fn encode(&mut self, grid: &Grid) -> Picture {
        let pixels = grid.rows().flatten().map(|&pixel| {
            let next = self.0.len() as u32;
            *self.0.entry(pixel).or_insert(next)
        });
        Picture {
            pixels: pixels.collect(),
            width: grid.width(),
        }
    }
}

impl Picture {
    fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.pixels.chunks_exact(self.width)
    }
}

/// A rule in one of its distinct orientations.
pub(super) struct Pattern {
    rule: usize,
    orientation: Orientation,
    picture: Picture,
}

impl Pattern {
    pub(super) fn all(rules: &[Grid], palette: &mut Palette) -> Vec<Self> {
        let mut patterns: Vec<Self> = Vec::new();
        for (rule, grid) in rules.iter().enumerate() {
            let first = patterns.len();
            for orientation in Orientation::ALL {
                let picture = palette.encode(&grid.oriented(orientation));
                if patterns[first..]
                    .iter()
                    .all(|other| other.picture != picture)
                {
                    patterns.push(Self {
                        rule,
                        orientation,
                        picture,
                    });
                }
            }
        }
        patterns
    }

    fn at(&self, column: usize, row: usize) -> Found {
        let place = (self.rule, row, column, self.picture.width);
        (place, self.orientation)
    }
}

/// Compares each pattern at each place, up to the first pixel that differs. Also counts the reads.
pub(super) fn each_alone(patterns: &[Pattern], target: &Picture) -> (Vec<Found>, u64) {
    let (mut found, mut probes) = (Vec::new(), 0);
    for pattern in patterns {
        let Picture { width, pixels } = &pattern.picture;
        let offsets = (0..pixels.len()).map(|at| at / width * target.width + at % width);
        let expected = Vec::from_iter(offsets.zip(pixels.iter().copied()));
        for row in 0..(target.height() + 1).saturating_sub(pattern.picture.height()) {
            for column in 0..(target.width + 1).saturating_sub(*width) {
                let seen = &target.pixels[row * target.width + column..];
                let agrees = |&(offset, pixel): &(usize, u32)| {
                    probes += 1;
                    seen[offset] == pixel
                };
                if expected.iter().all(agrees) {
                    found.push(pattern.at(column, row));
                }
            }
        }
    }
    found.sort_unstable();
    (found, probes)
}

/// One automaton finds the patterns' rows in each row of the target. Others, run down each column,
/// find the patterns as sequences of those rows.
pub(super) struct BakerBird<'a> {
    rows: Automaton,
    /// At most one row of each width ends at a pixel, so each width has its own column automaton.
    widths: Vec<Columns<'a>>,
}

struct Columns<'a> {
    patterns: Vec<&'a Pattern>,
    /// For each state of the row automaton, the row of this width that ends there, or 0 for none.
    symbols: Vec<u32>,
    automaton: Automaton,
}

impl<'a> BakerBird<'a> {
    pub(super) fn new(patterns: &'a [Pattern], palette: &Palette) -> Self {
        let mut by_width: BTreeMap<usize, Vec<&Pattern>> = BTreeMap::new();
        for pattern in patterns {
            by_width
                .entry(pattern.picture.width)
                .or_default()
                .push(pattern);
        }
        let mut all_rows = Vec::new();
        let columns = Vec::from_iter(by_width.into_values().map(|patterns| {
            let (first, mut numbers) = (all_rows.len(), HashMap::new());
            let mut number = |row: &'a [u32]| {
                *numbers.entry(row).or_insert_with(|| {
                    all_rows.push(row.to_vec());
                    (all_rows.len() - first) as u32
                })
            };
            let words = patterns
                .iter()
                .map(|p| p.picture.rows().map(&mut number).collect());
            let words = Vec::from_iter(words);
            let automaton = Automaton::new(&words, all_rows.len() - first + 1);
            (patterns, first as u32..all_rows.len() as u32, automaton)
        }));
        let rows = Automaton::new(&all_rows, palette.0.len());
        let widths = columns.into_iter().map(|(patterns, own_rows, automaton)| {
            let symbols = rows.states().map(|state| {
                let row = rows
                    .outputs(state)
                    .iter()
                    .find(|row| own_rows.contains(row));
                row.map_or(0, |row| row - own_rows.start + 1)
            });
            Columns {
                patterns,
                symbols: symbols.collect(),
                automaton,
            }
        });
        let widths = widths.collect();
        Self { rows, widths }
    }

    /// Every match, and the reads of the target, which are one for each pixel.
    pub(super) fn find(&self, target: &Picture) -> (Vec<Found>, u64) {
        let mut found = Vec::new();
        let mut across = vec![START; target.width];
        let mut down = vec![across.clone(); self.widths.len()];
        for (row, pixels) in target.rows().enumerate() {
            let mut state = START;
            for (reached, &pixel) in across.iter_mut().zip(pixels) {
                state = self.rows.step(state, pixel);
                *reached = state;
            }
            for (columns, states) in self.widths.iter().zip(&mut down) {
                for (column, (state, &reached)) in states.iter_mut().zip(&across).enumerate() {
                    *state = match columns.symbols[reached as usize] {
                        0 => START,
                        symbol => columns.automaton.step(*state, symbol),
                    };
                    for &word in columns.automaton.outputs(*state) {
                        let pattern = columns.patterns[word as usize];
                        let (width, height) = (pattern.picture.width, pattern.picture.height());
                        found.push(pattern.at(column + 1 - width, row + 1 - height));
                    }
                }
            }
        }
        found.sort_unstable();
        (found, target.pixels.len() as u64)
    }
}
