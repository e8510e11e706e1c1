//! From residues back to integers, by Chinese remaindering.
//!
//! Let the values x be known modulo M, and let P be the product of the new primes p. With
//! u = (residue - x) / (M P / p) modulo each p, every T = sum(u P / p) - k P makes x + M T right
//! modulo M P. The integer k nearest to sum(u / p) makes T least; a k that is off by one where the
//! sum is near a half only leaves T near P / 2 in size, so its rounding errors harm nothing.

use super::euclid::Image;
use super::field::{Field, Lanes, end_turn};
use super::residues::Reducible;
use crate::arith::interrupt::poll;
use crate::arith::limbs::{bit_length, limbs};
use crate::arith::simd::{Kernel, LANES, dispatch};
use rug::Integer;
use rug::integer::Order;
use rug::ops::NegAssign;

/// Holds P, and T in two's complement.
type Words = [u64; 4];

/// Where every |T| is below this part of P, the values have probably stopped growing.
const SETTLED: f64 = 1.0 / 64.0;

/// Integers known modulo a growing product of primes. Once that exceeds four times their sizes,
/// these are the integers themselves.
pub struct Lift {
    /// The values, then the modulus.
    integers: Vec<Integer>,
}

impl Lift {
    pub fn new(len: usize) -> Self {
        Self { integers: std::iter::repeat_with(Integer::new).take(len).chain([Integer::from(1)]).collect() }
    }

    pub fn values(&self) -> &[Integer] {
        &self.integers[..self.integers.len() - 1]
    }

    pub fn into_values(mut self) -> Vec<Integer> {
        self.integers.pop();
        self.integers
    }

    pub fn modulus(&self) -> &Integer {
        &self.integers[self.integers.len() - 1]
    }

    /// The modulus is at least 2 to this power.
    pub fn bits(&self) -> u64 {
        bit_length(self.modulus()) as u64 - 1
    }

    /// Takes in that the values are `scale` times `image` modulo new primes. Tells whether they look
    /// final, which proves nothing, but is so from some point on if they are images of integers.
    pub fn absorb<L: Lanes>(&mut self, field: &Field<L>, image: &Image<L>, scale: L) -> bool {
        let known: Vec<L> = Reducible::new(&self.integers).residues(field);
        let weights: Vec<L> = dispatch(Weights { field, image, scale, known });
        let live = || (0..L::COUNT).filter(|i| image.live >> i & 1 == 1);
        let mut cofactors: [Words; LANES] = [[0; 4]; LANES];
        let mut product: Words = [1, 0, 0, 0];
        for i in live() {
            let prime: u32 = field.prime(i);
            cofactors[..i].iter_mut().for_each(|cofactor| *cofactor = times(*cofactor, prime));
            (cofactors[i], product) = (product, times(product, prime));
        }
        let [values @ .., modulus] = &mut self.integers[..] else { return false };
        let mut step: Integer = Integer::with_capacity(256);
        let mut settled: bool = true;
        for (value, weight) in values.iter_mut().zip(&weights).filter(|(_, weight)| weight.non_zero() != 0) {
            let sum: f64 = (0..L::COUNT).map(|i| weight.lane(i) * field.reciprocals.lane(i)).sum();
            let nearest: i64 = (sum + 0.5f64.copysign(sum)) as i64;
            settled &= (sum - nearest as f64).abs() < SETTLED;
            combine(&mut step, weight, &cofactors, nearest, product);
            if limbs(modulus).len() > 1000 {
                poll();
            }
            let needed: usize = 64 * (limbs(modulus).len() + 5);
            if value.capacity() < needed {
                value.reserve(needed + 256);
            }
            *value += &*modulus * &step;
        }
        step.assign_digits(&product, Order::Lsf);
        *modulus *= step;
        settled
    }
}

fn times(words: Words, factor: u32) -> Words {
    let mut carry: u128 = 0;
    words.map(|word| {
        carry = (carry >> 64) + u128::from(word) * u128::from(factor);
        carry as u64
    })
}

/// Sets `step` to T.
fn combine<L: Lanes>(
    step: &mut Integer,
    weight: &L,
    cofactors: &[Words; LANES],
    nearest: i64,
    product: Words,
) {
    let mut columns: [i128; 4] = product.map(|word| -i128::from(nearest) * i128::from(word));
    for (i, cofactor) in cofactors.iter().enumerate().take(L::COUNT) {
        let u: i128 = i128::from(weight.lane(i) as i64);
        columns.iter_mut().zip(cofactor).for_each(|(column, &word)| *column += u * i128::from(word));
    }
    let carried = |columns: [i128; 4]| -> Words {
        let mut carry: i128 = 0;
        columns.map(|column| {
            carry = (carry >> 64) + column;
            carry as u64
        })
    };
    let words: Words = carried(columns);
    if words[3] >> 63 == 0 {
        step.assign_digits(&words, Order::Lsf);
    } else {
        step.assign_digits(&carried(columns.map(|column| -column)), Order::Lsf);
        step.neg_assign();
    }
}

/// The u of each value; 0 in lanes that are not live.
struct Weights<'a, L> {
    field: &'a Field<L>,
    image: &'a Image<L>,
    scale: L,
    /// The residues of the values, then that of M.
    known: Vec<L>,
}

impl<L: Lanes> Kernel for Weights<'_, L> {
    type Output = Vec<L>;

    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Vec<L> {
        let Self { field, image, scale, mut known } = self;
        let field: Field<L> = *field;
        let mut divisor: L = field.mul::<FUSED>(known[image.numerators.len()], image.denominator);
        for i in 0..L::COUNT {
            if image.live >> i & 1 == 1 {
                let mut others: L = L::splat(f64::from(field.prime(i)));
                others.set(i, 1.0);
                divisor = field.mul::<FUSED>(divisor, others);
            } else {
                divisor.set(i, 0.0);
            }
        }
        let inverse: L = field.invert::<FUSED>(divisor);
        let of_new: L = field.mul::<FUSED>(inverse, scale);
        let of_known: L = field.mul::<FUSED>(inverse, image.denominator).negated();
        for (x, &numerator) in known.iter_mut().zip(&image.numerators) {
            *x = field.reduce::<FUSED>(numerator.mul_add::<FUSED>(of_new, x.times(of_known)));
            end_turn::<L>();
        }
        known
    }
}
