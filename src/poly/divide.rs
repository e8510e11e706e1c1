//! Exact division.

use super::Polynomial;
use super::content::poll_if_large;
use super::kronecker::{pack, unpack};
use super::multiply::costs;
use super::shape::{Size, ceil_log2, terms, zeros};
use crate::arith::interrupt::poll;
use crate::arith::limbs::bit_length;
use rug::Integer;

/// The bits of the longest division left to one call of GMP, which cannot be interrupted.
const LONGEST_DIVIDEND: u64 = 1 << 25;

impl Polynomial {
    /// The quotient, if it is a polynomial with integer coefficients; `None` for a zero divisor.
    pub(crate) fn divide_exact(&self, divisor: &Self) -> Option<Self> {
        divisor.degree()?;
        if self.is_zero() {
            return Some(self.clone());
        }
        let (a, b): (&[Integer], &[Integer]) = (self.coefficients(), divisor.coefficients());
        let len: u64 = (a.len() + 1).checked_sub(b.len()).filter(|&len| len > 0)? as u64;
        let (dividend, size): (Size, Size) = (Size::of(a), Size::of(b));
        // Mignotte: a factor of degree k has no coefficient above 2^k times the dividend's norm.
        let most_bits: u64 = dividend.norm_bits() + len;
        let bits: u64 = dividend.bits.saturating_sub(size.bits) + 1;
        let (term_cost, packed_cost): (u64, u64) =
            costs(Size { len, terms: len, bits, total_bits: len * bits }, size);
        let mut width: u64 = dividend.bits.max(size.bits) + ceil_log2(size.terms) + 8;
        // A division of integers costs about two products.
        while term_cost / 2 > packed_cost && width * dividend.len <= LONGEST_DIVIDEND {
            poll();
            let (value, rest): (Integer, Integer) = pack(a, width).div_rem(pack(b, width));
            if rest.cmp0().is_ne() {
                return None;
            }
            // The product and the dividend agree at 2^width, so they are equal if both fit the width.
            let quotient: Self = Self::new(unpack(&value, width));
            if Size::of(quotient.coefficients()).product_bits(size) < width || &quotient * divisor == *self {
                return Some(quotient);
            }
            if width > most_bits + 1 {
                return None;
            }
            width *= 2;
        }
        by_terms(a, b, most_bits).map(Self::new)
    }
}

/// Long division, which gives up on a quotient with more than `most_bits` bits.
fn by_terms(a: &[Integer], b: &[Integer], most_bits: u64) -> Option<Vec<Integer>> {
    let (leading, lower): (&Integer, &[Integer]) = b.split_last()?;
    let lower_terms: Vec<(usize, &Integer)> = terms(lower).collect();
    let mut rest: Vec<Integer> = zeros(a.len());
    terms(a).for_each(|(i, c)| rest[i].clone_from(c));
    let mut remainder: Integer = Integer::new();
    for shift in (0..a.len() - lower.len()).rev() {
        let (below, [top, ..]) = rest[shift..].split_at_mut(lower.len()) else { return None };
        if top.cmp0().is_eq() {
            continue;
        }
        poll();
        remainder.clone_from(leading);
        top.div_rem_mut(&mut remainder);
        if remainder.cmp0().is_ne() || bit_length(top) as u64 > most_bits {
            return None;
        }
        for &(i, c) in &lower_terms {
            poll_if_large(c);
            below[i] -= c * &*top;
        }
    }
    let quotient: Vec<Integer> = rest.split_off(lower.len());
    rest.iter().all(|c| c.cmp0().is_eq()).then_some(quotient)
}
