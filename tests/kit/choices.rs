//! Choices drawn from bytes. When the bytes run out every choice is the first.

pub struct Choices<'a>(pub &'a [u8]);

impl Choices<'_> {
    pub fn is_spent(&self) -> bool {
        self.0.is_empty()
    }

    /// A choice that changes with any of the remaining bytes, and uses none up.
    pub fn checksum(&self) -> u8 {
        self.0.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        let width = if bound <= 256 { 1 } else { 4 };
        let taken;
        (taken, self.0) = self.0.split_at(self.0.len().min(width));
        taken.iter().fold(0, |value, &byte| value << 8 | usize::from(byte)) % bound
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }
}

pub fn seeded_bytes(seed: u64, count: usize) -> Vec<u8> {
    let mix = |index: u64| {
        let state = (seed << 24 | index).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let state = (state ^ state >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
        ((state ^ state >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 56) as u8
    };
    (1..=count as u64).map(mix).collect()
}
