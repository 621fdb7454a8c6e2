//! `cargo xtask gen-fixtures`: the sample layout that tests and docs use.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::chip::{self, Chip};

const SEED: u64 = 1;
const ROWS: u16 = 12;

fn sample() -> Chip {
    chip::generate(SEED, ROWS)
}

fn folder() -> PathBuf {
    crate::workspace_root().join("fixtures/layout")
}

/// Writes the files.
pub fn run() -> Result<()> {
    let chip = sample();
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&chip.layout)?;
    fs::create_dir_all(folder())?;
    for (name, bytes) in [
        ("rules.gds", chip.rules),
        ("chip.gds.gz", packed.finish()?),
        ("chip.expected.tsv", chip.expected.into_bytes()),
    ] {
        let path = folder().join(name);
        fs::write(&path, bytes).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::read::GzDecoder;

    use super::*;

    #[test]
    fn the_committed_files_are_what_the_generator_writes() {
        let read = |name| fs::read(folder().join(name)).unwrap();
        // Compressed bytes may change with the compressor's version.
        let mut layout = Vec::new();
        GzDecoder::new(&read("chip.gds.gz")[..])
            .read_to_end(&mut layout)
            .unwrap();
        let chip = sample();
        let advice = "run `cargo xtask gen-fixtures`";
        assert!(layout == chip.layout, "{advice}");
        assert!(read("rules.gds") == chip.rules, "{advice}");
        assert!(
            read("chip.expected.tsv") == chip.expected.as_bytes(),
            "{advice}"
        );
    }
}
