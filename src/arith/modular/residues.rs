//! From integers to residues.

use super::field::{Field, Lanes, end_turn};
use crate::arith::interrupt::poll;
use crate::arith::limbs::limbs;
use crate::arith::simd::{Kernel, dispatch};
use rug::Integer;
use std::cell::OnceCell;

const DIGIT_BITS: usize = 24;
/// Three limbs, as digits from the lowest up, each with the sign of the integer.
type Group = [f64; 8];
/// The digits in one sum. A digit times a residue is below 2^49, so these, a residue and a product
/// of two residues stay below 7.5 * 2^50.
const RUN: usize = 12;

/// Integers to be reduced modulo many primes.
pub struct Reducible<'a> {
    integers: &'a [Integer],
    /// The digits of each integer in turn, made for the first batch.
    digits: OnceCell<Vec<Group>>,
}

impl<'a> Reducible<'a> {
    pub fn new(integers: &'a [Integer]) -> Self {
        Self { integers, digits: OnceCell::new() }
    }

    pub fn residues<L: Lanes>(&self, field: &Field<L>) -> Vec<L> {
        if L::COUNT > 1 {
            poll();
            let digits: &[Group] = self.digits.get_or_init(|| dispatch(Split(self.integers)));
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
fn group_count(n: &Integer) -> usize {
    limbs(n).len().div_ceil(3)
}

struct Split<'a>(&'a [Integer]);

impl Kernel for Split<'_> {
    type Output = Vec<Group>;

    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::with_capacity(self.0.iter().map(group_count).sum());
        for n in self.0 {
            let sign: f64 = f64::from(n.cmp0() as i8);
            for words in limbs(n).chunks(3) {
                let word = |i: usize| words.get(i).copied().unwrap_or(0);
                groups.push(group([word(0), word(1), word(2)], sign));
            }
        }
        groups
    }
}

#[inline(always)]
fn group([a, b, c]: [u64; 3], sign: f64) -> Group {
    // A digit in the low bits of 2^52 is added to it.
    const CARRIER: f64 = (1u64 << 52) as f64;
    const SHIFTS: [u64; 8] = [0, 24, 0, 8, 32, 0, 16, 40];
    let words: [u64; 8] = [a, a, a >> 48 | b << 16, b, b, b >> 56 | c << 8, c, c];
    let mut digits: Group = [0.0; 8];
    for i in 0..8 {
        let digit: u64 = words[i] >> SHIFTS[i] & ((1 << DIGIT_BITS) - 1);
        digits[i] = (f64::from_bits(CARRIER.to_bits() | digit) - CARRIER) * sign;
    }
    digits
}

/// Horner's rule on blocks of three groups, which are two runs.
struct Evaluate<'a, L> {
    field: &'a Field<L>,
    integers: &'a [Integer],
    digits: &'a [Group],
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
            let own: &[Group];
            (own, digits) = digits.split_at(group_count(n));
            let (blocks, top): (&[[Group; 3]], &[Group]) = own.as_chunks();
            let mut sum: L = zero;
            if let Some(first) = top.first() {
                sum = field.reduce::<FUSED>(dot::<L, FUSED>(first, &powers, zero));
            }
            if let Some(second) = top.get(1) {
                sum = field.reduce::<FUSED>(sum.plus(dot::<L, FUSED>(second, &powers[8..], zero)));
            }
            for block in blocks.iter().rev() {
                let block: &[f64] = block.as_flattened();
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
