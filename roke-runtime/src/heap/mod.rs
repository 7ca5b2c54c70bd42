//! The system's allocator, as it suits a process which solves and exits.

#![allow(unsafe_code)]

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod mapped;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
use mapped::Blocks;
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
use std::alloc::System as Blocks;
use std::alloc::{GlobalAlloc, Layout};
use std::io::Write;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

/// The system's allocator, except that running out of memory is an ordinary failure and no crash, and that on Linux a
/// large block grows in place.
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

// SAFETY: each method hands its arguments to `Blocks` and returns what that gave, or never returns.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { Blocks.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { Blocks.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(-layout.size().cast_signed());
        granted(unsafe { Blocks.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        unsafe { Blocks.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        exhausted();
    }
    count(size.cast_signed());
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

/// Has the allocator keep the small blocks that are freed, and back the heap with large pages where it can.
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
