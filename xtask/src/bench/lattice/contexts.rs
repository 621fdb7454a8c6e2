//! The contexts to measure: files, or one generated for each shape.

use std::fs::File;
use std::path::Path;

use anyhow::{Context as _, Result};
use fca_core::concept::{Context, ContextFormat, ContextReader};

use crate::bench::Run;
use crate::generator::Generator;

/// Each context after its name.
pub(super) fn chosen(run: &Run) -> Result<Vec<(String, Context)>> {
    if !run.files.is_empty() {
        let named = |path: &Path| {
            let name = path.file_name().unwrap_or_default().display().to_string();
            let context = read(path).with_context(|| path.display().to_string())?;
            Ok((name, context))
        };
        return run.files.iter().map(|path| named(path)).collect();
    }
    let (objects, keywords) = if run.options.quick {
        (800, 200)
    } else {
        (8000, 1000)
    };
    Ok(vec![
        ("dense".into(), dense(&mut run.generator(), objects)?),
        ("sparse".into(), sparse(&mut run.generator(), keywords)?),
    ])
}

fn read(path: &Path) -> Result<Context> {
    let file = File::open(path)?;
    Ok(match ContextFormat::from_path(path) {
        Some(format) => Context::read(format, file)?,
        None => ContextReader::new().read(file)?.0,
    })
}

/// Specimens with 20 traits of 5 values. Each has its species' values or, in 8 traits of that
/// species, a second value just as often.
fn dense(random: &mut Generator, objects: usize) -> Result<Context> {
    const VALUES: &[u8] = b"abcde";
    let species = Vec::from_iter((0..24).map(|_| {
        let usual = random.text(VALUES, 20);
        let others = [(); 8].map(|()| (random.below(usual.len()), *random.pick(VALUES)));
        (usual, others)
    }));
    position_encoded((0..objects).map(|_| {
        let (mut specimen, others) = random.pick(&species).clone();
        for (position, value) in others {
            specimen[position] = *random.pick(&[specimen[position], value]);
        }
        specimen
    }))
}

/// Keywords of 8 to 16 random bytes, which have thousands of attributes between them.
fn sparse(random: &mut Generator, keywords: usize) -> Result<Context> {
    position_encoded((0..keywords).map(|_| {
        let len = random.within(8..=16);
        random.bytes(len)
    }))
}

fn position_encoded(words: impl Iterator<Item = Vec<u8>>) -> Result<Context> {
    let rows = words.map(|word| word.into_iter().enumerate()).enumerate();
    let attribute = |(position, byte): &(usize, u8)| format!("{position}:{byte}");
    Ok(Context::from_rows(rows)?.map_labels(usize::to_string, attribute))
}
