//! A context's labels as text, each formatted and escaped once however often it is written.

use std::borrow::Cow;
use std::fmt::Display;

use crate::concept::Context;
use crate::concept::ids::Id;

pub(super) struct Names {
    pub(super) objects: Vec<String>,
    pub(super) attributes: Vec<String>,
}

impl Names {
    pub(super) fn of<G: Display, M: Display>(context: &Context<G, M>) -> Self {
        Self {
            objects: context.objects().iter().map(G::to_string).collect(),
            attributes: context.attributes().iter().map(M::to_string).collect(),
        }
    }

    pub(super) fn escaped(mut self, escape: fn(&str) -> Cow<'_, str>) -> Self {
        for name in self.objects.iter_mut().chain(&mut self.attributes) {
            *name = escape(name).into_owned();
        }
        self
    }
}

/// The names at these positions.
pub(super) fn pick<'a>(
    names: &'a [String],
    ids: &'a [impl Id],
) -> impl ExactSizeIterator<Item = &'a str> {
    ids.iter().map(|id| names[id.index()].as_str())
}
