//! The two methods behind one front.

use std::collections::BTreeSet;

use fca_core::concept::Context;
use vimage_2d::export::Report;
use vimage_2d::gds::{Chip, Library};
use vimage_2d::{ChipSearch, Layer, Layout, Match, Matches, Rule, SearchError, Tolerance, vimage};

use super::job::Job;
use super::source::{Sources, refused, with_advice};
use crate::args::Stretch;
use crate::error::Error;
use crate::input::Input;

pub(super) struct Search<'a> {
    job: &'a Job,
    rules: &'a [Rule],
    method: Method<'a>,
}

enum Method<'a> {
    Corners(Box<ChipSearch>),
    Vimage(&'a vimage::Options),
}

pub(super) enum Found {
    Tiled(Matches),
    Listed(Vec<Match>),
}

/// The layout to search.
pub(super) struct Target<'a> {
    pub(super) input: &'a Input,
    pub(super) library: &'a Library,
    pub(super) chip: Chip<'a>,
}

impl Found {
    pub(super) fn len(&self) -> u64 {
        match self {
            Self::Tiled(matches) => total(matches.counts()),
            Self::Listed(matches) => matches.len() as u64,
        }
    }

    pub(super) fn report<'a>(&'a self, rules: &'a [Rule], chip: &'a Chip) -> Report<'a> {
        let (cell, unit) = (chip.name(), chip.unit().metres());
        let report = match self {
            Self::Tiled(matches) => Report::of_search(rules, matches, cell, unit),
            Self::Listed(matches) => Report::new(rules, matches, cell, unit),
        };
        report.surroundings(chip)
    }
}

fn total(counts: &[u64]) -> u64 {
    counts.iter().fold(0, |sum, &it| sum.saturating_add(it))
}

impl<'a> Search<'a> {
    pub(super) fn new(
        job: &'a Job,
        Sources { rules, unit, .. }: &'a Sources,
    ) -> Result<Self, Error> {
        let tolerance = match job.tolerance {
            None => Tolerance::default(),
            Some(Stretch::Percent(percent)) => Tolerance::percent(percent),
            Some(Stretch::Length(length)) => {
                let units = length
                    .in_units(*unit)
                    .map_err(|it| Error::Usage(format!("--tolerance: {it}")))?;
                Tolerance::units(units.unsigned_abs())
            }
        };
        let method = match &job.vimage {
            Some(options) => Method::Vimage(options),
            None => {
                let search = ChipSearch::new(rules, job.options.tolerance(tolerance));
                Method::Corners(
                    search
                        .map_err(|it| search_refusal(job.source.rules(), &it))?
                        .into(),
                )
            }
        };
        Ok(Self { job, rules, method })
    }

    /// Those that some rule compares, in order.
    pub(super) fn layers(&self) -> Vec<Layer> {
        let layers = self
            .rules
            .iter()
            .flat_map(Rule::layers)
            .map(|(layer, _)| layer);
        Vec::from_iter(BTreeSet::from_iter(layers))
    }

    pub(super) fn count(&self, target: &Target) -> Result<u64, Error> {
        match &self.method {
            Method::Corners(search) => (search.count(&target.chip).map(|it| total(&it)))
                .map_err(|it| search_refusal(target.input, &it)),
            Method::Vimage(_) => self.find(target).map(|it| it.len()),
        }
    }

    pub(super) fn find(
        &self,
        Target {
            input,
            library,
            chip,
        }: &Target,
    ) -> Result<Found, Error> {
        let options = match &self.method {
            Method::Corners(search) => {
                return search
                    .find(chip)
                    .map(Found::Tiled)
                    .map_err(|error| match error {
                        SearchError::TooManyMatches { .. } => refused(
                            input,
                            format!("{error}; use --count, or raise --max-matches"),
                        ),
                        _ => search_refusal(input, &error),
                    });
            }
            Method::Vimage(options) => options,
        };
        let flat = || {
            Ok(Layout::new(library.flatten(
                chip.name(),
                &self.layers(),
                self.job.limits,
            )?)?)
        };
        let layout = flat().map_err(|it| search_refusal(input, &it))?;
        let found =
            vimage::find_in_layout(self.rules, &layout, options).map_err(|error| match error {
                vimage::Error::TooManyPixels { .. } | vimage::Error::SlantedEdge(_) => {
                    vimage_refusal(input, error)
                }
                _ => vimage_refusal(self.job.source.rules(), error),
            })?;
        if !self.job.allows_misses {
            self.refuse_misses(&found, &layout).map_err(|cause| {
                refused(
                    input,
                    format!("{cause}; use --method exact, or give --allow-misses"),
                )
            })?;
        }
        Ok(Found::Listed(found))
    }

    /// V-images miss a match wherever an edge elsewhere cuts its window. The exact search shows that.
    fn refuse_misses(&self, found: &[Match], layout: &Layout) -> Result<(), String> {
        let exact = ChipSearch::new(self.rules, self.job.options)
            .and_then(|search| search.find_in_layout(layout))
            .map_err(|cause| format!("--method vimage cannot be checked for misses: {cause}"))?;
        let place = |it: &Match| (it.rule(), it.window());
        let found = BTreeSet::from_iter(found.iter().map(place));
        match exact
            .iter()
            .filter(|(it, _)| !found.contains(&place(it)))
            .count()
        {
            0 => Ok(()),
            missed => Err(format!(
                "--method vimage misses {missed} of the {} exact matches",
                total(exact.counts())
            )),
        }
    }

    pub(super) fn context(&self) -> Result<Context, Error> {
        match &self.method {
            Method::Corners(search) => Ok(search.context()),
            Method::Vimage(options) => vimage::rules_context(self.rules, options)
                .map_err(|it| vimage_refusal(self.job.source.rules(), it)),
        }
    }
}

fn search_refusal(input: &Input, error: &SearchError) -> Error {
    let advice = match error {
        SearchError::Flatten(error) => return refused(input, with_advice(error)),
        SearchError::Merge(_) => "; raise --max-shapes",
        SearchError::TooManyCopies { .. } => "; lower --tolerance, or raise --max-copies",
        SearchError::TooManyCorners { .. } => "; raise --max-corners",
        SearchError::TooManyMatches { .. } => "; raise --max-matches",
        _ => "",
    };
    refused(input, format!("{error}{advice}"))
}

fn vimage_refusal(input: &Input, error: vimage::Error) -> Error {
    let advice = match error {
        vimage::Error::TooManyPixels { .. } => "; raise --max-pixels, or use --method exact",
        vimage::Error::TooManyConcepts { .. } | vimage::Error::RulesTooLarge { .. } => {
            " (--attribute-size), or --method exact"
        }
        _ => "; use --method exact",
    };
    refused(input, format!("{error}{advice}"))
}
