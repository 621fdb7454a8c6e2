//! Reads the rules and the layout, keeping only the layers that rules use.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::{BufRead, IsTerminal, Read};

use keysift_io::{Decoded, Encoding};
use vimage_2d::gds::{Chip, FlattenError, Library, ReadError, ReadOptions, RulesError};
use vimage_2d::{Layer, Layout, Rect, Rule, RuleError, Unit};

use super::job::{Job, Source};
use crate::args::Like;
use crate::error::Error;
use crate::input::Input;
use crate::message::escape;
use crate::progress::Progress;

/// How many top cells a message names.
const LISTED_CELLS: usize = 8;

/// No one types more.
const MAX_TEXT_BYTES: u64 = 16 << 20;

pub(super) struct Sources {
    pub(super) rules: Vec<Rule>,
    /// That of the rules' coordinates.
    pub(super) unit: Unit,
    pub(super) layout: Option<Library>,
}

/// A file of rules, whose coordinates wait for the layout's unit.
enum RulesFile {
    Drawn(Box<Library>),
    Typed(String),
}

impl Sources {
    pub(super) fn read(job: &Job, progress: &Progress) -> Result<Self, Error> {
        match &job.source {
            Source::Drawn { rules, layout } => {
                Self::from_file(job, rules, layout.as_ref(), progress)
            }
            Source::Like {
                windows,
                layers,
                layout,
            } => {
                let wanted = Vec::from_iter(layers.iter().copied().chain(job.dont_care));
                let library = read_library(layout, &job.reading.clone().layers(&wanted), progress)?;
                check_dont_care(job, layout, &library)?;
                let chip = chip(job, layout, &library, &wanted)?;
                let rule = |(name, like): &(String, Like)| {
                    clip(job, &chip, name, like, layers).map_err(|it| refused(layout, it))
                };
                Ok(Self {
                    rules: windows.iter().map(rule).collect::<Result<_, _>>()?,
                    unit: library.unit(),
                    layout: Some(library),
                })
            }
        }
    }

    fn from_file(
        job: &Job,
        input: &Input,
        layout: Option<&Input>,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let file = RulesFile::read(input, &job.reading, progress)?;
        let (layers, own_unit) = match &file {
            RulesFile::Drawn(library) => {
                check_dont_care(job, input, library)?;
                let mut drawn = BTreeSet::from_iter(library.layers());
                drawn.remove(&job.window_layer.unwrap_or(Layer::new(0, 0)));
                drawn.retain(|&layer| Some(layer) != job.dont_care);
                (drawn, library.unit())
            }
            RulesFile::Typed(_)
                if job.saved_rules.is_none() && job.window_layer.or(job.dont_care).is_some() =>
            {
                return Err(refused(
                    input,
                    "typed rules have no window layer or don't-care layer; `?` marks an area to ignore",
                ));
            }
            RulesFile::Typed(text) => {
                let layers = Rule::layers_of_grids(text).map_err(|it| refused(input, it))?;
                (BTreeSet::from_iter(layers), Unit::NANOMETRE)
            }
        };
        let reading = job.reading.clone().layers(&Vec::from_iter(layers));
        let layout = layout
            .map(|it| read_library(it, &reading, progress))
            .transpose()?;
        let unit = layout.as_ref().map_or(own_unit, Library::unit);
        let rules = match file {
            RulesFile::Drawn(library) => (library.rules(&job.rule_layers(), unit, job.limits))
                .map_err(|it| rules_refusal(input, it)),
            RulesFile::Typed(text) => {
                Rule::from_grids(&text, unit).map_err(|it| refused(input, it))
            }
        };
        Ok(Self {
            rules: rules?,
            unit,
            layout,
        })
    }
}

impl RulesFile {
    fn read(input: &Input, options: &ReadOptions, progress: &Progress) -> Result<Self, Error> {
        let mut source = open(input, progress)?;
        let mut start = Vec::new();
        (source.by_ref().take(512).read_to_end(&mut start)).map_err(|it| refused(input, it))?;
        let encoding = Encoding::of_mark(&start).map_err(|it| refused(input, it))?;
        let is_binary = start.is_empty() || start.starts_with(b"%SEMI-OASIS") || start.contains(&0);
        let source = std::io::Cursor::new(start).chain(source);
        if is_binary && encoding.is_none() {
            return match Library::read_with(source, options) {
                Ok(library) => Ok(Self::Drawn(library.into())),
                Err(ReadError::NotGds) => Err(refused(
                    input,
                    "not GDSII or OASIS, and a text of rules holds no NUL; save it as UTF-8",
                )),
                Err(error) => Err(read_refusal(input, error)),
            };
        }
        let (mut text, source) = (
            Vec::new(),
            Decoded::verbatim(source, encoding.unwrap_or(Encoding::UTF_8)),
        );
        match source.take(MAX_TEXT_BYTES + 1).read_to_end(&mut text) {
            Ok(len) if len as u64 <= MAX_TEXT_BYTES => {
                Ok(Self::Typed(String::from_utf8_lossy(&text).into()))
            }
            Ok(_) => Err(refused(
                input,
                "not GDSII or OASIS, and a text of rules has at most 16 MiB",
            )),
            Err(cause) => Err(refused(
                input,
                format!(
                    "not GDSII or OASIS, nor a text of rules: line {}: {cause}",
                    memchr::memchr_iter(b'\n', &text).count() + 1
                ),
            )),
        }
    }
}

