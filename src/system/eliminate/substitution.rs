//! Solutions as roots of a polynomial in one variable, and the value of a polynomial at them.

use super::lifting::Fractions;
use crate::arith::interrupt::poll;
use crate::arith::limbs::bit_length;
use crate::arith::modular::{Batch, Lanes};
use crate::error::Result;
use crate::mpoly::{Exponents, Sparse};
use crate::poly::Polynomial;
use rug::Integer;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Solutions of one multiplicity: `numerators[i](t) / denominator(t)` at each complex root t of `polynomial`.
///
/// The root is the value of an integer linear form at its solution, so the real roots give exactly the
/// real solutions.
#[derive(Clone, Debug)]
pub struct Parametrization {
    /// Square-free, not constant, and coprime to `denominator`.
    pub polynomial: Polynomial,
    pub denominator: Polynomial,
    pub numerators: Vec<Polynomial>,
    pub multiplicity: u32,
}

impl Parametrization {
    /// The number of distinct solutions.
    pub fn degree(&self) -> usize {
        self.polynomial.degree().unwrap_or(0)
    }

    /// The images of a monic polynomial and of numerators over its derivative, in one list for lifting.
    /// The leading coefficients come first, as they tend to be the shortest.
    pub(super) fn list(polynomial: Vec<Batch>, numerators: Vec<Vec<Batch>>) -> Vec<Batch> {
        let degree: usize = polynomial.len() - 1;
        let mut list: Vec<Batch> = polynomial.into_iter().rev().collect();
        for mut numerator in numerators {
            numerator.resize(degree, Batch::splat(0.0));
            list.extend(numerator.into_iter().rev());
        }
        list
    }

    pub(super) fn from_list(list: &Fractions, variables: usize, multiplicity: u32) -> Self {
        let degree: usize = (list.numerators.len() - 1) / (variables + 1);
        let read = |falling: &[Integer]| Polynomial::new(falling.iter().rev().cloned().collect());
        let polynomial: Polynomial = read(&list.numerators[..=degree]);
        Self {
            denominator: polynomial.derivative(),
            polynomial: polynomial.primitive_part(),
            numerators: list.numerators[degree + 1..].chunks(degree).map(read).collect(),
            multiplicity,
        }
    }

    /// Whether `p` is zero at every root.
    pub(super) fn annihilates(&self, p: &Polynomial) -> bool {
        p.divide_exact(&self.polynomial.primitive_part()).is_some()
    }

    /// Whether each root is the value of this linear form.
    pub(super) fn has_form(&self, form: &[i64]) -> bool {
        let start: Polynomial = &self.denominator * &Polynomial::new(vec![0.into(), (-1).into()]);
        self.annihilates(
            &self.numerators.iter().zip(form).fold(start, |sum, (p, &c)| &sum + &p.scaled(&c.into())),
        )
    }

    /// The value of g times the denominator to the power of its degree.
    pub(super) fn value(&self, g: &Sparse) -> Result<Polynomial> {
        Substitution::new(&Integers, &self.numerators, &self.denominator).value(g)
    }

    pub(super) fn solves(&self, equations: &[Sparse]) -> Result<bool> {
        let total = |work: fn(&Self, &Sparse) -> u64| -> u64 {
            equations.iter().map(|g| work(self, g)).fold(0, u64::saturating_add)
        };
        if total(Self::residual_work) < total(Self::substitution_work)
            && let Some(holds) = self.solves_modulo_primes(equations)?
        {
            return Ok(holds);
        }
        let mut substitution = Substitution::new(&Integers, &self.numerators, &self.denominator);
        equations
            .iter()
            .try_fold(true, |all, equation| Ok(all && self.annihilates(&substitution.value(equation)?)))
    }

    /// Roughly, in nanoseconds.
    pub(super) fn substitution_work(&self, g: &Sparse) -> u64 {
        let all = self.numerators.iter().chain([&self.denominator]).flat_map(Polynomial::coefficients);
        let bits: u64 = all.map(bit_length).max().unwrap_or(0) as u64;
        let degree: u64 = g.degree().into();
        let words: u64 =
            (degree * (self.degree() as u64 - 1) + 1).saturating_mul((degree * bits + g.bits()) / 64 + 8);
        words.saturating_mul(4 * u64::from(words.ilog2()) * (g.len() as u64 + 2))
    }
}

