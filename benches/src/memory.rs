//! The peak memory of one run, in a process made for it.

use gmp_mpfr_sys::gmp;
use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

static COUNTING: AtomicBool = AtomicBool::new(false);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// Below this, the kernel's count of resident pages is too coarse.
const RESIDENT_FROM: u64 = 1 << 24;

fn count(old: usize, new: usize) {
    if COUNTING.load(Relaxed) {
        let change: isize = new as isize - old as isize;
        PEAK.fetch_max(HELD.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes on to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: as the caller promises.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        // SAFETY: as the caller promises.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        // SAFETY: as the caller promises.
        unsafe { System.dealloc(block, layout) }
    }
}

extern "C" fn gmp_allocate(size: usize) -> *mut c_void {
    // SAFETY: a null block is allowed.
    unsafe { gmp_reallocate(std::ptr::null_mut(), 0, size) }
}

unsafe extern "C" fn gmp_reallocate(block: *mut c_void, old: usize, new: usize) -> *mut c_void {
    count(old, new);
    // SAFETY: GMP's blocks come from malloc.
    unsafe { libc::realloc(block, new) }
}

unsafe extern "C" fn gmp_free(block: *mut c_void, size: usize) {
    count(size, 0);
    // SAFETY: GMP's blocks come from malloc.
    unsafe { libc::free(block) }
}

fn status_bytes(field: &str) -> Option<u64> {
    let status: String = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(
        1024 * status
            .lines()
            .find_map(|line| line.strip_prefix(field))?
            .split_whitespace()
            .next()?
            .parse::<u64>()
            .ok()?,
    )
}

/// The bytes that `work` holds at its peak: the growth of the resident set if that is large, and
/// otherwise what Rust and GMP allocate.
pub fn peak(work: impl FnOnce()) -> Option<u64> {
    // SAFETY: the functions are compatible with GMP's own, and no other thread runs.
    unsafe {
        gmp::set_memory_functions(Some(gmp_allocate), Some(gmp_reallocate), Some(gmp_free));
        libc::malloc_trim(0);
    }
    std::fs::write("/proc/self/clear_refs", "5").ok()?;
    let before: u64 = status_bytes("VmRSS:")?;
    COUNTING.store(true, Relaxed);
    work();
    COUNTING.store(false, Relaxed);
    let resident: u64 = status_bytes("VmHWM:")?.saturating_sub(before);
    Some(if resident >= RESIDENT_FROM { resident } else { PEAK.load(Relaxed) as u64 })
}
