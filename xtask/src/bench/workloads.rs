//! The choice of search workloads, which several experiments share.

use std::path::PathBuf;

use anyhow::{Result, bail};

use super::Run;
use crate::workload::{self, Size, Workload};

/// Targets for 100,000 keywords start here, since a list loses a few as repeats.
#[cfg(feature = "peers")]
pub(super) const MANY_KEYWORDS: usize = 99_000;

#[derive(Debug, clap::Args)]
#[command(
    next_help_heading = "Options of peers, stages, options, hosts, unpack, cli, python and taxonomy"
)]
#[group(id = "workload-options")]
pub(super) struct Options {
    /// Read the workloads that DIR/workloads.tsv lists, in place of generated ones
    ///
    /// Its columns are name, kind (large, small, tagging, dense or hostile), keywords (a file with
    /// one a line), haystack (a file) and case (exact or ignore-case). A sixth, where (anywhere or
    /// words), marks the workloads as real ones, which have their own targets.
    /// `cargo xtask gen-real-workloads DIR` writes such a folder.
    #[arg(long, value_name = "DIR")]
    workloads: Option<PathBuf>,
    /// Run these workloads alone, by name or by kind
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,
}

impl Options {
    /// For an experiment that cannot search for whole words. It says which workloads it loses.
    pub(super) fn chosen(&self, run: &Run) -> Result<Vec<Workload>> {
        let all = self.chosen_with_words(run)?.into_iter();
        let (lost, kept): (Vec<_>, Vec<_>) = all.partition(|workload| workload.whole_words);
        if !lost.is_empty() {
            let names = Vec::from_iter(lost.iter().map(|it| it.name.escape_debug().to_string()));
            run.report.note(format_args!(
                "Left out, since this experiment does not search for whole words: {}\n",
                names.join(", ")
            ))?;
        }
        Ok(kept)
    }

    /// For an experiment that honours [`Workload::whole_words`].
    pub(super) fn chosen_with_words(&self, run: &Run) -> Result<Vec<Workload>> {
        let mut workloads = match &self.workloads {
            Some(folder) => workload::in_folder(folder)?,
            None if run.options.quick => workload::generated(&run.generator(), Size::Quick),
            None => workload::generated(&run.generator(), Size::Full),
        };
        let goes_by = |w: &Workload, name: &String| w.name == *name || w.kind.to_string() == *name;
        for name in &self.only {
            if !workloads.iter().any(|w| goes_by(w, name)) {
                let names = Vec::from_iter(workloads.iter().map(|w| &w.name));
                bail!("no workload {name:?} among {names:?}");
            }
        }
        workloads.retain(|w| self.only.is_empty() || self.only.iter().any(|n| goes_by(w, n)));
        Ok(workloads)
    }
}
