//! What the files on the command line hold.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fca_core::automaton::{Automaton, AutomatonLimits, Dfa};
use fca_core::keyword::KeywordSet;

use super::{Subject, name_of};

#[derive(Default)]
pub(super) struct Inputs {
    pub(super) keyword_sets: Vec<KeywordSet>,
    pub(super) automata: Vec<Subject>,
}

impl Inputs {
    /// A folder stands for its files.
    pub(super) fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut inputs = Self::default();
        for path in paths {
            inputs.add(path)?;
        }
        Ok(inputs)
    }

    fn add(&mut self, path: &Path) -> Result<()> {
        let place = || path.display().to_string();
        if path.is_dir() {
            let files = fs::read_dir(path)
                .with_context(place)?
                .map(|it| Ok(it?.path()));
            let mut files = files.collect::<Result<Vec<_>>>()?;
            ensure!(!files.is_empty(), "{} is empty", place());
            files.sort();
            return files.iter().try_for_each(|file| self.add(file));
        }
        match keywords(path).with_context(place)? {
            Some(set) => self.keyword_sets.push(set),
            None => self
                .automata
                .push(Subject::new(name_of(path), dfa(path).with_context(place)?)),
        }
        Ok(())
    }
}

/// The keywords of a `.txt` file with one field a line. An automaton's arcs have three.
fn keywords(path: &Path) -> Result<Option<KeywordSet>> {
    if path.extension().is_none_or(|it| it != "txt") {
        return Ok(None);
    }
    let text = fs::read_to_string(path)?;
    let lines = text
        .trim_start_matches('\u{feff}')
        .lines()
        .filter(|it| !it.is_empty());
    if lines.clone().any(|line| line.contains([' ', '\t'])) {
        return Ok(None);
    }
    let set = KeywordSet::new(lines)?;
    ensure!(!set.is_empty(), "no keyword");
    Ok(Some(set))
}

fn dfa(path: &Path) -> Result<Dfa> {
    let limits = AutomatonLimits::default();
    Ok(match Automaton::open(path)? {
        Automaton::Nfa(nfa) => nfa_fca::determinize(&nfa, limits)?,
        Automaton::Dfa(dfa) => dfa,
        Automaton::Fdfa(fdfa) => fdfa.to_dfa(limits)?,
        _ => bail!("an unknown kind of automaton"),
    })
}
