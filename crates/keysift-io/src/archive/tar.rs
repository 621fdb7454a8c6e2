//! The members of a tar, or of several that are joined, as its bytes pass.

use std::cell::Cell;
use std::io::{self, BufRead, ErrorKind, Read};

use super::walk::{Flow, Walk};
use crate::{Container, Limit, Lookahead, UnpackError};

const BLOCK_BYTES: u64 = 512;

/// How far the reading has come. The `tar` crate holds the reader, so both share this.
#[derive(Default)]
struct Gauge {
    position: Cell<u64>,
    /// Where the headers of the next member start. The crate keeps them in memory, however long.
    headers: Cell<u64>,
    has_failed: Cell<bool>,
}

/// The archive's bytes up to its end mark, before which their end is an error.
struct Source<'a, R> {
    bytes: &'a mut R,
    gauge: &'a Gauge,
}

impl<R: Read> Read for Source<'_, R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let gauge = self.gauge;
        Limit::TarHeaders.check(gauge.position.get().saturating_sub(gauge.headers.get()))?;
        let outcome = match self.bytes.read(out) {
            Ok(0) if !out.is_empty() => Err(ErrorKind::UnexpectedEof.into()),
            outcome => outcome,
        };
        match outcome {
            Ok(len) => gauge.position.update(|it| it + len as u64),
            Err(_) => gauge.has_failed.set(true),
        }
        outcome
    }
}

pub(super) fn walk(walk: &mut Walk, bytes: &mut dyn Read) -> Flow {
    let (mut bytes, gauge) = (Lookahead::new(bytes), Gauge::default());
    loop {
        let skipped = match members(walk, &mut bytes, &gauge)? {
            Ok(()) => skip_zeros(&mut bytes),
            Err(error) => {
                walk.fail(UnpackError::blame(Container::Tar, error))?;
                if gauge.has_failed.get() {
                    return Flow::Continue(());
                }
                skip_damage(&mut bytes, gauge.position.get())
            }
        };
        let rest = skipped.and_then(|len| {
            gauge.position.update(|it| it + len);
            next_block(&mut bytes)
        });
        match rest {
            Ok([]) => return Flow::Continue(()),
            Ok(block) if Container::of(block) == Some(Container::Tar) => {}
            Ok(_) => return walk.stray(Container::Tar, gauge.position.get(), &mut bytes),
            Err(error) => return walk.fail(error),
        }
    }
}

/// Visits the members up to an end mark or an error.
fn members(
    walk: &mut Walk,
    bytes: &mut impl Read,
    gauge: &Gauge,
) -> std::ops::ControlFlow<(), io::Result<()>> {
    gauge.headers.set(gauge.position.get());
    let mut archive = tar::Archive::new(Source { bytes, gauge });
    let mut flow = Flow::Continue(());
    let outcome = archive.entries().and_then(|entries| {
        for entry in entries {
            flow = member(walk, entry?, gauge)?;
            if flow.is_break() {
                break;
            }
        }
        Ok(())
    });
    flow.map_continue(|()| outcome)
}

fn member(walk: &mut Walk, mut entry: tar::Entry<impl Read>, gauge: &Gauge) -> io::Result<Flow> {
    let kind = entry.header().entry_type();
    let stored = match kind.is_gnu_sparse() {
        true => entry.header().entry_size()?,
        false => entry.size(),
    };
    gauge
        .headers
        .set(gauge.position.get().saturating_add(stored));
    if kind.is_pax_global_extensions() || (entry.size() == 0 && !kind.is_file()) {
        return Ok(Flow::Continue(()));
    }
    // The crate would give such a member's map of holes as its first lines.
    let is_sparse = !kind.is_pax_local_extensions()
        && (entry.pax_extensions()?.into_iter().flatten().flatten())
            .any(|it| it.key_bytes().starts_with(b"GNU.sparse."));
    let name = entry.path_bytes().into_owned();
    Ok(walk.at(&name, false, |walk| match is_sparse {
        true => walk.fail(UnpackError::Unsupported(
            "a sparse member in pax format".into(),
        )),
        false => walk.open(Container::Tar, &mut entry),
    }))
}

fn next_block(bytes: &mut Lookahead<impl Read>) -> io::Result<&[u8]> {
    bytes.peek(|it| it.len() < BLOCK_BYTES as usize)
}

/// Gives their number.
fn skip_zeros(bytes: &mut impl BufRead) -> io::Result<u64> {
    let mut skipped = 0;
    loop {
        match bytes.fill_buf()?.iter().take_while(|&&it| it == 0).count() {
            0 => return Ok(skipped),
            len => {
                bytes.consume(len);
                skipped += len as u64;
            }
        }
    }
}

/// Goes to the next header, as GNU tar does after a bad one, and gives the number of bytes passed.
fn skip_damage(bytes: &mut Lookahead<impl Read>, position: u64) -> io::Result<u64> {
    let (mut skipped, mut len) = (0, position.next_multiple_of(BLOCK_BYTES) - position);
    loop {
        skipped += io::copy(&mut bytes.by_ref().take(len), &mut io::sink())?;
        let block = next_block(bytes)?;
        if block.is_empty() || Container::of(block) == Some(Container::Tar) {
            return Ok(skipped);
        }
        len = BLOCK_BYTES;
    }
}
