//! The square-free part, and the square-free factorization by Yun's algorithm.

use super::Polynomial;
use crate::{Error, Result};

impl Polynomial {
    /// Whether no complex root is repeated; false for the zero polynomial.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// assert!(Polynomial::from_integers([-4, 0, 4])?.is_square_free());
    /// assert!(!Polynomial::from_integers([1, 2, 1])?.is_square_free());
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn is_square_free(&self) -> bool {
        self.square_free_part().is_ok_and(|part| part.degree() == self.degree())
    }

    /// The polynomial with the same complex roots, each once, with coprime coefficients and a
    /// positive leading one. Fails on the zero polynomial.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let p = Polynomial::from_integers([-3, -6, -3])?;
    /// assert_eq!(p.square_free_part()?, Polynomial::from_integers([1, 1])?);
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn square_free_part(&self) -> Result<Self> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        Ok(self.gcd_with_cofactors(&self.derivative()).1.primitive_part())
    }

    /// Pairs (f, m), by rising m, such that the product of all f^m is this polynomial up to a
    /// constant. Each f is its own [square-free part](Self::square_free_part) and not constant, and
    /// no two share a root. Fails on the zero polynomial.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let factors = Polynomial::from_integers([0, 0, 0, -4, 0, 2])?.square_free_factors()?;
    /// let (quadratic, x) = (Polynomial::from_integers([-2, 0, 1])?, Polynomial::from_integers([0, 1])?);
    /// assert_eq!(factors, [(quadratic, 1), (x, 3)]);
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn square_free_factors(&self) -> Result<Vec<(Self, u32)>> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        let (_, mut rest, mut weighted): (Self, Self, Self) = self.gcd_with_cofactors(&self.derivative());
        let mut factors: Vec<(Self, u32)> = Vec::new();
        let mut multiplicity: u32 = 0;
        while rest.degree() > Some(0) {
            multiplicity += 1;
            let factor: Self;
            (factor, rest, weighted) = rest.gcd_with_cofactors(&(&weighted - &rest.derivative()));
            if factor.degree() > Some(0) {
                factors.push((factor, multiplicity));
            }
        }
        Ok(factors)
    }
}
