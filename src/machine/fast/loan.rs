//! The memory that ops and the pages of arrays take beyond what the core would.
//!
//! It is lent from one allowance for each thread, so no program can make it add up to more. Whoever
//! gets no loan does without: a macro runs unfused, and an array keeps its entries in a B-tree.

use std::cell::Cell;

/// In bytes. With the freed buffers that `natural` keeps, and the literals that fusing holds on the
/// way, that stays under 40 MB. The fuzzers get so little that they use it up.
pub const ALLOWANCE: usize = if cfg!(fuzzing) { 64 << 10 } else { 16 << 20 };

thread_local! {
    static LENT: Cell<usize> = const { Cell::new(0) };
}

/// So many bytes, which are repaid when this is dropped.
#[derive(Default)]
pub struct Loan(u32);

impl Loan {
    /// Makes the loan at least `bytes`, unless all loans together would then pass `ceiling`.
    pub fn raise_to(&mut self, bytes: usize, ceiling: usize) -> bool {
        debug_assert!(ceiling <= ALLOWANCE);
        let more = bytes.saturating_sub(self.0 as usize);
        let is_granted = more <= ceiling.saturating_sub(LENT.get());
        if is_granted {
            LENT.set(LENT.get() + more);
            self.0 += more as u32;
        }
        is_granted
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        LENT.set(LENT.get() - self.0 as usize);
    }
}
