//! Reads a text and brings its pieces to the reporter, on as many threads as pay.

use std::io::Read;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{io, iter, thread};

use super::opaque::Opaque;
use super::piece::Piece;
use super::reporter::Reporter;
use super::{Job, Workspace};
use crate::config::Binary;
use crate::parallel::{self, Sink, Stop, Weigh};
use crate::text::{BLOCK_BYTES, FileBytes, Plain, Source, Text};

/// A text starts on one thread, so that a small one, or an early answer, starts no others.
const SOLO_BYTES: u64 = 4 * BLOCK_BYTES as u64;

/// A thread takes so many blocks of a file in a row, which lets the system read ahead.
const TASK_BLOCKS: u64 = 4;

/// So many blocks of an archive's member are shared among the threads at a time.
const BATCH_BLOCKS: usize = 32;

/// A stream that one thread searches faster than this gains less than handing blocks over costs.
const FAST_BYTES_PER_NANOSECOND: u128 = 2;

/// One thread reads a stream, and cannot keep more than these busy. Each needs memory.
const STREAM_THREADS: usize = 6;

/// A stream's blocks are shared among threads from one this full, which shows that the search lags,
/// until one is nearly empty or late.
const BACKLOG_BYTES: usize = BLOCK_BYTES / 3;
const TRICKLE_BYTES: usize = 4 << 10;
const PATIENCE: Duration = Duration::from_millis(2);

/// The outer result says whether the reporter wanted all of the text, and the inner whether it got it.
type Ending = Result<io::Result<()>, Stop>;

type Delivery = io::Result<Piece<'static>>;

impl Weigh for Piece<'_> {
    fn weight(&self) -> usize {
        // The least weight bounds how far threads run ahead.
        Piece::weight(self).max(16 << 10)
    }
}

pub(super) fn feed(
    job: &Job,
    name: &[u8],
    mut text: Text<Source>,
    threads: usize,
    workspace: &mut Workspace,
    reporter: &mut Reporter,
) -> Ending {
    reporter.check_wanted()?;
    let is_small = (text.plain.as_ref()).is_some_and(|file| file.len() < 3 * SOLO_BYTES);
    let (buffer, density) = workspace.parts();
    let (mut offset, mut searching, mut is_fast_stream) = (0, Duration::ZERO, false);
    while threads == 1
        || job.spans_lines()
        || is_small
        || offset < SOLO_BYTES
        || is_fast_stream
        || reporter.is_skipping()
    {
        let len = match text.read_block(buffer) {
            Ok(0) => return Ok(Ok(())),
            Ok(len) => len,
            Err(cause) => return Ok(Err(cause)),
        };
        if offset == 0
            && job.config.wants_documents
            && job.config.binary != Binary::Text
            && let refusal @ Err(_) = Opaque::check(name, &buffer[..len])
        {
            return Ok(refusal);
        }
        let started = Instant::now();
        if let Err(stop) = reporter.take(Piece::new(job, &mut buffer[..len], offset == 0, density))
        {
            reporter.look_for_damage(|| damage_in(&mut text, buffer));
            return Err(stop);
        }
        offset += len as u64;
        searching += started.elapsed();
        is_fast_stream = text.plain.is_none()
            && u128::from(offset) > FAST_BYTES_PER_NANOSECOND * searching.as_nanos();
    }
    if let Some(file) = &text.plain {
        return feed_file(job, file, offset, threads, reporter);
    }
    let (threads, is_unpacked) = (threads.min(STREAM_THREADS), text.is_unpacked);
    match text.into_sendable().map(read_ahead) {
        Ok(Ok(mut blocks)) => feed_stream(job, &mut blocks, threads, reporter).inspect_err(|_| {
            reporter
                .look_for_damage(|| is_unpacked.then(|| blocks.iter().find_map(Result::err))?);
        }),
        Ok(Err(cause)) => Ok(Err(cause)),
        Err(mut member) => feed_member(job, &mut member, threads, reporter)
            .inspect_err(|_| reporter.look_for_damage(|| damage_in(&mut member, buffer))),
    }
}

/// Reads the rest of a text that was packed, for the error that may end it.
fn damage_in(text: &mut Text<impl Read>, buffer: &mut [u8]) -> Option<io::Error> {
    while text.is_unpacked {
        match text.read_block(buffer) {
            Ok(0) => break,
            Ok(_) => {}
            Err(cause) => return Some(cause),
        }
    }
    None
}

