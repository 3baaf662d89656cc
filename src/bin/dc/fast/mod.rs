//! What makes the process quicker in the default build.

#![allow(unsafe_code)]

use std::ffi::c_int;

/// Blocks from this size on ask Linux for huge pages. Page faults otherwise take a quarter of the
/// time of a long product.
const HUGE_PAGES_MIN: usize = 4 << 20;
const MADV_HUGEPAGE: c_int = 14;

unsafe extern "C" {
    fn madvise(start: *mut u8, length: usize, advice: c_int) -> c_int;
}

/// Tells the system about a block that the allocator has just given out.
pub fn advise(block: *mut u8, size: usize) {
    if cfg!(target_os = "linux") && size >= HUGE_PAGES_MIN {
        let lead = block.addr() % 4096;
        // SAFETY: this advice changes no contents, and a refusal does no harm.
        unsafe { madvise(block.wrapping_sub(lead), lead + size, MADV_HUGEPAGE) };
    }
}

/// Copies up to 16 bytes by two fixed copies that may overlap, and declines more. Most lines are short,
/// and musl's `memcpy` is slow to start: without this the static binary takes 1.6 times as long on the
/// workloads `print` and `text`.
#[inline]
pub fn copy_short(to: &mut [u8], from: &[u8]) -> bool {
    fn ends<const N: usize>(to: &mut [u8], from: &[u8]) {
        let last = from.len() - N;
        to[..N].copy_from_slice(&from[..N]);
        to[last..][..N].copy_from_slice(&from[last..][..N]);
    }
    match from.len() {
        1..=2 => ends::<1>(to, from),
        3..=4 => ends::<2>(to, from),
        5..=8 => ends::<4>(to, from),
        9..=16 => ends::<8>(to, from),
        _ => return false,
    }
    true
}
