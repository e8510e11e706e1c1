//! The tests of the corners and the edges of a cell, for a bundle of cells at a time.
//!
//! An edge has at most one zero, a simple one, if its Bernstein coefficients change sign at most once. Newton's
//! method proposes where, and the signs on both sides of that place prove it.

use super::bundle::{Bundle, LaneModel, Row};
use crate::arith::power_of_two;
use crate::arith::simd::{LANES, dispatch_vectors};
use crate::space::mesh::cube::FULL;
use crate::space::mesh::grid::across;
use crate::space::mesh::lanes::{Lanes, Mask};
use crate::space::mesh::model::Layout;
use pulp::{Simd, WithSimd};

/// A face or an edge is computed afresh if the cell's error is this share of it.
pub const FAINT: f64 = power_of_two(-20);
/// Enough for bisection alone to reach any precision that a crossing can hold.
const MOST_STEPS: u32 = 40;

/// What is known of one cell, with a bit for each corner or edge.
#[derive(Clone, Copy)]
pub struct Rim {
    pub positive_corners: u8,
    pub unsure_corners: u8,
    /// They have at most one zero, a simple one.
    pub simple_edges: u16,
    /// If they are simple and crossed, then within the allowed error of [`Rims::crossing`].
    pub located_edges: u16,
    pub faint_edges: u16,
}

/// For each block of cells, the bits of its [`Rim`]s and a place on each edge.
pub struct Rims(Vec<[Row; 13]>);

impl Rims {
    pub fn get(&self, cell: usize) -> Rim {
        let bits: i64 = self.0[cell / LANES][12].0[cell % LANES] as i64;
        let edges = |first: u32| -> u16 { (bits >> first) as u16 & 0xfff };
        Rim {
            positive_corners: bits as u8,
            unsure_corners: (bits >> 8) as u8,
            simple_edges: edges(16),
            located_edges: edges(28),
            faint_edges: edges(40),
        }
    }

    pub fn crossing(&self, cell: usize, edge: usize) -> f64 {
        self.0[cell / LANES][edge].0[cell % LANES]
    }

    pub fn set_crossing(&mut self, cell: usize, edge: usize, t: f64) {
        self.0[cell / LANES][edge].0[cell % LANES] = t;
    }
}

/// Row i has the i-th Bernstein coefficient on [-1, 1] of each power of t. None is above 1 in size.
pub fn bernstein_matrix(degree: usize) -> Vec<Vec<f64>> {
    // The elementary symmetric functions of i ones and degree - i minus ones. They fit, up to a degree of 127.
    let symmetric = |ones: usize| -> Vec<i128> {
        let mut sums: Vec<i128> = vec![0; degree + 1];
        sums[0] = 1;
        for factor in 0..degree {
            (0..=factor).rev().for_each(|k| sums[k + 1] += if factor < ones { sums[k] } else { -sums[k] });
        }
        sums
    };
    let binomials: Vec<i128> = symmetric(degree);
    let row =
        |i: usize| symmetric(i).iter().zip(&binomials).map(|(&sum, &all)| sum as f64 / all as f64).collect();
    (0..=degree).map(row).collect()
}

/// `allowed` is the error that a crossing may have along each axis, in the cell's coordinates.
pub fn rims(bundle: &Bundle, layout: &Layout, bernstein: &[Vec<f64>], allowed: [f64; 3]) -> Rims {
    // The rest is for the rounding to a fixed point.
    let allowed: [f64; 3] = allowed.map(|error| (error - 4.0 / f64::from(FULL)).clamp(0.0, 4.0));
    dispatch_vectors(Outlines { bundle, layout, bernstein, allowed })
}

struct Outlines<'a> {
    bundle: &'a Bundle,
    layout: &'a Layout,
    bernstein: &'a [Vec<f64>],
    /// From 0 to 4.
    allowed: [f64; 3],
}

/// One number for each of the four edges along an axis.
type Four<S> = [Lanes<S>; 4];

/// The coefficients of the polynomial on those edges.
struct Lines<S: Simd> {
    rows: Vec<Four<S>>,
    slack: Lanes<S>,
}

