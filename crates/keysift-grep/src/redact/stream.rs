//! Redacting a text that comes in chunks.

use std::io::{self, Read};

use keysift::{Match, Piece, Spool, Stream, Unions};

use super::Redactor;
use super::line_end::LineEnds;
use super::render::{Renderer, SEGMENT, Take};

const CHUNK: usize = 64 << 10;

/// So much text is taken out of the spool at once. It holds a whole segment.
const BLOCK: usize = 4 * SEGMENT;

/// The search of each group, from an offset that no match crosses.
struct Searches {
    base: usize,
    groups: Vec<(Stream, Unions)>,
}

impl Searches {
    fn new(redactor: &Redactor, base: usize) -> Self {
        let groups = redactor
            .groups
            .iter()
            .map(|it| (it.searcher.stream(), Unions::of_all()));
        Self {
            base,
            groups: groups.collect(),
        }
    }

    /// Returns the offset before which the renderer now has the start of every match.
    fn push(&mut self, chunk: &[u8], renderer: &mut Renderer) -> usize {
        let (base, mut settled) = (self.base, usize::MAX);
        for (stream, unions) in &mut self.groups {
            stream.push(chunk, |found| unions.add(shifted(found, base)));
            settled = settled.min(base + stream.settled());
        }
        for (group, (_, unions)) in self.groups.iter_mut().enumerate() {
            renderer.add(group, unions.take());
        }
        settled
    }

    fn finish(self, renderer: &mut Renderer) {
        for (group, (stream, mut unions)) in self.groups.into_iter().enumerate() {
            stream.finish(|found| unions.add(shifted(found, self.base)));
            renderer.add(group, unions.take());
        }
    }
}

fn shifted(found: Match, by: usize) -> Match {
    Match::new(found.keyword(), found.start() + by..found.end() + by)
}

/// A search holds back as much text as the longest spelling of a match could take. So if the reader
/// `is_live`, it starts anew after the last line end that no match can cross.
pub(super) fn run(
    redactor: &Redactor,
    mut reader: impl Read,
    mut renderer: Renderer,
    is_live: bool,
    take: Take,
) -> io::Result<u64> {
    let (mut spool, mut buffer) = (Spool::new(&redactor.groups[0].searcher), vec![0; CHUNK]);
    let mut searches = Searches::new(redactor, 0);
    loop {
        let mut chunk = match reader.read(&mut buffer) {
            Ok(0) => break,
            Ok(len) => &buffer[..len],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => return Err(error),
        };
        let start = spool.end();
        spool.push(chunk, renderer.done)?;
        if is_live
            && chunk.contains(&b'\n')
            && spool.end() - renderer.done <= BLOCK
            && let Some(line_ends) = redactor.line_ends.get_or_init(|| LineEnds::new(redactor))
            && let cut =
                renderer.done + line_ends.last_uncrossed(&spool.bytes(renderer.done..spool.end())?)
            && cut > start
        {
            let mut before = std::mem::replace(&mut searches, Searches::new(redactor, cut));
            before.push(&chunk[..cut - start], &mut renderer);
            before.finish(&mut renderer);
            chunk = &chunk[cut - start..];
        }
        let settled = searches.push(chunk, &mut renderer);
        render(&mut renderer, &spool, settled, false, take)?;
    }
    searches.finish(&mut renderer);
    render(&mut renderer, &spool, spool.end(), true, take)?;
    Ok(renderer.count)
}

fn render(
    renderer: &mut Renderer,
    spool: &Spool,
    settled: usize,
    is_last: bool,
    take: Take,
) -> io::Result<()> {
    while renderer.done < settled {
        let end = settled.min(renderer.done + BLOCK);
        renderer.render(
            &spool.bytes(renderer.done..end)?,
            is_last && end == settled,
            take,
        )?;
        if end == settled {
            break;
        }
    }
    take(Piece::Pause)
}
