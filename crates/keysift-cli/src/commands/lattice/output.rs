//! What `-o` and `--format` ask for, and writing it.

use std::io;

use clap::ValueEnum;
use fca_core::concept::{
    Basis, Concepts, Context, ContextFormat, Lattice, LatticeFormat, RuleFormat, Rules, WriteError,
};
use keysift_io::Compression;

use crate::args::{LatticeArgs, LatticeOutput};
use crate::destination::{Destination, Draft};
use crate::error::Error;
use crate::input::Input;

#[derive(Clone, Copy)]
pub(super) enum Content {
    Lattice(LatticeFormat),
    Context(ContextFormat),
}

impl Content {
    pub(super) fn asked_by(args: &LatticeArgs) -> Result<Option<Self>, Error> {
        let refuse = |advice: &str| Err(Error::Usage(advice.into()));
        let name = args.output.as_ref().map(Compression::content_name);
        let extension = name.as_ref().and_then(|it| it.extension()?.to_str());
        let named = extension.and_then(|it| LatticeOutput::from_str(it, true).ok());
        let has_tabs = extension.is_some_and(|it| it.eq_ignore_ascii_case("tsv"));
        let content = args.format.or(named).map(|name| match name {
            LatticeOutput::Table if has_tabs => Self::Context(ContextFormat::TabTable),
            name => name.into(),
        });
        let is_limited = args.max_concepts != Concepts::DEFAULT_MAX_CONCEPTS;
        match content {
            None if args.output.is_some() => refuse(
                "the name after -o shows no format; add --format json, csv, dot, svg, tikz, cxt, cex, dat or table",
            ),
            Some(Self::Lattice(_)) if args.count => {
                refuse("--count builds no lattice to write; leave it out")
            }
            Some(Self::Context(_)) if args.min_support.is_some() && !args.count => {
                refuse("--min-support selects concepts, and a context is written whole")
            }
            Some(Self::Context(_)) if is_limited && !args.count && args.keywords.is_empty() => {
                refuse("--max-concepts limits the concepts, and writing a context finds none")
            }
            Some(Self::Context(_))
                if args.count && args.output.as_ref().is_none_or(|it| it == "-") =>
            {
                refuse(
                    "--count has nowhere to print, since the context fills standard output; give -o FILE",
                )
            }
            content => Ok(content),
        }
    }
}

impl From<LatticeOutput> for Content {
    fn from(name: LatticeOutput) -> Self {
        match name {
            LatticeOutput::Json => Self::Lattice(LatticeFormat::Json),
            LatticeOutput::Csv => Self::Lattice(LatticeFormat::Csv),
            LatticeOutput::Dot => Self::Lattice(LatticeFormat::Dot),
            LatticeOutput::Svg => Self::Lattice(LatticeFormat::Svg),
            LatticeOutput::Tikz => Self::Lattice(LatticeFormat::Tikz),
            LatticeOutput::Cxt => Self::Context(ContextFormat::Burmeister),
            LatticeOutput::Cex => Self::Context(ContextFormat::ConExp),
            LatticeOutput::Dat => Self::Context(ContextFormat::Fimi),
            LatticeOutput::Table => Self::Context(ContextFormat::Table),
        }
    }
}

/// A result on its way to its destination.
pub(super) struct Output {
    destination: Destination,
    draft: Draft,
    input: Input,
}

impl Output {
    /// Fails now, before the long work, if the destination cannot be written.
    pub(super) fn open(destination: Destination, input: &Input) -> Result<Self, Error> {
        destination.spare(input, "context")?;
        Ok(Self {
            draft: destination.draft()?,
            destination,
            input: input.clone(),
        })
    }

    pub(super) fn context(mut self, context: &Context, format: ContextFormat) -> Result<(), Error> {
        match context.write(format, &mut self.draft) {
            Ok(()) => self.finish(Ok(())),
            Err(WriteError::Io(cause)) => self.finish(Err(cause)),
            Err(refusal) => Err(self.refused(refusal.to_string())),
        }
    }

    pub(super) fn lattice(
        mut self,
        lattice: &Lattice,
        context: &Context,
        format: LatticeFormat,
    ) -> Result<(), Error> {
        let written = lattice.write(context, format, &mut self.draft);
        self.finish(written)
    }

    pub(super) fn rules(
        mut self,
        basis: &Basis,
        rules: Option<&Rules>,
        context: &Context,
        format: RuleFormat,
    ) -> Result<(), Error> {
        let written = basis.write(rules, context, format, &mut self.draft);
        self.finish(written)
    }

    fn refused(self, cause: String) -> Error {
        let input = self.input;
        Error::Refused { input, cause }
    }

    fn finish(self, written: io::Result<()>) -> Result<(), Error> {
        (written.and_then(|()| self.draft.publish())).map_err(|it| self.destination.failed(it))
    }
}
