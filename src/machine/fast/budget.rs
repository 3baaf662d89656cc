//! The budget for the memory that ops and array pages use beyond what the core would.
//!
//! Each thread has one budget, so no program can exceed it in total. Code that is refused falls
//! back: a macro runs unfused, and an array keeps its entries in a B-tree.

use std::cell::Cell;

/// The budget in bytes. Together with the free lists of `natural` and the literals that are held
/// during fusing, the extra memory stays under 40 MB. Fuzz builds get a small budget, so that they
/// exhaust it.
pub const BUDGET: usize = if cfg!(fuzzing) { 64 << 10 } else { 16 << 20 };

thread_local! {
    static RESERVED: Cell<usize> = const { Cell::new(0) };
}

/// A number of bytes taken from the budget. Dropping the reservation returns them.
#[derive(Default)]
pub struct Reservation(u32);

impl Reservation {
    /// Grows the reservation to at least `bytes`. Returns false, and changes nothing, if all
    /// reservations together would then exceed `ceiling`.
    pub fn raise_to(&mut self, bytes: usize, ceiling: usize) -> bool {
        debug_assert!(ceiling <= BUDGET);
        let more = bytes.saturating_sub(self.0 as usize);
        let is_granted = more <= ceiling.saturating_sub(RESERVED.get());
        if is_granted {
            RESERVED.set(RESERVED.get() + more);
            self.0 += more as u32;
        }
        is_granted
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        RESERVED.set(RESERVED.get() - self.0 as usize);
    }
}
