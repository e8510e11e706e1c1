//! Taylor models of two polynomials on one box, whose coordinates run from -1 to 1.
//!
//! The error of a model is a polynomial, and what is kept of it is the sum of the sizes of its coefficients.
//! Moving to a part of the box, t -> a + r t with |a| + r <= 1, does not increase that sum. It bounds the
//! values on the box, and times the degree it bounds each partial derivative.

use super::shift::substitute;
use crate::arith::{Interval, UNIT_ROUNDOFF, power_of_two};

/// A number for each of the two polynomials.
pub type Both = [f64; 2];

/// Makes a bound safe that was summed from positive terms in fewer than 2^20 roundings.
pub const MARGIN: f64 = 1.0 + power_of_two(-30);
/// More than all that underflow can lose in a model, whose coefficients start at about 1.
const UNDERFLOW: f64 = power_of_two(-400);
/// Terms are dropped that are this much smaller than the tolerance.
pub const NEGLIGIBLE: f64 = power_of_two(-10);

/// The order of the terms: by total degree, then by the degree in y and z, then by that in z. So a lower
/// degree is a prefix, and every Taylor shift adds runs of neighbours.
#[derive(Debug)]
pub struct Layout {
    pub exponents: Vec<[u8; 3]>,
    /// Whether y is missing, as on a face of a box.
    pub is_flat: bool,
    /// No polynomial, and so no error, has a higher degree in one variable.
    pub most_degree: f64,
}

pub const fn triangle(n: usize) -> usize {
    n * (n + 1) / 2
}

const fn tetrahedron(n: usize) -> usize {
    n * (n + 1) * (n + 2) / 6
}

pub const fn place([i, j, k]: [usize; 3]) -> usize {
    tetrahedron(i + j + k) + triangle(j + k) + k
}

impl Layout {
    pub fn new(total_degree: u8, most_degree: u8, is_flat: bool) -> Self {
        let mut exponents: Vec<[u8; 3]> = Vec::new();
        for s in 0..=total_degree {
            for m in 0..=s {
                exponents.extend((if is_flat { m } else { 0 }..=m).map(|k| [s - m, m - k, k]));
            }
        }
        Self { exponents, is_flat, most_degree: most_degree.into() }
    }

    /// The number of terms of a degree below this.
    pub fn below(&self, degree: usize) -> usize {
        if self.is_flat { triangle(degree) } else { tetrahedron(degree) }
    }
}

#[derive(Clone, Debug)]
pub struct Model<'a> {
    pub layout: &'a Layout,
    /// At least 2.
    pub degree: usize,
    pub terms: Vec<Both>,
    /// The sum of the sizes of the terms, rounded.
    pub norm: Both,
    pub error: Both,
    /// The part of the norm that the error may be, before the model is better made anew.
    pub tolerance: f64,
}

fn norm_of(terms: &[Both]) -> Both {
    let add = |[p, q]: Both, term: &Both| -> Both { [p + term[0].abs(), q + term[1].abs()] };
    // Four sums do not wait for each other.
    let (fours, rest): (&[[Both; 4]], &[Both]) = terms.as_chunks();
    let sums: [Both; 4] =
        fours.iter().fold([[0.0; 2]; 4], |sums, four| [0, 1, 2, 3].map(|k| add(sums[k], &four[k])));
    sums.iter().chain(rest).fold([0.0; 2], add)
}

impl<'a> Model<'a> {
    pub fn new(layout: &'a Layout, degree: usize, terms: Vec<Both>, error: Both, tolerance: f64) -> Self {
        let mut model = Self { layout, degree, terms, norm: [0.0; 2], error, tolerance };
        model.drop_small_terms();
        model
    }

    pub fn is_worn(&self) -> bool {
        (0..2).any(|k| self.error[k] > self.tolerance * self.norm[k])
    }

    /// Moves to a part of one side, whose middle and radius must be doubles.
    pub fn restrict(&mut self, axis: usize, part: Interval) {
        substitute(self.layout, self.degree, &mut self.terms, axis, part.middle(), part.width() / 2.0);
        self.error = self.error_after(3 * self.degree + 2);
        self.drop_small_terms();
    }

    /// The model on the face at which x or y is `end`, 1 or -1. The other one takes the place of x.
    pub fn face(&self, flat: &'a Layout, axis: usize, end: f64) -> Self {
        let mut terms: Vec<Both> = vec![[0.0; 2]; flat.below(self.degree + 1)];
        for (term, exponents) in self.terms.iter().zip(&self.layout.exponents) {
            let (along, k): (usize, usize) = (exponents[1 - axis].into(), exponents[2].into());
            let sign: f64 = if exponents[axis] % 2 == 0 { 1.0 } else { end };
            let sum: &mut Both = &mut terms[triangle(along + k) + k];
            *sum = [sum[0] + sign * term[0], sum[1] + sign * term[1]];
        }
        Self::new(flat, self.degree, terms, self.error_after(self.degree + 1), self.tolerance)
    }

    /// The coefficients of x, y and z.
    pub fn gradient(&self) -> [Both; 3] {
        if self.layout.is_flat {
            [self.terms[1], [0.0; 2], self.terms[2]]
        } else {
            [self.terms[1], self.terms[2], self.terms[3]]
        }
    }

    /// The error once each term has passed through this many more roundings.
    pub fn error_after(&self, roundings: usize) -> Both {
        [0, 1].map(|k| (self.error[k] + roundings as f64 * UNIT_ROUNDOFF * self.norm[k]) * MARGIN + UNDERFLOW)
    }

    fn drop_small_terms(&mut self) {
        self.norm = norm_of(&self.terms);
        while self.degree > 2 {
            let start: usize = self.layout.below(self.degree);
            let top: Both = norm_of(&self.terms[start..]);
            if (0..2).any(|k| top[k] > NEGLIGIBLE * self.tolerance * self.norm[k]) {
                break;
            }
            self.error = [0, 1].map(|k| (self.error[k] + top[k]) * MARGIN);
            self.terms.truncate(start);
            self.degree -= 1;
        }
    }
}
