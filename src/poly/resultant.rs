//! The resultant.

use super::Polynomial;
use super::remainder::checked_power;
use super::subresultants::{Keep, Subresultants, reversal_is_odd};
use crate::Result;
use rug::Integer;

impl Polynomial {
    /// The determinant of the Sylvester matrix. It is 0 exactly if the two share a complex root or
    /// one is zero, and 1 for two non-zero constants.
    ///
    /// Fails if the computation would outgrow memory.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let (a, b) = (Polynomial::from_integers([-2, 0, 1])?, Polynomial::from_integers([-3, 1])?);
    /// assert_eq!(a.resultant(&b)?, 7);
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<Integer> {
        let (Some(p), Some(q)) = (self.degree(), other.degree()) else { return Ok(Integer::new()) };
        if p < q {
            return other.resultant(self).map(|r| if p * q % 2 == 1 { -r } else { r });
        }
        if q == 0 {
            return checked_power(other.leading(), p);
        }
        let mut sequence: Subresultants = Subresultants::new(self, other, Keep::Last)?;
        if !self.is_coprime(other) {
            return Ok(Integer::new());
        }
        while sequence.advance()? {}
        sequence.principal().map(|last| if reversal_is_odd(p) { -last } else { last })
    }
}
