//! NFS, the no-factor shift: no match can cover a string that is part of no keyword.

use super::Modifiers;

pub(crate) struct NoFactorShift {
    /// The shortest keyword's length, or 0 if the modifier is off.
    reach: usize,
}

impl NoFactorShift {
    pub(crate) fn new(modifiers: Modifiers, shortest: usize) -> Self {
        let on = modifiers.has(Modifiers::NFS);
        Self {
            reach: if on { shortest } else { 0 },
        }
    }

    /// The shift after which the window starts where the `read` symbols do.
    #[inline(always)]
    pub(crate) fn distance(&self, read: usize) -> usize {
        self.reach.saturating_sub(read)
    }
}
