//! Symbols and their labels.

use std::sync::Arc;

use hashbrown::HashMap;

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
pub struct Alphabet(Arc<Labels>);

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
        Self(Arc::new(all))
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.0.by_symbol.len()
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
        self.0.by_symbol.iter().map(|label| &**label)
    }

    /// The symbol with this label.
    pub fn symbol(&self, label: &str) -> Option<Symbol> {
        self.0.symbols.get(label).copied()
    }

    /// A symbol's label. It panics on a symbol past the end.
    pub fn label(&self, symbol: Symbol) -> &str {
        &self.0.by_symbol[symbol.index()]
    }
}
