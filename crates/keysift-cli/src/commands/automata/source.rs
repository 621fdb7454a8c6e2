//! Reads an automaton, with its symbol table, or the expressions that stand in for one.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::PathBuf;

use fca_core::automaton::{
    AttLabels, Automaton, AutomatonFile, AutomatonFormat, AutomatonLimits, Nfa, ReadError,
    ReadOptions, ReadSetting, SymbolTable,
};
use fca_core::concept::Context;
use keysift_io::{Compression, Encoding};
use nfa_fca::RegexOptions;

use super::text::{not_text, progress_of};
use super::{limits, regex};
use crate::args::{LimitArgs, SourceArgs};
use crate::error::Error;
use crate::input::Input;

pub(super) struct Source {
    pub(super) input: Input,
    content: Content,
    /// Whether the user says that the labels are bytes.
    is_over_bytes: bool,
}

enum Content {
    Automaton(Layout),
    Regexes(RegexOptions, AutomatonLimits, Option<Encoding>),
}

/// What is known of an automaton's file before it is read.
struct Layout {
    /// With the format that the name shows, if no flag does.
    args: SourceArgs,
    table: Option<Input>,
    limits: AutomatonLimits,
}

/// Whether the command has the flags that say how to read an automaton.
#[derive(Clone, Copy)]
enum Flags {
    Available,
    Lacking,
}

impl Layout {
    fn of(input: &Input, mut args: SourceArgs, limits: AutomatonLimits) -> Self {
        // A packed file also goes by the name that it had before.
        let mut names = Vec::<PathBuf>::new();
        if let Input::File(path) = input {
            names.push(path.clone());
            names.extend(Compression::named_by(path).map(|(_, name)| name));
        }
        args.input_format =
            (args.input_format).or(names.last().and_then(AutomatonFormat::from_path));
        let table = (names.iter().map(SymbolTable::path_for)).find(|it| {
            matches!(args.input_format, None | Some(AutomatonFormat::Att)) && it.exists()
        });
        let table = table.map(Input::File);
        Self {
            args,
            table,
            limits,
        }
    }

    fn read(&self, input: &Input, flags: Flags) -> Result<AutomatonFile, Error> {
        let table = (self.table.as_ref()).map(|it| {
            parse(it, flags, |file| {
                SymbolTable::read_in(self.args.encoding, file)
            })
        });
        let table = table.transpose()?;
        let options = (ReadOptions::default().format(self.args.input_format))
            .symbols(table.as_ref())
            .encoding(self.args.encoding)
            .att_labels(self.args.att_labels)
            .drop_weights(self.args.drop_weights)
            .plain_labels(self.args.plain_labels)
            .limits(self.limits);
        parse(input, flags, |file| options.read(file))
    }
}

impl Source {
    /// An automaton's file, which must be within the limits.
    pub(super) fn file(operand: OsString, args: SourceArgs, limits: AutomatonLimits) -> Self {
        let input = Input::from(operand);
        let content = Content::Automaton(Layout::of(&input, args, limits));
        Self {
            input,
            content,
            is_over_bytes: false,
        }
    }

    /// The operand or the file of `--regex`, if either is given. Expressions are read as their
    /// minimal DFA, which must be within the limits.
    pub(super) fn either(
        operand: Option<OsString>,
        regexes: Option<(Input, RegexOptions)>,
        args: SourceArgs,
        limits: LimitArgs,
    ) -> Result<Option<Self>, Error> {
        let source = match regexes {
            None => operand.map(|operand| Self::file(operand, args, limits.for_files())),
            Some((input, options)) => Some(Self {
                input,
                content: Content::Regexes(options, limits.into(), args.encoding),
                is_over_bytes: false,
            }),
        };
        check_flags(args, source.as_slice())?;
        Ok(source)
    }

    pub(super) fn over_bytes(self, is_over_bytes: bool) -> Self {
        Self {
            is_over_bytes,
            ..self
        }
    }

    /// The files that reading opens.
    pub(super) fn inputs(&self) -> impl Iterator<Item = &Input> {
        std::iter::once(&self.input).chain(self.table())
    }

    fn table(&self) -> Option<&Input> {
        match &self.content {
            Content::Automaton(layout) => layout.table.as_ref(),
            Content::Regexes(..) => None,
        }
    }

    /// Whether it is a file in one of these formats, for all that its name and the flags show.
    fn may_be(&self, formats: &[AutomatonFormat]) -> bool {
        matches!(&self.content, Content::Automaton(layout)
            if (layout.args.input_format).is_none_or(|it| formats.contains(&it)))
    }

    pub(super) fn read(&self) -> Result<Automaton, Error> {
        let automaton = match &self.content {
            Content::Automaton(layout) => {
                layout.read(&self.input, Flags::Available)?.into_automaton()
            }
            Content::Regexes(options, limits, encoding) => {
                regex::read(&self.input, *options, *limits, *encoding)?.into()
            }
        };
        match self.is_over_bytes {
            true => (automaton.over_bytes())
                .map_err(|it| self.refused(format!("{it}; leave out --bytes"))),
            false => Ok(automaton),
        }
    }

    pub(super) fn refused(&self, cause: String) -> Error {
        let input = self.input.clone();
        Error::Refused { input, cause }
    }
}

