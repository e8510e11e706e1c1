//! The value of a polynomial at a dyadic point, to any accuracy.
//!
//! Terms are summed in blocks against a table of powers (Paterson and Stockmeyer, 1973); blocks
//! of one term are Horner's rule. However they are grouped, a term passes through at most d
//! products for its power, two more, and d + 1 sums, each off by 2e of its majorant (see
//! [`crate::arith::long`]). So the value is off by at most 4 (d + 2) e P(|x|).

use super::vanishing::without_vanishing_run;
use crate::arith::limbs::{bit_length, bits_of, limbs};
use crate::arith::long::{Long, Precision, View};
use crate::arith::{Dyadic, Round, Sign, Wide, interrupt};
use rug::Integer;
use smallvec::{SmallVec, smallvec};
use std::mem::swap;

/// Once this many bits have cancelled, it costs little to ask whether some terms cancel exactly.
const SUSPECT_BITS: i64 = 1 << 14;

/// A number m with P(|x|) < 2^m, at most 3 too large. It needs the default floating-point mode.
pub fn majorant_bits(p: &[Integer], x: &Dyadic) -> i64 {
    // All terms are positive and each loses less than (4d + 4) 2^-53 of itself, far from a half.
    let radius: Wide = x.to_wide().abs();
    let (mut sum, mut gap): (Wide, u64) = (Wide::ZERO, 0);
    for c in p.iter().rev() {
        gap += 1;
        if c.cmp0().is_ne() {
            sum = sum * if gap == 1 { radius } else { radius.pow(gap) } + Wide::from_integer(c).abs();
            gap = 0;
        }
    }
    (sum * radius.pow(gap)).exponent() + 2
}

/// A value, and whether it is exact.
pub struct Estimate {
    pub value: Dyadic,
    pub exact: bool,
}

/// p(x) within 2^`error`, given P(|x|) < 2^`majorant`.
pub fn value(p: &[Integer], x: &Dyadic, majorant: i64, error: i64) -> Estimate {
    let mut value: Sum = Sum::new(limbs_for(p, majorant - error));
    add_terms(p, x, &mut value, None);
    value.finish(error)
}

/// As [`value`], and x p'(x) within 2^`slope_error`. That is the sum of the same terms times their
/// indices, so its majorant is at most d P(|x|), and it needs no long product of its own.
pub fn value_and_slope(
    p: &[Integer],
    x: &Dyadic,
    majorant: i64,
    error: i64,
    slope_error: i64,
) -> (Estimate, Dyadic) {
    let mut slope: Sum = Sum::new(limbs_for(p, majorant + bits_of(p.len()) - slope_error));
    let mut value: Sum = Sum::new(limbs_for(p, majorant - error).max(slope.precision.limbs));
    add_terms(p, x, &mut value, Some(&mut slope));
    (value.finish(error), slope.finish(slope_error).value)
}

/// p(x) with a relative error below 2^-`bits`, so with the right sign. `lost_bits` is how many
/// bits cancelled at a nearby point, and is updated for the next one.
pub fn significant_value(p: &[Integer], x: &Dyadic, bits: i64, lost_bits: &mut i64) -> Dyadic {
    let majorant: i64 = majorant_bits(p, x);
    let mut working: i64 = *lost_bits + bits + 16;
    let mut asked: bool = false;
    // This ends: at some precision no limb is lost.
    loop {
        let estimate: Estimate = value(p, x, majorant, majorant - working);
        if estimate.exact && estimate.value.is_zero() {
            return estimate.value;
        }
        let lost: i64 = majorant - estimate.value.magnitude();
        if estimate.exact || lost + bits + 2 <= working {
            // An exact value may lie far below its neighbours'.
            *lost_bits = lost.min(working);
            return estimate.value;
        }
        if lost + 4 < working {
            working = lost + bits + 16;
            continue;
        }
        if working > SUSPECT_BITS
            && !std::mem::replace(&mut asked, true)
            && let Some(rest) = without_vanishing_run(p, &x.to_rational())
        {
            return if rest.is_empty() { Dyadic::ZERO } else { significant_value(&rest, x, bits, &mut 0) };
        }
        working = 2 * working + 64;
    }
}

/// The exact sign of p(x).
pub fn sign(p: &[Integer], x: &Dyadic) -> Sign {
    significant_value(p, x, 1, &mut bit_length(x.mantissa())).sign()
}

/// The sign that p keeps on the stretch of width 2^`width` from `outer` toward 0, if a bound shows one.
pub fn sign_near(p: &[Integer], outer: &Dyadic, width: i64) -> Option<Sign> {
    // There |p'| <= d P(X) / X, where X = |outer|. The value gets the same error as that change.
    let majorant: i64 = majorant_bits(p, outer);
    let change: i64 = majorant + bits_of(p.len() - 1) - (outer.magnitude() - 1) + width;
    let value: Dyadic = value(p, outer, majorant, change).value;
    (value.magnitude() > change + 2).then(|| value.sign())
}

