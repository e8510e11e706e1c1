//! A polynomial on a cell as a quadratic one and a bound on the rest, and what that tells about its zeros.
//!
//! Each monomial is a mean of products of Chebyshev polynomials, which are at most 1 in size. Those of degree up
//! to 2 are kept. That leaves 1/4 of t^3 and 1/8 of t^4 to the bound, where Taylor's form leaves all.
//!
//! The bound has 2^-40 of the norm to spare. That covers the roundings of all that is done with a quadric, which
//! is a few hundred operations on numbers no larger than a few times the norm.

use super::bundle::LaneModel;
use crate::arith::power_of_two;
use crate::space::mesh::grid::across;
use crate::space::mesh::lanes::{Lanes, Mask};
use crate::space::mesh::model::{Layout, Monomial};
use pulp::Simd;
use std::array::from_fn;

const SPARE: f64 = power_of_two(-40);
/// The ends of a [`Part`] are multiples of this.
const GRAIN: f64 = power_of_two(-20);
/// A thinner [`Part`] would lose the slope across it in the error.
const LEAST_RADIUS: f64 = 1.0 / 16.0;

#[derive(Clone, Copy)]
pub struct Quadric<S: Simd> {
    pub constant: Lanes<S>,
    pub linear: [Lanes<S>; 3],
    pub squares: [Lanes<S>; 3],
    /// The coefficient of the product of the two other variables.
    pub mixed: [Lanes<S>; 3],
    pub tail: Lanes<S>,
}

/// A part of a cell that holds all the zeros.
#[derive(Clone, Copy)]
pub struct Part<S: Simd> {
    pub middles: [Lanes<S>; 3],
    pub radii: [Lanes<S>; 3],
    pub is_empty: Mask<S>,
}

/// The eleven numbers of the quadric of a polynomial or of a derivative, as weighted sums of its coefficients.
pub struct Weights {
    sums: [Vec<(u32, f64)>; 11],
    /// By how much an error of the model may grow.
    gain: f64,
}

/// The coefficients of the first three Chebyshev polynomials in each power up to `degree`.
fn chebyshev(degree: usize) -> Vec<[f64; 3]> {
    let mut means: Vec<f64> = vec![1.0, 0.0];
    (2..degree + 3).for_each(|e| means.push(means[e - 2] * (e - 1) as f64 / e as f64));
    means.windows(3).map(|m| [m[0], 2.0 * m[1], 4.0 * m[2] - 2.0 * m[0]]).collect()
}

impl Weights {
    /// For the derivative `along` an axis, or for the polynomial itself.
    pub fn new(layout: &Layout, along: Option<usize>) -> Self {
        let powers: Vec<[f64; 3]> = chebyshev(layout.degree);
        let mut sums: [Vec<(u32, f64)>; 11] = Default::default();
        for (monomial, place) in layout.monomials.iter().zip(0..) {
            let factor: u8 = along.map_or(1, |axis| monomial[axis]);
            if factor == 0 {
                continue;
            }
            let lowered: Monomial = from_fn(|axis| monomial[axis] - u8::from(along == Some(axis)));
            let p: [[f64; 3]; 3] = lowered.map(|e| powers[usize::from(e)]);
            let mut weights: [f64; 11] = [0.0; 11];
            weights[0] = p[0][0] * p[1][0] * p[2][0];
            weights[10] = 1.0 - weights[0];
            for axis in 0..3 {
                let [u, v]: [usize; 2] = across(axis);
                let [linear, square]: [f64; 2] = [1, 2].map(|k| p[axis][k] * p[u][0] * p[v][0]);
                let mixed: f64 = p[axis][0] * p[u][1] * p[v][1];
                (weights[1 + axis], weights[4 + axis], weights[7 + axis]) = (linear, 2.0 * square, mixed);
                weights[0] -= square;
                weights[10] -= linear + square + mixed;
            }
            for (sum, weight) in sums.iter_mut().zip(weights).filter(|pair| pair.1 != 0.0) {
                sum.push((place, f64::from(factor) * weight));
            }
        }
        Self { sums, gain: along.map_or(1.0, |_| layout.degree as f64) }
    }

    /// `slack` is that of the model. A monomial's weights have a sum of sizes below 4, hence that factor.
    #[inline(always)]
    pub fn quadric<S: Simd>(&self, model: &LaneModel<S>, slack: Lanes<S>) -> Quadric<S> {
        let mut q: [Lanes<S>; 10] = [slack.all(0.0); 10];
        for (number, terms) in q.iter_mut().zip(&self.sums) {
            for &(place, weight) in terms {
                *number = *number + model.coefficients[place as usize] * weight;
            }
        }
        let mut tail: Lanes<S> = (slack * 4.0 + model.norm * SPARE) * self.gain;
        for &(place, weight) in &self.sums[10] {
            tail = tail + model.coefficients[place as usize].abs() * weight;
        }
        let [constant, x, y, z, xx, yy, zz, yz, zx, xy] = q;
        Quadric { constant, linear: [x, y, z], squares: [xx, yy, zz], mixed: [yz, zx, xy], tail }
    }
}

/// The least value of `linear` t + `square` t^2 for |t| <= 1.
#[inline(always)]
pub fn least_of_parabola<S: Simd>(linear: Lanes<S>, square: Lanes<S>) -> Lanes<S> {
    linear.abs().is_below(square * 2.0).select(linear * -0.25 * (linear / square), square - linear.abs())
}

