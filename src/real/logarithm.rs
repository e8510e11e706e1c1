//! Upper bounds, kept as integer logarithms.
//!
//! Stored errors, requested errors and separation bounds are all of this one type, so no conversion
//! can make a result look worse than it was computed to be (Wilhelm, section 2.2). The logarithm is
//! in fixed point: in whole bits, a sum of n terms would lose n bits, not log n.

use crate::arith::Wide;
use rug::Integer;

const FRACTION_BITS: u32 = 24;
const BIT: i64 = 1 << FRACTION_BITS;
/// Finite logarithms lie within this, so that the sum of any two values cannot overflow.
const RANGE: i64 = 1 << 60;
/// What the logarithm of an integer may be off by, before it is rounded to a unit.
const SLACK: i64 = 1;

/// The number 2^(n / 2^24). Every operation rounds upward, unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Log(i64);

impl Log {
    pub const ZERO: Log = Log(-2 * RANGE);
    pub const ONE: Log = Log(0);
    pub const INFINITE: Log = Log(2 * RANGE);

    fn new(units: i64) -> Log {
        if units > RANGE { Log::INFINITE } else { Log(units.max(-RANGE)) }
    }

    pub fn power_of_two(exponent: i64) -> Log {
        Log::new(exponent.saturating_mul(BIT))
    }

    /// The least e for which this is at most 2^e.
    pub fn bits(self) -> i64 {
        (self.0 + BIT - 1) >> FRACTION_BITS
    }

    /// At least |n| 2^`shift`. Needs the default floating-point mode.
    pub fn above(n: &Integer, shift: i64) -> Log {
        units_of(n, shift).map_or(Log::ZERO, |units| Log::new(units + 1 + SLACK))
    }

    /// At most |n| 2^`shift`, for a value within the range. Needs the default floating-point mode.
    pub fn below(n: &Integer, shift: i64) -> Log {
        units_of(n, shift).map_or(Log::ZERO, |units| Log(units - SLACK))
    }

    pub fn times(self, other: Log) -> Log {
        if self == Log::INFINITE || other == Log::INFINITE {
            Log::INFINITE
        } else if self == Log::ZERO || other == Log::ZERO {
            Log::ZERO
        } else {
            Log::new(self.0 + other.0)
        }
    }

    /// Exact. It turns a lower bound into an upper bound.
    pub fn inverse(self) -> Log {
        Log(-self.0)
    }

    /// To the power `numerator / denominator`, which is positive.
    pub fn power(self, numerator: u64, denominator: u64) -> Log {
        if self == Log::ZERO || self == Log::INFINITE {
            return self;
        }
        let units: i128 = -(-i128::from(self.0) * i128::from(numerator)).div_euclid(denominator.into());
        Log::new(units.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }

    /// With t the ratio of the terms, log2(1 + t) <= min(1, t / ln 2), and 1 / ln 2 < 185 / 128.
    pub fn plus(self, other: Log) -> Log {
        let (large, small): (Log, Log) = (self.max(other), self.min(other));
        if small == Log::ZERO {
            return large;
        }
        Log::new(large.0 + (ratio(large.0 - small.0) * 185 / 128 + 1).min(BIT))
    }

    /// At most the difference, if `other` is at most a quarter of this: -log2(1 - t) <= 2t there.
    pub fn minus(self, other: Log) -> Option<Log> {
        (self.0 - other.0 >= 2 * BIT).then(|| Log(self.0 - 2 * ratio(self.0 - other.0)))
    }
}

/// At least 2^-gap, both in units. By convexity, 2^-f <= 1 - f/2 for the fraction f of the gap.
fn ratio(gap: i64) -> i64 {
    ((BIT - gap % BIT / 2) >> (gap / BIT).min(62)) + 1
}

/// log2 (|n| 2^shift) in units, rounded down after an error of 2^-31 at most: the cut to 53 bits
/// adds less than 2^-51 to the error of [`Wide::log2`]. `None` for zero.
fn units_of(n: &Integer, shift: i64) -> Option<i64> {
    let size: Wide = Wide::from_integer(n).abs();
    (!size.is_zero()).then(|| {
        // Adding 1 makes the cast round down; its own error is 2^-52.
        let fraction: f64 = Wide::from(size.mantissa()).log2() + 1.0;
        (size.exponent() + shift - 1) * BIT + (fraction * BIT as f64) as i64
    })
}
