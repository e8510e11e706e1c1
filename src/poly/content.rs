//! Integer factors: scaling, the content and the primitive part.

use super::Polynomial;
use super::shape::terms;
use crate::arith::interrupt::poll;
use crate::arith::limbs::limbs;
use rug::Integer;

impl Polynomial {
    /// The product with an integer.
    pub(crate) fn scaled(&self, factor: &Integer) -> Self {
        if *factor == 1 { self.clone() } else { self.map(|c| Integer::from(c * factor)) }
    }

    /// The quotient by an integer that divides every coefficient.
    pub(super) fn unscaled(&self, divisor: &Integer) -> Self {
        if *divisor == 1 { self.clone() } else { self.map(|c| Integer::from(c.div_exact_ref(divisor))) }
    }

    fn map(&self, operation: impl Fn(&Integer) -> Integer) -> Self {
        Self::new(self.coefficients().iter().inspect(|c| poll_if_large(c)).map(operation).collect())
    }

    /// The gcd of the coefficients, never negative; 0 for the zero polynomial.
    pub(crate) fn content(&self) -> Integer {
        let non_zero = || terms(self.coefficients()).map(|(_, c)| c);
        // From the shortest coefficient on, only the first gcd can be a long one.
        let Some(shortest) = non_zero().min_by_key(|c| limbs(c).len()) else { return Integer::new() };
        let mut content: Integer = Integer::from(shortest.abs_ref());
        for c in non_zero().filter(|c| !std::ptr::eq(*c, shortest)) {
            if content == 1 {
                break;
            }
            poll_if_large(c);
            content.gcd_mut(c);
        }
        content
    }

    /// The content, with the sign of the leading coefficient.
    pub(super) fn signed_content(&self) -> Integer {
        if !self.is_zero() && self.leading().cmp0().is_lt() { -self.content() } else { self.content() }
    }

    /// The polynomial over its content, with a positive leading coefficient; zero stays zero.
    /// One that is so already is shared, not copied.
    pub(crate) fn primitive_part(&self) -> Self {
        self.unscaled(&self.signed_content())
    }
}

/// For loops that multiply or divide by `n`: with a deadline, a poll costs more than short products.
#[inline]
pub(super) fn poll_if_large(n: &Integer) {
    if limbs(n).len() >= 16 {
        poll();
    }
}
