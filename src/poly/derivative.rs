//! The derivative.

use super::Polynomial;
use rug::Integer;

impl Polynomial {
    /// The derivative.
    ///
    /// ```
    /// use algreal::Polynomial;
    /// let p = Polynomial::from_integers([-2, 5, 0, 1])?;
    /// assert_eq!(p.derivative(), Polynomial::from_integers([5, 0, 3])?);
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn derivative(&self) -> Self {
        Self::new(self.coefficients().iter().zip(0u64..).skip(1).map(|(c, i)| Integer::from(c * i)).collect())
    }
}
