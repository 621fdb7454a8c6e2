//! The text of `--train`: a word a line, as `keysift accepts` will read others like it.

use std::fs::File;
use std::io::{self, BufRead, Cursor, Read};

use fca_core::automaton::{Alphabet, Fdfa, FdfaTable, FdfaTrainer, Spelling};
use keysift_io::{Encoding, decode};

use crate::commands::automata::text::{progress_of, unreadable};
use crate::error::Error;
use crate::input::Input;
use crate::message;

/// How much of a text decides whether it spells labels or is bytes.
const HEAD_BYTES: u64 = 64 << 10;

/// Where the automaton comes from. Only a file's labels can be anything but bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    File,
    Keywords,
    Regexes,
}

pub(super) struct Sample {
    input: Input,
    file: File,
    origin: Origin,
    /// For a text that spells labels.
    encoding: Option<Encoding>,
}

/// The lines that were read, and those of them that are no word over the alphabet.
#[derive(Default)]
struct Tally {
    lines: u64,
    foreign: u64,
    first_foreign: Option<u64>,
}

impl Tally {
    fn count(&mut self, is_word: bool) {
        self.lines += 1;
        if !is_word {
            self.foreign += 1;
            self.first_foreign.get_or_insert(self.lines);
        }
    }
}

impl Sample {
    /// Fails now, before the long work, if the text cannot be opened.
    pub(super) fn open(
        input: Input,
        origin: Origin,
        encoding: Option<Encoding>,
    ) -> Result<Self, Error> {
        let file = input.open().map_err(|cause| input.unreadable(cause))?;
        Ok(Self {
            input,
            file,
            origin,
            encoding,
        })
    }

    /// The trained automaton, and its lines of the summary.
    pub(super) fn train(self, fdfa: &Fdfa, budget: Option<usize>) -> Result<(Fdfa, String), Error> {
        let (input, mut trainer) = (self.input.clone(), FdfaTrainer::new(fdfa));
        let advice = match self.origin {
            Origin::Keywords => "; add --all-bytes",
            _ => "",
        };
        let mut tally = Tally::default();
        let read = self.read(fdfa.alphabet(), &mut trainer, &mut tally);
        read.map_err(|cause| unreadable(&input, tally.lines + 1, cause))?;
        if trainer.visited_states() == 0 {
            let advice = if tally.foreign > 0 { advice } else { "" };
            let cause = format!("the automaton reads nothing of this text{advice}");
            return Err(Error::Refused { input, cause });
        }
        if let Some(line) = tally.first_foreign {
            let Tally { lines, foreign, .. } = tally;
            message::report(&format!(
                "{input}:{line}: warning: {foreign} of {lines} lines hold a symbol outside the alphabet, and will be rejected{advice}"
            ));
        }
        let trained = match budget {
            None => trainer.train(),
            Some(budget) => trainer.train_within(budget).map_err(|error| {
                let needed = error.needed();
                Error::Usage(format!(
                    "the table takes {needed} bytes before training; raise --max-memory"
                ))
            })?,
        };
        let [before, after] = [fdfa, &trained].map(FdfaTable::new);
        let summary = format!(
            "visited states: {}\nfull rows: {}\nbytes: {}\nuntrained bytes: {}\ndense bytes: {}\n",
            trainer.visited_states(),
            after.full_rows(),
            after.memory_usage(),
            before.memory_usage(),
            before.dense_memory_usage(),
        );
        Ok((trained, summary))
    }

    fn read(
        self,
        alphabet: &Alphabet,
        trainer: &mut FdfaTrainer<'_>,
        tally: &mut Tally,
    ) -> io::Result<()> {
        let progress = progress_of(&self.input);
        let mut rest = self.input.unpacked(progress.track(self.file))?;
        let mut head = Vec::new();
        (&mut rest).take(HEAD_BYTES).read_to_end(&mut head)?;
        let is_known: [bool; 256] =
            std::array::from_fn(|byte| alphabet.symbol(&byte.to_string()).is_some());
        let spelling = Spelling::new(alphabet);
        let has_other_labels = is_known.iter().filter(|&&it| it).count() < alphabet.len();
        let is_spelt = self.origin == Origin::File
            && (has_other_labels || spells_words(&head, self.encoding, &spelling));
        let text = Cursor::new(head).chain(rest);
        if is_spelt {
            for line in decode(text, self.encoding).split(b'\n') {
                for line in String::from_utf8_lossy(&line?)
                    .trim_end_matches('\r')
                    .split('\r')
                {
                    let word = spelling.parse(line);
                    tally.count(word.is_some());
                    trainer.read(word.into_iter().flatten());
                }
            }
        } else {
            for line in text.split(b'\n') {
                let line = line?;
                tally.count(line.iter().all(|&byte| is_known[usize::from(byte)]));
                trainer.read_bytes(&line);
            }
        }
        Ok(())
    }
}

/// Whether the start of a text holds labels and nothing else.
fn spells_words(head: &[u8], encoding: Option<Encoding>, spelling: &Spelling) -> bool {
    let mut bytes = Vec::new();
    let read = decode(head, encoding).read_to_end(&mut bytes);
    let text = String::from_utf8_lossy(&bytes);
    let mut fields = text.split_whitespace();
    if head.len() as u64 == HEAD_BYTES && fields.clone().nth(1).is_some() {
        // It may be cut short.
        fields.next_back();
    }
    read.is_ok() && fields.clone().next().is_some() && fields.all(|it| spelling.parse(it).is_some())
}