/// A number from which on c + l t + s t^2 is positive up to t = 1, or else 1. It is proposed, and then checked.
#[inline(always)]
fn last_zero<S: Simd>(c: Lanes<S>, l: Lanes<S>, s: Lanes<S>) -> Lanes<S> {
    const SHIFT: f64 = 1.5 * power_of_two(52) * GRAIN;
    let root: Lanes<S> = c * -2.0 / (l + (l * l - s * c * 4.0).sqrt());
    let t: Lanes<S> = (root + GRAIN + SHIFT - SHIFT).clamped();
    let rises: Mask<S> = (l + s * t * 2.0).is_positive();
    (rises & (c + t * (l + s * t)).is_positive() & (c + l + s).is_positive()).select(t, t.all(1.0))
}

impl<S: Simd> Quadric<S> {
    /// How far the mixed terms and the rest can go.
    #[inline(always)]
    fn leeway<const AXES: usize>(&self) -> Lanes<S> {
        let flat: Lanes<S> = self.tail + self.mixed[2].abs();
        if AXES == 2 { flat } else { flat + (self.mixed[0].abs() + self.mixed[1].abs()) }
    }

    /// Whether there is no zero in the closed cell. Here and below, it depends only on the first `AXES` axes.
    #[inline(always)]
    fn has_sign<const AXES: usize>(&self) -> Mask<S> {
        let mut least: Lanes<S> = self.constant.abs() - self.leeway::<AXES>();
        for k in 0..AXES {
            least = least + least_of_parabola(self.linear[k], self.squares[k].times_sign_of(self.constant));
        }
        least.is_positive()
    }

    /// Whether it has one strict sign at all zeros of `f`: it has a sign, or has one less a multiple of `f`.
    #[inline(always)]
    pub fn has_sign_on<const AXES: usize>(&self, f: &Self) -> Mask<S> {
        let (mut product, mut length): (Lanes<S>, Lanes<S>) = (f.tail.all(0.0), f.tail * f.tail);
        for k in 0..AXES {
            (product, length) = (product + self.linear[k] * f.linear[k], length + f.linear[k] * f.linear[k]);
        }
        let (factor, mut rest): (Lanes<S>, Self) = (product / length, *self);
        rest.constant = self.constant - factor * f.constant;
        rest.tail = self.tail + factor.abs() * f.tail;
        for k in 0..3 {
            rest.linear[k] = self.linear[k] - factor * f.linear[k];
            rest.squares[k] = self.squares[k] - factor * f.squares[k];
            rest.mixed[k] = self.mixed[k] - factor * f.mixed[k];
        }
        self.has_sign::<AXES>() | rest.has_sign::<AXES>()
    }

    /// On the part within `radius` of `middle`.
    #[inline(always)]
    pub fn narrowed(mut self, axis: usize, middle: Lanes<S>, radius: Lanes<S>) -> Self {
        let [u, v]: [usize; 2] = across(axis);
        let half_way: Lanes<S> = self.linear[axis] + middle * self.squares[axis];
        self.constant = self.constant + middle * half_way;
        self.linear[axis] = (half_way + middle * self.squares[axis]) * radius;
        self.squares[axis] = self.squares[axis] * radius * radius;
        self.linear[u] = self.linear[u] + middle * self.mixed[v];
        self.linear[v] = self.linear[v] + middle * self.mixed[u];
        (self.mixed[u], self.mixed[v]) = (self.mixed[u] * radius, self.mixed[v] * radius);
        self
    }

    /// On a part that [`Self::clip`] has found.
    #[inline(always)]
    pub fn on<const AXES: usize>(mut self, part: &Part<S>) -> Self {
        for k in 0..AXES {
            self = self.narrowed(k, part.middles[k], part.radii[k]);
        }
        self
    }

    /// Where the zeros are along each axis.
    #[inline(always)]
    pub fn clip<const AXES: usize>(&self) -> Part<S> {
        let zero: Lanes<S> = self.tail.all(0.0);
        // Lower bounds on the polynomial and on its negative, and the share of each axis in them.
        let mut least: [Lanes<S>; 2] =
            [self.constant - self.leeway::<AXES>(), -self.constant - self.leeway::<AXES>()];
        let mut falls: [[Lanes<S>; 2]; AXES] = [[zero; 2]; AXES];
        for (k, fall) in falls.iter_mut().enumerate() {
            let (linear, square): (Lanes<S>, Lanes<S>) = (self.linear[k].abs(), self.squares[k].abs());
            let (convex, concave) = (least_of_parabola(linear, square), -square - linear);
            let is_convex: Mask<S> = self.squares[k].is_positive();
            *fall = [is_convex.select(convex, concave), is_convex.select(concave, convex)];
            least = [least[0] + fall[0], least[1] + fall[1]];
        }
        let is_empty: Mask<S> = least[0].is_positive() | least[1].is_positive();
        let mut part = Part { middles: [zero; 3], radii: [zero + 1.0; 3], is_empty };
        for (k, fall) in falls.iter().enumerate() {
            let ahead: Lanes<S> = last_zero(least[0] - fall[0], self.linear[k].abs(), self.squares[k]);
            let behind: Lanes<S> = last_zero(least[1] - fall[1], self.linear[k].abs(), -self.squares[k]);
            part.is_empty = part.is_empty | !(ahead + behind).is_positive();
            part.radii[k] = ((ahead + behind) * 0.5).at_least(zero + LEAST_RADIUS);
            let (middle, room): (Lanes<S>, Lanes<S>) = ((ahead - behind) * 0.5, -part.radii[k] + 1.0);
            part.middles[k] = middle.at_most(room).at_least(-room).times_sign_of(self.linear[k]);
        }
        part
    }
}
