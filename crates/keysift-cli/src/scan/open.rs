//! From an input to its texts: itself, or the members of the archive that it is.

use std::ffi::OsString;
use std::fs::{File, Metadata};
use std::io;
use std::ops::ControlFlow;

use keysift_io::{Archive, Member};

use super::{Job, Subject, Workspace};
use crate::error::Error;
use crate::input::{FileId, Input};
use crate::parallel::{Sink, Stop};
use crate::print::Event;
use crate::text::{Opened, Text};

/// A file whose format is known, or the error that its first read gave.
pub(crate) struct Start(io::Result<Opened>);

impl Start {
    /// Whether the text is better shared among the threads than left to one of them.
    pub(crate) fn is_large(&self) -> bool {
        matches!(&self.0, Ok(Opened::Text(text)) if text.len() > Some(16 << 20))
    }
}

impl Job<'_> {
    pub(crate) fn open(&self, input: &Input) -> Result<Start, Error> {
        let with_metadata = |file: File| Ok::<(Metadata, _), _>((file.metadata()?, file));
        let opened = input.open().and_then(with_metadata);
        let (metadata, file) = opened.map_err(|cause| input.unreadable(cause))?;
        if self.output_file.is_some() && self.output_file == FileId::of(&file) {
            return Err(Error::ReadsOwnOutput(input.clone()));
        }
        Ok(Start(Opened::new(file, &metadata, self.config.opener)))
    }

    pub(crate) fn search(
        &self,
        input: &Input,
        start: Start,
        threads: usize,
        workspace: &mut Workspace,
        sink: Sink<Event>,
    ) -> Result<(), Stop> {
        let name = match (input, &self.config.label) {
            (Input::Stdin, Some(label)) => label,
            _ => input.name(),
        };
        let subject = Subject {
            input,
            name,
            member: None,
            is_incidental: false,
        };
        let text = match start.0 {
            Ok(Opened::Archive(archive)) => {
                return self.search_members(subject, archive, threads, workspace, sink);
            }
            // It was opened only because its name is that of an archive.
            Ok(_) if !self.walk.selects(input.path(), &Member::default()) => return Ok(()),
            Ok(Opened::Text(text)) => Ok(Text::of_file(text)),
            Err(cause) => Err(cause),
        };
        self.search_text(subject, text, threads, workspace, sink)
    }

    fn search_members(
        &self,
        outer: Subject,
        archive: Archive,
        threads: usize,
        workspace: &mut Workspace,
        sink: Sink<Event>,
    ) -> Result<(), Stop> {
        let admits = |member: &Member| self.walk.opens(outer.input.path(), member);
        let flow = (archive.read_ahead(threads > 1)).for_each_where(admits, |member, bytes| {
            if bytes.is_ok() && !self.walk.selects(outer.input.path(), member) {
                return ControlFlow::Continue(());
            }
            let suffix = member.to_string();
            let mut path =
                (outer.input.path()).map_or_else(|| outer.input.to_string().into(), OsString::from);
            path.push(&suffix);
            let subject = Subject {
                input: &Input::File(path.into()),
                name: &[outer.name, suffix.as_bytes()].concat(),
                member: member.names().next_back().map(|name| (outer.name, name)),
                is_incidental: member.is_incidental(),
            };
            match self.search_text(
                subject,
                bytes.map(Text::of_member),
                threads,
                workspace,
                sink,
            ) {
                Ok(()) => ControlFlow::Continue(()),
                Err(Stop) => ControlFlow::Break(()),
            }
        });
        flow.continue_value().ok_or(Stop)
    }
}
