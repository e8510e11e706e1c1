//! The gcd that a polynomial was last asked for, remembered: comparing the roots of one polynomial
//! with those of another asks for the same one again and again.

use super::Polynomial;
use super::polynomial::Shared;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

/// A gcd and the two cofactors, or `None` for a constant gcd.
type Factors = Option<(Polynomial, Polynomial, Polynomial)>;

#[derive(Default)]
pub(super) struct LastAnswer(Mutex<Option<Box<Answer>>>);

struct Answer {
    /// Keeps the other polynomial's address from being reused, but not its coefficients alive.
    other: Weak<Shared>,
    /// Younger than the polynomial that holds them, so references form no cycle.
    factors: Factors,
}

impl LastAnswer {
    fn lock(&self) -> MutexGuard<'_, Option<Box<Answer>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn about(&self, other: &Polynomial) -> Option<Factors> {
        let is_about = |answer: &&Answer| answer.other.as_ptr() == Arc::as_ptr(&other.0);
        self.lock().as_deref().filter(is_about).map(|answer| answer.factors.clone())
    }
}

impl Polynomial {
    /// As [`gcd_with_cofactors`](Self::gcd_with_cofactors), but `None` if the two are coprime.
    /// Asking again about the same two, in either order, costs nothing.
    pub(crate) fn common_factor(&self, other: &Self) -> Factors {
        if let Some(factors) = self.0.last_common_factor.about(other) {
            return factors;
        }
        if let Some(factors) = other.0.last_common_factor.about(self) {
            return factors.map(|(gcd, theirs, ours)| (gcd, ours, theirs));
        }
        let renew =
            |p: Self| if p.is(self) || p.is(other) { Self::new(p.coefficients().to_vec()) } else { p };
        let factors: Factors = self.proper_gcd(other).map(|(gcd, a, b)| (renew(gcd), renew(a), renew(b)));
        let answer: Box<Answer> =
            Box::new(Answer { other: Arc::downgrade(&other.0), factors: factors.clone() });
        // Named, so that it is dropped after the lock is.
        let _replaced: Option<Box<Answer>> = self.0.last_common_factor.lock().replace(answer);
        factors
    }

    /// Whether the two share their storage.
    pub(super) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
