//! Exact intervals, and their own coordinate from -1 to 1.

use crate::arith::{Interval, Wide, power_of_two};
use rug::Rational;

#[derive(Clone, Debug)]
pub struct Span {
    pub centre: Rational,
    pub radius: Rational,
}

pub type Rectangle = [Span; 2];

/// The lower and the upper end of each of `N` coordinates.
pub type Sides<const N: usize> = [(Rational, Rational); N];

/// The image of an interval under z -> -1 / z, which changes the chart. `None` if it holds zero.
pub fn flipped((low, high): &(Rational, Rational)) -> Option<(Rational, Rational)> {
    (low.cmp0().is_gt() || high.cmp0().is_lt()).then(|| (-low.clone().recip(), -high.clone().recip()))
}

/// Whether two closed intervals have a common point.
pub fn meet(a: &(Rational, Rational), b: &(Rational, Rational)) -> bool {
    a.0 <= b.1 && b.0 <= a.1
}

/// Whether the points of one box all lie in the interior of another, or all outside it. `None` if neither
/// holds.
pub fn is_inside(inner: &[(Rational, Rational)], outer: &[(Rational, Rational)]) -> Option<bool> {
    if !std::iter::zip(inner, outer).all(|(a, b)| meet(a, b)) {
        return Some(false);
    }
    std::iter::zip(inner, outer).all(|(a, b)| b.0 < a.0 && a.1 < b.1).then_some(true)
}

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).expect("local coordinates are finite")
}

impl Span {
    pub fn between(low: &Rational, high: &Rational) -> Self {
        Self { centre: Rational::from(low + high) >> 1u32, radius: Rational::from(high - low) >> 1u32 }
    }

    pub fn low(&self) -> Rational {
        (&self.centre - &self.radius).into()
    }

    pub fn high(&self) -> Rational {
        (&self.centre + &self.radius).into()
    }

    pub fn ends(&self) -> (Rational, Rational) {
        (self.low(), self.high())
    }

    pub fn holds_zero(&self) -> bool {
        self.centre.cmp_abs(&self.radius).is_le()
    }

    /// The number with the local coordinate `t`.
    pub fn at(&self, t: f64) -> Rational {
        exact(t) * &self.radius + &self.centre
    }

    /// The ends of a local interval.
    pub fn ends_of(&self, part: Interval) -> (Rational, Rational) {
        (self.at(part.low), self.at(part.high))
    }

    /// For a part whose middle and radius are doubles.
    pub fn part(&self, part: Interval) -> Self {
        Self { centre: self.at(part.middle()), radius: exact(part.width() / 2.0) * &self.radius }
    }

    /// Holds the local coordinate of `x`, which must lie in or near the span.
    pub fn local(&self, x: &Rational) -> Interval {
        let t: Wide = Wide::from_rational(&(x - &self.centre).into()) / Wide::from_rational(&self.radius);
        Interval::around(t, Wide::from(power_of_two(-44)))
    }
}

/// The least part of [-1, 1] that holds what `part` has in common with it, and has ends that are distinct
/// multiples of 2^-`bits`.
pub fn on_grid(part: Interval, bits: i64) -> Interval {
    let (steps, step): (f64, f64) = (power_of_two(bits), power_of_two(-bits));
    let low: f64 = ((part.low * steps).floor() * step).clamp(-1.0, 1.0 - step);
    Interval { low, high: ((part.high * steps).ceil() * step).clamp(low + step, 1.0) }
}

/// A part of [-1, 1] around a range, if it is so thin that it pays to move there.
pub fn thin_part(range: Interval) -> Option<Interval> {
    Some(on_grid(range, 24)).filter(|part| part.width() < 0.25)
}
