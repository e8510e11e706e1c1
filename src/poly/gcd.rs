//! The greatest common divisor.

use super::Polynomial;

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
    pub(super) fn proper_gcd(&self, other: &Self) -> Option<(Self, Self, Self)> {
        let (mut a, mut b): (Self, Self) = (self.primitive_part(), other.primitive_part());
        while !b.is_zero() {
            (a, b) = (b.clone(), a.pseudo_remainder(&b).expect("within the limits").primitive_part());
        }
        let rest = |p: &Self| p.divide_exact(&a).unwrap_or_else(|| p.clone());
        (a.degree() != Some(0)).then(|| (a.clone(), rest(self), rest(other)))
    }
}
