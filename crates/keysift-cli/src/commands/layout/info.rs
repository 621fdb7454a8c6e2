//! `keysift layout --info`: what a user needs to know of a layout to write a rule for it.

use std::collections::BTreeMap;

use vimage_2d::gds::FlattenLimits;

use super::source::{read_library, refused, warn, with_advice};
use crate::args::LayoutArgs;
use crate::commands::{Status, show};
use crate::error::Error;
use crate::input::Input;
use crate::message::escape;
use crate::progress::Progress;

/// A top cell that cannot be drawn is an error, and the others are still described.
pub(super) fn run(args: LayoutArgs) -> Result<Status, Error> {
    let reading = args.reading();
    let input = Input::from(
        args.first
            .ok_or_else(|| Error::Usage("--info needs a file: LAYOUT".into()))?,
    );
    let progress = Progress::start();
    let library = read_library(&input, &reading, &progress)?;
    let layers = Vec::from_iter(library.layers());
    let cells = match &args.top {
        Some(cell) => vec![cell.as_str()],
        None => library.top_cells().collect(),
    };
    let (mut text, mut counts) = (
        format!("unit: {}\n", library.unit()),
        BTreeMap::<_, u64>::new(),
    );
    let (mut warnings, mut status) = (Vec::new(), Status::Success);
    for &cell in &cells {
        let bounds = match library.chip(cell, &layers, FlattenLimits::default()) {
            Ok(chip) => {
                warnings.extend_from_slice(chip.warnings());
                for (layer, count) in chip.shape_counts() {
                    counts
                        .entry(layer)
                        .and_modify(|it| *it = it.saturating_add(count))
                        .or_insert(count);
                }
                let sides = chip
                    .bounds()
                    .map(|it| [it.x_min(), it.y_min(), it.x_max(), it.y_max()]);
                sides.map_or("empty".into(), |it| {
                    it.map(|side| side.to_string()).join(",")
                })
            }
            Err(error) if cells.len() == 1 => return Err(refused(&input, with_advice(&error))),
            Err(error) => {
                progress.report(&refused(&input, with_advice(&error)));
                status = Status::Trouble;
                "faulty".into()
            }
        };
        text += &format!("cell {}: {bounds}\n", escape(cell.as_bytes()));
    }
    warnings.sort();
    warnings.dedup();
    warn(&input, &warnings, &progress);
    text.extend(
        counts
            .iter()
            .map(|(layer, count)| format!("layer {layer}: {count}\n")),
    );
    if library.has_high_layers() {
        text += "layers past 65535: not read\n";
    }
    drop(progress);
    show(&text).map(|_| status)
}
