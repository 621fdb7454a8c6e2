//! The text of `--train`: a word a line, as `keysift accepts` will read others like it.

use std::fs::File;

use fca_core::automaton::{Fdfa, FdfaTable, FdfaTrainer};

use crate::commands::automata::text::progress_of;
use crate::commands::automata::words::{self, Reading};
use crate::error::Error;
use crate::input::Input;
use crate::message;

pub(super) struct Sample {
    input: Input,
    file: File,
    reading: Reading,
    has_keyword_bytes: bool,
}

impl Sample {
    /// Fails now, before the long work, if the text cannot be opened.
    pub(super) fn open(
        input: Input,
        reading: Reading,
        has_keyword_bytes: bool,
    ) -> Result<Self, Error> {
        let file = input.open().map_err(|cause| input.unreadable(cause))?;
        Ok(Self {
            input,
            file,
            reading,
            has_keyword_bytes,
        })
    }

    /// The trained automaton, and its lines of the summary.
    pub(super) fn train(self, fdfa: &Fdfa, budget: Option<usize>) -> Result<(Fdfa, String), Error> {
        let (input, mut trainer) = (self.input, FdfaTrainer::new(fdfa));
        let advice = match self.has_keyword_bytes {
            true => "; leave out --keyword-bytes",
            false => "",
        };
        let progress = progress_of(&input);
        let lines = (self.reading).open(&input, self.file, fdfa.alphabet(), &progress)?;
        let tally = (lines.train(&mut trainer)).map_err(|it| words::refusal(&input, it))?;
        drop(progress);
        if trainer.visited_states() == 0 {
            let advice = if tally.foreign > 0 { advice } else { "" };
            let cause = format!("the automaton reads nothing of this text{advice}");
            return Err(Error::Refused { input, cause });
        }
        if let Some(line) = tally.first_foreign {
            let (lines, foreign) = (tally.lines, tally.foreign);
            message::report(&format!(
                "{input}:{line}: warning: {foreign} of {lines} lines hold a symbol outside the alphabet, so they train the table only in part{advice}"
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
}
