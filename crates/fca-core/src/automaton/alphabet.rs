//! Symbols and their labels.

use std::sync::Arc;

use hashbrown::HashMap;

use super::AutomatonError;
use crate::ids::{self, Id};

ids::id! {
    /// A symbol's position in its [`Alphabet`].
    Symbol
}

/// The symbols of an automaton, each with its own label. Clones share their memory.
///
/// Two automata are compared by their labels, so their alphabets may differ.
///
/// ```
/// let alphabet = fca_core::automaton::Alphabet::new(["open", "close", "open"]);
/// assert_eq!(alphabet.len(), 2);
/// assert_eq!(alphabet.label(alphabet.symbol("close").unwrap()), "close");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    labels: Arc<Labels>,
    reads_bytes: bool,
}

#[derive(Debug, Default, PartialEq, Eq)]
struct Labels {
    by_symbol: Vec<Arc<str>>,
    symbols: HashMap<Arc<str>, Symbol>,
}

impl Alphabet {
    /// A symbol for each different label, in order of first appearance.
    pub fn new(labels: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let mut all = Labels::default();
        for label in labels {
            if !all.symbols.contains_key(label.as_ref()) {
                let label = Arc::<str>::from(label.as_ref());
                all.symbols
                    .insert(Arc::clone(&label), Symbol::at(all.by_symbol.len()));
                all.by_symbol.push(label);
            }
        }
        Self {
            labels: Arc::new(all),
            reads_bytes: false,
        }
    }

    /// An alphabet that [reads bytes](Self::reads_bytes), with a symbol for each different one.
    ///
    /// ```
    /// let alphabet = fca_core::automaton::Alphabet::of_bytes(*b"ab");
    /// assert!(alphabet.reads_bytes() && alphabet.labels().eq(["97", "98"]));
    /// ```
    pub fn of_bytes(bytes: impl IntoIterator<Item = u8>) -> Self {
        Self {
            reads_bytes: true,
            ..Self::new(bytes.into_iter().map(|it| it.to_string()))
        }
    }

    /// Whether the symbols are known to stand for bytes, so that a word is a text. Each label is
    /// then a byte's decimal number. Every format that is written keeps this.
    pub fn reads_bytes(&self) -> bool {
        self.reads_bytes
    }

    /// The byte whose decimal number a symbol's label is. It panics on a symbol past the end.
    pub fn byte(&self, symbol: Symbol) -> Option<u8> {
        let label = self.label(symbol);
        let is_plain = label == "0" || !label.starts_with(['0', '+']);
        label.parse().ok().filter(|_| is_plain)
    }

    pub(super) fn declare_bytes(&mut self) -> Result<(), AutomatonError> {
        if let Some(other) = self.symbols().find(|&it| self.byte(it).is_none()) {
            let label = self.label(other).chars().take(60).collect();
            return Err(AutomatonError::NotAByte { label });
        }
        self.reads_bytes = true;
        Ok(())
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.labels.by_symbol.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The symbols in order.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        ids::first(self.len())
    }

    /// The labels in order.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.labels.by_symbol.iter().map(|label| &**label)
    }

    /// The symbol with this label.
    pub fn symbol(&self, label: &str) -> Option<Symbol> {
        self.labels.symbols.get(label).copied()
    }

    /// A symbol's label. It panics on a symbol past the end.
    pub fn label(&self, symbol: Symbol) -> &str {
        &self.labels.by_symbol[symbol.index()]
    }
}
