//! An experiment's results: aligned tables on standard output, CSV and SVG files in a folder,
//! and a page that sets them beside the papers' claims.

mod claim;
mod page;
mod plot;
mod table;

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub use claim::{Claim, Paper};
pub use plot::{Axis, Plot};
pub use table::{Cell, Table};

/// The target, and whether the ratio reaches it.
pub fn verdict(ratio: f64, target: f64) -> String {
    format!("{target} {}", outcome(ratio >= target))
}

/// The limit, and whether the ratio stays within it.
pub fn verdict_at_most(ratio: f64, limit: f64) -> String {
    format!("at most {limit} {}", outcome(ratio <= limit))
}

fn outcome(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

/// The least value, the quartiles and the greatest, of one value or more.
pub fn five_numbers(values: impl IntoIterator<Item = f64>) -> [f64; 5] {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
        let rank = share * (values.len() - 1) as f64;
        let (low, high) = (values[rank.floor() as usize], values[rank.ceil() as usize]);
        low + (high - low) * rank.fract()
    })
}

/// The least and the greatest of one value or more, which print as "1.20 to 35.0".
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The least.
    pub low: f64,
    /// The greatest.
    pub high: f64,
}

impl FromIterator<f64> for Span {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        let [low, .., high] = five_numbers(values);
        Self { low, high }
    }
}

impl Display for Span {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match [self.low, self.high].map(|it| Cell::from(it).to_string()) {
            [low, high] if low == high => write!(f, "{low}"),
            [low, high] => write!(f, "{low} to {high}"),
        }
    }
}

/// Where results go.
#[derive(Debug)]
pub struct Report {
    folder: PathBuf,
    prints_tables: bool,
    claims: RefCell<Vec<Claim>>,
}

impl Report {
    /// A report into this folder, which is made if need be. Tables are saved, printed or not.
    pub fn new(folder: PathBuf, prints_tables: bool) -> Result<Self> {
        std::fs::create_dir_all(&folder)
            .with_context(|| format!("cannot make {}", folder.display()))?;
        Ok(Self {
            folder,
            prints_tables,
            claims: RefCell::default(),
        })
    }

    /// The folder of the files.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Prints a line.
    pub fn note(&self, line: impl Display) -> Result<()> {
        match writeln!(io::stdout(), "{line}") {
            // The files are still wanted when nobody reads on.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome.context("cannot write to standard output"),
        }
    }

    /// Prints the table and saves it as `NAME.csv`.
    pub fn table(&self, name: &str, table: &Table) -> Result<()> {
        if self.prints_tables {
            self.note(table)?;
        }
        self.save(&format!("{name}.csv"), &table.to_csv()?)
    }

    /// Saves the plot as `NAME.svg`.
    pub fn plot(&self, name: &str, plot: &Plot) -> Result<()> {
        self.save(&format!("{name}.svg"), plot.to_svg()?.as_bytes())
    }

    /// Keeps the claim for [`papers`](Self::papers).
    pub fn claim(&self, claim: Claim) {
        self.claims.borrow_mut().push(claim);
    }

    /// Prints the claims, and saves them as `papers.html` after a line on the run's conditions.
    pub fn papers(&self, conditions: &str) -> Result<()> {
        let mut claims = self.claims.take();
        claims.sort_by_key(|claim| claim.paper);
        for of_paper in claims.chunk_by(|a, b| a.paper == b.paper) {
            self.note(format_args!("\n{}", of_paper[0].paper.citation()))?;
            for claim in of_paper {
                let (verdict, place) = (claim.verdict, claim.place);
                self.note(format_args!("  {verdict:9}{place}: {}", claim.theirs))?;
                self.note(format_args!("  {:9}Here: {}", "", claim.ours))?;
            }
        }
        let svg = |name: &str| {
            let path = self.folder.join(format!("{name}.svg"));
            std::fs::read_to_string(&path).with_context(|| path.display().to_string())
        };
        let (file, page) = ("papers.html", page::html(&claims, conditions, svg)?);
        self.save(file, page.as_bytes())?;
        let path = self.folder.join(file);
        self.note(format_args!(
            "\nThe reasons and the plots are on {}",
            path.display()
        ))
    }

    fn save(&self, file: &str, contents: &[u8]) -> Result<()> {
        let path = self.folder.join(file);
        std::fs::write(&path, contents).with_context(|| format!("cannot write {}", path.display()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_lie_between_the_values() {
        assert_eq!(five_numbers([4.0, 0.0, 2.0]), [0.0, 1.0, 2.0, 3.0, 4.0]);
        assert_eq!(Span::from_iter([35.0, 1.2]).to_string(), "1.20 to 35.0");
    }
}
