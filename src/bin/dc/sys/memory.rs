//! The system's allocator, with an orderly end in place of an abort when memory runs out.

use std::alloc::{GlobalAlloc, Layout, System};

use super::c;

/// Blocks from this size on ask Linux for huge pages. Page faults otherwise take a quarter of the
/// time of a long product.
const HUGE_PAGES_MIN: usize = 4 << 20;
const MADV_HUGEPAGE: i32 = 14;

pub struct Allocator {
    /// Must not allocate.
    pub out_of_memory: fn() -> !,
}

impl Allocator {
    fn granted(&self, block: *mut u8, size: usize) -> *mut u8 {
        if block.is_null() {
            (self.out_of_memory)();
        }
        if cfg!(target_os = "linux") && size >= HUGE_PAGES_MIN {
            let lead = block.addr() % 4096;
            // SAFETY: this advice changes no contents, and a refusal does no harm.
            unsafe { c::madvise(block.wrapping_sub(lead), lead + size, MADV_HUGEPAGE) };
        }
        block
    }
}

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Allocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        self.granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        self.granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}
