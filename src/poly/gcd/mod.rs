//! The greatest common divisor: the cases that need no method, and the choice of one.

mod heuristic;
mod modular;

use super::Polynomial;
use super::shape::Spacing;
use crate::arith::fpenv::with_default_mode;
use modular::{Outcome, Search};

/// A gcd, and what it leaves of each polynomial.
pub(super) type Factors = (Polynomial, Polynomial, Polynomial);

impl Polynomial {
    /// The greatest common divisor over the rationals, scaled to coprime integer coefficients with a
    /// positive leading one. It is zero only if both polynomials are.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let (a, b) = (Polynomial::from_integers([-2, 0, 2])?, Polynomial::from_integers([-4, -4])?);
    /// assert_eq!(a.gcd(&b), Polynomial::from_integers([1, 1])?);
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Self {
        self.gcd_with_cofactors(other).0
    }

    /// The [gcd](Self::gcd) g, and the polynomials that g multiplies to `self` and to `other`.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let (a, b) = (Polynomial::from_integers([-2, 0, 2])?, Polynomial::from_integers([-4, -4])?);
    /// let (g, rest_of_a, rest_of_b) = a.gcd_with_cofactors(&b);
    /// assert_eq!((&g * &rest_of_a, &g * &rest_of_b), (a, b));
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn gcd_with_cofactors(&self, other: &Self) -> (Self, Self, Self) {
        self.proper_gcd(other).unwrap_or_else(|| (Self::constant(1), self.clone(), other.clone()))
    }

    /// Whether the two have no complex root in common, so that their [gcd](Self::gcd) is 1.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let p = Polynomial::from_integers([-2, 0, 1])?;
    /// assert!(p.is_coprime(&p.derivative()));
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn is_coprime(&self, other: &Self) -> bool {
        self.proper_gcd(other).is_none()
    }

    /// The gcd and the cofactors, unless the gcd is 1.
    pub(super) fn proper_gcd(&self, other: &Self) -> Option<Factors> {
        if self.degree() == Some(0) || other.degree() == Some(0) {
            return None;
        }
        if self.is_zero() || other.is_zero() {
            let sole: &Self = if self.is_zero() { other } else { self };
            let content: rug::Integer = sole.signed_content();
            let rest = |p: &Self| if p.is_zero() { p.clone() } else { Self::constant(&content) };
            return Some((sole.unscaled(&content), rest(self), rest(other)));
        }
        let (left, right): (Spacing, Spacing) = Spacing::shared(self, other);
        if left.is_plain() && right.is_plain() {
            return with_default_mode(|| of_plain(self, other));
        }
        let lowest: usize = left.lowest.min(right.lowest);
        let (a, b): (Self, Self) = (left.deflate(self), right.deflate(other));
        let (gcd, a, b): Factors =
            a.proper_gcd(&b).or_else(|| (lowest > 0).then(|| (Self::constant(1), a, b)))?;
        let inflate = |p: &Self, lowest: usize| Spacing { lowest, ..left }.inflate(p);
        Some((inflate(&gcd, lowest), inflate(&a, left.lowest - lowest), inflate(&b, right.lowest - lowest)))
    }
}

/// For two polynomials that are not constant.
fn of_plain(a: &Polynomial, b: &Polynomial) -> Option<Factors> {
    let search: Search = Search::start(a, b)?;
    // A step of Euclid's algorithm that lets nothing grow, and leaves little of nearly equal inputs.
    if a.degree() == b.degree() && a.leading() == b.leading() {
        let (gcd, rest, difference): Factors = a.proper_gcd(&(a - b))?;
        let other_rest: Polynomial = &rest - &difference;
        return Some((gcd, rest, other_rest));
    }
    match search.finish() {
        Outcome::Coprime => None,
        Outcome::Common(factors) => Some(factors),
        Outcome::TooLarge => Some(heuristic::gcd(a, b)).filter(|(gcd, ..)| gcd.degree() > Some(0)),
    }
}

/// `candidate` with both cofactors, if it divides both polynomials.
fn divide_both(a: &Polynomial, b: &Polynomial, candidate: Polynomial) -> Option<Factors> {
    let (rest_of_a, rest_of_b): (Polynomial, Polynomial) =
        (a.divide_exact(&candidate)?, b.divide_exact(&candidate)?);
    Some((candidate, rest_of_a, rest_of_b))
}

#[cfg(test)]
mod tests;
