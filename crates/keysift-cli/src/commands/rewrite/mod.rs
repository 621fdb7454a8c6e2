//! `keysift replace` and `keysift redact`: where their texts come from and go, and what they say.

mod many;
mod one;
pub(super) mod redact;
pub(super) mod replace;

use std::io;

use keysift_grep::{Error as Refusal, Rewriter};

use super::Status;
use crate::args::{RewriteArgs, RewriteFileArgs};
use crate::error::Error;
use crate::input::Input;
use crate::keywords::{SearcherConfig, index};

const NO_KEYWORD: &str = "no keyword given; use -e KEYWORD, -f FILE or --index FILE";

struct Job {
    files: RewriteFileArgs,
    hex: bool,
    /// The files that the keywords are read from.
    lists: Vec<Input>,
    key_file: Option<Input>,
}

impl Job {
    fn new(args: RewriteArgs) -> Result<(Self, SearcherConfig), Error> {
        let (boundary, hex) = (
            args.boundary.chosen(args.word_regexp)?,
            args.keywords.lists.format.hex,
        );
        let config = SearcherConfig::from(args.keywords).with_boundary(boundary);
        let job = Self {
            files: args.files,
            hex,
            lists: config.inputs()?,
            key_file: None,
        };
        Ok((job, config))
    }

    /// Calls `load` once the flags have been found to make sense.
    fn run(&self, load: impl FnOnce() -> Result<Rewriter, Error>) -> Result<Status, Error> {
        let files = &self.files;
        let load = || {
            let confirm = || index::confirm_unchanged().map_err(io::Error::other);
            let rewriter = load()?
                .binary(files.binary || self.hex)
                .confirm_with(confirm);
            Ok(match files.encoding {
                _ if self.hex => rewriter.encoding(None),
                Some(encoding) => rewriter.encoding(encoding.0),
                None => rewriter,
            })
        };
        let has_stdin = files.paths.is_empty() || files.paths.iter().any(|it| it == "-");
        let writes_files = files.in_place || files.out_dir.is_some();
        match &files.paths[..] {
            _ if writes_files && has_stdin => usage(
                "--in-place and --out-dir take the files and folders that are named, not standard input",
            ),
            _ if writes_files || (files.dry_run && !has_stdin) => many::run(self, load),
            [_, _, ..] => usage(
                "several texts are given; --in-place rewrites each, and --out-dir copies each",
            ),
            _ if !files.rules.0.is_empty() || !files.exclude_dir.is_empty() => usage(
                "--include and --exclude pick among files; give --in-place, --out-dir or --dry-run, and a folder",
            ),
            paths => one::run(
                self,
                &paths.first().cloned().map_or(Input::Stdin, Input::from),
                load,
            ),
        }
    }

    fn empty_list(&self) -> Error {
        let list = self
            .lists
            .first()
            .map_or(String::new(), |it| format!("{it}: "));
        Error::Usage(format!(
            "{list}there is no keyword, so the text would stay as it is"
        ))
    }
}

/// The library's refusal of a text, with the flag that decides.
fn explain(input: &Input, refusal: Refusal) -> Error {
    let advice = match refusal {
        Refusal::NotUtf8 { line } => {
            let cause = format!(
                "{refusal}; name its encoding with --encoding, or give `--encoding none` for bytes"
            );
            return Error::Malformed {
                input: input.clone(),
                line,
                cause,
            };
        }
        Refusal::Nul => {
            "; give --encoding for UTF-16 with no byte-order mark, or --binary to rewrite a binary file"
        }
        Refusal::Pdf => "; --exclude leaves it out, and --binary rewrites its bytes",
        Refusal::Repository => "; --exclude-dir leaves it out",
        Refusal::Link | Refusal::OwnList => "; --exclude leaves it out",
        Refusal::Name => "; rename it",
        _ => "",
    };
    Error::Refused {
        input: input.clone(),
        cause: format!("{refusal}{advice}"),
    }
}

fn usage<T>(advice: &str) -> Result<T, Error> {
    Err(Error::Usage(advice.into()))
}