/// Only this thread can read a member, so it reads a batch of blocks and then shares them.
fn feed_member(
    job: &Job,
    text: &mut Text<Source>,
    threads: usize,
    reporter: &mut Reporter,
) -> Ending {
    let work = |block: &mut [u8], workspace: &mut Workspace, send: Sink<Delivery>| {
        send(Ok(
            Piece::new(job, block, false, &mut workspace.density).detach(job)
        ))
    };
    let mut batch = vec![0; BATCH_BLOCKS * BLOCK_BYTES];
    loop {
        let blocks = match text.read_block(&mut batch) {
            Ok(0) => return Ok(Ok(())),
            Ok(len) => batch[..len].chunks_mut(BLOCK_BYTES),
            Err(cause) => return Ok(Err(cause)),
        };
        parallel::in_order(threads, blocks, work, &mut |delivery| {
            delivery.map_or(Ok(()), |piece| reporter.take(piece))
        })?;
    }
}

/// The first short block ends the text, however the file's length has changed.
fn feed_file(
    job: &Job,
    file: &Plain,
    from: u64,
    threads: usize,
    reporter: &mut Reporter,
) -> Ending {
    let task_bytes = TASK_BLOCKS * BLOCK_BYTES as u64;
    let threads = threads.min((file.len() / task_bytes).try_into().unwrap_or(usize::MAX));
    let work = |task: u64, workspace: &mut Workspace, send: Sink<Delivery>| {
        let (buffer, density) = workspace.parts();
        let start = from + task * task_bytes;
        for offset in (start..start + task_bytes).step_by(BLOCK_BYTES) {
            let len = file.read_block(offset, buffer);
            send(len.map(|len| Piece::new(job, &mut buffer[..len], false, density).detach(job)))?;
        }
        Ok(())
    };
    let mut ending = Err(Stop);
    let _ = parallel::in_order(threads, 0.., work, &mut |delivery| {
        ending = match delivery {
            Ok(piece) if piece.len == BLOCK_BYTES => return reporter.take(piece),
            Ok(last) => reporter.take(last).map(Ok),
            Err(cause) => Ok(Err(cause)),
        };
        Err(Stop)
    });
    ending
}

/// Reads and unpacks on a thread that nobody waits for, since its read may never return.
fn read_ahead(mut text: Text<FileBytes>) -> io::Result<Receiver<io::Result<Vec<u8>>>> {
    let (sender, blocks) = mpsc::sync_channel(2 * STREAM_THREADS);
    thread::Builder::new().spawn(move || {
        let mut buffer = vec![0; BLOCK_BYTES];
        loop {
            let block = text
                .read_block(&mut buffer)
                .map(|len| buffer[..len].to_vec());
            if block.as_ref().is_ok_and(Vec::is_empty) || sender.send(block).is_err() {
                break;
            }
        }
    })?;
    Ok(blocks)
}

fn feed_stream(
    job: &Job,
    blocks: &mut Receiver<io::Result<Vec<u8>>>,
    threads: usize,
    reporter: &mut Reporter,
) -> Ending {
    let work = |block: io::Result<Vec<u8>>, workspace: &mut Workspace, send: Sink<Delivery>| {
        send(block.map(|mut block| {
            Piece::new(job, &mut block, false, &mut workspace.density).detach(job)
        }))
    };
    let has =
        |block: &io::Result<Vec<u8>>, len| block.as_ref().is_ok_and(|block| block.len() >= len);
    let mut failure = None;
    while let Ok(first) = blocks.recv() {
        // Results wait while a burst takes blocks, so it must end as soon as they are slow to come.
        let mut goes_on = has(&first, BACKLOG_BYTES);
        let threads = if goes_on { threads } else { 1 };
        let blocks = &mut *blocks;
        let burst = iter::once(first).chain(iter::from_fn(move || {
            let block = goes_on.then(|| blocks.recv_timeout(PATIENCE).ok())??;
            goes_on = has(&block, TRICKLE_BYTES);
            Some(block)
        }));
        parallel::in_order(threads, burst, work, &mut |delivery| match delivery {
            Ok(piece) => reporter.take(piece),
            Err(cause) => {
                // No block follows an error.
                failure = Some(cause);
                Ok(())
            }
        })?;
    }
    Ok(failure.map_or(Ok(()), Err))
}
