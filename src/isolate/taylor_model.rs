//! A Taylor model of a polynomial on one piece of the positive line, from the terms that matter
//! there, scaled so that doubles serve at any degree and any size of coefficient.
//!
//! On x = c (1 + r s), for -1 <= s <= 1, let (m, L) be the largest term's vertex, n = i - m, and
//!
//! ```text
//! f(s) = p(x) / (2^L x^m) = sum T_i (1 + r s)^n,    T_i = a_i c^n / 2^L.
//! ```
//!
//! It has the roots and the signs of p. Its coefficient of s^k is r^k sum T_i C(n, k). Write g_n for
//! the larger of (1 + r)^n and (1 - r)^n, which is the sum over k of |C(n, k)| r^k. With K = ORDER:
//!
//! - **Remainder.** |C(n, K + j)| <= |C(n, K)| |C(n, j)|, so the series from s^K on is at most
//!   R = r^K sum |T_i C(n, K)| g_n. Likewise its derivative is at most K R / (1 - r) <= 2 K R.
//! - **Rounding.** In a window of W terms, a term's share of a coefficient passes through fewer than
//!   3W + 128 roundings: 2W + 24 for the power of c, W / 8 + 9 for the sum, and 4K + 3 for the rest.
//!   So the errors of the coefficients add up to at most (3W + 128) u sum |T_i| g_n, and those of
//!   the derivative to K times that.
//! - **The other terms**, and their derivatives, add up to less than 2^-55 by the choice of the
//!   window. The sum above is at least |T_m| >= 1/2, so one more u covers them.

use super::newton_polygon::{NewtonPolygon, Vertex};
use crate::arith::limbs::bits_of;
use crate::arith::simd::{self, Kernel, LANES, mul_add};
use crate::arith::{UNIT_ROUNDOFF, Wide};
use std::array::from_fn;
use std::ops::RangeInclusive;

/// The number of coefficients of a model.
pub const ORDER: usize = 12;
/// The bound on r |n| in a window. It keeps g_n below 2^128; wider pieces would be no use anyway.
const MAX_SPREAD: f64 = 56.0;
/// Powers of c, scaled to about 1, are taken afresh after this many terms, so stay within 2^±130.
const BLOCK: usize = 256;
/// Smaller scale factors are raised to 2^this. Such a term is below 2^-340 either way, even times
/// g_n, and nothing underflows.
const LEAST_EXPONENT: i64 = -600;

/// f is within `remainder + noise` of the polynomial with these coefficients, and f' is within
/// 2 ORDER times that of its derivative.
pub struct Model {
    pub coefficients: [f64; ORDER],
    /// The part of the error that falls with the width of the piece.
    pub remainder: f64,
    /// The part that does not.
    pub noise: f64,
}

/// A piece, with the terms that matter on it.
pub struct Frame<'a> {
    polygon: &'a NewtonPolygon,
    centre: Wide,
    ratio: f64,
    reference: Vertex,
    window: RangeInclusive<i64>,
}

impl<'a> Frame<'a> {
    /// The piece `centre` ± `radius`, with exact ends and `radius` at most half of `centre`; or, if
    /// that is too wide, a factor by which to shrink it. `cursor` remembers the largest term.
    pub fn new(
        polygon: &'a NewtonPolygon,
        centre: Wide,
        radius: Wide,
        cursor: &mut usize,
    ) -> Result<Self, f64> {
        let ratio: f64 = (radius / centre).to_normal_f64().expect("a radius is not that small");
        debug_assert!(ratio <= 0.5);
        *cursor = polygon.dominant(centre.log2(), *cursor);
        // There are at most d other terms, and a derivative is at most |n| r / (1 - r) <= d times its term.
        let depth: f64 = (56 + 2 * bits_of(polygon.degree())) as f64;
        let window: RangeInclusive<i64> =
            polygon.window(*cursor, (centre - radius).log2(), (centre + radius).log2(), depth);
        let reference: Vertex = polygon.vertex(*cursor);
        let spread: f64 =
            ratio * (window.end() - reference.index).max(reference.index - window.start()) as f64;
        if spread > MAX_SPREAD {
            return Err((0.9 * MAX_SPREAD / spread).clamp(0.25, 0.75));
        }
        Ok(Frame { polygon, centre, ratio, reference, window })
    }

    /// The model of p(x) or, if `mirrored`, of p(-x).
    pub fn model(&self, mirrored: bool) -> Model {
        let sums: Sums = simd::dispatch(Summation { frame: self, mirrored });
        let mut scale: f64 = 1.0;
        let coefficients: [f64; ORDER] = from_fn(|k| {
            let coefficient: f64 = sums.moments[k] * scale;
            scale *= self.ratio * (1.0 / (k + 1) as f64);
            coefficient
        });
        // The two bounds are themselves rounded, by far less than this.
        let inflate: f64 = 1.0 + 1.0 / 65536.0;
        let terms: i64 = self.window.end() - self.window.start() + 1;
        Model {
            coefficients,
            remainder: sums.remainder * scale * inflate,
            noise: (3 * terms + 129) as f64 * UNIT_ROUNDOFF * sums.majorant * inflate,
        }
    }
}

