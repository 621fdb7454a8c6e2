//! `keysift replace`: copies a text with each leftmost-longest match replaced, or rewrites files.

mod in_place;
mod text;

use keysift::Replacer;
use keysift_io::Encoding;
use keysift_lists::{MapOptions, decode_hex};

use super::Status;
use crate::args::ReplaceArgs;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::{FileId, Input};
use crate::keywords::{EmptyKeyword, SearcherConfig};
use crate::progress::Progress;
use text::Job;

enum Replacement {
    Text(Vec<u8>),
    Map(Input),
}

pub(super) fn run(mut args: ReplaceArgs) -> Result<Status, Error> {
    let replacement = replacement(&mut args)?;
    let inputs = inputs(&mut args)?;
    let boundary = args.boundary.chosen(args.word_regexp)?;
    let config = SearcherConfig::from(args.keywords).with_boundary(boundary);
    let mut lists = config.inputs()?;
    if let Replacement::Map(map) = &replacement {
        lists.push(map.clone());
    }
    let load = || {
        let (replacer, keywords) = match &replacement {
            Replacement::Text(text) => {
                let keywords = config.load(EmptyKeyword::Refuse)?;
                (Replacer::new(&keywords.searcher, text), keywords)
            }
            Replacement::Map(map) => {
                let options = MapOptions::default().hex_replacements(args.hex_replacements);
                config.load_map(map, options.unquote(args.unquote))?
            }
        };
        Ok(Job {
            replacer: replacer.keep_case(args.keep_case),
            keywords,
            encoding: (args.encoding).map_or(Some(Encoding::UTF_8), |it| it.0),
            allows_nul: args.binary,
            allows_nul_if_named: args.encoding.is_some(),
        })
    };
    match &inputs[..] {
        [input] if !args.in_place => {
            let destination = args.output.map_or(Destination::Stdout, Destination::from);
            copy(input, &destination, &lists, load)
        }
        _ => in_place::run(&load()?, inputs, &lists),
    }
}

fn copy(
    input: &Input,
    destination: &Destination,
    lists: &[Input],
    load: impl FnOnce() -> Result<Job, Error>,
) -> Result<Status, Error> {
    for list in lists {
        destination.spare(list, "keywords")?;
        if matches!((list, input), (Input::Stdin, Input::Stdin)) {
            let refusal = "standard input cannot hold both the keywords and the text";
            return Err(Error::Usage(refusal.into()));
        }
    }
    let file = input.open().map_err(|cause| input.unreadable(cause))?;
    let is_own_output = FileId::of(&file).is_some_and(|id| Some(id) == destination.file_id());
    if is_own_output && destination.is_descriptor() {
        return Err(Error::ReadsOwnOutput(input.clone()));
    }
    // A destination that cannot be written should fail before the long work, not after it.
    let draft = (!is_own_output).then(|| destination.draft()).transpose()?;
    let job = load()?;

    let progress = match destination {
        Destination::File(_) => Progress::start(),
        // A pipe may lead to the terminal too.
        Destination::Stdout if destination.file_id().is_some() => Progress::start(),
        Destination::Stdout => Progress::hidden(),
    };
    progress.say(format!("of {input}"));
    let mut text = job.open(input, progress.track(file), true)?;
    let mut draft = draft.map_or_else(|| destination.draft_in(text.format()?), Ok)?;
    job.copy(&mut text, destination, &mut draft)?;
    draft.publish().map_err(|cause| destination.failed(cause))?;
    Ok(Status::Success)
}

fn inputs(args: &mut ReplaceArgs) -> Result<Vec<Input>, Error> {
    let usage = |advice: &str| Err(Error::Usage(advice.into()));
    let inputs = Vec::from_iter(args.paths.drain(..).map(Input::from));
    let has_stdin = inputs.iter().any(|it| matches!(it, Input::Stdin));
    match (args.in_place, inputs.len()) {
        (true, count) if count == 0 || has_stdin => {
            usage("--in-place rewrites the files and folders that are named, not standard input")
        }
        (false, 0) => Ok(vec![Input::Stdin]),
        (false, 2..) => usage("several texts are given; --in-place rewrites each"),
        _ => Ok(inputs),
    }
}

fn replacement(args: &mut ReplaceArgs) -> Result<Replacement, Error> {
    let usage = |advice: &str| Err(Error::Usage(advice.into()));
    match (args.with.take(), args.map.pop()) {
        (_, Some(map)) if args.map.is_empty() => Ok(Replacement::Map(map.into())),
        (_, Some(_)) => usage("--map takes one file; join the maps with `cat`"),
        (None, None) => usage("no replacement given; use --with TEXT or --map FILE"),
        _ if !args.keywords.are_given() => {
            usage("no keyword given; use -e KEYWORD, -f FILE or --index FILE")
        }
        (Some(text), None) if args.hex_replacements => decode_hex(text.as_encoded_bytes())
            .map(Replacement::Text)
            .map_err(|cause| Error::Usage(format!("--with: {cause}"))),
        (Some(text), None) => Ok(Replacement::Text(text.into_encoded_bytes())),
    }
}
