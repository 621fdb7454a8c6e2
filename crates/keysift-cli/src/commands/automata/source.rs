//! Reads an automaton, with its symbol table, or the expressions that stand in for one.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::PathBuf;

use fca_core::automaton::{
    Automaton, AutomatonFile, AutomatonFormat, AutomatonLimits, Nfa, ReadError, ReadOptions,
    ReadWarning, SymbolTable,
};
use fca_core::concept::Context;
use keysift_io::{Compression, Encoding};

use super::text::{not_text, progress_of};
use super::{limits, regex};
use crate::args::{RegexArgs, SourceArgs};
use crate::error::Error;
use crate::input::Input;
use crate::message;

pub(super) struct Source {
    pub(super) input: Input,
    content: Content,
}

enum Content {
    Automaton(Layout),
    Regexes(AutomatonLimits, Option<Encoding>),
}

/// What is known of an automaton's file before it is read.
struct Layout {
    /// With the format that the name shows, if no flag does.
    args: SourceArgs,
    table: Option<Input>,
}

impl Layout {
    fn of(input: &Input, mut args: SourceArgs) -> Self {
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
        Self { args, table }
    }

    /// `on_ambiguity` ends the warning that labels fit both columns of the table.
    fn read(&self, input: &Input, on_ambiguity: &str) -> Result<AutomatonFile, Error> {
        let table = (self.table.as_ref())
            .map(|it| parse(it, |file| SymbolTable::read_in(self.args.encoding, file)));
        let table = table.transpose()?;
        let options = (ReadOptions::default().format(self.args.input_format))
            .symbols(table.as_ref())
            .encoding(self.args.encoding)
            .att_labels(self.args.att_labels);
        let file = parse(input, |file| options.read(file))?;
        for warning in file.warnings() {
            let advice = match warning {
                ReadWarning::AmbiguousLabels { .. } => on_ambiguity,
                _ => "",
            };
            message::report(&format!(
                "{input}:{}: warning: {warning}{advice}",
                warning.line()
            ));
        }
        Ok(file)
    }
}

impl Source {
    pub(super) fn new(operand: OsString, args: SourceArgs) -> Self {
        let input = Input::from(operand);
        let content = Content::Automaton(Layout::of(&input, args));
        Self { input, content }
    }

    /// The operand or the file of `--regex`, if either is given. Expressions are read as their
    /// minimal DFA, which must be within the limits.
    pub(super) fn either(
        operand: Option<OsString>,
        args: SourceArgs,
        regex: RegexArgs,
        limits: AutomatonLimits,
    ) -> Result<Option<Self>, Error> {
        let source = match &regex.regex[..] {
            [] => operand.map(|operand| Self::new(operand, args)),
            [file] => Some(Self {
                input: file.clone().into(),
                content: Content::Regexes(limits, args.encoding),
            }),
            _ => return Err(Error::Usage("--regex takes one file; join them".into())),
        };
        check_att_labels(args, source.as_slice());
        Ok(source)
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

    pub(super) fn read(&self) -> Result<Automaton, Error> {
        Ok(match &self.content {
            Content::Automaton(layout) => {
                let advice = "; choose with --att-labels names or numbers";
                layout.read(&self.input, advice)?.into_automaton()
            }
            Content::Regexes(limits, encoding) => {
                regex::read(&self.input, *limits, *encoding)?.into()
            }
        })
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
    let file = Layout::of(input, args).read(input, "")?;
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
    parser: impl FnOnce(crate::input::Source) -> Result<T, ReadError>,
) -> Result<T, Error> {
    let progress = progress_of(input);
    let file = (input.open()).and_then(|file| input.unpacked(progress.track(file)));
    let input = input.clone();
    match file.map_err(ReadError::Io).and_then(parser) {
        Ok(parsed) => Ok(parsed),
        Err(ReadError::Malformed { line, cause, .. }) => {
            Err(Error::Malformed { input, line, cause })
        }
        Err(ReadError::NotText { line, cause, .. }) => Err(not_text(&input, line, cause)),
        Err(other) => Err(Error::Refused {
            input,
            cause: other.to_string(),
        }),
    }
}

/// Warns of `--att-labels` where no source has a symbol table.
pub(super) fn check_att_labels(args: SourceArgs, sources: &[Source]) {
    if args.att_labels.is_some() && sources.iter().all(|it| it.table().is_none()) {
        message::no_effect("--att-labels", "a symbol table FILE.syms");
    }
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