impl<S: Simd> Lines<S> {
    #[inline(always)]
    fn fill(&mut self, layout: &Layout, model: &LaneModel<S>, axis: usize) {
        let [u, v]: [usize; 2] = across(axis);
        self.rows.fill([self.slack.all(0.0); 4]);
        for (&c, m) in model.coefficients.iter().zip(&layout.monomials) {
            let sum: &mut Lanes<S> =
                &mut self.rows[usize::from(m[axis])][usize::from(m[u] & 1 | (m[v] & 1) << 1)];
            *sum = *sum + c;
        }
        for row in &mut self.rows {
            let [even, odd, up, both]: Four<S> = *row;
            let (left, right, left_up, right_up) = (even - odd, even + odd, up - both, up + both);
            *row = [left - left_up, right - right_up, left + left_up, right + right_up];
        }
    }

    #[inline(always)]
    fn values_and_slopes(&self, t: Four<S>) -> (Four<S>, Four<S>) {
        let last: usize = self.rows.len() - 1;
        let (mut values, mut slopes): (Four<S>, Four<S>) = (self.rows[last], [self.slack.all(0.0); 4]);
        for row in self.rows[..last].iter().rev() {
            for k in 0..4 {
                (values[k], slopes[k]) = (values[k] * t[k] + row[k], slopes[k] * t[k] + values[k]);
            }
        }
        (values, slopes)
    }

    #[inline(always)]
    fn weighted(&self, weights: &[f64]) -> Four<S> {
        let mut sums: Four<S> = self.rows[0];
        for (row, &weight) in self.rows[1..].iter().zip(&weights[1..]) {
            for k in 0..4 {
                sums[k] = sums[k] + row[k] * weight;
            }
        }
        sums
    }

    /// The values at both ends, and the bits for simple and for faint edges along the first axis.
    #[inline(always)]
    fn count(&self, bernstein: &[Vec<f64>]) -> ([Four<S>; 2], Lanes<S>) {
        let (first, zero): (Four<S>, Lanes<S>) = (self.weighted(&bernstein[0]), self.slack.all(0.0));
        let (mut last, mut changes): (Four<S>, Four<S>) = (first, [zero; 4]);
        let mut least: Four<S> = [first[0].abs(), first[1].abs(), first[2].abs(), first[3].abs()];
        let mut sizes: Four<S> = least;
        for weights in &bernstein[1..] {
            let next: Four<S> = self.weighted(weights);
            for k in 0..4 {
                changes[k] = changes[k] + (next[k] * last[k]).is_below(zero).bit(0);
                (least[k], sizes[k]) = (least[k].at_most(next[k].abs()), sizes[k] + next[k].abs());
            }
            last = next;
        }
        let mut bits: Lanes<S> = zero;
        for k in 0..4 {
            let is_simple: Mask<S> = self.slack.is_below(least[k]) & changes[k].is_below(zero.all(2.0));
            bits = bits + is_simple.bit(16 + k) + (sizes[k] * FAINT).is_below(self.slack).bit(40 + k);
        }
        ([first, last], bits)
    }

