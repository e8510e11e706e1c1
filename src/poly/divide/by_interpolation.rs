//! Exact division of the values at small integers: one long product for each coefficient of the
//! dividend, where long division takes one for each pair of terms.
//!
//! If the quotient times the divisor equals the dividend at as many points as the dividend has
//! coefficients, the two are the same polynomial.

use crate::arith::interrupt::poll;
use crate::poly::content::poll_if_large;
use crate::poly::shape::{Size, ceil_log2, product_cost};
use rug::Integer;

/// The rough cost in word products.
pub fn cost(dividend: Size, divisor: Size, quotient: Size) -> u64 {
    let growth: u64 = dividend.len * ceil_log2(dividend.len) / 64;
    let evaluation = |p: Size| p.len.saturating_mul(product_cost(p.mean_limbs(), growth + 1) + 25);
    let products: u64 = 2 * product_cost(divisor.mean_limbs() + growth, quotient.mean_limbs() + growth);
    let per_point: u64 = evaluation(dividend).saturating_add(evaluation(divisor)) / 2;
    dividend.len.saturating_mul(
        per_point.saturating_add(evaluation(quotient).saturating_mul(2)).saturating_add(products + 300),
    )
}

/// For an `a` that is no shorter than `b`.
pub fn quotient(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let len: usize = a.len() + 1 - b.len();
    let (mut points, mut quotient): (Vec<i64>, Vec<Integer>) = (Vec::new(), Vec::new());
    let mut checks: Vec<(usize, Integer, Integer)> = Vec::new();
    // The divisor vanishes at fewer than `b.len()` points, so `len` others are among these.
    for (k, (above, below)) in values(a, a.len()).into_iter().zip(values(b, a.len())).enumerate() {
        if points.len() == len || below.cmp0().is_eq() {
            checks.push((k, above, below));
        } else {
            poll_if_large(&above);
            let (value, rest): (Integer, Integer) = above.div_rem(below);
            rest.cmp0().is_eq().then_some(())?;
            points.push(point(k));
            quotient.push(value);
        }
    }
    interpolate(&points, &mut quotient)?;
    let found: Vec<Integer> = values(&quotient, a.len());
    let holds = |(k, above, below): (usize, Integer, Integer)| {
        poll_if_large(&above);
        below * &found[k] == above
    };
    checks.into_iter().all(holds).then_some(quotient)
}

/// 0, 1, -1, 2, -2, and so on.
fn point(k: usize) -> i64 {
    if k % 2 == 1 { k.div_ceil(2) as i64 } else { -(k as i64) / 2 }
}

/// The values at the first `count` points, or at one more.
fn values(coefficients: &[Integer], count: usize) -> Vec<Integer> {
    let mut values: Vec<Integer> = vec![coefficients[0].clone()];
    for x in 1..=count as u64 / 2 {
        poll();
        let (mut by_parity, mut power): ([Integer; 2], Integer) = (Default::default(), Integer::from(1));
        for (i, c) in coefficients.iter().enumerate() {
            by_parity[i % 2] += c * &power;
            power *= x;
        }
        let [even, odd]: [Integer; 2] = by_parity;
        values.extend([Integer::from(&even + &odd), even - odd]);
    }
    values
}

/// Turns the values at `points` into coefficients, by Newton's divided differences. Those of a
/// polynomial with integer coefficients are integers.
fn interpolate(points: &[i64], values: &mut [Integer]) -> Option<()> {
    for order in 1..points.len() {
        poll();
        for i in (order..points.len()).rev() {
            let (lower, upper): (&mut [Integer], &mut [Integer]) = values.split_at_mut(i);
            let distance: Integer = Integer::from(points[i] - points[i - order]);
            upper[0] -= &lower[i - 1];
            upper[0].is_divisible(&distance).then_some(())?;
            upper[0].div_exact_mut(&distance);
        }
    }
    for (order, &point) in points.iter().enumerate().rev() {
        poll();
        for i in order + 1..points.len() {
            let (lower, upper): (&mut [Integer], &mut [Integer]) = values.split_at_mut(i);
            lower[i - 1] -= &upper[0] * point;
        }
    }
    Some(())
}
