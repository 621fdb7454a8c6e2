//! Two-dimensional matching by concept lattice (Venter 2021, chapter 3): v-images beside each rule
//! alone and Baker-Bird, and the exact matcher on a generated chip.

mod automaton;
mod grids;
mod layouts;
mod peers;

use anyhow::Result;
use vimage_2d::gds::{FlattenLimits, Library};
use vimage_2d::vimage::{Options, VImage};
use vimage_2d::{Layer, Layout};

use super::Run;
use crate::chip;
use crate::chip::clips::{self, DENSE, RECTILINEAR};
use crate::timing::Timer;

/// The slowest searches take seconds, so even the full run does not repeat them.
const TIMER: Timer = Timer::QUICK;
/// The rows of logic in the largest chip.
const ROWS: u16 = 40;

pub(super) fn run(run: &Run) -> Result<()> {
    let (sizes, rules) = match run.options.quick {
        true => (&[5, 10][..], 10),
        false => (&[5, 10, 20, ROWS][..], 1000),
    };
    let chip = |size: u16, layers: [Layer; 2]| -> Result<Layout> {
        let library = Library::read(&chip::generate(run.options.seed, size).layout[..])?;
        let drawing = library.flatten("chip", &layers, FlattenLimits::default())?;
        Ok(Layout::new(drawing)?)
    };
    let image = VImage::of_layout(&chip(ROWS, RECTILINEAR)?, &RECTILINEAR, &Options::default())?;
    grids::run(run, image.grid())?;

    let chips = sizes
        .iter()
        .map(|&size| Ok((size.into(), chip(size, RECTILINEAR)?)));
    layouts::recall(run, &chips.collect::<Result<Vec<_>>>()?, RECTILINEAR)?;

    let dense = chip(ROWS, DENSE)?;
    let rules = clips::rules(&dense, DENSE, rules, &mut run.generator())?;
    layouts::growth(run, &dense, &rules)
}
