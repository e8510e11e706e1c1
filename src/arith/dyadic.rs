//! Exact binary fractions. Nothing here depends on the floating-point mode.

use super::limbs::{bit_length, leading_bits, limbs, shift_floor, shifted_floor};
use super::{Sign, Wide};
use rug::ops::DivRounding;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// Where an inexact result goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Round {
    Down,
    Up,
    /// To the nearest, and on a tie to the even one.
    Nearest,
}

/// `mantissa * 2^exponent`, with an odd mantissa, or zero with exponent 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dyadic {
    mantissa: Integer,
    exponent: i64,
}

impl Dyadic {
    pub const ZERO: Dyadic = Dyadic { mantissa: Integer::new(), exponent: 0 };

    pub fn new(mantissa: impl Into<Integer>, exponent: i64) -> Dyadic {
        let mut mantissa: Integer = mantissa.into();
        let Some(first) = limbs(&mantissa).iter().position(|&limb| limb != 0) else {
            return Dyadic { mantissa, exponent: 0 };
        };
        let zeros: usize = 64 * first + limbs(&mantissa)[first].trailing_zeros() as usize;
        if zeros > 0 {
            mantissa >>= zeros;
        }
        Dyadic { mantissa, exponent: exponent + zeros as i64 }
    }

    pub fn power_of_two(exponent: i64) -> Dyadic {
        Dyadic { mantissa: Integer::from(1), exponent }
    }

    /// The exact value of a finite double.
    pub fn from_f64(x: f64) -> Dyadic {
        let bits: u64 = super::fpenv::opaque_bits(x);
        let (biased, fraction): (i64, i64) = ((bits >> 52 & 0x7ff) as i64, (bits & ((1 << 52) - 1)) as i64);
        debug_assert!(biased < 0x7ff);
        let size: i64 = if biased == 0 { fraction } else { fraction | 1 << 52 };
        let zeros: u32 = size.trailing_zeros() % 64;
        Dyadic::new(
            (if bits >> 63 == 1 { -size } else { size }) >> zeros,
            biased.max(1) - 1075 + i64::from(zeros),
        )
    }

    /// The exact value of `q`, if its denominator is a power of two.
    pub fn from_rational(q: &Rational) -> Option<Dyadic> {
        q.denom().is_power_of_two().then(|| Dyadic::new(q.numer(), 1 - bit_length(q.denom())))
    }

    /// The largest multiple of 2^`unit` that is at most `numerator / denominator`.
    pub fn floor_of_quotient(numerator: &Integer, denominator: &Integer, unit: i64) -> Dyadic {
        // Rounding down twice is rounding down once, if the second divisor is positive.
        let scaled: Integer = if denominator.cmp0().is_lt() {
            shifted_floor(&numerator.as_neg(), -unit)
        } else {
            shifted_floor(numerator, -unit)
        };
        let quotient: Integer = scaled.div_floor(&*denominator.as_abs());
        Dyadic::new(quotient, unit)
    }

    /// The largest multiple of 2^`unit` that is at most `self / divisor`.
    pub fn floor_divided(&self, divisor: &Dyadic, unit: i64) -> Dyadic {
        let shift: i64 = self.exponent - divisor.exponent;
        Dyadic::floor_of_quotient(&self.mantissa, &divisor.mantissa, unit - shift).scaled(shift)
    }

    pub fn mantissa(&self) -> &Integer {
        &self.mantissa
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    pub fn sign(&self) -> Sign {
        self.mantissa.cmp0()
    }

    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    /// The m with 2^(m-1) <= |self| < 2^m; for zero, a value below that of every other number.
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() { i64::MIN / 4 } else { bit_length(&self.mantissa) + self.exponent }
    }

    pub fn abs(mut self) -> Dyadic {
        self.mantissa = self.mantissa.abs();
        self
    }

    /// `self * 2^shift`.
    pub fn scaled(mut self, shift: i64) -> Dyadic {
        if !self.is_zero() {
            self.exponent += shift;
        }
        self
    }

