//! One bit for each slot of an envelope.

use std::ops::Range;

#[derive(Default)]
pub struct Bits(pub Vec<u64>);

impl Bits {
    pub fn resize(&mut self, slots: usize) {
        self.0.resize(slots.div_ceil(64), 0);
    }

    /// The words that hold `slots`.
    #[inline(always)]
    pub fn words(slots: &Range<usize>) -> Range<usize> {
        slots.start / 64..slots.end.div_ceil(64)
    }

    /// The bits of one of those words that stand for `slots`.
    #[inline(always)]
    pub fn mask(word: usize, slots: &Range<usize>) -> u64 {
        let before = slots.start.saturating_sub(word * 64);
        let after = (word * 64 + 64).saturating_sub(slots.end);
        (u64::MAX << before) & (u64::MAX >> after)
    }

    #[inline(always)]
    fn last(&self, slots: Range<usize>, flip: u64) -> Option<usize> {
        Self::words(&slots).rev().find_map(|word| {
            let bits = (self.0[word] ^ flip) & Self::mask(word, &slots);
            bits.checked_ilog2().map(|bit| word * 64 + bit as usize)
        })
    }

    #[inline(always)]
    pub fn last_set(&self, slots: Range<usize>) -> Option<usize> {
        self.last(slots, 0)
    }

    #[inline(always)]
    pub fn last_clear(&self, slots: Range<usize>) -> Option<usize> {
        self.last(slots, u64::MAX)
    }

    #[inline(always)]
    pub fn first_and_last(&self, slots: &Range<usize>) -> Option<(usize, usize)> {
        let first = Self::words(slots).find_map(|word| {
            let bits = self.0[word] & Self::mask(word, slots);
            (bits != 0).then(|| word * 64 + bits.trailing_zeros() as usize)
        });
        first.zip(self.last_set(slots.clone()))
    }
}
