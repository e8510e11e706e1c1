//! Exact division modulo primes.
//!
//! The product of the lifted quotient and the divisor is congruent to the dividend. Once the
//! coefficients of both are bounded by half the modulus, they are equal.

use super::Division;
use crate::arith::modular::{self, BATCH_BITS, Batch, Field, Image, Lanes, Lift, Primes, Reducible};
use crate::poly::shape::Size;
use rug::Integer;

/// The rough cost in word products.
pub fn cost(dividend: Size, divisor: Size, quotient: Size) -> u64 {
    let reduction: u64 = (dividend.total_bits + divisor.total_bits + 5 * quotient.total_bits) / 40;
    let per_batch: u64 =
        2500 + 20 * dividend.len + 120 * quotient.terms + quotient.terms * divisor.terms / 2 + reduction;
    (quotient.product_bits(divisor) / BATCH_BITS + 1).saturating_mul(per_batch)
}

/// For an `a` that is no shorter than `b`, and a quotient that can have `most_bits` bits at most.
/// Undecided if the primes run out.
pub fn quotient(a: &[Integer], b: &[Integer], most_bits: u64) -> Division {
    let (dividend, divisor): (Size, Size) = (Size::of(a), Size::of(b));
    let inputs: [Reducible; 2] = [a, b].map(Reducible::new);
    let (mut primes, mut lift): (Primes, Lift) = (Primes::new(), Lift::new(a.len() + 1 - b.len()));
    let one: Batch = Batch::splat(1.0);
    while let Some(field) = Field::<Batch>::new(&mut primes) {
        let [mut rest, residues]: [Vec<Batch>; 2] = inputs.each_ref().map(|p| p.residues(&field));
        let live: u32 = residues[b.len() - 1].non_zero();
        modular::divide(&field, &mut rest, &residues);
        if rest.drain(..b.len() - 1).any(|c| c.non_zero() & live != 0) {
            return Division::Inexact;
        }
        lift.absorb(&field, &Image { numerators: rest, denominator: one, live }, one);
        let size: Size = Size::of(lift.values());
        if size.product_bits(divisor).max(dividend.bits) < lift.bits() {
            return Division::Exact(lift.into_values());
        }
        if size.bits > most_bits + 2 {
            return Division::Inexact;
        }
    }
    Division::Undecided
}
