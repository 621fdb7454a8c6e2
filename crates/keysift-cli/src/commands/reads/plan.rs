//! The files of a run, of which no two may be the same.

use std::io::{self, IsTerminal};

use crate::args::ReadsArgs;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;

pub(super) struct Plan {
    pub(super) reads: Input,
    pub(super) mates: Option<Input>,
    /// Those of `-o` or the count, `-O`, `--rest`, `--rest2`, `--report` and `--summary`.
    pub(super) destinations: [Option<Destination>; 6],
}

impl Plan {
    /// `lists` are the files that hold the sequences.
    pub(super) fn new(args: &ReadsArgs, lists: Vec<Input>) -> Result<Self, Error> {
        let reads = args.reads.clone().map_or(Input::Stdin, Input::from);
        let mates = args.mates.clone().map(Input::from);
        let inputs = Vec::from_iter(lists.iter().chain([&reads]).chain(&mates));
        check_inputs(&inputs)?;
        if args.reads.is_none() && io::stdin().is_terminal() {
            return Err(Error::Usage("no reads given; name their file".into()));
        }
        let main = if args.count { "-c" } else { "-o" };
        let outputs = [
            (main, &Some(args.output.clone().unwrap_or("-".into()))),
            ("-O", &args.output2),
            ("--rest", &args.rest),
            ("--rest2", &args.rest2),
            ("--report", &args.report),
            ("--summary", &args.summary),
        ]
        .map(|(flag, name)| Some((flag, Destination::from(name.clone()?))));
        let given = Vec::from_iter(outputs.iter().flatten());
        for (at, (flag, destination)) in given.iter().enumerate() {
            (inputs.iter()).try_for_each(|input| destination.spare(input, "input"))?;
            if let Some((other, _)) = given[..at].iter().find(|it| it.1.is_same_as(destination)) {
                return Err(Error::Usage(format!(
                    "the outputs of {other} and {flag} go to the same place; give each its own"
                )));
            }
        }
        Ok(Self {
            reads,
            mates,
            destinations: outputs.map(|it| Some(it?.1)),
        })
    }

    pub(super) fn writes_to_terminal(&self) -> bool {
        self.destinations
            .iter()
            .flatten()
            .any(Destination::is_terminal)
    }

    pub(super) fn writes_files(&self) -> bool {
        (self.destinations.iter().flatten()).any(|it| matches!(it, Destination::File(_)))
    }
}

fn check_inputs(inputs: &[&Input]) -> Result<(), Error> {
    if inputs.iter().filter(|it| it.path().is_none()).count() > 1 {
        return Err(Error::Usage(
            "standard input can be only one of the files".into(),
        ));
    }
    let mut seen = hashbrown::HashMap::new();
    for input in inputs {
        if let Some(other) = input.file_id().and_then(|id| seen.insert(id, input)) {
            return Err(Error::Usage(format!(
                "{input}: this is the same file as {other}; each input needs its own"
            )));
        }
    }
    Ok(())
}
