//! The shift that skips nothing.

use super::{Rule, Window};
use crate::guard::{Draft, Guard};
use crate::modifier::Words;
use crate::{BuildError, TableLimits};

/// Moves by one symbol. With the no-factor shift added, this is the shift of BOM and SBOM.
pub struct One;

impl<G: Guard> Rule<G> for One {
    type Tables = ();

    fn tables(_: &Draft, _: &Words, _: TableLimits) -> Result<(), BuildError> {
        Ok(())
    }

    #[inline(always)]
    fn distance((): &(), _: &Window) -> usize {
        1
    }
}
