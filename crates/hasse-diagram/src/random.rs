//! A seeded random generator, so that a diagram is the same every time. It is written here so that
//! no update of a dependency can change anyone's diagram.

#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    /// A number from 0 up to `end`, which is left out.
    pub(crate) fn below(&mut self, end: usize) -> usize {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        (((self.0 >> 32) * end as u64) >> 32) as usize
    }

    /// A number from `-reach` to `reach`, other than 0.
    pub(crate) fn offset(&mut self, reach: i32) -> i32 {
        let number = self.below(2 * reach as usize) as i32 - reach;
        number + i32::from(number >= 0)
    }

    pub(crate) fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len())).copied()
    }
}
