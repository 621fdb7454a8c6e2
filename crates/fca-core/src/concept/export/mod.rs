//! Writes a lattice as data or as a diagram.

mod csv;
mod diagram;
mod dot;
mod json;
mod names;

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use super::{ConceptId, Context, Lattice};
use names::Names;

/// What [`Lattice::write`] writes. All are UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LatticeFormat {
    /// One object with `objects`, `attributes`, `concepts` and `edges`. A concept has `id`,
    /// `support`, `extent`, `intent`, `own_objects` and `own_attributes`; an edge has `parent` and
    /// `child`. Up to [`MAX_SVG_CONCEPTS`](Self::MAX_SVG_CONCEPTS), a concept also has its `x` and
    /// `y` in the SVG. The key `diagram` says whether it does.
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
    /// The same drawing for LaTeX, with the same limit. The file compiles as it is, and a document
    /// that loads TikZ can `\input` it.
    Tikz,
}

impl LatticeFormat {
    /// The most concepts that are laid out, for [`Svg`](Self::Svg) and for any other format.
    pub const MAX_SVG_CONCEPTS: usize = hasse_diagram::Order::MAX_NODES;

    /// The most concepts that can be written in this format, if it has a limit.
    ///
    /// ```
    /// use fca_core::concept::LatticeFormat;
    ///
    /// assert_eq!(LatticeFormat::Tikz.max_concepts(), Some(1000));
    /// assert_eq!(LatticeFormat::Json.max_concepts(), None);
    /// ```
    pub fn max_concepts(self) -> Option<usize> {
        match self {
            Self::Svg | Self::Tikz => Some(Self::MAX_SVG_CONCEPTS),
            Self::Json | Self::Csv | Self::Dot => None,
        }
    }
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
    /// written, if these are not the concepts of `context` or are too many for the format.
    pub fn write<G: Display, M: Display>(
        &self,
        context: &Context<G, M>,
        format: LatticeFormat,
        mut writer: impl Write,
    ) -> io::Result<()> {
        let refuse = |why: String| Err(io::Error::new(io::ErrorKind::InvalidInput, why));
        if let Some(most) = format.max_concepts().filter(|&most| self.len() > most) {
            return refuse(format!(
                "{} concepts are too many for SVG or TikZ, which draw at most {most}; \
                 keep fewer with a minimum support, or write DOT, JSON or CSV",
                self.len()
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
            LatticeFormat::Svg => diagram::lay_out(self, &names, format)?.write_svg(&mut out),
            LatticeFormat::Tikz => diagram::lay_out(self, &names, format)?.write_tikz(&mut out),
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

/// The support that a diagram of an iceberg shows at a concept. A reader cannot count the objects
/// below the concept, since the rare concepts are left out with their objects.
fn support_label(lattice: &Lattice, concept: ConceptId) -> Option<String> {
    (lattice.is_iceberg()).then(|| format!("({})", lattice.support(concept)))
}
