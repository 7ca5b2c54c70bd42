//! The settings of glibc's allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const M_TRIM_THRESHOLD: c_int = -1;
const M_TOP_PAD: c_int = -2;
const M_MMAP_THRESHOLD: c_int = -3;
const M_ARENA_MAX: c_int = -8;
const MADV_HUGEPAGE: c_int = 14;
pub const PAGE: usize = 4096;
pub const LARGE_PAGE: usize = 2 << 20;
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
    // What is worth a mapping gets one in `mapped`.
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

/// A mapping must be advised whole, or it can no longer be grown.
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
