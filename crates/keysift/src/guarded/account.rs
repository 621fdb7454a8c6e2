//! How far the filter is behind. Each thread keeps an account of its own, so that calls on short
//! texts do not fight over a cache line.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use qgram_filter::meter::Work;

/// Threads past this many share accounts. They may then overwrite each other's entries, which only
/// moves a hand-over a little.
const ACCOUNTS: usize = 16;

#[derive(Default)]
pub(super) struct Accounts([Account; ACCOUNTS]);

impl Accounts {
    /// This thread's.
    #[inline]
    pub(super) fn own(&self) -> &Account {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        thread_local! {
            static NUMBER: Cell<Option<usize>> = const { Cell::new(None) };
        }
        let number = NUMBER.with(|own| {
            own.get().unwrap_or_else(|| {
                let number = THREADS.fetch_add(1, Relaxed);
                own.set(Some(number));
                number
            })
        });
        &self.0[number % ACCOUNTS]
    }
}

#[derive(Default)]
#[repr(align(64))]
pub(super) struct Account {
    excess: AtomicU64,
    owed: AtomicUsize,
}

impl Account {
    /// The filter's excess work so far.
    #[inline]
    pub(super) fn excess(&self) -> Work {
        self.excess.load(Relaxed)
    }

    #[inline]
    pub(super) fn set_excess(&self, work: Work) {
        self.excess.store(work, Relaxed);
    }

    /// The bytes that an automaton is to take before the filter is tried again.
    #[inline]
    pub(super) fn owed(&self) -> usize {
        self.owed.load(Relaxed)
    }

    #[inline]
    pub(super) fn set_owed(&self, bytes: usize) {
        self.owed.store(bytes, Relaxed);
    }
}