/// An automaton's state/out-transition context, in which `compress` finds its lattice. Objects are the
/// states, by their names in the file. Attributes are the transitions, such as `a → q1`, with any
/// failure arcs expanded.
pub(crate) fn read_context(
    input: &Input,
    format: Option<AutomatonFormat>,
    encoding: Option<Encoding>,
) -> Result<Context, Error> {
    let args = SourceArgs {
        input_format: format,
        encoding,
        ..SourceArgs::default()
    };
    let file = Layout::of(input, args, AutomatonLimits::default()).read(input, Flags::Lacking)?;
    let refused = |cause| Error::Refused {
        input: input.clone(),
        cause,
    };
    let nfa = as_nfa(file.automaton(), AutomatonLimits::default()).map_err(refused)?;
    Ok(nfa.context().map_labels(
        |&state| file.state_name(state).into_owned(),
        |&(symbol, target)| {
            let label = symbol.map_or("ε", |it| nfa.alphabet().label(it));
            format!("{label} → {}", file.state_name(target))
        },
    ))
}

/// Any automaton as an NFA on the same states.
pub(super) fn as_nfa(
    automaton: &Automaton,
    limits: AutomatonLimits,
) -> Result<Cow<'_, Nfa>, String> {
    Ok(match automaton {
        Automaton::Nfa(nfa) => Cow::Borrowed(nfa),
        Automaton::Dfa(dfa) => Cow::Owned(dfa.into()),
        Automaton::Fdfa(fdfa) => {
            Cow::Owned((&fdfa.to_dfa(limits).map_err(limits::of_automaton)?).into())
        }
        _ => return Err("this kind of automaton has no lattice".into()),
    })
}

fn parse<T>(
    input: &Input,
    flags: Flags,
    parser: impl FnOnce(crate::input::Source) -> Result<T, ReadError>,
) -> Result<T, Error> {
    let progress = progress_of(input);
    let file = (input.open()).and_then(|file| input.unpacked(progress.track(file)));
    let input = input.clone();
    let (line, cause) = match file.map_err(ReadError::Io).and_then(parser) {
        Ok(parsed) => return Ok(parsed),
        Err(ReadError::Malformed { line, cause, .. }) => (line, cause),
        Err(ReadError::Undecided {
            line,
            cause,
            setting,
            ..
        }) => (
            line,
            format!("{cause}; {}{}", advice(&input, setting), flags.whose()),
        ),
        Err(ReadError::Limit { line, cause, .. }) => {
            (line, limits::passed_by("the file", cause) + flags.whose())
        }
        Err(ReadError::NotText { line, cause, .. }) => return Err(not_text(&input, line, cause)),
        Err(other) => {
            let cause = other.to_string();
            return Err(Error::Refused { input, cause });
        }
    };
    Err(Error::Malformed { input, line, cause })
}

impl Flags {
    /// The end of a message that names one of them.
    fn whose(self) -> &'static str {
        match self {
            Self::Available => "",
            Self::Lacking => " (in `keysift determinize`, whose result this command reads)",
        }
    }
}

fn advice(input: &Input, setting: ReadSetting) -> String {
    match setting {
        ReadSetting::AttLabels => "choose with --att-labels numbers or --att-labels names".into(),
        ReadSetting::DropWeights => "--drop-weights drops weights and outputs".into(),
        ReadSetting::PlainLabels => "--plain-labels reads it as a label like any other".into(),
        ReadSetting::Symbols => {
            let remedy = match input.path().map(Compression::content_name) {
                Some(path) => format!(
                    "copy the table to {}",
                    Input::File(SymbolTable::path_for(path))
                ),
                None => "name a file that has its FILE.syms beside it".into(),
            };
            format!("{remedy}, or take the numbers for labels with --att-labels numbers")
        }
        _ => "no flag decides this".into(),
    }
}

/// Refuses a flag that is for a format that none of the sources has.
pub(super) fn check_flags(args: SourceArgs, sources: &[Source]) -> Result<(), Error> {
    use AutomatonFormat::{Att, Mata};
    let none_is = |formats| !sources.iter().any(|it| it.may_be(formats));
    let has_table = sources.iter().any(|it| it.table().is_some());
    let (flag, needed) = if args.att_labels.is_some() && none_is(&[Att]) {
        ("--att-labels", "AT&T text")
    } else if args.att_labels == Some(AttLabels::Names) && !has_table {
        ("--att-labels names", "a symbol table FILE.syms")
    } else if args.drop_weights && none_is(&[Att]) {
        ("--drop-weights", "AT&T text")
    } else if args.plain_labels && none_is(&[Att, Mata]) {
        ("--plain-labels", "AT&T text or .mata")
    } else {
        return Ok(());
    };
    Err(Error::Usage(format!(
        "{flag} has no effect without {needed}"
    )))
}

/// Refuses to read standard input twice.
pub(super) fn check_distinct(first: &Input, second: &Input, advice: &str) -> Result<(), Error> {
    match (first, second) {
        (Input::Stdin, Input::Stdin) => Err(Error::Usage(format!(
            "standard input can be read only once; {advice}"
        ))),
        _ => Ok(()),
    }
}
