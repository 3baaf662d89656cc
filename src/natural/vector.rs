//! Picks, at run time, the AVX2 build of a kernel or the one that runs anywhere.

/// Runs `kernel`, compiled for the best vector unit there is.
///
/// The compiler builds the kernel twice, once inside each caller below. That reaches only what
/// is inlined, so a kernel and everything it calls is marked `#[inline(always)]`.
#[inline(always)]
#[allow(unsafe_code)]
pub fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if has_avx2() {
        #[target_feature(enable = "avx2")]
        unsafe fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `with_avx2` asks only that the processor have AVX2, which was just checked.
        return unsafe { with_avx2(kernel) };
    }
    kernel()
}

#[cfg(target_arch = "x86_64")]
fn has_avx2() -> bool {
    #[cfg(test)]
    if super::tests::PORTABLE.get() {
        return false;
    }
    std::arch::is_x86_feature_detected!("avx2")
}
