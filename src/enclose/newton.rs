//! A step of Newton's method that proves its own result, for one value and one slope.
//!
//! Let z be the root and x a point of the bracket, of width w. Then p(x) = (x - z) p'(t) for some
//! t between them, so for any estimates v of p(x) and s of p'(x),
//!
//! ```text
//! |x - v/s - z| <= (w |p'(t) - s| + |v - p(x)|) / |s|.
//! ```
//!
//! With X the larger end in size, |p'| <= d P(X) / X and |p''| <= d^2 P(X) / X^2 on the bracket.

use super::{Bracket, evaluate};
use crate::arith::limbs::bits_of;
use crate::arith::{Dyadic, Round};
use rug::Integer;

/// A step must gain this many bits beyond its margins to be worth more than a secant step.
const LEAST_GAIN: i64 = 8;

/// Narrows the bracket toward the width 2^`target`, unless it is too wide for the bound above.
pub fn step(bracket: &mut Bracket, target: i64) -> bool {
    let p: &[Integer] = bracket.polynomial.coefficients();
    let width: i64 = bracket.width_bits();
    let majorant: i64 = evaluate::majorant_bits(p, bracket.outer());
    let per_derivative: i64 = bits_of(p.len() - 1) - (bracket.outer().magnitude() - 1);
    if width + per_derivative >= -LEAST_GAIN {
        return false;
    }
    let curvature: i64 = majorant + 2 * per_derivative;

    // The slope's own error and its change across the bracket are each at most 2^(curvature + width).
    let x: Dyadic = bracket.low.midpoint(&bracket.high).rounded(width - 3, Round::Down);
    let slope: Dyadic = evaluate::slope(p, &x, majorant + per_derivative, curvature + width);
    let slope_bits: i64 = slope.magnitude() - 1;
    // A width of 2^w leads to one of 2^(2w + loss), where the first term is at most an eighth of it.
    let loss: i64 = curvature + 1 - slope_bits + 3;
    if slope.is_zero() || width + loss > -LEAST_GAIN {
        return false;
    }
    // Aim at the widest interval from which the remaining steps still reach the target.
    let mut goal: i64 = target;
    while goal < 2 * width + loss {
        goal = (goal - loss - 2).div_euclid(2).max(goal + 1);
    }
    let goal: i64 = goal.min(width - 1);

    // The second term and the rounding of the quotient take another eighth each.
    let value: evaluate::Estimate = evaluate::value(p, &x, majorant, goal - 3 + slope_bits);
    if value.exact && value.value.is_zero() {
        bracket.cut(x, value.value.sign());
        return true;
    }
    let shift: i64 = value.value.exponent() - slope.exponent();
    let quotient: Dyadic =
        Dyadic::floor_of_quotient(value.value.mantissa(), slope.mantissa(), goal - 3 - shift);
    let centre: Dyadic = &x - &quotient.scaled(shift);
    let radius: Dyadic = Dyadic::power_of_two(goal - 1);
    bracket.low = (&centre - &radius).max(std::mem::take(&mut bracket.low));
    bracket.high = (&centre + &radius).min(std::mem::take(&mut bracket.high));
    true
}
