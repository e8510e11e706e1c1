//! Exact division of the values at a power of two.

use super::{Division, LONGEST_DIVIDEND};
use crate::arith::interrupt::poll;
use crate::poly::kronecker::{pack, unpack};
use crate::poly::shape::{Size, ceil_log2};
use rug::Integer;

/// For an `a` that is no shorter than `b`, and a quotient that can have `most_bits` bits at most.
/// Undecided if the values grow too long.
pub fn quotient(a: &[Integer], b: &[Integer], most_bits: u64) -> Division {
    let (dividend, divisor): (Size, Size) = (Size::of(a), Size::of(b));
    let mut width: u64 = dividend.bits.max(divisor.bits) + ceil_log2(divisor.terms) + 8;
    while width * dividend.len <= 2 * LONGEST_DIVIDEND {
        poll();
        let (value, rest): (Integer, Integer) = pack(a, width).div_rem(pack(b, width));
        if rest.cmp0().is_ne() {
            return Division::Inexact;
        }
        // The product and the dividend agree at 2^width, so they are equal if both fit the width.
        let mut quotient: Vec<Integer> = unpack(&value, width);
        if Size::of(&quotient).product_bits(divisor) < width {
            quotient.truncate(a.len() + 1 - b.len());
            return Division::Exact(quotient);
        }
        if (Size { bits: most_bits, ..divisor }).product_bits(divisor) < width {
            return Division::Inexact;
        }
        width *= 2;
    }
    Division::Undecided
}