    /// Newton's method within a bracket. A lane stops by its own steps, so its result is that of any width.
    #[inline(always)]
    fn propose(&self, [first, last]: [Four<S>; 2], precision: f64) -> Four<S> {
        let one: Lanes<S> = self.slack.all(1.0);
        let (mut t, mut lows, mut highs): (Four<S>, Four<S>, Four<S>) = ([one; 4], [-one; 4], [one; 4]);
        let mut is_moving: [Mask<S>; 4] = [one.is_positive(); 4];
        for k in 0..4 {
            t[k] = ((first[k] + last[k]) / (first[k] - last[k])).clamped();
            is_moving[k] = (-first[k] * last[k]).is_positive();
        }
        for _ in 0..MOST_STEPS {
            if !(is_moving[0] | is_moving[1] | is_moving[2] | is_moving[3]).any() {
                break;
            }
            let (values, slopes): (Four<S>, Four<S>) = self.values_and_slopes(t);
            for k in 0..4 {
                let is_past: Mask<S> = values[k].times_sign_of(last[k]).is_positive();
                (lows[k], highs[k]) = (is_past.select(lows[k], t[k]), is_past.select(t[k], highs[k]));
                let newton: Lanes<S> = t[k] - values[k] / slopes[k];
                let is_inside: Mask<S> =
                    ((highs[k] - newton) * (newton - lows[k]) + power_of_two(-50)).is_positive();
                let next: Lanes<S> = is_inside.select(newton, (lows[k] + highs[k]) * 0.5);
                let least_step: Lanes<S> =
                    is_inside.select(one.all(precision), one.all(precision * precision));
                let is_long: Mask<S> = least_step.is_below((next - t[k]).abs());
                (t[k], is_moving[k]) = (is_moving[k].select(next, t[k]), is_moving[k] & is_long);
            }
        }
        [t[0].clamped(), t[1].clamped(), t[2].clamped(), t[3].clamped()]
    }

    /// The bits for the edges along the first axis whose only zero, if they have one, is within `error` of `t`.
    #[inline(always)]
    fn locate(&self, [first, last]: [Four<S>; 2], t: Four<S>, error: f64) -> Lanes<S> {
        let (one, mut before, mut after): (Lanes<S>, Four<S>, Four<S>) = (self.slack.all(1.0), t, t);
        for k in 0..4 {
            (before[k], after[k]) = ((t[k] - error).at_least(-one), (t[k] + error).at_most(one));
        }
        let (lower, upper): (Four<S>, Four<S>) =
            (self.values_and_slopes(before).0, self.values_and_slopes(after).0);
        let mut bits: Lanes<S> = one.all(0.0);
        for k in 0..4 {
            let rise: Lanes<S> = last[k] - first[k];
            let is_oriented: Mask<S> = (self.slack * 2.0).is_below(rise.abs());
            let is_not_before: Mask<S> = !(-one).is_below(before[k])
                | is_oriented & self.slack.is_below(-lower[k].times_sign_of(rise));
            let is_not_after: Mask<S> =
                !after[k].is_below(one) | is_oriented & self.slack.is_below(upper[k].times_sign_of(rise));
            bits = bits + (is_not_before & is_not_after).bit(28 + k);
        }
        bits
    }
}

impl WithSimd for Outlines<'_> {
    type Output = Rims;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Rims {
        let mut rims = Rims(vec![[Row::default(); 13]; self.bundle.cells.div_ceil(LANES)]);
        let (mut model, zero) = (LaneModel::new(simd, self.layout), Lanes::splat(simd, 0.0));
        let mut lines = Lines { rows: vec![[zero; 4]; self.layout.degree + 1], slack: zero };
        for first in (0..self.bundle.cells).step_by(S::F64_LANES) {
            model.load(simd, self.bundle, first);
            lines.slack = model.slack(self.layout);
            let (block, mut bits): (&mut [Row; 13], Lanes<S>) = (&mut rims.0[first / LANES], zero);
            for (axis, error) in self.allowed.into_iter().enumerate() {
                lines.fill(self.layout, &model, axis);
                let (ends, counted): ([Four<S>; 2], Lanes<S>) = lines.count(self.bernstein);
                let t: Four<S> = lines.propose(ends, power_of_two(-6).min(error.sqrt() / 4.0));
                bits = bits + (counted + lines.locate(ends, t, error)) * f64::from(1 << (4 * axis));
                for (row, t) in block[4 * axis..].iter_mut().zip(t) {
                    t.store(&mut row.0[first % LANES..]);
                }
                if axis == 0 {
                    for corner in 0..8 {
                        let value: Lanes<S> = ends[corner & 1][corner >> 1];
                        let is_unsure: Mask<S> = !lines.slack.is_below(value.abs());
                        bits = bits + value.is_positive().bit(corner) + is_unsure.bit(8 + corner);
                    }
                }
            }
            bits.store(&mut block[12].0[first % LANES..]);
        }
        rims
    }
}
