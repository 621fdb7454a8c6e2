//! `keysift equivalent`: compares two automata's languages.

use fca_core::automaton::{Alphabet, Spelling};

use super::accepts::lacks_bytes;
use super::limits;
use super::source::{self, Source};
use crate::args::EquivalentArgs;
use crate::commands::{self, Status};
use crate::error::Error;
use crate::message;
use crate::progress::Progress;

pub(crate) fn run(args: EquivalentArgs) -> Result<Status, Error> {
    let sources =
        [args.a, args.b].map(|operand| Source::file(operand, args.source, args.limits.for_files()));
    let [a, b] = sources.each_ref().map(|it| &it.input);
    source::check_distinct(a, b, "name a file for one of the automata")?;
    source::check_flags(args.source, &sources)?;
    let automata = [sources[0].read()?, sources[1].read()?];
    for [one, other] in [[0, 1], [1, 0]].into_iter().filter(|_| !args.labels) {
        if automata[one].alphabet().reads_bytes() && lacks_bytes(automata[other].alphabet()) {
            return Err(sources[other].refused(format!(
                "no label is a number from 0 to 255, but {} reads bytes, such as 97 for `a`; \
                 --labels compares the labels as they are",
                sources[one].input
            )));
        }
    }

    let progress = Progress::start();
    progress.say("comparing".into());
    let word = match args.subset {
        true => automata[0].word_not_in(&automata[1], args.limits.into()),
        false => automata[0].counter_example(&automata[1], args.limits.into()),
    };
    let word =
        word.map_err(|error| Error::Usage(format!("{a} or {b}: {}", limits::of_automaton(error))))?;
    drop(progress);
    let Some(word) = word else {
        return Ok(Status::Success);
    };

    let symbols = word.iter().map(|it| automata[0].alphabet().symbol(it));
    let symbols: Option<Vec<_>> = symbols.collect();
    let side = usize::from(!symbols.is_some_and(|it| automata[0].accepts(it)));
    let which = if word.is_empty() { "the empty" } else { "this" };
    let text = as_text(automata[side].alphabet(), &word).unwrap_or_default();
    message::report(&format!(
        "only {} accepts {which} word{text}",
        sources[side].input
    ));
    match commands::show(&(Spelling::new(automata[side].alphabet()).spell(&word) + "\n")) {
        Err(error) if !error.is_closed_pipe() => Err(error),
        // The verdict stands whether or not anyone reads the word.
        _ => Ok(Status::NotFound),
    }
}

/// The end of the message for a word of bytes, whose numbers few can read.
fn as_text(alphabet: &Alphabet, word: &[String]) -> Option<String> {
    let bytes = word.iter().map(|it| alphabet.byte(alphabet.symbol(it)?));
    let bytes: Vec<u8> = bytes.collect::<Option<_>>()?;
    (alphabet.reads_bytes() && !word.is_empty())
        .then(|| format!(", which is the text \"{}\"", bytes.escape_ascii()))
}
