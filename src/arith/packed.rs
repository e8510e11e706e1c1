//! A read-only list of integers in one allocation.
//!
//! Copying a polynomial into separate `mpz_t`s costs more than solving most polynomials does.

use super::limbs::limbs;
use gmp_mpfr_sys::gmp::mpz_t;
use rug::Integer;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

const HEADER_WORDS: usize = size_of::<mpz_t>() / size_of::<u64>();
const _: () = assert!(size_of::<Integer>() == 8 * HEADER_WORDS && align_of::<Integer>() <= 8);

/// `len` `mpz_t` headers, then the limbs that they point to, then a zero limb: GMP may read the
/// first limb of an integer that is zero.
pub struct Packed {
    words: NonNull<[MaybeUninit<u64>]>,
    len: usize,
}

// SAFETY: the allocation is owned, and never written after construction.
unsafe impl Send for Packed {}
// SAFETY: as above.
unsafe impl Sync for Packed {}

impl Packed {
    pub fn new(integers: &[&Integer]) -> Self {
        let len: usize = integers.len();
        let total: usize = HEADER_WORDS * len + integers.iter().map(|n| limbs(n).len()).sum::<usize>() + 1;
        let words: NonNull<[MaybeUninit<u64>]> =
            NonNull::from(Box::leak(Box::<[u64]>::new_uninit_slice(total)));
        let base: NonNull<u64> = words.cast();
        let mut next: usize = HEADER_WORDS * len;
        for (i, n) in integers.iter().enumerate() {
            let source: &[u64] = limbs(n);
            let size: i32 = source.len() as i32 * n.cmp0() as i32;
            // SAFETY: `total` counts header `i` and these limbs, and the allocation is fresh.
            unsafe {
                let target: NonNull<u64> = base.add(next);
                match *source {
                    [only] => target.write(only),
                    _ => target.as_ptr().copy_from_nonoverlapping(source.as_ptr(), source.len()),
                }
                base.cast::<mpz_t>().add(i).write(mpz_t { alloc: 0, size, d: target.cast() });
            }
            next += source.len();
        }
        // SAFETY: `next` is `total - 1` now.
        unsafe { base.add(next).write(0) };
        Self { words, len }
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[Integer] {
        // SAFETY: `Integer` is a transparent `mpz_t`, and these have the form that `mpz_roinit_n`
        // gives. Behind a shared slice they are never written, reallocated or freed.
        unsafe { std::slice::from_raw_parts(self.words.as_ptr().cast::<Integer>(), self.len) }
    }
}

impl Drop for Packed {
    fn drop(&mut self) {
        // SAFETY: `words` is the box that `new` leaked.
        drop(unsafe { Box::from_raw(self.words.as_ptr()) });
    }
}
