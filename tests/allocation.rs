//! Numbers that fit a word cost no allocation.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use dc9::{Machine, Memory, Settings};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn more_turns_of_a_loop_on_words_allocate_no_more() {
    let work = "4k li 1.25* 7/ .003- v 3^ p 2.5% 1.1~+ Sb Lb 0:c 0;c Z n 0k li 99 1009| P FF s.";
    let allocations = |turns: u32| {
        let program = format!("1si [{work} li1+dsi {turns:05}>a]dsax");
        let (mut machine, mut host) = (Machine::new(Settings::default()), Memory::default());
        host.output.reserve(1 << 20);
        let before = ALLOCATIONS.get();
        machine.run_expression("-e", program.as_bytes(), &mut host);
        assert_eq!(host.errors, b"");
        ALLOCATIONS.get() - before
    };
    assert_eq!(allocations(10), allocations(1000));
}