    pub fn midpoint(&self, other: &Dyadic) -> Dyadic {
        (self + other).scaled(-1)
    }

    /// The integer that `self / 2^unit` rounds to.
    pub fn in_units(&self, unit: i64, round: Round) -> Integer {
        let dropped: i64 = unit - self.exponent;
        if dropped <= 0 || self.is_zero() {
            return shifted_floor(&self.mantissa, -dropped);
        }
        // The mantissa is odd, so something is dropped, and it is half a unit only if it is one bit.
        let mut halves: Integer = shifted_floor(&self.mantissa, 1 - dropped);
        let past_half: bool = halves.is_odd();
        shift_floor(&mut halves, -1);
        let up: bool = match round {
            Round::Down => false,
            Round::Up => true,
            Round::Nearest => past_half && (dropped > 1 || halves.is_odd()),
        };
        if up { halves + 1 } else { halves }
    }

    /// `self` rounded to a multiple of 2^`unit`.
    pub fn rounded(&self, unit: i64, round: Round) -> Dyadic {
        if unit <= self.exponent { self.clone() } else { Dyadic::new(self.in_units(unit, round), unit) }
    }

    /// `self` rounded to a double, as IEEE 754 does it, with subnormals and overflow.
    pub fn to_f64(&self, round: Round) -> f64 {
        let negative: bool = self.sign().is_lt();
        let size: u64 = if self.magnitude() > 1024 {
            let toward_zero: Round = if negative { Round::Up } else { Round::Down };
            f64::INFINITY.to_bits() - u64::from(round == toward_zero)
        } else {
            // The hidden bit adds one to the exponent field, and a carry out of the mantissa another.
            let unit: i64 = (self.magnitude() - 53).max(-1074);
            (((unit + 1074) as u64) << 52) + limbs(&self.in_units(unit, round)).first().copied().unwrap_or(0)
        };
        f64::from_bits(size | u64::from(negative) << 63)
    }

    /// `self` cut toward zero, with a relative error below 2^-52.
    pub fn to_wide(&self) -> Wide {
        let (mantissa, bits): (f64, i64) = leading_bits(&self.mantissa);
        Wide::new(mantissa, bits + self.exponent)
    }

    pub fn to_rational(&self) -> Rational {
        let whole: Rational = Rational::from(&self.mantissa);
        if self.exponent >= 0 {
            whole << self.exponent as usize
        } else {
            whole >> self.exponent.unsigned_abs() as usize
        }
    }

    pub fn cmp_rational(&self, q: &Rational) -> Ordering {
        Dyadic::new(&self.mantissa * q.denom(), self.exponent).cmp(&Dyadic::new(q.numer(), 0))
    }

    /// The number with the fewest bits strictly between `low` and `high`, for `low < high`.
    pub fn simplest_between(low: &Dyadic, high: &Dyadic) -> Dyadic {
        debug_assert!(low < high);
        if low.sign().is_lt() {
            return if high.sign().is_gt() { Dyadic::ZERO } else { -Dyadic::simplest_between(&-high, &-low) };
        }
        // Among the integers of (first, last], the one with the most trailing zeros is `last` cut
        // below the highest bit in which the two differ.
        let unit: i64 = (high - low).magnitude() - 2;
        let (first, last): (Integer, Integer) =
            (low.in_units(unit, Round::Down), high.in_units(unit, Round::Up) - 1);
        let cut: i64 = bit_length(&(first ^ &last)) - 1;
        Dyadic::new(last >> cut as usize, unit + cut)
    }

    fn sum(&self, other: &Dyadic, subtract: bool) -> Dyadic {
        if other.is_zero() {
            return self.clone();
        }
        if self.is_zero() {
            return if subtract { -other } else { other.clone() };
        }
        let gap: i64 = self.exponent - other.exponent;
        let total: Integer = match (gap >= 0, subtract) {
            (true, false) => shifted_floor(&self.mantissa, gap) + &other.mantissa,
            (true, true) => shifted_floor(&self.mantissa, gap) - &other.mantissa,
            (false, false) => &self.mantissa + shifted_floor(&other.mantissa, -gap),
            (false, true) => &self.mantissa - shifted_floor(&other.mantissa, -gap),
        };
        Dyadic::new(total, self.exponent.min(other.exponent))
    }
}

