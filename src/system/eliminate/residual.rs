//! Substituting a parametrization modulo primes, which spares the long products over the integers.
//!
//! Let V be the value of an equation, and P the primitive polynomial. If P divides V modulo each prime, the quotients
//! lift to some Q, and V is congruent to Q P. Once the coefficients of both are below half the modulus, they are equal.

use super::substitution::{Algebra, Parametrization, Substitution};
use super::trace::vanishing_lanes;
use crate::arith::interrupt::poll;
use crate::arith::limbs::bit_length;
use crate::arith::modular::{BATCH_BITS, Batch, Field, Image, Lanes, Lift, Primes, Reducible, Ring};
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::poly::Polynomial;
use rug::Integer;

/// Polynomials in the parameter, modulo a batch of primes.
struct Residues<'a>(&'a Ring);

impl Algebra for Residues<'_> {
    type Value = Vec<Batch>;

    fn constant(&self, c: &Integer) -> Vec<Batch> {
        Reducible::new(std::slice::from_ref(c)).residues(&self.0.field)
    }

    fn sum(&self, a: Vec<Batch>, b: &Vec<Batch>) -> Vec<Batch> {
        self.0.combined(a, Batch::splat(1.0), b)
    }

    fn product(&self, a: &Vec<Batch>, b: &Vec<Batch>) -> Result<Vec<Batch>> {
        Ok(self.0.product(a, b))
    }
}

/// The sum of the sizes of the coefficients is below 2 to this power.
fn norm_bits(coefficients: &[Integer]) -> u64 {
    bit_length(&coefficients.iter().fold(Integer::new(), |sum, c| sum + &*c.as_abs())) as u64
}

impl Parametrization {
    fn bases(&self) -> impl Iterator<Item = &[Integer]> {
        self.numerators.iter().chain([&self.denominator]).map(Polynomial::coefficients)
    }

    /// At least the [`norm_bits`] of the value of `g`.
    fn value_bits(&self, g: &Sparse) -> u64 {
        norm_bits(g.coefficients()) + u64::from(g.degree()) * self.bases().map(norm_bits).max().unwrap_or(0)
    }

    /// Roughly, in nanoseconds: the products, the division and the lifting.
    pub(super) fn residual_work(&self, g: &Sparse) -> u64 {
        let (bits, degree): (u64, u64) = (self.value_bits(g), self.degree() as u64);
        let for_a_coefficient: u64 = 200 + degree * (g.len() as u64 + 2) / 2 + bits / 8;
        let for_a_batch: u64 = (u64::from(g.degree()) * degree).saturating_mul(for_a_coefficient);
        (bits / BATCH_BITS + 1).saturating_mul(for_a_batch.saturating_add(20_000))
    }

    /// As [`solves`](Self::solves). `None` if the primes run out.
    pub(super) fn solves_modulo_primes(&self, equations: &[Sparse]) -> Result<Option<bool>> {
        let p: Polynomial = self.polynomial.primitive_part();
        let (divisor, divisor_bits) = (Reducible::new(p.coefficients()), norm_bits(p.coefficients()));
        let bases: Vec<Reducible> = self.bases().map(Reducible::new).collect();
        let mut open: Vec<(&Sparse, u64, Option<Lift>)> =
            equations.iter().map(|g| (g, self.value_bits(g), None)).collect();
        let (mut primes, one): (Primes, Batch) = (Primes::new(), Batch::splat(1.0));
        while !open.is_empty() {
            poll();
            let Some(field) = Field::<Batch>::new(&mut primes) else { return Ok(None) };
            let (ring, modulus): (Ring, Vec<Batch>) = (Ring::new(field), divisor.residues(&field));
            let (algebra, live): (Residues, u32) = (Residues(&ring), modulus[modulus.len() - 1].non_zero());
            let images: Vec<Vec<Batch>> = bases.iter().map(|base| base.residues(&field)).collect();
            let (numerators, denominator) = images.split_at(self.numerators.len());
            let mut substitution = Substitution::new(&algebra, numerators, &denominator[0]);
            for (g, value_bits, lift) in std::mem::take(&mut open) {
                let (quotient, rest): (Vec<Batch>, Vec<Batch>) =
                    ring.divide(substitution.value(g)?, &modulus);
                if vanishing_lanes(&rest) & live != live {
                    return Ok(Some(false));
                }
                let mut lift: Lift = lift.unwrap_or_else(|| Lift::new(quotient.len()));
                lift.absorb(&field, &Image { numerators: quotient, denominator: one, live }, one);
                let quotient_bits: u64 = lift.values().iter().map(bit_length).max().unwrap_or(0) as u64;
                if value_bits.max(quotient_bits + divisor_bits) >= lift.bits() {
                    open.push((g, value_bits, Some(lift)));
                }
            }
        }
        Ok(Some(true))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeds;

    #[test]
    fn a_remainder_that_many_primes_divide_is_noticed() {
        let (mut primes, mut product) = (Primes::new(), Integer::from(1));
        let [x, y, z] = [0, 1, 2].map(|k| Sparse::variable(3, k));
        let g = &x.checked_mul(&y).unwrap() - &z;
        for mut random in seeds(12) {
            let field = Field::<Batch>::new(&mut primes).unwrap();
            (0..Batch::COUNT).for_each(|lane| product *= field.prime(lane));
            let (polynomial, a, b) =
                (random.polynomial(7, 90), random.polynomial(6, 200), random.polynomial(6, 30));
            let exact = &(&a * &b) + &(&polynomial * &random.polynomial(5, 300));
            for (c, holds) in [(exact.clone(), true), (&exact + &Polynomial::constant(&product), false)] {
                let part = Parametrization {
                    polynomial: polynomial.clone(),
                    denominator: Polynomial::constant(1),
                    numerators: vec![a.clone(), b.clone(), c],
                    multiplicity: 1,
                };
                assert_eq!(part.solves_modulo_primes(std::slice::from_ref(&g)), Ok(Some(holds)));
            }
        }
    }
}
