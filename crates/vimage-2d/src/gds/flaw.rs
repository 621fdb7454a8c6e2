//! What is wrong or doubtful in a file, and matters only to a search that uses that cell and layer.

use fca_core::escape::visible;
use hashbrown::HashSet;

use super::library::{CellId, LayerSet};
use super::{FlattenError, Library, ReadError, ReadOptions};
use crate::Layer;

/// The memory of a flaw, beside that of its message.
const FLAW_BYTES: usize = 200;

/// Where KLayout draws another thing than the GDSII specification says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub(super) enum Doubt {
    #[error(
        "a reference's magnification is absolute to the GDSII specification, and relative to KLayout"
    )]
    AbsoluteMagnification,
    #[error("a reference's angle is absolute to the GDSII specification, and relative to KLayout")]
    AbsoluteAngle,
    #[error(
        "a path has a negative width, which the GDSII specification does not magnify and KLayout does"
    )]
    NegativeWidth,
    #[error(
        "a path has a negative width, and its ends are drawn out by the GDSII specification and back by KLayout"
    )]
    NegativeEnds,
    #[error(
        "a path whose type is not 4 has extensions, which the GDSII specification ignores and KLayout draws"
    )]
    Extension,
}

/// What the references above a cell do to some copy of it.
#[derive(Clone, Copy, Default)]
struct Inherited {
    is_magnified: bool,
    /// Turned or mirrored.
    is_turned: bool,
}

impl Doubt {
    /// Whether the two readings differ in a cell that is placed so.
    fn matters(self, inherited: Inherited) -> bool {
        match self {
            Self::AbsoluteMagnification | Self::NegativeWidth => inherited.is_magnified,
            Self::AbsoluteAngle => inherited.is_turned,
            Self::NegativeEnds | Self::Extension => true,
        }
    }
}

#[derive(Clone, Debug)]
struct Flaw {
    cell: CellId,
    /// With none, it bears on every layer.
    layer: Option<Layer>,
    cause: Result<Doubt, String>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Flaws {
    /// Whether any fault ends the reading.
    is_strict: bool,
    is_as_klayout: bool,
    /// The first cell with a shape on a layer or datatype past 65535.
    pub(super) high_layer: Option<CellId>,
    /// About how much memory they take.
    pub(super) bytes: usize,
    found: Vec<Flaw>,
    /// One of a kind is kept for each cell and layer.
    seen: HashSet<(usize, Option<Layer>, Option<Doubt>)>,
}

impl Flaws {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            is_strict: !options.is_lenient,
            is_as_klayout: options.is_as_klayout,
            ..Self::default()
        }
    }

    pub(super) fn doubt(&mut self, cell: CellId, layer: Option<Layer>, doubt: Doubt) {
        if !self.is_as_klayout {
            self.add(Flaw {
                cell,
                layer,
                cause: Ok(doubt),
            });
        }
    }

    /// Notes something that is left out of a cell, or gives the error back.
    pub(super) fn fault(
        &mut self,
        cell: CellId,
        layer: Option<Layer>,
        error: ReadError,
    ) -> Result<(), ReadError> {
        if self.is_strict {
            return Err(error);
        }
        self.add(Flaw {
            cell,
            layer,
            cause: Err(error.to_string()),
        });
        Ok(())
    }

    fn add(&mut self, flaw: Flaw) {
        if self
            .seen
            .insert((flaw.cell.0, flaw.layer, flaw.cause.as_ref().ok().copied()))
        {
            self.bytes += FLAW_BYTES + flaw.cause.as_ref().err().map_or(0, String::capacity);
            self.found.push(flaw);
        }
    }

    /// For a reader that learns its cells' names last.
    pub(super) fn rename(&mut self, new: impl Fn(CellId) -> CellId) {
        self.found
            .iter_mut()
            .for_each(|flaw| flaw.cell = new(flaw.cell));
        self.high_layer = self.high_layer.map(new);
        self.seen.clear();
    }
}

impl Library {
    /// Refuses a library of which anything was left out, whether a top cell leads to it or not.
    pub(super) fn check_whole(&self) -> Result<(), FlattenError> {
        let fault = self
            .flaws
            .found
            .iter()
            .find_map(|it| it.cause.clone().err());
        let high_layer = self.flaws.high_layer.map(|cell| {
            let name = visible(self.name(cell));
            format!(
                "cell '{name}' has a shape on a layer or datatype past 65535, which is the limit"
            )
        });
        (fault.or(high_layer)).map_or(Ok(()), |cause| Err(FlattenError::Faulty { cause }))
    }

    /// Refuses a use of these cells and layers if a fault or a doubt bears on it. Otherwise it gives
    /// a warning of the faults elsewhere, if there are any.
    pub(super) fn review(
        &self,
        tops: &[CellId],
        layers: Option<&LayerSet>,
    ) -> Result<Vec<String>, FlattenError> {
        if self.flaws.found.is_empty() {
            return Ok(Vec::new());
        }
        let placed = self.inherited_below(tops);
        let (mut warnings, mut elsewhere) = (Vec::new(), Vec::new());
        for Flaw { cell, layer, cause } in &self.flaws.found {
            let is_wanted = layer.zip(layers).is_none_or(|(it, all)| all.contains(it));
            match (cause, placed[cell.0].filter(|_| is_wanted)) {
                (Ok(doubt), Some(inherited)) if doubt.matters(inherited) => {
                    return Err(FlattenError::Ambiguous {
                        cell: self.name(*cell).into(),
                        cause: doubt.to_string(),
                    });
                }
                (Ok(_), _) => {}
                (Err(cause), Some(_)) => {
                    return Err(FlattenError::Faulty {
                        cause: cause.clone(),
                    });
                }
                (Err(cause), None) => elsewhere.push(cause),
            }
        }
        if let [first, others @ ..] = &elsewhere[..] {
            let more = if others.is_empty() {
                String::new()
            } else {
                format!(", and {} more", others.len())
            };
            warnings.push(format!(
                "a fault in a cell or layer that is not used: {first}{more}"
            ));
        }
        Ok(warnings)
    }

    /// How each cell is placed when these are flattened, or `None` if it is not.
    fn inherited_below(&self, tops: &[CellId]) -> Vec<Option<Inherited>> {
        let mut placed = vec![None; self.cells.len()];
        (tops.iter()).for_each(|top| placed[top.0] = Some(Inherited::default()));
        for &cell in self.bottom_up.iter().rev() {
            let Some(outer) = placed[cell.0] else {
                continue;
            };
            for reference in self.references(cell) {
                let [a, b, _, d, ..] = reference.first.numbers();
                let inner = placed[reference.cell.0].get_or_insert_default();
                inner.is_magnified |= outer.is_magnified || (a.hypot(b) - 1.0).abs() > 1e-12;
                inner.is_turned |= outer.is_turned || b != 0.0 || a < 0.0 || d < 0.0;
            }
        }
        placed
    }
}
