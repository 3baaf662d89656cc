//! Freed blocks that the allocator keeps for its next caller.
//!
//! Long arithmetic frees a block and asks for one like it straight after. C libraries, musl above
//! all, give such blocks back to the kernel in between, and every page then faults again.

use std::alloc::Layout;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

/// Blocks are kept in sizes from 2^`SMALLEST` to 2^`LARGEST` bytes: under 32 MB in all.
const SMALLEST: u32 = 10;
const LARGEST: u32 = 22;
const PER_SIZE: usize = 4;
/// That of every block on a shelf, and the least of any other, so that growing never changes it.
const ALIGNMENT: usize = 8;

/// Each slot is null, or the only pointer to a free block of the shelf's size.
pub struct Shelf([AtomicPtr<u8>; PER_SIZE]);

static SHELVES: [Shelf; (LARGEST - SMALLEST + 1) as usize] =
    [const { Shelf([const { AtomicPtr::new(ptr::null_mut()) }; PER_SIZE]) };
        (LARGEST - SMALLEST + 1) as usize];

/// The layout to ask the system for, which is no smaller, and the shelf for blocks that have it.
#[inline]
pub fn place(layout: Layout) -> (Layout, Option<&'static Shelf>) {
    if layout.size() > 1 << (SMALLEST - 1)
        && layout.size() <= 1 << LARGEST
        && layout.align() <= ALIGNMENT
    {
        let size = layout.size().next_power_of_two();
        if let Ok(rounded) = Layout::from_size_align(size, ALIGNMENT) {
            return (rounded, Some(&SHELVES[(size.ilog2() - SMALLEST) as usize]));
        }
    }
    (layout.align_to(ALIGNMENT).unwrap_or(layout), None)
}

impl Shelf {
    pub fn take(&self) -> Option<*mut u8> {
        let full = self.0.iter().filter(|slot| !slot.load(Ordering::Relaxed).is_null());
        full.map(|slot| slot.swap(ptr::null_mut(), Ordering::Acquire))
            .find(|block| !block.is_null())
    }

    /// Says whether there was room.
    pub fn put(&self, block: *mut u8) -> bool {
        let mut empty = self.0.iter().filter(|slot| slot.load(Ordering::Relaxed).is_null());
        empty.any(|slot| {
            slot.compare_exchange(ptr::null_mut(), block, Ordering::Release, Ordering::Relaxed)
                .is_ok()
        })
    }
}
