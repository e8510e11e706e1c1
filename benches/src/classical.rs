//! The families that are known to be hard for one solver or another.

use crate::families::{Poly, Random, monomial, product, small, sum};
use algreal::{Integer, Polynomial, Rational};
use rug::ops::Pow;

fn cleared(coefficients: impl Iterator<Item = Rational>) -> Poly {
    let coefficients: Vec<Rational> = coefficients.collect();
    Polynomial::from_rationals(&coefficients)
        .expect("the families stay within the limits")
        .coefficients()
        .to_vec()
}

fn binomial(n: usize, k: usize) -> Integer {
    Integer::from(n).binomial(k as u32)
}

fn factorial(n: usize) -> Integer {
    Integer::factorial(n as u32).into()
}

/// p_0 = 1, p_1 = `first` x, and p_(n+1) = a x p_n - b p_(n-1), where `factors(n)` is (a, b).
fn three_term(degree: usize, first: i64, factors: impl Fn(i64) -> (i64, i64)) -> Poly {
    let step = |(before, last): (Poly, Poly), n: i64| -> (Poly, Poly) {
        let (a, b): (i64, i64) = factors(n);
        let next: Poly = sum(&product([small([0, a]), last.clone()]), &product([small([-b]), before]));
        (last, next)
    };
    (1..degree as i64).fold((small([1]), small([0, first])), step).1
}

pub fn chebyshev(degree: usize) -> Poly {
    three_term(degree, 1, |_| (2, 1))
}

pub fn hermite(degree: usize) -> Poly {
    three_term(degree, 2, |n| (2, 2 * n))
}

pub fn legendre(degree: usize) -> Poly {
    let scaled: Poly = three_term(degree, 1, |n| (2 * n + 1, n * n));
    cleared(scaled.into_iter().map(|c| Rational::from((c, factorial(degree)))))
}

pub fn laguerre(degree: usize) -> Poly {
    cleared((0..=degree).map(|k| Rational::from((binomial(degree, k) * (-1i32).pow(k as u32), factorial(k)))))
}

pub fn wilkinson(degree: usize) -> Poly {
    product((1..=degree as i64).map(|root| small([-root, 1])))
}

pub fn bernoulli(degree: usize) -> Poly {
    let mut numbers: Vec<Rational> = vec![1.into()];
    for n in 1..=degree {
        let total: Rational =
            numbers.iter().enumerate().map(|(k, number)| number.clone() * binomial(n + 1, k)).sum();
        numbers.push(-total / (n as u32 + 1));
    }
    cleared(numbers.into_iter().rev().enumerate().map(|(k, number)| number * binomial(degree, k)))
}

/// Of degree 2^`level` - 1.
pub fn mandelbrot(level: usize) -> Poly {
    (0..level).fold(small([1]), |p, _| sum(&product([monomial(1), p.clone(), p]), &small([1])))
}

pub fn truncated_exponential(degree: usize) -> Poly {
    cleared((0..=degree).map(|k| Rational::from((1, factorial(k)))))
}

pub fn roots_of_unity(degree: usize) -> Poly {
    sum(&monomial(degree), &small([-1]))
}

/// Roots at the first powers of `numerator / denominator`.
pub fn geometric(degree: usize, numerator: i32, denominator: i32) -> Poly {
    product(
        (1..=degree as u32)
            .map(|k| vec![-Integer::from(numerator).pow(k), Integer::from(denominator).pow(k)]),
    )
}

/// The product of x^(d/4) - ((2^b - 1) x^2 - 1)^(2i) for i from 1 to 4: clusters within clusters.
pub fn nested_clusters(degree: usize, bits: usize) -> Poly {
    let inner: Poly = vec![(-1).into(), 0.into(), (Integer::from(1) << bits) - 1];
    product((1..=4).map(|i| {
        sum(&monomial(degree / 4), &product(vec![inner.clone(); 2 * i].into_iter().chain([small([-1])])))
    }))
}

/// (x - 1)^i (x + 2)^j (3x^2 - 7)^k.
pub fn multiplicities([i, j, k]: [usize; 3]) -> Poly {
    product([vec![small([-1, 1]); i], vec![small([2, 1]); j], vec![small([-7, 0, 3]); k]].concat())
}

impl Random {
    pub fn sparse(&mut self, degree: usize, terms: usize) -> Poly {
        let mut p: Poly = vec![Integer::new(); degree + 1];
        for (i, c) in self.dense(terms - 1, 32).into_iter().enumerate() {
            p[if i < 2 { i * degree } else { self.below(degree) }] = c;
        }
        p
    }

    /// The resultant in y of two plane curves, from its values at 0, 1, 2, ... in Newton's form.
    pub fn resultant(&mut self, degree: usize, bits: usize) -> Poly {
        let curves: [Vec<Poly>; 2] =
            [(); 2].map(|()| (0..=degree).rev().map(|in_x| self.dense(in_x, bits)).collect());
        let value_at = |x: usize| -> Integer {
            let horner =
                |row: &Poly| -> Integer { row.iter().rev().fold(Integer::new(), |value, c| value * x + c) };
            let [f, g]: [Polynomial; 2] = curves
                .each_ref()
                .map(|rows| crate::families::polynomial(&rows.iter().map(horner).collect::<Poly>()));
            f.resultant(&g).expect("the families stay within the limits")
        };
        let mut differences: Poly = (0..=degree * degree).map(value_at).collect();
        for order in 1..differences.len() {
            for i in (order..differences.len()).rev() {
                differences[i] = Integer::from(&differences[i] - &differences[i - 1]) / order;
            }
        }
        let terms = differences.into_iter().enumerate().rev();
        terms.fold(Vec::new(), |p, (node, c)| sum(&product([p, small([-(node as i64), 1])]), &[c]))
    }
}
