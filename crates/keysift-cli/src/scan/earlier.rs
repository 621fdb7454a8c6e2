//! The unprinted lines before the current block, which `-B` may still need.

use std::collections::VecDeque;
use std::io;

use memchr::memchr_iter;

use crate::print::Place;

/// Whole lines that came in one block.
struct Run {
    bytes: Vec<u8>,
    /// The lines before this offset have been dropped.
    start: usize,
    /// Where the line at `start` is in the text.
    place: Place,
    lines: u64,
}

#[derive(Default)]
pub(super) struct Earlier {
    runs: VecDeque<Run>,
    lines: u64,
    /// The memory of the lines that are left, and of their runs.
    weight: usize,
}

impl Earlier {
    pub(super) fn first_place(&self) -> Option<Place> {
        self.runs.front().map(|run| run.place)
    }

    /// The memory that they take, in bytes.
    pub(super) fn weight(&self) -> usize {
        self.weight
    }

    /// Adds so many whole lines.
    pub(super) fn push(&mut self, place: Place, text: &[u8], lines: u64) -> io::Result<()> {
        if lines > 0 {
            let mut bytes = Vec::new();
            bytes.try_reserve_exact(text.len())?;
            bytes.extend_from_slice(text);
            self.runs.try_reserve(1)?;
            self.runs.push_back(Run {
                bytes,
                start: 0,
                place,
                lines,
            });
            self.lines += lines;
            self.weight += text.len() + size_of::<Run>();
        }
        Ok(())
    }

    /// Drops all but the last `most` lines.
    pub(super) fn keep(&mut self, most: u64, line_end: u8) {
        while self.lines > most
            && let Some(run) = self.runs.front_mut()
        {
            let (rest, excess) = (&run.bytes[run.start..], self.lines - most);
            if excess >= run.lines {
                self.lines -= run.lines;
                self.weight -= rest.len() + size_of::<Run>();
                self.runs.pop_front();
            } else {
                let last_end = memchr_iter(line_end, rest).nth(excess as usize - 1);
                let len = last_end.map_or(rest.len(), |end| end + 1);
                run.start += len;
                run.place = run.place.plus(len);
                run.place.line += excess;
                run.lines -= excess;
                self.lines -= excess;
                self.weight -= len;
            }
        }
    }

    /// Gives each line in order, without its line end.
    pub(super) fn for_each<E>(
        self,
        line_end: u8,
        mut visit: impl FnMut(Place, &[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        for run in self.runs {
            let mut place = run.place;
            for line in run.bytes[run.start..].split_inclusive(|&byte| byte == line_end) {
                visit(place, &line[..line.len() - 1])?;
                place = place.plus(line.len());
                place.line += 1;
            }
        }
        Ok(())
    }
}
