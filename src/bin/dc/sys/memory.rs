//! The system's allocator, with an orderly end in place of an abort when memory runs out.

use std::alloc::{GlobalAlloc, Layout, System};

pub struct Allocator {
    /// Must not allocate.
    pub out_of_memory: fn() -> !,
}

impl Allocator {
    fn granted(&self, block: *mut u8, _size: usize) -> *mut u8 {
        if block.is_null() {
            (self.out_of_memory)();
        }
        #[cfg(feature = "fast")]
        crate::fast::advise(block, _size);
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
