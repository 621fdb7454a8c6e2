//! `keysift replace`: from its flags to a replacer.

use keysift::Replacer;
use keysift_grep::Rewriter;
use keysift_lists::{MapOptions, decode_hex};

use super::{Job, usage};
use crate::args::ReplaceArgs;
use crate::commands::Status;
use crate::error::Error;
use crate::input::Input;
use crate::keywords::EmptyKeyword;

enum Replacement {
    Text(Vec<u8>),
    Map(Input),
}

pub(in crate::commands) fn run(mut args: ReplaceArgs) -> Result<Status, Error> {
    let replacement = replacement(&mut args)?;
    let (mut job, config) = Job::new(args.rewrite)?;
    if let Replacement::Map(map) = &replacement {
        job.lists.push(map.clone());
    }
    job.run(|| {
        let replacer = match &replacement {
            Replacement::Text(text) => {
                Replacer::new(&config.load(EmptyKeyword::Refuse)?.searcher, text)
            }
            Replacement::Map(map) => {
                let options = MapOptions::default().hex_replacements(args.hex_replacements);
                config.load_map(map, options.unquote(args.unquote))?
            }
        };
        if replacer.searcher().keywords().is_empty() {
            return Err(job.empty_list());
        }
        Ok(Rewriter::replacing(replacer.keep_case(args.keep_case)))
    })
}

fn replacement(args: &mut ReplaceArgs) -> Result<Replacement, Error> {
    match (args.with.take(), args.map.take()) {
        (_, Some(map)) => Ok(Replacement::Map(map.into())),
        (None, None) => usage("no replacement given; use --with TEXT or --map FILE"),
        _ if !args.rewrite.keywords.are_given() => usage(super::NO_KEYWORD),
        (Some(text), None) if args.hex_replacements => decode_hex(text.as_encoded_bytes())
            .map(Replacement::Text)
            .map_err(|cause| Error::Usage(format!("--with: {cause}"))),
        (Some(text), None) => Ok(Replacement::Text(text.into_encoded_bytes())),
    }
}
