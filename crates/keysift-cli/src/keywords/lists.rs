//! The lists that the flags name, and how the flags say to read them.

use std::ffi::OsString;

use keysift::{Boundary, KeywordLimits};
use keysift_lists::{List, ListReader, Lists, Map, MapOptions, Purpose, files_below};

use crate::args::ListFormatArgs;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

/// What to do with the empty keyword, which no set can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum EmptyKeyword {
    Note,
    Refuse,
}

pub(super) struct ListConfig {
    /// Arguments, in which a line feed separates keywords.
    typed: Vec<OsString>,
    files: Vec<Input>,
    pub(super) exceptions: Vec<Input>,
    pub(super) format: ListFormatArgs,
    pub(super) purpose: Purpose,
    pub(super) keeps_tags: bool,
    pub(super) is_for_redacting: bool,
    /// With none, that which the lists imply or the index has, if any.
    pub(super) boundary: Option<Boundary>,
    pub(super) limits: KeywordLimits,
}

impl ListConfig {
    pub(super) fn new(typed: Vec<OsString>, files: Vec<Input>, format: &ListFormatArgs) -> Self {
        let limits = KeywordLimits::default().max_keywords(format.max_keywords);
        Self {
            typed,
            files,
            exceptions: Vec::new(),
            format: format.clone(),
            purpose: Purpose::Text,
            keeps_tags: false,
            is_for_redacting: false,
            boundary: None,
            limits: limits.max_bytes(format.max_keyword_bytes),
        }
    }

    pub(super) fn has_exceptions(&self) -> bool {
        !self.exceptions.is_empty()
    }

    /// The files that reading opens. To grep, a folder is no list.
    pub(super) fn inputs(&self) -> Result<Vec<Input>, Error> {
        let mut inputs = Vec::new();
        for list in self.files.iter().chain(&self.exceptions) {
            match list.path().filter(|it| !self.format.raw && it.is_dir()) {
                Some(folder) => inputs.extend(files_below(folder)?.into_iter().map(Input::File)),
                None => inputs.push(list.clone()),
            }
        }
        Ok(inputs)
    }

    /// The first of the flags that an index has made needless.
    pub(super) fn first_flag(&self) -> Option<&'static str> {
        let flags = [
            ("-e", !self.typed.is_empty()),
            ("-f", !self.files.is_empty()),
            ("--except", self.has_exceptions()),
            ("--raw", self.format.raw),
            ("--refang", self.format.refang),
            ("--column", !self.format.column.is_empty()),
            ("--list-format", self.format.list_format.is_some()),
            ("--comments", self.format.comments),
            ("--inline-comments", self.format.inline_comments),
            ("--trim", self.format.trim),
            ("--keyword-encoding", self.format.keyword_encoding.is_some()),
        ];
        (flags.into_iter()).find_map(|(flag, is_given)| is_given.then_some(flag))
    }

    pub(super) fn read(&self, empty: EmptyKeyword, progress: &Progress) -> Result<Lists, Error> {
        let typed = self
            .typed
            .iter()
            .map(|it| List::typed(it.as_encoded_bytes()));
        let reader = self
            .reader(&self.files, progress)?
            .allow_empty(empty == EmptyKeyword::Note);
        let lists = reader.read_except(typed.chain(open(&self.files)?), open(&self.exceptions)?)?;
        report_skipped(&lists, progress);
        Ok(lists)
    }

    pub(super) fn read_map(
        &self,
        input: &Input,
        options: MapOptions,
        progress: &Progress,
    ) -> Result<Map, Error> {
        if !self.format.column.is_empty() && !self.has_exceptions() {
            let advice = "--column picks from a list, and a map has its keywords in the first";
            return Err(Error::Usage(advice.into()));
        }
        let reader = self.reader(std::slice::from_ref(input), progress)?;
        let map = reader.read_map(list(input)?, open(&self.exceptions)?, options)?;
        report_skipped(map.lists(), progress);
        Ok(map)
    }

    fn reader(&self, files: &[Input], progress: &Progress) -> Result<ListReader, Error> {
        let (format, say) = (&self.format, progress.speaker());
        let has_stdin = |inputs: &[Input]| inputs.iter().any(|it| it.path().is_none());
        if has_stdin(files) && has_stdin(&self.exceptions) {
            return Err(Error::Usage(
                "standard input cannot hold both the keywords and the exceptions".into(),
            ));
        }
        let reader = ListReader::new()
            .raw(format.raw)
            .hex(format.hex)
            .trim(format.trim)
            .refang(format.refang)
            .for_redacting(self.is_for_redacting)
            .comments(format.comments || self.purpose == Purpose::Nucleotides)
            .inline_comments(format.inline_comments)
            .skip_unsupported(format.skip_unsupported)
            .purpose(self.purpose)
            .drop_tags(!self.keeps_tags)
            .limits(self.limits)
            .progress(move |count| say(format!("reading keywords: {count}")));
        let reader = format
            .column
            .iter()
            .cloned()
            .fold(reader, ListReader::column);
        let reader = format
            .keyword_encoding
            .into_iter()
            .fold(reader, ListReader::keyword_encoding);
        let reader = self
            .boundary
            .iter()
            .cloned()
            .fold(reader, ListReader::boundary);
        Ok((format.list_format.into_iter()).fold(reader, ListReader::list_format))
    }
}

fn open(inputs: &[Input]) -> Result<Vec<List>, Error> {
    inputs.iter().map(list).collect()
}

fn list(input: &Input) -> Result<List, Error> {
    Ok(match input.path() {
        Some(path) => path.into(),
        None => List::from_reader(
            input.to_string(),
            input.open().map_err(|it| input.unreadable(it))?,
        ),
    })
}

fn report_skipped(lists: &Lists, progress: &Progress) {
    (lists.skipped().iter()).for_each(|entry| progress.report(&format_args!("skipped {entry}")));
}
