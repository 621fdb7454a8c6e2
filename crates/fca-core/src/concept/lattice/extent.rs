//! The extents along a path from the top, all in one array: each is a prefix of the one before.

use crate::concept::ids::{self, AttributeId, ObjectId};
use crate::concept::incidence::Incidence;

pub(super) struct NestedExtents {
    objects: Vec<ObjectId>,
    /// Where each object is in `objects`.
    places: Vec<u32>,
}

impl NestedExtents {
    pub(super) fn new(objects: usize) -> Self {
        Self {
            objects: ids::first(objects).collect(),
            places: (0..objects as u32).collect(),
        }
    }

    /// Reorders the extent of `len` objects, and returns those with the attribute, which now come
    /// first, and those without.
    pub(super) fn split(
        &mut self,
        incidence: &Incidence,
        len: usize,
        attribute: AttributeId,
    ) -> (&[ObjectId], &[ObjectId]) {
        let column = incidence.columns.of(attribute);
        let mut kept = 0;
        // Going through the column beats searching it for each object, until it is far longer.
        if column.len() < len || (!incidence.columns.is_dense(attribute) && column.len() < 8 * len)
        {
            for object in column {
                let place = self.places[object.index()] as usize;
                if place < len {
                    self.swap(kept, place);
                    kept += 1;
                }
            }
        } else {
            // From both ends, so that only objects on the wrong side move.
            let has = incidence.columns.member_of(attribute);
            let mut end = len;
            while kept < end {
                if has(self.objects[kept]) {
                    kept += 1;
                    continue;
                }
                end -= 1;
                while kept < end && !has(self.objects[end]) {
                    end -= 1;
                }
                if kept < end {
                    self.swap(kept, end);
                    kept += 1;
                }
            }
        }
        self.objects[..len].split_at(kept)
    }

    #[inline]
    fn swap(&mut self, a: usize, b: usize) {
        self.objects.swap(a, b);
        self.places[self.objects[a].index()] = a as u32;
        self.places[self.objects[b].index()] = b as u32;
    }
}