/// Where values of polynomials lie.
pub trait Algebra {
    type Value: Clone;

    fn constant(&self, c: &Integer) -> Self::Value;
    fn sum(&self, a: Self::Value, b: &Self::Value) -> Self::Value;
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;
}

struct Integers;

impl Algebra for Integers {
    type Value = Polynomial;

    fn constant(&self, c: &Integer) -> Polynomial {
        Polynomial::constant(c)
    }

    fn sum(&self, a: Polynomial, b: &Polynomial) -> Polynomial {
        &a + b
    }

    fn product(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        a.checked_mul(b)
    }
}

/// A coefficient, and the exponents of the numerators and then of the denominator.
type Term<'a> = (Exponents, &'a Integer);

/// Values of polynomials at one point, each times the denominator to the power of its degree.
pub struct Substitution<'a, A: Algebra> {
    algebra: &'a A,
    variables: usize,
    /// By variable and exponent. The denominator is one more variable.
    powers: BTreeMap<(usize, u32), A::Value>,
}

impl<'a, A: Algebra> Substitution<'a, A> {
    pub fn new(algebra: &'a A, numerators: &[A::Value], denominator: &A::Value) -> Self {
        let bases = numerators.iter().chain([denominator]).enumerate();
        Self {
            algebra,
            variables: numerators.len(),
            powers: bases.map(|(i, base)| ((i, 1), base.clone())).collect(),
        }
    }

    pub fn value(&mut self, g: &Sparse) -> Result<A::Value> {
        let degree: u32 = g.degree();
        let homogeneous = |(given, c): (&[u32], _)| {
            let mut exponents = Exponents::from_slice(given);
            exponents.resize(self.variables, 0);
            exponents.push(degree - given.iter().sum::<u32>());
            (exponents, c)
        };
        let mut terms: Vec<Term> = g.terms().map(homogeneous).collect();
        self.sum_of(&mut terms)
    }

    fn power(&mut self, variable: usize, exponent: u32) -> Result<&A::Value> {
        if !self.powers.contains_key(&(variable, exponent)) {
            let half: A::Value = self.power(variable, exponent / 2)?.clone();
            let power: A::Value = self.times_power(half, variable, exponent.div_ceil(2))?;
            self.powers.insert((variable, exponent), power);
        }
        Ok(&self.powers[&(variable, exponent)])
    }

    fn times_power(&mut self, value: A::Value, variable: usize, exponent: u32) -> Result<A::Value> {
        poll();
        let algebra: &A = self.algebra;
        if exponent == 0 { Ok(value) } else { algebra.product(&value, self.power(variable, exponent)?) }
    }

    /// Horner's rule in the variable that the most terms have, which it takes out of them.
    fn sum_of(&mut self, terms: &mut [Term]) -> Result<A::Value> {
        let occurrences =
            |variable: usize| (terms.iter().filter(|term| term.0[variable] > 0).count(), variable);
        let Some((1.., variable)) = (0..=self.variables).map(occurrences).max() else {
            return Ok(self.algebra.constant(&terms.iter().map(|term| term.1).sum()));
        };
        terms.sort_unstable_by_key(|term| Reverse(term.0[variable]));
        let (mut sum, mut reached): (A::Value, u32) =
            (self.algebra.constant(&Integer::new()), terms[0].0[variable]);
        for run in terms.chunk_by_mut(|a, b| a.0[variable] == b.0[variable]) {
            let exponent: u32 = run[0].0[variable];
            run.iter_mut().for_each(|term| term.0[variable] = 0);
            sum = self.times_power(sum, variable, reached - exponent)?;
            (sum, reached) = (self.algebra.sum(sum, &self.sum_of(run)?), exponent);
        }
        self.times_power(sum, variable, reached)
    }
}
