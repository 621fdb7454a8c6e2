//! A workbook's table of strings, to which its cells refer by number.

use std::io::{self, Write};

use super::lines::Lines;

/// Strings past this much are not kept. Each of them is searched once, and not in each of its cells.
const KEPT_BYTES: usize = 64 << 20;

#[derive(Default)]
pub(super) struct SharedStrings {
    text: String,
    /// Where each string ends, and whether a cell has shown it.
    strings: Vec<(u32, bool)>,
    is_full: bool,
}

impl SharedStrings {
    pub(super) fn add(&mut self, string: &str, lines: &mut Lines) -> io::Result<()> {
        let len = self.text.len() + string.len();
        self.is_full |= len + size_of_val(&self.strings[..]) > KEPT_BYTES;
        if self.is_full {
            return lines.write(string);
        }
        self.text.push_str(string);
        self.strings.push((len as u32, false));
        Ok(())
    }

    /// The string that a cell shows, if it was kept.
    pub(super) fn show(&mut self, number: usize) -> Option<&str> {
        self.strings.get_mut(number)?.1 = true;
        Some(self.get(number))
    }

    /// Writes those that no cell shows, such as what an editor left of a deleted cell.
    pub(super) fn write_unused(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = Lines::new(out);
        let mut unused = (0..self.strings.len()).filter(|&number| !self.strings[number].1);
        unused.try_for_each(|number| lines.write(self.get(number)))
    }

    fn get(&self, number: usize) -> &str {
        let start = number
            .checked_sub(1)
            .map_or(0, |before| self.strings[before].0);
        &self.text[start as usize..self.strings[number].0 as usize]
    }
}
