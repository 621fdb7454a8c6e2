//! `keysift accepts`: prints the lines that an automaton accepts.

use std::io::{self, BufRead, BufWriter, IsTerminal, Write};

use fca_core::automaton::{Automaton, Spelling, Symbol};

use super::source::{self, Source};
use super::text::{progress_of, unreadable};
use crate::args::AcceptsArgs;
use crate::commands::Status;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

pub(crate) fn run(args: AcceptsArgs) -> Result<Status, Error> {
    let (source, input) = (
        Source::new(args.automaton, args.source),
        Input::from(args.file),
    );
    source::check_att_labels(args.source, std::slice::from_ref(&source));
    source::check_distinct(&source.input, &input, "name a file of words")?;
    Destination::Stdout.spare(&input, "words")?;
    let automaton = source.read()?;
    let judge = match args.bytes {
        true => Judge::Bytes(byte_symbols(&automaton).map_err(|it| source.refused(it))?),
        false => Judge::Labels(Spelling::new(automaton.alphabet())),
    };

    let to_terminal = io::stdout().is_terminal();
    let progress = if to_terminal {
        Progress::hidden()
    } else {
        progress_of(&input)
    };
    let opened = (input.open()).and_then(|file| input.unpacked(progress.track(file)));
    let opened = opened.map(|it| match args.bytes {
        true => it,
        false => Box::new(keysift_io::decode(it, args.source.encoding)),
    });
    let lines = opened.map_err(|cause| Error::Read {
        input: input.clone(),
        cause,
    })?;

    let (mut out, mut status) = (
        BufWriter::new(crate::streams::Stdout::new()),
        Status::NotFound,
    );
    for (line, bytes) in (1..).zip(lines.split(b'\n')) {
        let bytes = bytes.map_err(|cause| unreadable(&input, line, cause))?;
        for word in judge.accepted(&automaton, &bytes) {
            status = Status::Success;
            (out.write_all(word).and_then(|()| out.write_all(b"\n"))).map_err(Error::Write)?;
        }
        if to_terminal {
            out.flush().map_err(Error::Write)?;
        }
    }
    out.flush().map(|()| status).map_err(Error::Write)
}

/// How a line stands for a word.
enum Judge {
    /// Each byte's symbol.
    Bytes(Vec<Option<Symbol>>),
    Labels(Spelling),
}

impl Judge {
    /// The accepted lines among the bytes between two line feeds. In text, a carriage return also
    /// ends a line.
    fn accepted<'a>(&self, automaton: &Automaton, bytes: &'a [u8]) -> Vec<&'a [u8]> {
        match self {
            Self::Bytes(symbols) => {
                let word = bytes.iter().map(|&byte| symbols[usize::from(byte)]);
                let is_word = word.clone().all(|it| it.is_some());
                Vec::from_iter((is_word && automaton.accepts(word.flatten())).then_some(bytes))
            }
            Self::Labels(spelling) => {
                let text = str::from_utf8(bytes).expect("the decoder gives UTF-8");
                let lines = text.trim_end_matches('\r').split('\r');
                let lines = lines
                    .filter(|line| spelling.parse(line).is_some_and(|it| automaton.accepts(it)));
                lines.map(str::as_bytes).collect()
            }
        }
    }
}

fn byte_symbols(automaton: &Automaton) -> Result<Vec<Option<Symbol>>, String> {
    let alphabet = automaton.alphabet();
    let symbols = Vec::from_iter((0..=u8::MAX).map(|it| alphabet.symbol(&it.to_string())));
    match alphabet.is_empty() || symbols.iter().any(Option::is_some) {
        true => Ok(symbols),
        false => Err("no label is a number from 0 to 255; leave out --bytes".into()),
    }
}
