//! Writes matches as a table, as JSON, as markers for KLayout or as a picture.

mod facing;
mod json;
mod lyrdb;
mod scale;
mod svg;
mod tsv;

use std::cell::OnceCell;
use std::io::{self, BufWriter, Write};

use crate::gds::Chip;
use crate::{Gaps, Match, Matches, Rect, Rule};
use facing::Facing;
use scale::Scale;

/// What [`Report::write`] writes. All are UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A match a line, with no header: the rule's name, `x_min`, `y_min`, `x_max` and `y_max` in
    /// database units, between tabs. Control characters become their symbols, such as `␉`, and a
    /// name that starts like a formula or with a quotation mark has a `'` put before it.
    Tsv,
    /// One object with `cell`, `unit_micrometres`, `rules` and `matches`. A rule has `name`,
    /// `width`, `height`, `layers` and `match_count`; a match has the fields of TSV, with the name
    /// as `rule`, and `orientation`.
    Json,
    /// A KLayout marker database, in micrometres: a category for each rule, and an item for each
    /// match with its box and orientation.
    Lyrdb,
    /// A map of all matches, then the 48 rules that match most, each drawn beside a map of its own.
    /// A crowded map shows density, so the file's size is bounded whatever the input.
    Svg,
}

/// Rules and their matches in one layout, ready to be written.
///
/// ```
/// use vimage_2d::export::{Format, Report};
/// use vimage_2d::{Drawing, Layer, Layout, LayoutMatcher, Rect, Rule};
///
/// let metal = Layer::new(68, 20);
/// let mut drawing = Drawing::new();
/// drawing.add_rect(metal, Rect::new(10, 10, 20, 20));
/// drawing.add_rect(metal, Rect::new(110, 10, 120, 20));
/// let layout = Layout::new(drawing)?;
/// let rules = [Rule::clip("dot", &layout, Rect::new(0, 0, 30, 30), &[metal], None)?];
/// let matches = LayoutMatcher::new(&rules)?.find(&layout);
///
/// let mut tsv = Vec::new();
/// Report::new(&rules, &matches, "chip", 1e-9).write(Format::Tsv, &mut tsv)?;
/// assert_eq!(tsv, b"dot\t0\t0\t30\t30\ndot\t100\t0\t130\t30\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Report<'a> {
    rules: &'a [Rule],
    matches: Source<'a>,
    cell: &'a str,
    unit_metres: f64,
    bounds: Option<Rect>,
    chip: Option<&'a Chip<'a>>,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Listed(&'a [Match]),
    Tiled(&'a Matches),
}

type Entry<'a> = (Match, Option<Gaps<'a>>);

impl<'a> Source<'a> {
    /// Those of one rule, or all.
    fn iter(self, rule: Option<usize>) -> Box<dyn Iterator<Item = Entry<'a>> + 'a> {
        match (self, rule) {
            (Self::Listed(all), _) => Box::new(
                all.iter()
                    .filter(move |it| rule.is_none_or(|rule| it.rule() == rule))
                    .map(|&it| (it, None)),
            ),
            (Self::Tiled(all), Some(rule)) => Box::new(all.of_rule(rule)),
            (Self::Tiled(all), None) => Box::new(all.iter()),
        }
    }

    /// It is `None` if they are not of so many rules.
    fn counts(self, rules: usize) -> Option<Vec<u64>> {
        match self {
            Self::Listed(all) => all.iter().try_fold(vec![0; rules], |mut counts, found| {
                *counts.get_mut(found.rule())? += 1;
                Some(counts)
            }),
            Self::Tiled(all) => (all.counts().len() == rules).then(|| all.counts().to_vec()),
        }
    }
}

impl<'a> Report<'a> {
    /// The matches of `rules` in the cell named `cell`, whose database unit is `unit_metres` long.
    pub fn new(rules: &'a [Rule], matches: &'a [Match], cell: &'a str, unit_metres: f64) -> Self {
        Self {
            rules,
            matches: Source::Listed(matches),
            cell,
            unit_metres,
            bounds: None,
            chip: None,
        }
    }

    /// The same for what a [`ChipSearch`](crate::ChipSearch) has found. Under a tolerance, JSON and the
    /// markers give each match's [steps from line to line](Gaps) as `x_steps` and `y_steps`. If edges of
    /// one layer face each other across empty space, `min_gap` is the least distance between such edges.
    pub fn of_search(
        rules: &'a [Rule],
        matches: &'a Matches,
        cell: &'a str,
        unit_metres: f64,
    ) -> Self {
        Self {
            matches: Source::Tiled(matches),
            ..Self::new(rules, &[], cell, unit_metres)
        }
    }

    /// The chip that was searched. [`Format::Svg`] then has its [bounds](Self::bounds), and shows a
    /// few matches of each rule in their surroundings.
    #[must_use]
    pub fn surroundings(self, chip: &'a Chip<'a>) -> Self {
        Self {
            chip: Some(chip),
            bounds: chip.bounds(),
            ..self
        }
    }

    /// The layout's extent, which the maps of [`Format::Svg`] then show whole. Without it they show
    /// only as much as the matches span.
    #[must_use]
    pub fn bounds(mut self, bounds: Rect) -> Self {
        self.bounds = Some(bounds);
        self
    }

    /// Writes the matches in their order, through a buffer of its own. The same input gives the
    /// same bytes.
    ///
    /// # Errors
    ///
    /// The writer's own. Or [`InvalidInput`](io::ErrorKind::InvalidInput), before anything is
    /// written, if a match is of no rule given or the unit is not a positive length.
    pub fn write(&self, format: Format, mut writer: impl Write) -> io::Result<()> {
        let refusal = |why| io::Error::new(io::ErrorKind::InvalidInput, why);
        let scale = Scale::new(self.unit_metres)
            .ok_or_else(|| refusal("the database unit is not a positive length"))?;
        let counts = (self.matches.counts(self.rules.len()))
            .ok_or_else(|| refusal("the matches are of other rules"))?;
        let mut out: Output = BufWriter::with_capacity(1 << 16, &mut writer);
        match format {
            Format::Tsv => tsv::write(self, &mut out),
            Format::Json => json::write(self, &counts, scale, &mut out),
            Format::Lyrdb => lyrdb::write(self, scale, &mut out),
            Format::Svg => svg::write(self, &counts, scale, &mut out),
        }?;
        out.flush()
    }
}

/// Gives a match's `min_gap`. A rule's geometry is looked into at its first match.
fn gap_gauge(rules: &[Rule]) -> impl Fn(Match, Gaps) -> Option<u32> {
    let facing = Vec::from_iter(rules.iter().map(|_| OnceCell::new()));
    move |found, gaps| {
        let rule = found.rule();
        facing[rule]
            .get_or_init(|| Facing::of(&rules[rule]))
            .least(gaps)
    }
}

type Output<'a> = BufWriter<&'a mut dyn Write>;

/// A window's sides, each with the text that goes before it.
fn sides(before: [&str; 4], window: Rect) -> impl Iterator<Item = (&[u8], i32)> {
    let sides = [window.x0, window.y0, window.x1, window.y1];
    before.into_iter().map(str::as_bytes).zip(sides)
}

/// Writes a window in database units.
fn write_window(out: &mut Output, before: [&str; 4], window: Rect) -> io::Result<()> {
    sides(before, window).try_for_each(|(text, side)| {
        out.write_all(text)?;
        out.write_all(itoa::Buffer::new().format(side).as_bytes())
    })
}
