//! A polynomial on one cell, in doubles: its Taylor coefficients in coordinates that run from -1 to 1.
//!
//! The error is one number, a bound on the sum of the sizes of the errors of all coefficients. Putting
//! m + r t with |m| + |r| <= 1 in the place of a variable does not increase such a sum, so subdivision does
//! not amplify errors. The value is then off by at most that bound, and a partial derivative by the degree
//! times it. A mesh has millions of small cells, on which these forms are as tight as Bernstein's, and they
//! have a fraction of the terms: 84 instead of 343 for a sextic, and 22 for a sum of three univariate ones.

use super::grid::across;
use crate::arith::hash::WordMap;
use crate::arith::{Interval, power_of_two};

/// Four times the rounding error of one operation, which leaves room for the roundings of the bounds.
pub const ROUNDING: f64 = power_of_two(-51);
/// More than underflow loses in any step.
const UNDERFLOW: f64 = power_of_two(-900);
/// A model is blurred once its error is this share of it.
pub const BLURRED: f64 = power_of_two(-27);

pub type Monomial = [u8; 3];

/// Every layout starts with these.
const QUADRATIC: [Monomial; 10] = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [2, 0, 0],
    [0, 2, 0],
    [0, 0, 2],
    [0, 1, 1],
    [1, 0, 1],
    [1, 1, 0],
];

/// The monomials of a model: all that divide a monomial of its polynomial.
pub struct Layout {
    pub monomials: Vec<Monomial>,
    places: WordMap<u64, u32>,
    /// The highest exponent of any one variable.
    pub degree: usize,
    /// Horner's scheme along each axis: for each pair in turn, add a multiple of the second to the first.
    pub shifts: [Vec<[u32; 2]>; 3],
    /// The exponents of each monomial, and 1.
    weights: Vec<[f64; 4]>,
    /// 2 to minus the exponent.
    halves: [Vec<f64>; 3],
}

fn key([x, y, z]: Monomial) -> u64 {
    u32::from_le_bytes([x, y, z, 0]).into()
}

impl Layout {
    pub fn new(support: impl Iterator<Item = Monomial>) -> Self {
        let mut places: WordMap<u64, u32> = WordMap::default();
        let mut monomials: Vec<Monomial> = Vec::new();
        let mut pending: Vec<Monomial> = support.chain(QUADRATIC.into_iter().rev()).collect();
        let with = |mut monomial: Monomial, axis: usize, exponent: u8| -> Monomial {
            monomial[axis] = exponent;
            monomial
        };
        while let Some(m) = pending.pop() {
            if *places.entry(key(m)).or_insert(monomials.len() as u32) == monomials.len() as u32 {
                monomials.push(m);
                pending.extend((0..3).filter(|&axis| m[axis] > 0).map(|axis| with(m, axis, m[axis] - 1)));
            }
        }
        let shifts: [Vec<[u32; 2]>; 3] = std::array::from_fn(|axis| {
            let mut steps: Vec<(usize, [u32; 2])> = Vec::new();
            for &m in monomials.iter().filter(|m| m[axis] == 0) {
                let line: Vec<u32> =
                    (0..).map_while(|e| places.get(&key(with(m, axis, e))).copied()).collect();
                for round in 1..line.len() {
                    steps.extend(
                        (round..line.len()).rev().map(|j| (round + line.len() - j, [line[j - 1], line[j]])),
                    );
                }
            }
            // Steps that do not wait for each other come together.
            steps.sort_by_key(|step| step.0);
            steps.into_iter().map(|step| step.1).collect()
        });
        Self {
            degree: monomials.iter().flatten().copied().max().unwrap_or(0).into(),
            weights: monomials.iter().map(|&[x, y, z]| [x, y, z, 1].map(f64::from)).collect(),
            halves: [0, 1, 2]
                .map(|axis| monomials.iter().map(|m| power_of_two(-i64::from(m[axis]))).collect()),
            monomials,
            places,
            shifts,
        }
    }

    pub fn place(&self, monomial: Monomial) -> usize {
        self.places[&key(monomial)] as usize
    }
}

