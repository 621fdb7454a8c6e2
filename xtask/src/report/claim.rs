//! What a paper says, beside what an experiment found.

use std::fmt;

/// A source of the algorithms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Paper {
    /// Venter's thesis.
    Thesis,
    /// The paper on position-encoded pattern lattices.
    Pepl,
    /// The assessment of failure DFAs.
    Fdfa,
    /// The taxonomy of sublinear matchers.
    Taxonomy,
    /// Salmela's slides.
    Qgram,
}

impl Paper {
    /// Its authors and year.
    pub(super) fn citation(self) -> &'static str {
        match self {
            Self::Thesis => "Venter (2021)",
            Self::Pepl => "Venter, Watson and Kourie (2012)",
            Self::Fdfa => "Nxumalo, Kourie, Cleophas and Watson",
            Self::Taxonomy => "Cleophas, Watson and Zwaan (2004)",
            Self::Qgram => "Salmela (2007)",
        }
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Thesis => "Formal Concept Analysis applied to Pattern Matching and Automata",
            Self::Pepl => {
                "Multiple Keyword Pattern Matching using Position Encoded Pattern Lattices"
            }
            Self::Fdfa => {
                "An Aho-Corasick Based Assessment of Algorithms Generating Failure Deterministic \
                 Finite Automata"
            }
            Self::Taxonomy => "A new taxonomy of sublinear keyword pattern matching algorithms",
            Self::Qgram => "Multi-Pattern String Matching",
        }
    }

    /// What it says in this figure, table or section. Until it is judged, that is an open question.
    pub fn says(self, place: &'static str, theirs: &'static str) -> Claim {
        Claim {
            paper: self,
            place,
            theirs,
            ours: String::new(),
            verdict: Verdict::Open,
            why: None,
            plots: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Agrees,
    Differs,
    /// The paper asks, and gives no answer.
    Open,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Agrees => "agrees",
            Self::Differs => "differs",
            Self::Open => "open",
        })
    }
}

/// A paper's value, claim or question, and our result.
#[derive(Clone, Debug)]
#[must_use]
pub struct Claim {
    pub(super) paper: Paper,
    pub(super) place: &'static str,
    pub(super) theirs: &'static str,
    pub(super) ours: String,
    pub(super) verdict: Verdict,
    why: Option<&'static str>,
    pub(super) plots: Vec<String>,
}

impl Claim {
    /// Our result, in words.
    pub fn ours(mut self, result: impl Into<String>) -> Self {
        self.ours = result.into();
        self
    }

    /// Whether the result bears the paper out.
    pub fn holds(mut self, agrees: bool) -> Self {
        self.verdict = if agrees {
            Verdict::Agrees
        } else {
            Verdict::Differs
        };
        self
    }

    /// The reason to give if it does not.
    pub fn or_else(mut self, why: &'static str) -> Self {
        self.why = Some(why);
        self
    }

    /// The plots that show it, by the names under which they are saved.
    pub fn plots(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.plots = names.into_iter().map(Into::into).collect();
        self
    }

    /// Why we differ, if we do.
    pub(super) fn reason(&self) -> Option<&'static str> {
        (self.verdict == Verdict::Differs).then(|| self.why.unwrap_or("No reason is known."))
    }
}
