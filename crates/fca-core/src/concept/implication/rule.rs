//! One implication or association rule.

use crate::concept::AttributeId;

/// Objects that have the premise have the conclusion: all of them in an implication, and a share of
/// them in an association rule.
#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    pub(super) premise: &'a [AttributeId],
    /// The premise with the conclusion, in order.
    pub(super) whole: &'a [AttributeId],
    pub(super) supports: Supports,
}

/// How many objects have each part of a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Supports {
    pub(super) nothing: u32,
    pub(super) premise: u32,
    pub(super) conclusion: u32,
    pub(super) whole: u32,
}

impl<'a> Rule<'a> {
    /// The premise, in order.
    pub fn premise(&self) -> &'a [AttributeId] {
        self.premise
    }

    /// The conclusion, in order. It has nothing of the premise.
    pub fn conclusion(&self) -> impl Iterator<Item = AttributeId> + Clone + use<'a> {
        difference(self.whole, self.premise)
    }

    /// The number of objects that have both the premise and the conclusion.
    pub fn support(&self) -> usize {
        self.supports.whole as usize
    }

    /// The share of the premise's objects that have the conclusion. It is 1 for an implication,
    /// even if no object has its premise.
    pub fn confidence(&self) -> f64 {
        match self.supports.premise {
            0 => 1.0,
            premise => f64::from(self.supports.whole) / f64::from(premise),
        }
    }

    /// How many times as common the conclusion is with the premise as among all objects. There is
    /// no saying without support.
    pub fn lift(&self) -> Option<f64> {
        let Supports {
            nothing,
            premise,
            conclusion,
            whole,
        } = self.supports;
        let product = |a, b| f64::from(a) * f64::from(b);
        (whole > 0).then(|| product(whole, nothing) / product(premise, conclusion))
    }
}

/// What a sorted list has besides a sorted part of it.
pub(super) fn difference<'a>(
    whole: &'a [AttributeId],
    part: &'a [AttributeId],
) -> impl Iterator<Item = AttributeId> + Clone + use<'a> {
    let mut part = part.iter().peekable();
    (whole.iter().copied()).filter(move |it| part.next_if_eq(&it).is_none())
}
