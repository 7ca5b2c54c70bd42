//! Asking for memory before it is needed.

/// Starts to bring `value` into the cache, and does not wait for it. Other processors get no hint.
#[inline(always)]
#[allow(unsafe_code)]
pub fn prefetch<T>(value: *const T) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: the processor has the instruction, which reads and writes nothing, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(value.cast());
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse")))]
    let _ = value;
}