#[derive(Clone)]
pub struct Model {
    pub coefficients: Vec<f64>,
    pub error: f64,
}

/// What the tests need to know of a model.
pub struct Outline {
    pub constant: f64,
    pub linear: [f64; 3],
    pub squares: [f64; 3],
    /// The coefficient of the product of the two other variables.
    pub mixed: [f64; 3],
    /// Bounds on the three derivatives of the higher terms, and on their value.
    pub tail: [f64; 4],
    /// The sum of the sizes of the coefficients.
    pub norm: f64,
    /// The error, with the roundings of any way to evaluate the model in the cell.
    pub slack: f64,
    /// The same for a derivative.
    pub slope_slack: f64,
}

impl Model {
    pub fn zero(layout: &Layout) -> Self {
        Self { coefficients: vec![0.0; layout.monomials.len()], error: 0.0 }
    }

    /// The coordinate of the cell along `axis`.
    pub fn coordinate(layout: &Layout, axis: usize) -> Self {
        let mut model: Self = Self::zero(layout);
        model.coefficients[1 + axis] = 1.0;
        model
    }

    pub fn norm(&self) -> f64 {
        let (blocks, rest): (&[[f64; 4]], &[f64]) = self.coefficients.as_chunks();
        let add = |sums: [f64; 4], block: &[f64; 4]| std::array::from_fn(|k| sums[k] + block[k].abs());
        blocks.iter().fold([0.0; 4], add).iter().chain(rest).map(|c| c.abs()).sum()
    }

    /// Whether computing it afresh would gain much.
    pub fn is_blurred(&self) -> bool {
        self.error > BLURRED * self.norm()
    }

    /// Keeps the upper half of the cell, and returns the lower one. A coefficient goes through at most
    /// twice the degree of additions.
    pub fn halve(&mut self, layout: &Layout, axis: usize) -> Self {
        self.error =
            self.error * (1.0 + ROUNDING) + ROUNDING * layout.degree as f64 * self.norm() + UNDERFLOW;
        self.coefficients.iter_mut().zip(&layout.halves[axis]).for_each(|(c, half)| *c *= half);
        let mut lower: Self = self.clone();
        let (upper, below): (&mut [f64], &mut [f64]) = (&mut self.coefficients, &mut lower.coefficients);
        for &[target, source] in &layout.shifts[axis] {
            upper[target as usize] += upper[source as usize];
            below[target as usize] -= below[source as usize];
        }
        lower
    }

    /// The model on the part within `radius` of `middle`, which may stick out of the cell by 2^-30.
    pub fn narrowed(&self, layout: &Layout, axis: usize, middle: f64, radius: f64) -> Self {
        let mut c: Vec<f64> = self.coefficients.clone();
        for &[target, source] in &layout.shifts[axis] {
            c[target as usize] += middle * c[source as usize];
        }
        let powers: Vec<f64> = powers(radius, layout.degree);
        c.iter_mut().zip(&layout.monomials).for_each(|(c, m)| *c *= powers[usize::from(m[axis])]);
        let error: f64 = self.error + 2.0 * ROUNDING * layout.degree as f64 * self.norm();
        Self { coefficients: c, error: error * (1.0 + power_of_two(-20)) + UNDERFLOW }
    }

    /// The model on the face numbered `2 * axis + side`.
    pub fn on_face(&self, layout: &Layout, face: usize) -> Self {
        self.narrowed(layout, face / 2, if face % 2 == 1 { 1.0 } else { -1.0 }, 0.0)
    }

    /// `a * self + b * other`.
    pub fn combined(&self, a: f64, other: &Self, b: f64) -> Self {
        let share = |model: &Self, factor: f64| factor.abs() * (model.error + ROUNDING * model.norm());
        Self {
            coefficients: self
                .coefficients
                .iter()
                .zip(&other.coefficients)
                .map(|(x, y)| a * x + b * y)
                .collect(),
            error: (share(self, a) + share(other, b)) * (1.0 + 2.0 * ROUNDING) + UNDERFLOW,
        }
    }

