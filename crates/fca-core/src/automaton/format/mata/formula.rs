//! The formulas that stand for sets of states: `q1 | q2`, `!q1 & !q2` and `\true`, for example.
//!
//! A plain list is a disjunction. What only an alternating automaton could mean, such as `q1 & q2`,
//! is refused.

use std::borrow::Cow;
use std::iter::Peekable;
use std::vec;

use crate::automaton::format::token::Token;

const OPERATORS: [char; 5] = ['&', '|', '!', '(', ')'];
const MAX_DEPTH: usize = 100;

/// Some names, or all but those.
pub(super) struct Selection<'a> {
    pub(super) names: Vec<Cow<'a, str>>,
    pub(super) is_complement: bool,
}

/// Whether a token is more than a name. No formula has a comma, so `(p,q)` is a name.
pub(super) fn is_formula(token: &Token) -> bool {
    let text = token.bare();
    is_constant(token) || (text.contains(OPERATORS) && !text.contains(','))
}

pub(super) fn is_constant(token: &Token) -> bool {
    matches!(token.bare(), r"\true" | r"\false")
}

/// At least the number of names and operators in these tokens.
pub(super) fn size(tokens: &[Token]) -> usize {
    let parts = |it: &Token| {
        it.bare()
            .split(OPERATORS)
            .filter(|it| !it.is_empty())
            .count()
    };
    let size = |it: &Token| parts(it).max(1) + it.bare().matches(OPERATORS).count();
    tokens
        .iter()
        .map(|it| {
            if it.text.len() > 1 && is_formula(it) {
                size(it)
            } else {
                1
            }
        })
        .sum()
}

/// `None` if the formula is malformed, or stands for no set.
pub(super) fn parse<'a>(tokens: &[Token<'a>]) -> Option<Selection<'a>> {
    let mut pieces = Vec::new();
    for token in tokens {
        match &token.text {
            Cow::Borrowed(text) if is_formula(token) => split(text, &mut pieces)?,
            name => pieces.push(Piece::Name(name.clone())),
        }
    }
    if pieces.is_empty() {
        pieces.push(Piece::Constant(false));
    }
    let mut parser = Parser(pieces.into_iter().peekable());
    parser.disjunction(0).filter(|_| parser.0.next().is_none())
}

#[derive(PartialEq)]
enum Piece<'a> {
    Name(Cow<'a, str>),
    Constant(bool),
    Operator(char),
}

fn split<'a>(text: &'a str, pieces: &mut Vec<Piece<'a>>) -> Option<()> {
    for part in text.split_inclusive(OPERATORS) {
        let name = part.strip_suffix(OPERATORS).unwrap_or(part);
        match name {
            "" => {}
            r"\true" | r"\false" => pieces.push(Piece::Constant(name == r"\true")),
            // In `q(1)` or `q!`, the mark was meant as part of the name.
            _ if name.contains('"') || part.ends_with(['(', '!']) => return None,
            _ => pieces.push(Piece::Name(name.into())),
        }
        pieces.extend(part[name.len()..].chars().map(Piece::Operator));
    }
    Some(())
}

struct Parser<'a>(Peekable<vec::IntoIter<Piece<'a>>>);

impl<'a> Parser<'a> {
    fn disjunction(&mut self, depth: usize) -> Option<Selection<'a>> {
        let mut all = self.conjunction(depth)?;
        while !matches!(self.0.peek(), None | Some(Piece::Operator(')'))) {
            self.eat('|');
            all = joined(all, self.conjunction(depth)?, false)?;
        }
        Some(all)
    }

    fn conjunction(&mut self, depth: usize) -> Option<Selection<'a>> {
        let mut all = self.operand(depth)?;
        while self.eat('&') {
            all = joined(all, self.operand(depth)?, true)?;
        }
        Some(all)
    }

    fn operand(&mut self, depth: usize) -> Option<Selection<'a>> {
        let (names, is_complement) = match self.0.next().filter(|_| depth < MAX_DEPTH)? {
            Piece::Name(name) => (vec![name], false),
            Piece::Constant(is_true) => (Vec::new(), is_true),
            Piece::Operator('!') => {
                let inner = self.operand(depth + 1)?;
                (inner.names, !inner.is_complement)
            }
            Piece::Operator('(') => return self.disjunction(depth + 1).filter(|_| self.eat(')')),
            Piece::Operator(_) => return None,
        };
        Some(Selection {
            names,
            is_complement,
        })
    }

    fn eat(&mut self, operator: char) -> bool {
        self.0.next_if_eq(&Piece::Operator(operator)).is_some()
    }
}

/// The union of two lists, or the intersection of two complements.
fn joined<'a>(
    mut a: Selection<'a>,
    b: Selection<'a>,
    are_complements: bool,
) -> Option<Selection<'a>> {
    a.names.extend(b.names);
    ([a.is_complement, b.is_complement] == [are_complements; 2]).then_some(a)
}
