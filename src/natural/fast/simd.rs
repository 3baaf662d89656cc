//! Picks, at run time, the AVX2 build of a kernel or the one that runs anywhere.

/// Evaluates an expression that is compiled twice, once inside each caller in [`dispatch`]. That
/// reaches only what is inlined, so a kernel and all that it calls is `#[inline(always)]`.
macro_rules! vectorised {
    ($kernel:expr) => {
        $crate::natural::fast::dispatch(
            #[inline(always)]
            || $kernel,
        )
    };
}
pub(super) use vectorised;

#[inline(always)]
#[allow(unsafe_code)]
pub fn dispatch<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if has_avx2() {
        #[target_feature(enable = "avx2")]
        unsafe fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `with_avx2` asks only that the processor have AVX2, which was just checked.
        return unsafe { with_avx2(kernel) };
    }
    portable(kernel)
}

/// Out of line, as the other build is, so that a caller's short path stays small.
#[inline(never)]
fn portable<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

#[inline]
fn has_avx2() -> bool {
    #[cfg(test)]
    if super::tests::PORTABLE.get() {
        return false;
    }
    #[cfg(target_arch = "x86_64")]
    return !cfg!(without_avx2) && std::arch::is_x86_feature_detected!("avx2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// The size at which an algorithm takes over, for each build of the kernels. All were found with
/// `tools/bench --crossover`.
pub struct Threshold {
    pub avx2: usize,
    pub portable: usize,
}

impl Threshold {
    /// For the assertion that a kernel's proof reaches this far in both builds.
    #[allow(dead_code, reason = "Rust 1.85 does not count a use in `const _`")]
    pub const fn most(&self) -> usize {
        if self.avx2 > self.portable { self.avx2 } else { self.portable }
    }

    #[inline]
    pub fn reached_by(&self, size: usize) -> bool {
        size >= self.avx2.min(self.portable)
            && size >= if has_avx2() { self.avx2 } else { self.portable }
    }
}