/// With a mistyped layer, the areas that were to be ignored would be compared.
fn check_dont_care(job: &Job, input: &Input, library: &Library) -> Result<(), Error> {
    match job.dont_care {
        Some(layer) if !library.has_layer(layer) && !job.empty_layers.contains(&layer) => {
            let advice = format!("correct it, or give --empty-layers {layer}");
            Err(refused(
                input,
                format!("nothing is on layer {layer}, the --dont-care-layer; {advice}"),
            ))
        }
        _ => Ok(()),
    }
}

fn clip(job: &Job, chip: &Chip, name: &str, like: &Like, layers: &[Layer]) -> Result<Rule, String> {
    let [x0, y0, x1, y1] = like.sides.map(|it| {
        it.in_units(chip.unit())
            .map_err(|it| format!("--like: {it}"))
    });
    let window = Rect::new(x0?, y0?, x1?, y1?);
    if window.is_empty() {
        return Err("--like: the window has no area".into());
    }
    let drawing = chip.window(window).map_err(|it| with_advice(&it))?;
    let layout = Layout::new(drawing).map_err(|it| format!("{it}; raise --max-shapes"))?;
    Rule::clip(name, &layout, window, layers, job.dont_care).map_err(|it| it.to_string())
}

/// The cell to search.
pub(super) fn chip<'a>(
    job: &Job,
    input: &Input,
    library: &'a Library,
    layers: &[Layer],
) -> Result<Chip<'a>, Error> {
    let cell = job
        .top
        .as_deref()
        .map_or_else(|| only_top_cell(library), Ok);
    let cell = cell.map_err(|cause| refused(input, cause))?;
    (library.chip(cell, layers, job.limits)).map_err(|error| refused(input, with_advice(&error)))
}

fn open<'a>(input: &Input, progress: &Progress) -> Result<Box<dyn BufRead + 'a>, Error> {
    if matches!(input, Input::Stdin) && std::io::stdin().is_terminal() {
        return Err(refused(input, "GDSII cannot be read from a terminal"));
    }
    progress.say(format!("reading {input}"));
    let opened = (input.open()).and_then(|file| input.unpacked(progress.track(file)));
    opened.map_err(|cause| refused(input, cause))
}

pub(super) fn read_library(
    input: &Input,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Library, Error> {
    Library::read_with(open(input, progress)?, options).map_err(|it| read_refusal(input, it))
}

fn read_refusal(input: &Input, error: ReadError) -> Error {
    match error {
        ReadError::TooLarge { .. } => refused(input, format!("{error}; raise --max-memory")),
        _ => refused(input, error),
    }
}

fn only_top_cell(library: &Library) -> Result<&str, String> {
    match Vec::from_iter(library.top_cells())[..] {
        [] => Err("the file has no cells".into()),
        [only] => Ok(only),
        ref cells => {
            let listed = cells.iter().take(LISTED_CELLS).map(|it| format!("'{it}'"));
            let more = (cells.len() > LISTED_CELLS).then(|| "…".into());
            Err(format!(
                "the file has {} top cells; choose one with --top: {}",
                cells.len(),
                Vec::from_iter(listed.chain(more)).join(", ")
            ))
        }
    }
}

pub(super) fn with_advice(error: &FlattenError) -> String {
    match error {
        FlattenError::TooManyShapes { .. } => format!("{error}; raise --max-shapes"),
        FlattenError::Ambiguous { .. } => {
            format!(
                "{error}; --as-klayout takes KLayout's reading, and for the other the file must be corrected"
            )
        }
        _ => error.to_string(),
    }
}

fn rules_refusal(input: &Input, error: RulesError) -> Error {
    match error {
        RulesError::Flatten(error) => refused(input, with_advice(&error)),
        RulesError::Rule(RuleError::TooManyCrossings { .. }) => {
            refused(input, format!("{error}; raise --max-shapes"))
        }
        _ => refused(input, error),
    }
}

/// The cause may hold a cell's name, whose line breaks must not become the message's.
pub(super) fn refused(input: &Input, cause: impl Display) -> Error {
    Error::Refused {
        input: input.clone(),
        cause: escape(cause.to_string().as_bytes()),
    }
}

pub(super) fn warn(input: &Input, warnings: &[String], progress: &Progress) {
    for warning in warnings {
        progress.report(&refused(input, format!("warning: {warning}")));
    }
}
