//! Watching a scan: where its windows end and how much of the text it reads.

use std::ops::ControlFlow;

use crate::{Match, Matcher};

/// What a scan tells of its work. `()` ignores it all, and its calls compile to nothing.
pub trait Observer {
    /// The scan starts on the window that ends just before this offset.
    #[inline]
    fn window(&mut self, _end: usize) {}

    /// The scan looked at this many more symbols of the text. A symbol counts again in each window
    /// that reads it, and in each comparison with a keyword.
    #[inline]
    fn read(&mut self, _symbols: usize) {}
}

impl Observer for () {}

/// A matcher whose scan can be watched.
pub trait Observable: Matcher {
    /// As [`Matcher::scan`], and tells `observer` of each window and each symbol read.
    fn scan_observed<O: Observer>(
        &self,
        haystack: &[u8],
        observer: &mut O,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()>;

    /// Counts the work of a whole scan.
    fn scan_stats(&self, haystack: &[u8]) -> ScanStats {
        let mut stats = ScanStats::default();
        let _ = self.scan_observed(haystack, &mut stats, &mut |_| ControlFlow::Continue(()));
        stats
    }

    /// Records the windows of a whole scan.
    fn trace(&self, haystack: &[u8]) -> Trace {
        let mut trace = Trace::default();
        let _ = self.scan_observed(haystack, &mut trace, &mut |_| ControlFlow::Continue(()));
        trace
    }
}

/// An [`Observer`] that counts windows and symbols, in constant memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ScanStats {
    windows: u64,
    symbols_read: u64,
}

impl ScanStats {
    /// The number of windows.
    pub fn windows(&self) -> u64 {
        self.windows
    }

    /// The number of symbols read.
    pub fn symbols_read(&self) -> u64 {
        self.symbols_read
    }
}

impl Observer for ScanStats {
    #[inline]
    fn window(&mut self, _end: usize) {
        self.windows += 1;
    }

    #[inline]
    fn read(&mut self, symbols: usize) {
        self.symbols_read += symbols as u64;
    }
}

/// An [`Observer`] that keeps every window's end, and counts symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    window_ends: Vec<usize>,
    symbols_read: u64,
}

impl Trace {
    /// The offset just after each window, in the order scanned.
    pub fn window_ends(&self) -> &[usize] {
        &self.window_ends
    }

    /// The number of symbols read.
    pub fn symbols_read(&self) -> u64 {
        self.symbols_read
    }
}

impl Observer for Trace {
    #[inline]
    fn window(&mut self, end: usize) {
        self.window_ends.push(end);
    }

    #[inline]
    fn read(&mut self, symbols: usize) {
        self.symbols_read += symbols as u64;
    }
}
