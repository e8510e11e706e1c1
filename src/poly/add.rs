//! Sums, differences and changes of sign.

use super::Polynomial;
use rug::Integer;
use std::ops::{Add, Neg, Sub};

fn combine(a: &Polynomial, b: &Polynomial, operation: impl Fn(&Integer, &Integer) -> Integer) -> Polynomial {
    let (a, b): (&[Integer], &[Integer]) = (a.coefficients(), b.coefficients());
    let zero: Integer = Integer::new();
    let at = |i: usize| operation(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero));
    Polynomial::new((0..a.len().max(b.len())).map(at).collect())
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        combine(self, other, |a, b| Integer::from(a + b))
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        combine(self, other, |a, b| Integer::from(a - b))
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        Polynomial::new(self.coefficients().iter().map(|c| Integer::from(-c)).collect())
    }
}

impl Polynomial {
    /// p(-x).
    pub(crate) fn reflected(&self) -> Self {
        let flip = |(i, c): (usize, &Integer)| if i % 2 == 1 { Integer::from(-c) } else { c.clone() };
        Self::new(self.coefficients().iter().enumerate().map(flip).collect())
    }
}
