//! From integers to residues.

use super::field::{Field, Lanes, end_turn};
use crate::arith::interrupt::poll;
use crate::arith::limbs::{bit_length, limbs};
use crate::arith::simd::{Kernel, dispatch};
use rug::Integer;
use std::cell::OnceCell;

const DIGIT_BITS: usize = 24;
/// The digits in one sum. A digit times a residue is below 2^49, so these, a residue and a product
/// of two residues stay below 7.5 * 2^50.
const RUN: usize = 12;

/// Integers to be reduced modulo many primes.
pub struct Reducible<'a> {
    integers: &'a [Integer],
    /// The digits of each integer in turn, from the lowest, with its sign; made for the first batch.
    digits: OnceCell<Vec<f64>>,
}

impl<'a> Reducible<'a> {
    pub fn new(integers: &'a [Integer]) -> Self {
        Self { integers, digits: OnceCell::new() }
    }

    pub fn residues<L: Lanes>(&self, field: &Field<L>) -> Vec<L> {
        if L::COUNT > 1 {
            poll();
            let digits: &[f64] = self.digits.get_or_init(|| split(self.integers));
            return dispatch(Evaluate { field, integers: self.integers, digits });
        }
        let prime: u32 = field.prime(0);
        let residue = |n: &Integer| {
            let least: f64 = match *limbs(n) {
                [] => 0.0,
                [only] => f64::from((only % u64::from(prime)) as u32) * f64::from(n.cmp0() as i8),
                _ => f64::from(n.mod_u(prime)),
            };
            field.reduce::<false>(L::splat(least))
        };
        self.integers.iter().map(residue).collect()
    }
}

#[inline(always)]
fn digit_count(n: &Integer) -> usize {
    (bit_length(n) as usize).div_ceil(DIGIT_BITS)
}

fn split(integers: &[Integer]) -> Vec<f64> {
    let mut digits: Vec<f64> = Vec::with_capacity(integers.iter().map(digit_count).sum::<usize>() + 8);
    for n in integers {
        let (end, sign): (usize, i32) = (digits.len() + digit_count(n), n.cmp0() as i32);
        // Three limbs are eight digits.
        for words in limbs(n).chunks(3) {
            let [a, b, c]: [u64; 3] = [0, 1, 2].map(|i| words.get(i).copied().unwrap_or(0));
            let shifted: [u64; 8] =
                [a, a >> 24, a >> 48 | b << 16, b >> 8, b >> 32, b >> 56 | c << 8, c >> 16, c >> 40];
            digits.extend(shifted.map(|word| f64::from((word as i32 & ((1 << DIGIT_BITS) - 1)) * sign)));
        }
        digits.truncate(end);
    }
    digits
}

/// Horner's rule on blocks of two runs of digits.
struct Evaluate<'a, L> {
    field: &'a Field<L>,
    integers: &'a [Integer],
    digits: &'a [f64],
}

impl<L: Lanes> Kernel for Evaluate<'_, L> {
    type Output = Vec<L>;

    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Vec<L> {
        let Self { field, integers, mut digits } = self;
        let field: Field<L> = *field;
        let zero: L = L::splat(0.0);
        let mut powers: [L; 2 * RUN + 1] = [L::splat(1.0); 2 * RUN + 1];
        powers[1] = L::splat(f64::from(1 << DIGIT_BITS));
        for i in 2..powers.len() {
            powers[i] = field.mul::<FUSED>(powers[i / 2], powers[i - i / 2]);
            end_turn::<L>();
        }
        let mut residues: Vec<L> = Vec::with_capacity(integers.len() + 1);
        for n in integers {
            let own: &[f64];
            (own, digits) = digits.split_at(digit_count(n));
            let (blocks, top): (&[[f64; 2 * RUN]], &[f64]) = own.as_chunks();
            let mut sum: L = zero;
            for (run, powers) in top.chunks(RUN).zip(powers.chunks(RUN)) {
                sum = field.reduce::<FUSED>(dot::<L, FUSED>(run, powers, sum));
            }
            for block in blocks.iter().rev() {
                let low: L = field.reduce::<FUSED>(dot::<L, FUSED>(&block[..RUN], &powers, zero));
                let high: L = dot::<L, FUSED>(&block[RUN..], &powers[RUN..], zero);
                sum = field.reduce::<FUSED>(sum.mul_add::<FUSED>(powers[2 * RUN], low.plus(high)));
            }
            residues.push(sum);
        }
        residues
    }
}

#[inline(always)]
fn dot<L: Lanes, const FUSED: bool>(digits: &[f64], powers: &[L], mut sum: L) -> L {
    for (&digit, &power) in digits.iter().zip(powers) {
        sum = L::splat(digit).mul_add::<FUSED>(power, sum);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::modular::{Batch, Primes};
    use crate::arith::simd::on_every_path;
    use crate::testing::seeds;

    fn check<L: Lanes>(integers: &[Integer], skipped: usize) {
        let field = Field::<L>::new(&mut Primes::new().skip(skipped)).unwrap();
        for (n, residue) in integers.iter().zip(Reducible::new(integers).residues(&field)) {
            for i in 0..L::COUNT {
                assert!(residue.lane(i).abs() <= f64::from(1 << 25));
                assert!(Integer::from(n - residue.lane(i) as i64).is_divisible_u(field.prime(i)));
            }
        }
    }

    #[test]
    fn residues_are_small_and_congruent_even_when_every_digit_is_full() {
        for mut random in seeds(10) {
            let lengths = (0..1300).step_by(random.between(5, 12) as usize);
            let integers: Vec<Integer> =
                lengths.flat_map(|bits| [random.integer(bits), (Integer::from(1) << bits) - 1]).collect();
            let skipped = random.pick(&[0, 1, 77, 3000]);
            check::<f64>(&integers, skipped);
            on_every_path(|| check::<Batch>(&integers, skipped));
        }
    }
}
