//! The square-free factors of a polynomial whose factors have short coefficients, as degenerate
//! geometry gives them: Yun's algorithm modulo one word-size prime.
//!
//! Modulo a prime above the degree, the factors found are square-free and coprime. Integer
//! polynomials that reduce to them and keep their degrees are so too. So if their product is p,
//! which is checked exactly, they are its factors.

use super::Polynomial;
use super::kronecker::pack;
use super::shape::Size;
use crate::arith::limbs::{bit_length, limbs};
use rug::Integer;
use rug::ops::Pow;
use smallvec::{SmallVec, smallvec};

const PRIME: u64 = (1 << 61) - 1;
/// Fractions with both parts below this are distinct modulo the prime.
const SHORT: i64 = 1 << 30;
/// Above this many coefficients the vectorised gcd is faster.
const MOST_TERMS: u64 = 200;

/// Residues from the constant term up; the last one is not zero.
type Residues = SmallVec<[u64; 12]>;

/// a b + c d, for residues.
fn dot(a: u64, b: u64, c: u64, d: u64) -> u64 {
    let sum: u128 = u128::from(a) * u128::from(b) + u128::from(c) * u128::from(d);
    let folded: u64 = (sum as u64 & PRIME) + (sum >> 61) as u64;
    let folded: u64 = (folded & PRIME) + (folded >> 61);
    folded.min(folded.wrapping_sub(PRIME))
}

fn times(a: u64, b: u64) -> u64 {
    dot(a, b, 0, 0)
}

/// The first row (r, t) of Euclid's algorithm on the prime and x with r < `below`; r = t x modulo the prime.
fn euclid(x: u64, below: i64) -> (i64, i64) {
    let (mut before, mut row): ((i64, i64), (i64, i64)) = ((PRIME as i64, 0), (x as i64, 1));
    while row.0 >= below {
        let quotient: i64 = before.0 / row.0;
        (before, row) = (row, (before.0 - quotient * row.0, before.1 - quotient * row.1));
    }
    row
}

fn residue(n: &Integer) -> u64 {
    // 2^64 is 8 modulo the prime.
    let size: u64 = limbs(n).iter().rev().fold(0, |rest, &limb| dot(rest, 8, limb % PRIME, 1));
    if n.cmp0().is_lt() { times(size, PRIME - 1) } else { size }
}

