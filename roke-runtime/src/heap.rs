//! The system's allocator, as it suits a process which solves and exits.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

/// A block of this size gets large pages wherever it lies.
const LARGE_BLOCK: usize = 4 << 20;

/// The system's allocator, except that running out of memory is an ordinary failure and no crash.
pub struct Heap;

static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static COUNTED: AtomicIsize = AtomicIsize::new(0);

impl Heap {
    /// Only a profile counts, since threads that did would slow one another.
    pub fn start_counting() {
        IS_COUNTING.store(true, Relaxed);
    }

    /// The bytes taken since counting began, less those given back.
    pub fn counted() -> isize {
        COUNTED.load(Relaxed)
    }
}

#[inline]
fn count(bytes: isize) {
    if IS_COUNTING.load(Relaxed) {
        COUNTED.fetch_add(bytes, Relaxed);
    }
}

// SAFETY: each method hands its arguments to `System` and returns what that gave, or never returns.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(-layout.size().cast_signed());
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        exhausted();
    }
    count(size.cast_signed());
    if size >= LARGE_BLOCK {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        glibc::prefer_large_pages(block, size);
    }
    block
}

/// Allocates nothing, and says it once however many threads come here.
#[cold]
fn exhausted() -> ! {
    static SAID: Once = Once::new();
    SAID.call_once(|| {
        let line = b"error: out of memory; this run needs more than the system or its limits allow\n";
        let _ = std::io::stderr().write_all(line);
    });
    std::process::exit(1)
}

/// Has the allocator keep freed memory, and back the heap with large pages where it can.
///
/// A fresh page costs more than the work that a solver does on it. For binaries only: the settings
/// hold for the whole process, and a library has no business changing them.
pub fn keep_warm() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    glibc::keep_warm();
}

/// Each further thread has a heap of its own. This gives it large pages too, if [`keep_warm`] has been called.
pub fn keep_thread_warm() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    glibc::keep_thread_warm();
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc {
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::ffi::{c_int, c_void};
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    const M_TRIM_THRESHOLD: c_int = -1;
    const M_TOP_PAD: c_int = -2;
    const M_MMAP_THRESHOLD: c_int = -3;
    const M_ARENA_MAX: c_int = -8;
    const MADV_HUGEPAGE: c_int = 14;
    const PAGE: usize = 4096;
    const LARGE_PAGE: usize = 2 << 20;
    /// Address space, most of which is never touched.
    const RESERVE: usize = 128 << 20;
    /// The size and the alignment of a thread's heap.
    const THREAD_HEAP: usize = 64 << 20;

    static HAS_RESERVE: AtomicBool = AtomicBool::new(false);

    unsafe extern "C" {
        fn mallopt(parameter: c_int, value: c_int) -> c_int;
        fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
    }

    pub fn keep_warm() {
        if memory_is_limited() {
            // Each thread's own arena would take 64 MB of the limit.
            return set(M_ARENA_MAX, 1);
        }
        set(M_TRIM_THRESHOLD, c_int::MAX);
        set(M_MMAP_THRESHOLD, 32 << 20);
        set(M_TOP_PAD, RESERVE as c_int);
        // This grows the heap by the reserve, which follows the block.
        let layout = Layout::new::<[u8; LARGE_PAGE]>();
        // SAFETY: the size is not zero.
        let block = unsafe { System.alloc(layout) };
        if block.is_null() {
            return set(M_TOP_PAD, LARGE_PAGE as c_int);
        }
        prefer_large_pages(block, RESERVE);
        // SAFETY: the block came from `System`, with this layout.
        unsafe { System.dealloc(block, layout) };
        HAS_RESERVE.store(true, Relaxed);
    }

    pub fn keep_thread_warm() {
        if HAS_RESERVE.load(Relaxed) {
            let mut block = Vec::<u8>::with_capacity(PAGE);
            let start = block.as_mut_ptr();
            prefer_large_pages(start, THREAD_HEAP - start.addr() % THREAD_HEAP);
        }
    }

    /// Whole pages are advised, since a mapping that is advised in part cannot be grown in place.
    #[cold]
    pub fn prefer_large_pages(block: *mut u8, size: usize) {
        let before = block.addr() % PAGE;
        // SAFETY: this advice changes no byte and no permission, whatever the range holds.
        unsafe { madvise(block.wrapping_sub(before).cast(), before + size, MADV_HUGEPAGE) };
    }

    fn set(parameter: c_int, value: c_int) {
        // SAFETY: `mallopt` takes plain integers, and rejects those that it does not know.
        unsafe { mallopt(parameter, value) };
    }

    /// Whether `ulimit -v` or `ulimit -d` is in force. Both count memory that is only reserved.
    fn memory_is_limited() -> bool {
        let Ok(limits) = std::fs::read_to_string("/proc/self/limits") else { return true };
        limits.lines().any(|line| {
            let limit = line.strip_prefix("Max address space").or(line.strip_prefix("Max data size"));
            limit.is_some_and(|limit| !limit.trim_start().starts_with("unlimited"))
        })
    }
}
