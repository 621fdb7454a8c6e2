//! Workloads in files.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use csv::StringRecord;

use super::{Job, Kind, Workload};

const COLUMNS: [&str; 5] = ["name", "kind", "keywords", "haystack", "case"];

/// The workloads that `workloads.tsv` in this folder lists.
///
/// Its columns are `name`, `kind`, `keywords` (a file with one a line), `haystack` (a file) and
/// `case` (`exact` or `ignore-case`).
pub fn in_folder(folder: &Path) -> Result<Vec<Workload>> {
    let path = folder.join("workloads.tsv");
    let list = read(&path)?;
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(b'\t')
        .from_reader(&list[..]);
    let file = path.display();
    ensure!(
        reader.headers().is_ok_and(|found| found == COLUMNS[..]),
        "{file}:1: expected the headings {}, with tabs between",
        COLUMNS.join(", ")
    );
    reader
        .records()
        .map(|row| {
            let row = row.with_context(|| file.to_string())?;
            let line = row.position().map_or(0, |position| position.line());
            workload(folder, &row).with_context(|| format!("{file}:{line}"))
        })
        .collect()
}

fn workload(folder: &Path, row: &StringRecord) -> Result<Workload> {
    let kind = Kind::ALL
        .into_iter()
        .find(|kind| kind.to_string() == row[1])
        .with_context(|| format!("{:?} is not large, small, dense or hostile", &row[1]))?;
    let ignore_case = match &row[4] {
        "exact" => false,
        "ignore-case" => true,
        other => bail!("{other:?} is not exact or ignore-case"),
    };
    let (keyword_file, haystack_file) = (folder.join(&row[2]), folder.join(&row[3]));
    // Better now than after minutes of measuring the rows above.
    for path in [&keyword_file, &haystack_file] {
        std::fs::metadata(path).with_context(|| format!("cannot read {}", path.display()))?;
    }
    let load = move || {
        let (keywords, haystack) = (lines(&read(&keyword_file)?), read(&haystack_file)?);
        ensure!(!keywords.is_empty(), "{} is empty", keyword_file.display());
        ensure!(!haystack.is_empty(), "{} is empty", haystack_file.display());
        Ok(Job {
            keywords,
            haystack,
            ignore_case,
        })
    };
    Ok(Workload {
        name: row[0].into(),
        kind,
        load: Box::new(load),
    })
}

fn lines(file: &[u8]) -> Vec<Vec<u8>> {
    let file = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
    file.split(|&byte| byte == b'\n')
        .map(|line| line.strip_suffix(b"\r").unwrap_or(line).to_vec())
        .filter(|line| !line.is_empty())
        .collect()
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}