    /// Less the multiple of `other` that it varies like. Two equations keep their common zeros, and the
    /// cross product of their gradients.
    pub fn reduced_by(&self, other: &Self) -> Self {
        let dot = |a: &Self| -> f64 {
            a.coefficients.iter().zip(&other.coefficients).skip(1).map(|(x, y)| x * y).sum()
        };
        let factor: f64 = dot(self) / dot(other);
        if factor.abs() < power_of_two(100) { self.combined(1.0, other, -factor) } else { self.clone() }
    }

    /// Off by at most the [slack](Outline::slack), at a point of the cell.
    pub fn value_at(&self, layout: &Layout, point: [f64; 3]) -> f64 {
        let powers: [Vec<f64>; 3] = point.map(|x| powers(x, layout.degree));
        let term = |(c, m): (&f64, &Monomial)| {
            (0..3).fold(*c, |term, axis| term * powers[axis][usize::from(m[axis])])
        };
        self.coefficients.iter().zip(&layout.monomials).map(term).sum()
    }

    pub fn outline(&self, layout: &Layout) -> Outline {
        let (low, high): (&[f64], &[f64]) = self.coefficients.split_at(QUADRATIC.len());
        let mut tail: [f64; 4] = [0.0; 4];
        for (c, weights) in high.iter().zip(&layout.weights[QUADRATIC.len()..]) {
            tail = std::array::from_fn(|k| tail[k] + c.abs() * weights[k]);
        }
        let norm: f64 = tail[3] + low.iter().map(|c| c.abs()).sum::<f64>();
        let steps: f64 = (self.coefficients.len() + 3 * layout.degree + 16) as f64;
        let slack: f64 = self.error * (1.0 + 2.0 * ROUNDING) + 0.5 * ROUNDING * steps * norm + UNDERFLOW;
        Outline {
            constant: low[0],
            linear: [low[1], low[2], low[3]],
            squares: [low[4], low[5], low[6]],
            mixed: [low[7], low[8], low[9]],
            tail,
            norm,
            slack,
            slope_slack: slack * layout.degree as f64,
        }
    }
}

pub fn powers(x: f64, degree: usize) -> Vec<f64> {
    std::iter::successors(Some(1.0), |power| Some(power * x)).take(degree + 1).collect()
}

/// The least value of `linear` t + `square` t^2 for |t| <= 1, within a few roundings.
fn least_of_parabola(linear: f64, square: f64) -> f64 {
    if linear.abs() < 2.0 * square { -0.25 * linear * (linear / square) } else { square - linear.abs() }
}

impl Outline {
    /// Whether the polynomial is positive, if it has no zero in the closed cell.
    pub fn sign(&self) -> Option<bool> {
        let sign: f64 = 1f64.copysign(self.constant);
        let fall = |k: usize| least_of_parabola(self.linear[k], sign * self.squares[k]) - self.mixed[k].abs();
        (self.constant.abs() + fall(0) + fall(1) + fall(2) > self.tail[3] + self.slack).then_some(sign > 0.0)
    }

    /// How far a derivative strays from its linear coefficient.
    pub fn slope_spread(&self, axis: usize) -> f64 {
        let [u, v]: [usize; 2] = across(axis);
        2.0 * self.squares[axis].abs()
            + self.mixed[u].abs()
            + self.mixed[v].abs()
            + self.tail[axis]
            + self.slope_slack
    }

    /// Whether a derivative has no zero in the closed cell.
    pub fn is_monotone(&self, axis: usize) -> bool {
        self.linear[axis].abs() > self.slope_spread(axis)
    }

    /// The values of a derivative, over the norm.
    pub fn scaled_slope(&self, axis: usize) -> Interval {
        let scale: f64 = self.norm + self.slack;
        let (middle, spread): (f64, f64) =
            (self.linear[axis] / scale, self.slope_spread(axis) / scale + ROUNDING);
        Interval::new(middle - spread, middle + spread)
    }

    /// At least the width of the range of the polynomial less its linear part.
    pub fn bend(&self) -> f64 {
        let quadratic: f64 = (0..3).map(|k| self.squares[k].abs() + 2.0 * self.mixed[k].abs()).sum();
        quadratic + 2.0 * (self.tail[3] + self.slack)
    }
}
