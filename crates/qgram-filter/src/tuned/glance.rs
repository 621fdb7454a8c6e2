//! Answers that take a bounded time and no set-up, for callers with many short haystacks.
//! For `keysift`, and no part of the stable API.

use super::TunedFilter;
use super::hash::{self, Seed, with_words};
use super::kernel::Marked;
use super::tier::Tier;

/// A glance takes in this many starts. Beyond them, a scan's set-up no longer counts.
const REACH: usize = 512;

/// How many windows are tried in a tier with no vector sieve: about what setting up a scan costs.
const EARLY: usize = 32;

/// How many keywords a glance may compare with the text.
const TRIES: usize = 24;

#[doc(hidden)]
impl TunedFilter {
    /// Whether a glance shows that nothing matches.
    #[inline]
    pub fn rules_out(&self, haystack: &[u8]) -> bool {
        haystack.len() < self.keywords.min_len()
            || (self.is_light && haystack.len() <= REACH && self.has_no_marks(haystack))
    }

    fn has_no_marks(&self, haystack: &[u8]) -> bool {
        self.tiers
            .iter()
            .all(|tier| self.first_marks(tier, haystack).bits == 0)
    }

    /// Whether anything matches, if a glance shows it.
    pub fn glance(&self, haystack: &[u8]) -> Option<bool> {
        if haystack.len() < self.keywords.min_len() {
            return Some(false);
        }
        let (mut tries, mut is_clear) = (TRIES, haystack.len() <= REACH);
        for tier in &self.tiers {
            if !self.is_light && !tier.frequent {
                return None;
            }
            let marked = self.first_marks(tier, haystack);
            if marked.bits != 0
                && tier.matches_at(marked, self.keywords.as_bytes(), haystack, &mut tries)
            {
                return Some(true);
            }
            is_clear &= marked.bits == 0;
        }
        is_clear.then_some(false)
    }

    #[inline(always)]
    fn first_marks(&self, tier: &Tier, haystack: &[u8]) -> Marked {
        match tier.starts_in(haystack) {
            0 => Marked::NONE,
            starts if tier.sieve.is_in_registers(self.cpu) => {
                tier.sieve.find(self.cpu, haystack, 0..starts.min(REACH))
            }
            starts => Marked::all(0..starts.min(EARLY)),
        }
    }
}

impl Tier {
    #[inline(always)]
    fn matches_at(
        &self,
        marked: Marked,
        keywords: &[u8],
        haystack: &[u8],
        tries: &mut usize,
    ) -> bool {
        with_words!(self.window, W => marked.starts().any(#[inline(always)] |at| {
            let hash = hash::wide(self.window.read_at::<W>(haystack, at), Seed::WINDOW);
            self.windows.may_hold(hash) && self.verifier.matches_at(hash, keywords, (haystack, at), tries)
        }))
    }
}
