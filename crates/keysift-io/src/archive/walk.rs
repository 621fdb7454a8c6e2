//! What the readers of zip and tar share: where the walk is, and how a member is opened.

use std::io::{self, Read};
use std::ops::ControlFlow;

use super::seekable::Spool;
use super::{Member, tar, zip};
use crate::{Container, Opener, UnpackError};

pub(super) type Flow = ControlFlow<()>;

type Visit<'a> = &'a mut dyn FnMut(&Member, io::Result<&mut dyn Read>) -> Flow;

pub(super) struct Walk<'a> {
    opener: Opener,
    member: Member,
    /// The layers round the members of the current archive, which is one of them.
    depth: usize,
    admits: &'a dyn Fn(&Member) -> bool,
    visit: Visit<'a>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        opener: Opener,
        depth: usize,
        admits: &'a dyn Fn(&Member) -> bool,
        visit: Visit<'a>,
    ) -> Self {
        Self {
            opener,
            member: Member::default(),
            depth,
            admits,
            visit,
        }
    }

    pub(super) fn archive(&mut self, container: Container, bytes: &mut dyn Read) -> Flow {
        if container == Container::Tar {
            return tar::walk(self, bytes);
        }
        let mut spool = Spool::new();
        let copied = io::copy(bytes, &mut spool);
        // What came before an error is still searched.
        match spool.finish() {
            Ok((mut file, len)) => zip::walk(self, &mut file, 0..len)?,
            Err(error) => self.fail(error)?,
        }
        copied.map_or_else(|error| self.fail(error), |_| Flow::Continue(()))
    }

    /// Runs `work` with the walk at a member of the current archive, unless that is not wanted.
    pub(super) fn at(
        &mut self,
        name: &[u8],
        is_incidental: bool,
        work: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        let outer = self.member.is_incidental;
        self.member.names.push(name.into());
        self.member.is_incidental |= is_incidental;
        let flow = match (self.admits)(&self.member) {
            true => work(self),
            false => Flow::Continue(()),
        };
        self.member.names.pop();
        self.member.is_incidental = outer;
        flow
    }

    /// Visits the current member's text, or the texts inside it.
    pub(super) fn open(&mut self, container: Container, bytes: &mut dyn Read) -> Flow {
        match self
            .opener
            .start(Blamed(container, bytes), false, self.depth)
        {
            Ok((mut bytes, Some(inner))) => {
                let layers = bytes.layers().len() + 1;
                self.depth += layers;
                let flow = self.archive(inner, &mut bytes);
                self.depth -= layers;
                flow
            }
            Ok((bytes, None)) => match self.opener.text(bytes) {
                Ok(mut text) => self.text(&mut text),
                Err(error) => self.fail(error),
            },
            Err(error) => self.fail(error),
        }
    }

    /// Visits bytes that belong to no member, and that start at this offset in the archive.
    pub(super) fn stray(
        &mut self,
        container: Container,
        offset: u64,
        bytes: &mut dyn Read,
    ) -> Flow {
        let name = format!("bytes at {offset}");
        self.at(name.as_bytes(), true, |walk| walk.open(container, bytes))
    }

    pub(super) fn text(&mut self, text: &mut dyn Read) -> Flow {
        (self.visit)(&self.member, Ok(text))
    }

    /// Reports an error in a part of the current document, whose parts are not picked by name.
    pub(super) fn fail_in(&mut self, part: &[u8], error: io::Error) -> Flow {
        let mut member = self.member.clone();
        member.names.push(part.into());
        (self.visit)(&member, Err(error))
    }

    pub(super) fn fail(&mut self, error: impl Into<io::Error>) -> Flow {
        (self.visit)(&self.member, Err(error.into()))
    }
}

/// A member's bytes, with errors that name the kind of its archive.
struct Blamed<'a>(Container, &'a mut dyn Read);

impl Read for Blamed<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        (self.1.read(out)).map_err(|error| UnpackError::blame(self.0, error))
    }
}