/// The precision for a result within 2^-`bits` of its majorant. Half of that goes to the
/// arithmetic, and half to rounding the result.
fn limbs_for(p: &[Integer], bits: i64) -> usize {
    1 + ((bits + 3 + bits_of(p.len() + 1)).max(1) as usize).div_ceil(64)
}

fn add_terms(p: &[Integer], x: &Dyadic, value: &mut Sum, mut slope: Option<&mut Sum>) {
    let x: Long = Long::from(x);
    let block: usize = block_length(p, x.view().len(), value.precision.limbs);
    let mut powers: SmallVec<[Long; 1]> = smallvec![x];
    for n in 2..=block {
        // A square is cheaper than a product.
        let (a, b): (usize, usize) = if n % 2 == 0 { (n / 2, n / 2) } else { (n - 1, 1) };
        let mut power: Long = Long::default();
        value.precision.multiply(&mut power, powers[a - 1].view(), powers[b - 1].view());
        powers.push(power);
        interrupt::poll();
    }

    let stride: View = powers[block - 1].view();
    let (mut product, mut weighted): (Long, Long) = Default::default();
    let mut skipped: usize = 0;
    let advance = |value: &mut Sum, slope: &mut Option<&mut Sum>, blocks: usize| {
        value.multiply_by_power(stride, blocks);
        slope.iter_mut().for_each(|slope| slope.multiply_by_power(stride, blocks));
    };
    for (number, coefficients) in p.chunks(block).enumerate().rev() {
        skipped += 1;
        for (offset, c) in coefficients.iter().enumerate().filter(|(_, c)| c.cmp0().is_ne()) {
            interrupt::poll();
            advance(value, &mut slope, std::mem::take(&mut skipped));
            let mut term: View = View::of_integer(c);
            if offset > 0 {
                value.precision.multiply(&mut product, term, powers[offset - 1].view());
                term = product.view();
            }
            value.precision.add(&mut value.total, term);
            let index: u64 = (number * block + offset) as u64;
            if let Some(slope) = slope.as_mut().filter(|_| index > 0) {
                slope.precision.multiply(&mut weighted, term, View::of_word(&index));
                slope.precision.add(&mut slope.total, weighted.view());
            }
        }
    }
    advance(value, &mut slope, skipped);
}

/// Blocks trade products by x for products by coefficients, which pays when those are shorter.
fn block_length(coefficients: &[Integer], x_limbs: usize, working_limbs: usize) -> usize {
    let x_limbs: usize = x_limbs.min(working_limbs);
    if x_limbs < 8 {
        return 1;
    }
    let terms: usize = coefficients.iter().filter(|c| c.cmp0().is_ne()).count();
    let coefficient_limbs: usize = coefficients.iter().map(|c| limbs(c).len().min(working_limbs)).sum();
    // Costs are in units of one limb times the working precision.
    let degree: usize = coefficients.len() - 1;
    let by_horner: usize =
        (degree * x_limbs).min(terms * bits_of(coefficients.len() / terms.max(1)) as usize * working_limbs);
    let block: usize = (degree * working_limbs / x_limbs).isqrt().clamp(1, coefficients.len());
    let by_blocks: usize = (block - 1) * x_limbs + degree / block * working_limbs + coefficient_limbs;
    if by_blocks < by_horner { block } else { 1 }
}

/// A running sum, with room for its next value.
struct Sum {
    precision: Precision,
    total: Long,
    next: Long,
}

impl Sum {
    fn new(limbs: usize) -> Sum {
        Sum { precision: Precision::new(limbs), total: Long::default(), next: Long::default() }
    }

    #[inline(always)]
    fn multiply_by_power(&mut self, base: View, exponent: usize) {
        if exponent == 0 || self.total.view().len() == 0 {
            return;
        }
        // An even or odd polynomial skips every other term, and a second product costs less than a square's memory.
        if exponent == 2 {
            self.precision.multiply(&mut self.next, self.total.view(), base);
            return self.precision.multiply(&mut self.total, self.next.view(), base);
        }
        if exponent == 1 {
            self.precision.multiply(&mut self.next, self.total.view(), base);
        } else {
            let power: Long = self.precision.power(base, exponent);
            self.precision.multiply(&mut self.next, self.total.view(), power.view());
        }
        swap(&mut self.total, &mut self.next);
    }

    fn finish(self, error: i64) -> Estimate {
        let (value, exact): (Dyadic, bool) = (self.total.to_dyadic(), self.precision.exact);
        Estimate { value: if exact { value } else { value.rounded(error - 1, Round::Down) }, exact }
    }
}
