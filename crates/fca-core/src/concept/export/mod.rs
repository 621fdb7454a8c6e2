//! Writes a lattice as data or as a diagram.

mod csv;
mod dot;
mod json;
mod names;
mod svg;

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use super::{Context, Lattice};
use names::Names;

/// What [`Lattice::write`] writes. All are UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LatticeFormat {
    /// One object with `objects`, `attributes`, `concepts` and `edges`. A concept has `id`,
    /// `support`, `extent`, `intent`, `own_objects` and `own_attributes`; an edge has `parent` and
    /// `child`.
    Json,
    /// A concept a row, with the same fields and then `parents` and `children`. A list in a cell is
    /// itself a CSV record, with `|` between its items. A cell that a spreadsheet would take for a
    /// formula has a `'` put before it.
    Csv,
    /// The line diagram with reduced labelling, for Graphviz to lay out.
    Dot,
    /// The line diagram with reduced labelling, laid out and drawn. It reads well up to about 100
    /// concepts, and is refused past [`MAX_SVG_CONCEPTS`](Self::MAX_SVG_CONCEPTS).
    Svg,
}

impl LatticeFormat {
    /// The most concepts that [`Svg`](Self::Svg) draws.
    pub const MAX_SVG_CONCEPTS: usize = 1000;
}

impl Lattice {
    /// Writes the lattice under the labels of `context`, through a buffer of its own. The same
    /// input gives the same bytes. JSON, CSV and DOT are written a concept at a time.
    ///
    /// ```
    /// use fca_core::concept::{Context, LatticeFormat};
    ///
    /// let context = Context::from_rows([("duck", vec!["flies", "swims"]), ("owl", vec!["flies"])])?;
    /// let mut csv = Vec::new();
    /// context.concepts().lattice()?.write(&context, LatticeFormat::Csv, &mut csv)?;
    /// assert_eq!(
    ///     String::from_utf8(csv)?,
    ///     "id,support,extent,intent,own_objects,own_attributes,parents,children\n\
    ///      0,2,duck|owl,flies,owl,flies,,1\n\
    ///      1,1,duck,flies|swims,duck,swims,0,\n"
    /// );
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The writer's own. Or [`InvalidInput`](io::ErrorKind::InvalidInput), before anything is
    /// written, if these are not the concepts of `context` or are too many for SVG.
    pub fn write<G: Display, M: Display>(
        &self,
        context: &Context<G, M>,
        format: LatticeFormat,
        mut writer: impl Write,
    ) -> io::Result<()> {
        let refuse = |why: String| Err(io::Error::new(io::ErrorKind::InvalidInput, why));
        if format == LatticeFormat::Svg && self.len() > LatticeFormat::MAX_SVG_CONCEPTS {
            return refuse(format!(
                "{} concepts are too many for SVG, which draws at most {}; \
                 keep fewer with a minimum support, or write DOT, JSON or CSV",
                self.len(),
                LatticeFormat::MAX_SVG_CONCEPTS
            ));
        }
        if !belongs(self, context) {
            return refuse("the lattice was built from another context".into());
        }
        let names = Names::of(context);
        let mut out: Output = BufWriter::with_capacity(1 << 16, &mut writer);
        match format {
            LatticeFormat::Json => json::write(self, names, &mut out),
            LatticeFormat::Csv => csv::write(self, names, &mut out),
            LatticeFormat::Dot => dot::write(self, names, &mut out),
            LatticeFormat::Svg => svg::write(self, names, &mut out),
        }?;
        out.flush()
    }
}

type Output<'a> = BufWriter<&'a mut dyn Write>;

/// Whether the lattice's concepts are the context's. The frequent attributes' columns decide every
/// extent and intent, so it is enough that those agree and that all others are rarer.
fn belongs<G, M>(lattice: &Lattice, context: &Context<G, M>) -> bool {
    let Some(top) = lattice.top() else {
        return true;
    };
    if lattice.support(top) != context.objects().len() {
        return false;
    }
    let mut frequent = vec![false; context.attributes().len()];
    let mut least_support = usize::MAX;
    for concept in lattice.ids() {
        least_support = least_support.min(lattice.support(concept));
        let attributes = lattice.own_attributes(concept);
        if !attributes.is_empty() {
            let extent = lattice.extent(concept);
            for &attribute in attributes {
                match frequent.get_mut(attribute.index()) {
                    Some(seen) if context.objects_of(attribute) == extent => *seen = true,
                    _ => return false,
                }
            }
        }
        let mut objects = lattice.own_objects(concept).iter();
        if objects.any(|&object| context.attributes_of(object) != lattice.intent(concept)) {
            return false;
        }
    }
    let mut others = context.attribute_ids().filter(|m| !frequent[m.index()]);
    others.all(|m| lattice.bottom().is_none() && context.objects_of(m).len() < least_support)
}

/// How many objects label no concept, theirs being infrequent. If there are any, a diagram states
/// the supports, since its labels no longer add up to them.
fn unplaced_objects(lattice: &Lattice, names: &Names) -> usize {
    let placed = lattice.ids().map(|id| lattice.own_objects(id).len());
    names.objects.len() - placed.sum::<usize>()
}
