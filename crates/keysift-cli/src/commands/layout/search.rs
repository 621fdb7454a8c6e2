//! The two methods behind one front.

use std::num::NonZeroUsize;

use fca_core::concept::Context;
use vimage_2d::{LayoutMatcher, Match, Rule, vimage};

use super::job::Job;
use super::refused;
use super::source::FlatChip;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

pub(super) enum Search<'a> {
    Exact(Box<LayoutMatcher>),
    Vimage {
        rules: &'a [Rule],
        rules_file: &'a Input,
        options: &'a vimage::Options,
    },
}

impl<'a> Search<'a> {
    pub(super) fn new(job: &'a Job, rules: &'a [Rule], progress: &Progress) -> Result<Self, Error> {
        progress.say("preparing the rules".into());
        let rules_file = job.source.rules();
        match &job.vimage {
            Some(options) => Ok(Self::Vimage {
                rules,
                rules_file,
                options,
            }),
            None => (LayoutMatcher::new(rules).map(|matcher| Self::Exact(matcher.into())))
                .map_err(|error| refused(rules_file, error)),
        }
    }

    pub(super) fn find(&self, chip: &FlatChip, threads: NonZeroUsize) -> Result<Vec<Match>, Error> {
        match *self {
            Self::Exact(ref matcher) => Ok(matcher.par_find(&chip.layout, threads)),
            Self::Vimage {
                rules,
                rules_file,
                options,
            } => {
                vimage::find_in_layout(rules, &chip.layout, options).map_err(|error| match error {
                    vimage::Error::TooManyPixels { .. } | vimage::Error::SlantedEdge(_) => {
                        vimage_refusal(&chip.input, error)
                    }
                    _ => vimage_refusal(rules_file, error),
                })
            }
        }
    }

    pub(super) fn context(&self) -> Result<Context, Error> {
        match *self {
            Self::Exact(ref matcher) => Ok(matcher.context()),
            Self::Vimage {
                rules,
                rules_file,
                options,
            } => vimage::rules_context(rules, options).map_err(|it| vimage_refusal(rules_file, it)),
        }
    }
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