fn trimmed(mut p: Residues) -> Residues {
    p.truncate(p.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    p
}

fn derivative(p: &[u64]) -> Residues {
    (1..).zip(&p[1..]).map(|(i, &c)| times(i, c)).collect()
}

/// The monic gcd; `a` is not zero.
fn gcd(a: &[u64], b: &[u64]) -> Residues {
    let (mut a, mut b): (Residues, Residues) = (Residues::from_slice(a), Residues::from_slice(b));
    while let [lower @ .., leading] = &b[..] {
        if lower.is_empty() {
            return smallvec![1];
        }
        // Scaling the dividend instead of inverting changes the remainder only by a unit.
        while a.len() > lower.len() {
            let top: u64 = PRIME - a.pop().unwrap_or(0);
            let start: usize = a.len() - lower.len();
            a[..start].iter_mut().for_each(|c| *c = times(*c, *leading));
            a[start..].iter_mut().zip(lower).for_each(|(c, &d)| *c = dot(*c, *leading, top, d));
        }
        (a, b) = (b, trimmed(a));
    }
    let inverse: u64 = euclid(a[a.len() - 1], 2).1.rem_euclid(PRIME as i64) as u64;
    a.into_iter().map(|c| times(c, inverse)).collect()
}

/// The quotient by a monic divisor, for which the lower coefficients do not matter.
fn quotient(p: &[u64], divisor: &[u64]) -> Residues {
    let degree: usize = divisor.len() - 1;
    let mut q: Residues = Residues::from_slice(p.get(degree..).unwrap_or_default());
    for top in (0..q.len()).rev() {
        let factor: u64 = PRIME - q[top];
        q[..top]
            .iter_mut()
            .rev()
            .zip(divisor[..degree].iter().rev())
            .for_each(|(c, &d)| *c = dot(*c, 1, factor, d));
    }
    q
}

/// The primitive polynomial with short coefficients that is a multiple of `monic`, if one is found.
fn lift(monic: &[u64]) -> Option<Polynomial> {
    let balanced = |c: u64| -> i64 { if c > PRIME / 2 { c as i64 - PRIME as i64 } else { c as i64 } };
    let mut denominator: i64 = 1;
    for &c in monic {
        let scaled: u64 = times(c, denominator as u64);
        if balanced(scaled).abs() >= SHORT {
            denominator =
                denominator.checked_mul(euclid(scaled, SHORT).1.abs()).filter(|&product| product < SHORT)?;
        }
    }
    Some(
        Polynomial::new(monic.iter().map(|&c| balanced(times(c, denominator as u64)).into()).collect())
            .primitive_part(),
    )
}

/// The factors with their multiplicities, if they are short. The degree of p is positive.
pub(super) fn square_free_factors(p: &Polynomial) -> Option<Vec<(Polynomial, u32)>> {
    // Short factors give at most 31 bits for each degree, beside a content.
    let size: Size = Size::of(p.coefficients());
    if size.len > MOST_TERMS || size.bits > 32 * size.len {
        return None;
    }
    let image: Residues = p.coefficients().iter().map(residue).collect();
    image.last().filter(|&&leading| leading != 0)?;
    let slope: Residues = derivative(&image);
    let repeated: Residues = gcd(&image, &slope);
    let (mut rest, mut weighted): (Residues, Residues) =
        (quotient(&image, &repeated), quotient(&slope, &repeated));
    let (mut factors, mut multiplicity): (Vec<(Polynomial, u32)>, u32) = (Vec::new(), 0);
    while rest.len() > 1 {
        multiplicity += 1;
        weighted.resize(rest.len() - 1, 0);
        (1..).zip(&mut weighted).for_each(|(i, c)| *c = dot(*c, 1, PRIME - i as u64, rest[i]));
        weighted = trimmed(weighted);
        let factor: Residues = gcd(&rest, &weighted);
        if factor.len() > 1 {
            factors.push((lift(&factor)?, multiplicity));
            (rest, weighted) = (quotient(&rest, &factor), quotient(&weighted, &factor));
        }
    }
    (is_below_half_the_prime(&factors, p, size) || multiply_to(&factors, p, size)).then_some(factors)
}

/// The product, times the ratio of the leading coefficients, is p modulo the prime. If that ratio is
/// whole, and the coefficients of both are below half of the prime, they are the same.
fn is_below_half_the_prime(factors: &[(Polynomial, u32)], p: &Polynomial, size: Size) -> bool {
    let word = |c: &Integer| -> u64 { limbs(c).first().copied().unwrap_or(0) };
    let product = |value: &dyn Fn(&Polynomial) -> Option<u64>| -> Option<u64> {
        factors
            .iter()
            .try_fold(1u64, |product, (factor, m)| product.checked_mul(value(factor)?.checked_pow(*m)?))
    };
    let bound = || -> Option<u64> {
        let leading: u64 = product(&|f| Some(word(f.leading())))
            .filter(|&leading| word(p.leading()).is_multiple_of(leading))?;
        let norm: u64 =
            product(&|f| f.coefficients().iter().try_fold(0u64, |sum, c| sum.checked_add(word(c))))?;
        norm.checked_mul(word(p.leading()) / leading)
    };
    size.bits < 60 && bound().is_some_and(|bound| bound < PRIME / 2)
}

/// Whether p is an integer times the product: their values agree at a power of two that is above
/// twice the coefficients of both.
fn multiply_to(factors: &[(Polynomial, u32)], p: &Polynomial, size: Size) -> bool {
    let product = |value: &dyn Fn(&Polynomial) -> Integer| -> Integer {
        factors.iter().map(|(factor, multiplicity)| value(factor).pow(*multiplicity)).product()
    };
    let (content, excess): (Integer, Integer) =
        p.leading().div_rem_ref(&product(&|f| f.leading().clone())).into();
    let norm: Integer =
        product(&|f| f.coefficients().iter().fold(Integer::new(), |sum, c| sum + &*c.as_abs()));
    let width: u64 = size.bits.max((bit_length(&norm) + bit_length(&content)) as u64) + 2;
    excess == 0 && product(&|f| pack(f.coefficients(), width)) * content == pack(p.coefficients(), width)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeds;

    #[test]
    fn short_factors_are_found_and_long_ones_are_declined() {
        let (mut found, mut declined) = (0, 0);
        for mut random in seeds(400) {
            let bits = random.pick(&[2, 6, 29, 31, 40]);
            let mut p = Polynomial::constant(random.non_zero(9));
            for _ in 0..random.between(1, 3) {
                let degree = random.between(1, 4) as usize;
                p = &p * &random.polynomial(degree, bits).pow(random.pick(&[1, 2, 3, 11])).unwrap();
            }
            // The same residues, but other factors.
            let moved = &p + &Polynomial::constant(PRIME);
            for p in [p, moved] {
                match square_free_factors(&p) {
                    Some(factors) => {
                        assert_eq!(factors, p.factors_by_gcd());
                        found += 1;
                    }
                    None => declined += 1,
                }
            }
        }
        assert!(found > 150 && declined > 400, "{found} and {declined}");
    }
}
