//! What the signs and lengths of the coefficients tell about the positive roots.

use super::Span;
use crate::arith::limbs::bit_length;
use crate::arith::{Sign, Wide, sign_changes};
use rug::Integer;

/// p(x) or, if `mirrored`, p(-x), on the positive numbers. The degree is positive and p(0) is not
/// zero.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub coefficients: &'a [Integer],
    pub mirrored: bool,
}

impl Side<'_> {
    pub fn degree(self) -> usize {
        self.coefficients.len() - 1
    }

    #[inline(always)]
    pub fn sign(self, index: usize) -> Sign {
        let sign: Sign = self.coefficients[index].cmp0();
        if self.mirrored && index % 2 == 1 { sign.reverse() } else { sign }
    }

    /// Descartes' bound on the number of positive roots, with multiplicity. It is exact if 0 or 1.
    #[inline]
    pub fn sign_changes(self) -> usize {
        sign_changes((0..=self.degree()).map(|i| self.sign(i)))
    }

    /// A span with all positive roots, given the `root_exponents` of p.
    pub fn whole(self, (low, high): (i64, i64)) -> Span<Wide> {
        Span {
            low: Wide::power_of_two(low),
            high: Wide::power_of_two(high),
            sign_at_low: self.sign(0),
            sign_at_high: self.sign(self.degree()),
        }
    }
}

/// `(l, h)` such that 2^l < |z| < 2^h for every complex root z.
#[inline]
pub fn root_exponents(p: &[Integer]) -> (i64, i64) {
    (-upper_exponent(p.iter()), upper_exponent(p.iter().rev()))
}

/// If the k-th coefficient is less than 2^(e k) times the first, then from |x| = 2^(e + 1) on, the
/// first term is larger than all others together (Fujiwara, 1916).
#[inline]
fn upper_exponent<'a>(mut from_leading: impl Iterator<Item = &'a Integer>) -> i64 {
    let leading: i64 = from_leading.next().map_or(0, bit_length);
    let mut e: i64 = -leading;
    for (k, c) in (1..).zip(from_leading) {
        let excess: i64 = bit_length(c) - leading + 1;
        if excess > e * k && c.cmp0().is_ne() {
            e = (excess + k - 1).div_euclid(k);
        }
    }
    e + 1
}