impl From<Wide> for Dyadic {
    fn from(x: Wide) -> Dyadic {
        Dyadic::from_f64(x.mantissa()).scaled(x.exponent())
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Dyadic) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| {
            let by_size: Ordering = self.magnitude().cmp(&other.magnitude()).then_with(|| {
                leading_words(&self.mantissa).cmp(leading_words(&other.mantissa)) // A prefix is the smaller.
            });
            if self.sign().is_lt() { by_size.reverse() } else { by_size }
        })
    }
}

/// The bits of |n| in words from the top, starting at its leading one.
fn leading_words(n: &Integer) -> impl Iterator<Item = u64> {
    let limbs: &[u64] = limbs(n);
    let zeros: u32 = limbs.last().map_or(0, |top| top.leading_zeros());
    (0..limbs.len()).rev().map(move |i| {
        let below: u64 = if i > 0 { limbs[i - 1] } else { 0 };
        (((u128::from(limbs[i]) << 64 | u128::from(below)) << zeros) >> 64) as u64
    })
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Dyadic) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -self.mantissa, exponent: self.exponent }
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        -self.clone()
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    fn add(self, other: &Dyadic) -> Dyadic {
        self.sum(other, false)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;
    fn sub(self, other: &Dyadic) -> Dyadic {
        self.sum(other, true)
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: &Dyadic) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Random, seeds};

    fn sample(random: &mut Random) -> Dyadic {
        let bits = random.pick(&[0, 1, 3, 52, 53, 54, 55, 64, 65, 130]);
        let exponent = random.pick(&[0, -60, -1074, -1130, 970]) + random.between(-4, 4);
        Dyadic::new(random.integer(bits), exponent)
    }

    #[test]
    fn arithmetic_and_order_match_rationals() {
        for mut random in seeds(3000) {
            let (a, b) = (sample(&mut random), sample(&mut random));
            let (p, q) = (a.to_rational(), b.to_rational());
            assert_eq!((&a + &b).to_rational(), p.clone() + &q);
            assert_eq!((&a - &b).to_rational(), p.clone() - &q);
            assert_eq!((&a * &b).to_rational(), p.clone() * &q);
            assert_eq!((a.cmp(&b), a.cmp_rational(&q)), (p.cmp(&q), p.cmp(&q)));
            let nudge = Dyadic::power_of_two(a.exponent() - random.between(0, 140));
            assert!(&a - &nudge < a && a < &a + &nudge);
            if a < b {
                let middle = Dyadic::simplest_between(&a, &b);
                assert!(a < middle && middle < b);
                let step = Dyadic::power_of_two(middle.exponent());
                assert!(middle.is_zero() || (&middle - &step <= a && &middle + &step >= b));
            }
        }
    }

    #[test]
    fn doubles_are_rounded_as_the_parser_rounds() {
        for mut random in seeds(3000) {
            let a = sample(&mut random);
            let decimal = if a.exponent() >= 0 {
                a.to_rational().to_string()
            } else {
                let fives = Integer::from(Integer::u_pow_u(5, -a.exponent() as u32));
                format!("{}e{}", fives * a.mantissa(), a.exponent())
            };
            assert_eq!(a.to_f64(Round::Nearest), decimal.parse::<f64>().unwrap());
            let (down, up) = (a.to_f64(Round::Down), a.to_f64(Round::Up));
            assert!(down == f64::NEG_INFINITY || Dyadic::from_f64(down) <= a);
            assert!(up == f64::INFINITY || Dyadic::from_f64(up) >= a);
            assert!(
                down == up || (down.next_up() == up && (down.is_infinite() || Dyadic::from_f64(down) != a))
            );
        }
    }
}
