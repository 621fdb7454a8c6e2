//! `keysift compress`: replaces a DFA's repeated transitions with failure arcs.

mod check;
mod sample;
mod subject;

use fca_core::automaton::{AutomatonFormat, AutomatonLimits, Fdfa};

use super::determinize::minimized;
use super::output::{self, Output};
use super::regex;
use super::source::{self, Source};
use super::words::Reading;
use crate::args::{CompressArgs, MethodName};
use crate::commands::Status;
use crate::error::Error;
use crate::input::Input;
use crate::keywords::SearcherConfig;
use crate::message;
use sample::Sample;
use subject::{Method, Subject};

const APPROXIMATE: &str = "near rows: found by hashing";

pub(crate) fn run(args: CompressArgs) -> Result<Status, Error> {
    check_flags(&args)?;
    let (limits, method) = (AutomatonLimits::from(args.limits), Method::from(&args));
    let regexes = regex::options(&args.regex, args.keywords.format.skip_unsupported)?;
    let source = Source::either(args.automaton, regexes, args.source, args.limits)?;
    let source = source.map(|it| it.over_bytes(args.bytes));
    let reading = Reading {
        form: None,
        encoding: args.source.encoding,
        max_line_bytes: args.line.max_line_bytes,
    };
    let keywords = SearcherConfig::from(args.keywords);
    let (lists, text) = (keywords.inputs()?, args.train.map(Input::from));
    let inputs = || source.iter().flat_map(Source::inputs).chain(&lists);
    if let Some(text) = &text {
        inputs()
            .try_for_each(|it| source::check_distinct(it, text, "name a file after --train"))?;
    }
    let output = Output::open(args.result, inputs().chain(&text))?;
    let sample = text
        .map(|text| Sample::open(text, reading, args.keyword_bytes))
        .transpose()?;
    let refused = |cause| match &source {
        Some(source) => source.refused(cause),
        None => Error::Usage(cause),
    };

    let mut subject = match &source {
        Some(source) => Subject::of(source.read()?, limits).map_err(refused)?,
        None => Subject::keywords(keywords.load_set()?, !args.keyword_bytes),
    };
    if args.minimize {
        subject = Subject::Dfa(minimized(&subject.into_dfa(limits).map_err(refused)?));
    }
    let outcome = subject.compress(method, limits).map_err(refused)?;
    let (fdfa, training) = match sample {
        Some(sample) => sample.train(&outcome.fdfa, args.memory.max_memory)?,
        None => (outcome.fdfa, String::new()),
    };
    let mut summary = summary(&fdfa, outcome.reference.dfa_size()) + &training;
    let result = outcome.reference.check(fdfa).map_err(refused)?;

    if outcome.is_approximate && output::fills_stdout(output.as_ref()) {
        message::report(&APPROXIMATE);
    } else if outcome.is_approximate {
        summary.extend([APPROXIMATE, "\n"]);
    }
    output::finish(output, &result, &summary)
}

fn check_flags(args: &CompressArgs) -> Result<(), Error> {
    let format = args.result.chosen_format()?;
    let advice = if args.automaton.is_none()
        && args.regex.regex.is_empty()
        && !args.keywords.are_given()
    {
        "nothing to compress; name an automaton, keywords with -f FILE, or expressions with --regex FILE"
    } else if args.keywords.view.ignore_case {
        "a keyword DFA matches exact bytes; leave out -i"
    } else if args.keywords.view.goes_beyond_case() {
        "a keyword DFA matches exact bytes; leave out --normalize, --ignore-accents, --ignore-spacing, \
         --ignore-variants and --unescape"
    } else if args.method == MethodName::Lha && args.max_chain.is_some() {
        "the lattice decides the chains of lha; leave out --max-chain, or use another --method"
    } else if args.refine
        && ![MethodName::Mar, MethodName::Mi, MethodName::Me].contains(&args.method)
    {
        "--refine is for --method mar, mi and me; name one, or leave it out"
    } else if args.source.encoding.is_some() && args.keywords.are_given() && args.train.is_none() {
        "--encoding has no effect on keywords; a list's encoding is named by --keyword-encoding"
    } else if !matches!(
        format,
        None | Some(AutomatonFormat::Fdfa | AutomatonFormat::Dot)
    ) {
        "only .fdfa and DOT hold failure arcs; write one of those"
    } else {
        return Ok(());
    };
    Err(Error::Usage(advice.into()))
}

fn summary(fdfa: &Fdfa, dfa_size: usize) -> String {
    let saved = 100.0 * (dfa_size as f64 - fdfa.size() as f64) / dfa_size.max(1) as f64;
    format!(
        "states: {}\ntransitions: {}\nfailure arcs: {}\nsize: {}\ndfa size: {dfa_size}\nsaved: {saved:.1}%\n",
        fdfa.state_count(),
        fdfa.transition_count(),
        fdfa.failure_count(),
        fdfa.size(),
    )
}
