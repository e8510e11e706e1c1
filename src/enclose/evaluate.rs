//! The value of a polynomial at a dyadic point, to any accuracy.
//!
//! Terms are summed in blocks against a table of powers (Paterson and Stockmeyer, 1973); blocks
//! of one term are Horner's rule. However they are grouped, a term passes through at most d
//! products for its power, two more, and d + 1 sums, each off by 2e of its majorant (see
//! [`crate::arith::long`]). So the value is off by at most 4 (d + 2) e P(|x|).

use crate::arith::limbs::{bit_length, bits_of, limbs};
use crate::arith::long::{Long, Precision, View};
use crate::arith::{Dyadic, Round, Sign, Wide, interrupt};
use rug::Integer;
use std::mem::swap;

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
    evaluate(Terms { coefficients: p, weighted: false }, x, majorant, error)
}

/// p'(x) within 2^`error`, given P'(|x|) < 2^`majorant`.
pub fn slope(p: &[Integer], x: &Dyadic, majorant: i64, error: i64) -> Dyadic {
    evaluate(Terms { coefficients: &p[1..], weighted: true }, x, majorant, error).value
}

/// p(x) with a relative error below 2^-`bits`, so with the right sign. `lost_bits` is how many
/// bits cancelled at a nearby point, and is updated for the next one.
pub fn significant_value(p: &[Integer], x: &Dyadic, bits: i64, lost_bits: &mut i64) -> Dyadic {
    let majorant: i64 = majorant_bits(p, x);
    let mut working: i64 = *lost_bits + bits + 16;
    // This ends: at some precision no limb is lost.
    loop {
        let estimate: Estimate = value(p, x, majorant, majorant - working);
        if estimate.exact && estimate.value.is_zero() {
            return estimate.value;
        }
        let lost: i64 = majorant - estimate.value.magnitude();
        if estimate.exact || lost + bits + 2 <= working {
            *lost_bits = lost;
            return estimate.value;
        }
        working = if lost + 4 < working { lost + bits + 16 } else { 2 * working + 64 };
    }
}

/// The exact sign of p(x).
pub fn sign(p: &[Integer], x: &Dyadic) -> Sign {
    significant_value(p, x, 1, &mut bit_length(x.mantissa())).sign()
}

/// The coefficients a_i of a polynomial or, if `weighted`, (i + 1) a_i.
#[derive(Clone, Copy)]
struct Terms<'a> {
    coefficients: &'a [Integer],
    weighted: bool,
}

fn evaluate(terms: Terms, x: &Dyadic, majorant: i64, error: i64) -> Estimate {
    // Half of the error goes to the arithmetic, and half to rounding the result.
    let bits: i64 = majorant - (error - 1) + 2 + bits_of(terms.coefficients.len() + 1);
    let mut sum: Sum = Sum::new(1 + (bits.max(1) as usize).div_ceil(64));
    let x: Long = Long::from(x);
    let block: usize = block_length(terms.coefficients, x.view().len(), sum.precision.limbs);
    let mut powers: Vec<Long> = vec![x];
    for n in 2..=block {
        // A square is cheaper than a product.
        let (a, b): (usize, usize) = if n % 2 == 0 { (n / 2, n / 2) } else { (n - 1, 1) };
        let mut power: Long = Long::default();
        sum.precision.multiply(&mut power, powers[a - 1].view(), powers[b - 1].view());
        powers.push(power);
        interrupt::poll();
    }

    let stride: View = powers[block - 1].view();
    let mut skipped: usize = 0;
    for (index, coefficients) in terms.coefficients.chunks(block).enumerate().rev() {
        skipped += 1;
        for (offset, c) in coefficients.iter().enumerate().filter(|(_, c)| c.cmp0().is_ne()) {
            sum.multiply_by_power(stride, std::mem::take(&mut skipped));
            let weight: Option<u64> = terms.weighted.then_some((index * block + offset + 1) as u64);
            sum.add_term(c, weight, offset.checked_sub(1).map(|i| powers[i].view()));
        }
    }
    sum.multiply_by_power(stride, skipped);

    let value: Dyadic = sum.total.to_dyadic();
    let exact: bool = sum.precision.exact;
    Estimate { value: if exact { value } else { value.rounded(error - 1, Round::Down) }, exact }
}

/// Blocks trade products by x for products by coefficients, which pays when those are shorter.
fn block_length(coefficients: &[Integer], x_limbs: usize, working_limbs: usize) -> usize {
    let x_limbs: usize = x_limbs.min(working_limbs);
    if x_limbs < 4 {
        return 1;
    }
    let terms: usize = coefficients.iter().filter(|c| c.cmp0().is_ne()).count();
    let coefficient_limbs: usize = coefficients.iter().map(|c| limbs(c).len().min(working_limbs)).sum();
    // Costs are in units of one limb times the working precision.
    let degree: usize = coefficients.len() - 1;
    let by_horner: usize =
        (degree * x_limbs).min(terms * bits_of(degree / terms.max(1)) as usize * working_limbs);
    let block: usize = (degree * working_limbs / x_limbs).isqrt().clamp(1, coefficients.len());
    let by_blocks: usize = (block - 1) * x_limbs + degree / block * working_limbs + coefficient_limbs;
    if by_blocks < by_horner { block } else { 1 }
}

/// A running sum, with room for its intermediate results.
struct Sum {
    precision: Precision,
    total: Long,
    next: Long,
    weighted: Long,
    term: Long,
}

impl Sum {
    fn new(limbs: usize) -> Sum {
        let [total, next, weighted, term]: [Long; 4] = Default::default();
        Sum { precision: Precision::new(limbs), total, next, weighted, term }
    }

    fn multiply_by_power(&mut self, base: View, exponent: usize) {
        if exponent == 0 || self.total.view().len() == 0 {
            return;
        }
        let power: Option<Long> = (exponent > 2).then(|| self.precision.power(base, exponent));
        let (factor, times): (View, usize) =
            power.as_ref().map_or((base, exponent), |power| (power.view(), 1));
        for _ in 0..times {
            self.precision.multiply(&mut self.next, self.total.view(), factor);
            swap(&mut self.total, &mut self.next);
        }
    }

    fn add_term(&mut self, coefficient: &Integer, weight: Option<u64>, power: Option<View>) {
        interrupt::poll();
        let mut term: View = View::of_integer(coefficient);
        if let Some(weight) = weight {
            self.precision.multiply(&mut self.weighted, term, View::of_word(&weight));
            term = self.weighted.view();
        }
        if let Some(power) = power {
            self.precision.multiply(&mut self.term, term, power);
            term = self.term.view();
        }
        self.precision.add(&mut self.next, self.total.view(), term);
        swap(&mut self.total, &mut self.next);
    }
}
