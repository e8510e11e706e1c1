//! Models straight from the exact polynomials, on a box of any size. Where doubles run out, a cell starts
//! afresh from here, so a feature of size 10^-k costs a number of these steps in proportion to k.

use super::grid::{Region, width_of};
use super::model::{Layout, Model, Monomial, ROUNDING};
use crate::arith::interrupt::poll;
use crate::arith::limbs::bit_length;
use crate::arith::{Wide, power_of_two};
use crate::mpoly::Sparse;
use rug::{Integer, Rational};
use smallvec::SmallVec;
use std::collections::BTreeMap;

/// One model for each equation.
pub type Models = SmallVec<[Model; 1]>;

/// Two equations of many, by their numbers.
pub type Pair = [usize; 2];

/// Polynomials that share a layout.
pub struct Expander {
    pub layout: Layout,
    /// Each is a sum of square roots of integers times integer polynomials.
    polynomials: Vec<Vec<(Integer, Vec<Integer>)>>,
}

/// A positive multiple of a polynomial, and a bound on the sum of the errors.
struct Expansion {
    coefficients: Vec<Integer>,
    error: Integer,
}

impl Expander {
    /// The polynomials have a variable for each of two or three unknowns, and then one for each root.
    pub fn new(polynomials: &[Sparse], unknowns: usize, radicands: &[Integer]) -> Self {
        let monomial =
            |e: &[u32]| -> Monomial { [0, 1, 2].map(|k| if k < unknowns { e[k] as u8 } else { 0 }) };
        let layout = Layout::new(polynomials.iter().flat_map(Sparse::monomials).map(monomial));
        let parts = |p: &Sparse| -> Vec<(Integer, Vec<Integer>)> {
            let mut parts: BTreeMap<Integer, Vec<Integer>> = BTreeMap::new();
            for (exponents, c) in p.terms() {
                let roots = radicands.iter().zip(&exponents[unknowns..]).filter(|(_, e)| **e > 0);
                let part: &mut Vec<Integer> = parts.entry(roots.map(|root| root.0).product()).or_default();
                part.resize(layout.monomials.len(), Integer::new());
                part[layout.place(monomial(exponents))] += c;
            }
            parts.into_iter().collect()
        };
        Self { polynomials: polynomials.iter().map(parts).collect(), layout }
    }

    pub fn len(&self) -> usize {
        self.polynomials.len()
    }

    /// Positive multiples of the polynomials on `region`, which may be flat: all of them, or a `pair`. Of two,
    /// the second is [reduced](Model::reduced_by) by the first, before anything is rounded.
    pub fn expand(&self, region: &Region, pair: Option<Pair>) -> Models {
        self.expand_chosen(region, &pair.map_or_else(|| (0..self.polynomials.len()).collect(), Vec::from))
    }

    /// The same for all of them, with none reduced.
    pub fn expand_each(&self, region: &Region) -> Models {
        (0..self.polynomials.len()).flat_map(|k| self.expand_chosen(region, &[k])).collect()
    }

    fn expand_chosen(&self, region: &Region, chosen: &[usize]) -> Models {
        poll();
        let mut moved: Vec<Vec<(Integer, Vec<Integer>)>> =
            chosen.iter().map(|&k| self.polynomials[k].clone()).collect();
        for (axis, side) in region.iter().enumerate() {
            self.substitute(moved.iter_mut().flatten().map(|part| &mut part.1), axis, side);
        }
        // Past this, what is left of a sum with square roots is probably zero. The bound holds in any case.
        let longest: i64 = moved.iter().flatten().flat_map(|part| &part.1).map(bit_length).max().unwrap_or(0);
        let mut bits: u32 = 96;
        loop {
            let mut sums: Vec<Expansion> = moved.iter().map(|parts| self.sum(parts, bits)).collect();
            if let [first, second] = &mut sums[..] {
                second.reduce_by(first);
            }
            if sums.iter().all(Expansion::is_sharp) || i64::from(bits) > 4 * longest {
                return sums.iter().map(Expansion::rounded).collect();
            }
            bits *= 2;
        }
    }

    fn substitute<'a>(
        &self,
        all: impl Iterator<Item = &'a mut Vec<Integer>>,
        axis: usize,
        side: &(Rational, Rational),
    ) {
        let radius: Rational = width_of(side) >> 1u32;
        let middle: Rational = radius.clone() + &side.0;
        let denominator: Integer = middle.denom().lcm_ref(radius.denom()).into();
        let whole = |x: Rational| -> Integer { (x * &denominator).into_numer_denom().0 };
        let degree: usize = self.layout.degree;
        let powers = |x: &Integer| -> Vec<Integer> {
            std::iter::successors(Some(Integer::from(1)), |power| Some((power * x).into()))
                .take(degree + 1)
                .collect()
        };
        let (middle, before, after) = (whole(middle), powers(&denominator), powers(&whole(radius)));
        let exponents = || self.layout.monomials.iter().map(|m| usize::from(m[axis]));
        for c in all {
            c.iter_mut().zip(exponents()).for_each(|(c, e)| *c *= &before[degree - e]);
            for &[target, source] in &self.layout.shifts[axis] {
                let higher: Integer = std::mem::take(&mut c[source as usize]);
                c[target as usize] += &higher * &middle;
                c[source as usize] = higher;
            }
            c.iter_mut().zip(exponents()).for_each(|(c, e)| *c *= &after[e]);
        }
    }

    /// With each square root cut off `bits` after the point.
    fn sum(&self, parts: &[(Integer, Vec<Integer>)], bits: u32) -> Expansion {
        let mut sum = Expansion {
            coefficients: vec![Integer::new(); self.layout.monomials.len()],
            error: Integer::new(),
        };
        for (radicand, part) in parts {
            let root: Integer = Integer::from(radicand << (2 * bits)).sqrt();
            for (total, c) in sum.coefficients.iter_mut().zip(part) {
                *total += c * &root;
                if *radicand != 1 {
                    sum.error += &*c.as_abs();
                }
            }
        }
        sum
    }
}

impl Expansion {
    fn bits(&self) -> i64 {
        self.coefficients.iter().map(bit_length).max().unwrap_or(0)
    }

    fn is_sharp(&self) -> bool {
        self.error == 0 || bit_length(&self.error) + 55 < self.bits()
    }

    fn reduce_by(&mut self, other: &Self) {
        let dot = |a: &Self| -> Integer {
            a.coefficients
                .iter()
                .zip(&other.coefficients)
                .skip(1)
                .fold(Integer::new(), |sum, (x, y)| sum + x * y)
        };
        let (own, factor): (Integer, Integer) = (dot(other), dot(self));
        if own != 0 {
            for (c, x) in self.coefficients.iter_mut().zip(&other.coefficients) {
                *c *= &own;
                *c -= &factor * x;
            }
            self.error = own * &self.error + factor.abs() * &other.error;
        }
    }

    fn rounded(&self) -> Model {
        let top: i64 = self.bits().max(bit_length(&self.error));
        let double = |c: &Integer| -> f64 {
            let x: Wide = Wide::from_integer(c).scaled(-top);
            x.to_normal_f64().filter(|x| x.abs() > power_of_two(-200)).unwrap_or(0.0)
        };
        let mut model = Model { coefficients: self.coefficients.iter().map(double).collect(), error: 0.0 };
        model.error = 2.0 * double(&self.error) + ROUNDING * model.norm() + power_of_two(-170);
        model
    }
}
