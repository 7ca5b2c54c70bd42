//! Settings of the system's allocator that suit a process which solves once and exits.

/// Has the allocator keep freed memory, and back the heap with large pages where it can.
///
/// A fresh page costs more than the work that a solver does on it. For binaries only: the settings
/// hold for the whole process, and a library has no business changing them.
pub fn keep_warm() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    glibc::keep_warm();
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
mod glibc {
    use std::ffi::{c_int, c_void};

    const M_TRIM_THRESHOLD: c_int = -1;
    const M_TOP_PAD: c_int = -2;
    const M_MMAP_THRESHOLD: c_int = -3;
    const MADV_HUGEPAGE: c_int = 14;
    const LARGE_PAGE: usize = 2 << 20;
    /// Address space, most of which is never touched.
    const RESERVE: usize = 128 << 20;

    unsafe extern "C" {
        fn mallopt(parameter: c_int, value: c_int) -> c_int;
        fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
    }

    pub fn keep_warm() {
        for (parameter, value) in
            [(M_TRIM_THRESHOLD, c_int::MAX), (M_MMAP_THRESHOLD, 32 << 20), (M_TOP_PAD, RESERVE as c_int)]
        {
            // SAFETY: `mallopt` takes plain integers, and rejects those that it does not know.
            unsafe { mallopt(parameter, value) };
        }
        // This grows the heap by the reserve, which follows the block.
        let mut block = Vec::<u8>::with_capacity(LARGE_PAGE);
        let start = block.as_mut_ptr().map_addr(|address| address.next_multiple_of(LARGE_PAGE));
        // SAFETY: this advice changes no byte and no permission, whatever the range holds.
        unsafe { madvise(start.cast(), RESERVE - LARGE_PAGE, MADV_HUGEPAGE) };
    }
}