struct Sums {
    /// The sums of T_i n (n - 1) ... (n - k + 1).
    moments: [f64; ORDER],
    /// The sum of |T_i n (n - 1) ... (n - K + 1)| g_n.
    remainder: f64,
    /// The sum of |T_i| g_n.
    majorant: f64,
}

struct Summation<'a> {
    frame: &'a Frame<'a>,
    mirrored: bool,
}

type Lanes = [f64; LANES];

/// base^n, after at most |n| roundings.
#[inline(always)]
fn power(base: f64, n: i64) -> Wide {
    let power: Wide = Wide::from(base).pow(n.unsigned_abs());
    if n < 0 { Wide::ONE / power } else { power }
}

/// `first * base^j` for each lane j, and `base^LANES`.
#[inline(always)]
fn progression(first: f64, base: f64) -> (Lanes, f64) {
    let square: f64 = base * base;
    let fourth: f64 = square * square;
    let low: [f64; 4] = [first, first * base, first * square, first * base * square];
    (from_fn(|j| if j < 4 { low[j] } else { low[j - 4] * fourth }), fourth * fourth)
}

#[inline(always)]
fn total(lanes: Lanes) -> f64 {
    ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]))
}

impl Kernel for Summation<'_> {
    type Output = Sums;

    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Sums {
        let Frame { polygon, centre, ratio, reference, ref window } = *self.frame;
        let (y, octave): (f64, i64) = centre.near_one();
        let (start, end): (usize, usize) = (*window.start() as usize, *window.end() as usize + 1);
        let first_n: i64 = start as i64 - reference.index;
        let growth = |base: f64| -> (Lanes, f64) {
            progression(power(base, first_n).to_normal_f64().expect("the spread is bounded"), base)
        };
        let ((mut rising, rise), (mut falling, fall)) = (growth(1.0 + ratio), growth(1.0 - ratio));
        let mut n: Lanes = from_fn(|j| (first_n + j as i64) as f64);
        let mut moments: [Lanes; ORDER] = [[0.0; LANES]; ORDER];
        let (mut remainder, mut majorant): (Lanes, Lanes) = ([0.0; LANES], [0.0; LANES]);

        for block in (start..end).step_by(BLOCK) {
            let block_n: i64 = block as i64 - reference.index;
            let head: Wide = power(y, block_n);
            let flip = |odd: bool| -> f64 { if self.mirrored && odd { -1.0 } else { 1.0 } };
            let (mut powers, step): (Lanes, f64) =
                progression(head.mantissa() * flip(block % 2 == 1), y * flip(true));
            let mut shifts: [i64; LANES] =
                from_fn(|j| head.exponent() - reference.bits + octave * (block_n + j as i64));
            // The last lanes may pass the window. They hold true terms, or zeros.
            let len: usize = (end - block).min(BLOCK).next_multiple_of(LANES);
            let (mantissas, _) = polygon.mantissas[block..block + len].as_chunks::<LANES>();
            let (exponents, _) = polygon.exponents[block..block + len].as_chunks::<LANES>();
            for (mantissas, exponents) in mantissas.iter().zip(exponents) {
                let mut term: Lanes = [0.0; LANES];
                let mut bound: Lanes = [0.0; LANES];
                for j in 0..LANES {
                    // No T_i is much above 1, as the reference is the largest term.
                    let exponent: i64 = (exponents[j] + shifts[j]).max(LEAST_EXPONENT);
                    term[j] = mantissas[j] * powers[j] * f64::from_bits(((exponent + 1023) as u64) << 52);
                    bound[j] = if rising[j] > falling[j] { rising[j] } else { falling[j] };
                    majorant[j] = mul_add::<FUSED>(term[j].abs(), bound[j], majorant[j]);
                }
                for (k, moment) in moments.iter_mut().enumerate() {
                    for j in 0..LANES {
                        moment[j] += term[j];
                        term[j] *= n[j] - k as f64;
                    }
                }
                for j in 0..LANES {
                    remainder[j] = mul_add::<FUSED>(term[j].abs(), bound[j], remainder[j]);
                    powers[j] *= step;
                    rising[j] *= rise;
                    falling[j] *= fall;
                    shifts[j] += octave * LANES as i64;
                    n[j] += LANES as f64;
                }
            }
        }
        Sums {
            moments: from_fn(|k| total(moments[k])),
            remainder: total(remainder),
            majorant: total(majorant),
        }
    }
}
