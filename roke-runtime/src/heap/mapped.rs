//! Gives each large block a mapping of its own, which grows without a copy.
//!
//! In the heap, a vector that doubles leaves its earlier blocks behind, and they add up to its own size.

use super::glibc::{LARGE_PAGE, PAGE, prefer_large_pages};
use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{c_int, c_long, c_void};

const SMALLEST_MAPPED: usize = 2 * LARGE_PAGE;

const PROT_READ_WRITE: c_int = 3;
const MAP_PRIVATE: c_int = 2;
const MAP_ANONYMOUS: c_int =
    if cfg!(any(target_arch = "mips", target_arch = "mips64")) { 0x800 } else { 0x20 };
const MREMAP_MAYMOVE: c_int = 1;
const MAP_FAILED: usize = usize::MAX;

unsafe extern "C" {
    fn mmap(
        at: *mut c_void,
        length: usize,
        access: c_int,
        flags: c_int,
        file: c_int,
        offset: c_long,
    ) -> *mut c_void;
    fn mremap(at: *mut c_void, length: usize, new_length: usize, flags: c_int, ...) -> *mut c_void;
    fn munmap(at: *mut c_void, length: usize) -> c_int;
}

/// [`System`], but for large blocks.
pub struct Blocks;

#[inline]
fn is_mapped(layout: Layout) -> bool {
    layout.size() >= SMALLEST_MAPPED && layout.align() <= PAGE
}

fn length(layout: Layout) -> usize {
    layout.size().next_multiple_of(LARGE_PAGE)
}

/// Null if the call that gave `start` has failed.
fn finished(start: *mut c_void, layout: Layout) -> *mut u8 {
    if start.addr() == MAP_FAILED {
        return std::ptr::null_mut();
    }
    prefer_large_pages(start.cast(), length(layout));
    start.cast()
}

/// It is all zeros.
#[cold]
fn map(layout: Layout) -> *mut u8 {
    let flags = MAP_PRIVATE | MAP_ANONYMOUS;
    // SAFETY: a mapping at an address that the system chooses touches no other memory.
    finished(unsafe { mmap(std::ptr::null_mut(), length(layout), PROT_READ_WRITE, flags, -1, 0) }, layout)
}

// SAFETY: the caller gives a block back with the layout that it has, and the layout alone says whether it is a mapping
// and how long that is. So each block returns to where it came from. A mapping starts at a page, which is aligned enough.
unsafe impl GlobalAlloc for Blocks {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if is_mapped(layout) { map(layout) } else { unsafe { System.alloc(layout) } }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if is_mapped(layout) { map(layout) } else { unsafe { System.alloc_zeroed(layout) } }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if is_mapped(layout) {
            unsafe { munmap(block.cast(), length(layout)) };
        } else {
            unsafe { System.dealloc(block, layout) }
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that this size makes a layout.
        let new = unsafe { Layout::from_size_align_unchecked(size, old.align()) };
        match (is_mapped(old), is_mapped(new)) {
            (false, false) => unsafe { System.realloc(block, old, size) },
            (true, true) => {
                finished(unsafe { mremap(block.cast(), length(old), length(new), MREMAP_MAYMOVE) }, new)
            }
            _ => {
                let moved = unsafe { self.alloc(new) };
                if !moved.is_null() {
                    // SAFETY: both blocks are live, distinct, and at least this long.
                    unsafe { moved.copy_from_nonoverlapping(block, size.min(old.size())) };
                    unsafe { self.dealloc(block, old) };
                }
                moved
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_keeps_its_bytes_as_it_moves_between_the_heap_and_mappings() {
        let sizes =
            [100, SMALLEST_MAPPED - 1, SMALLEST_MAPPED, 9 * LARGE_PAGE + 1, SMALLEST_MAPPED + 1, 5000];
        let mut layout = Layout::from_size_align(3 * LARGE_PAGE, 32).unwrap();
        let mut block = unsafe { Blocks.alloc_zeroed(layout) };
        let mut filling = 0;
        for size in sizes {
            block = unsafe { Blocks.realloc(block, layout, size) };
            assert_eq!(block.addr() % 32, 0);
            let kept = unsafe { std::slice::from_raw_parts(block, size.min(layout.size())) };
            assert!(kept.iter().all(|&byte| byte == filling));
            filling += 1;
            unsafe { block.write_bytes(filling, size) };
            layout = Layout::from_size_align(size, 32).unwrap();
        }
        unsafe { Blocks.dealloc(block, layout) };
    }

    #[test]
    fn a_mapping_that_the_system_refuses_is_null() {
        let layout = Layout::from_size_align(isize::MAX as usize / 2, 8).unwrap();
        assert!(unsafe { Blocks.alloc(layout) }.is_null());
    }
}
