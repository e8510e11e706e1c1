//! The rational univariate representation, for users.

use super::eliminate::{Elimination, Parametrization, Settings, parametrize};
use super::{Completeness, Progress, SolveOptions, System};
use crate::arith::fpenv::with_default_mode;
use crate::error::Result;
use crate::mpoly::Sparse;
use crate::poly::Polynomial;
use crate::system::frame::Frame;

/// Solutions of one multiplicity: for each complex root t of `polynomial`, the point whose coordinate i is
/// `numerators[i]` at t over `denominator` at t. The real roots give exactly the real points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UnivariateRepresentation {
    /// It is square-free, and shares no root with the denominator.
    pub polynomial: Polynomial,
    /// Common to all coordinates.
    pub denominator: Polynomial,
    /// One for each variable, and then one for each square root in the coefficients, which takes both signs.
    pub numerators: Vec<Polynomial>,
    /// The multiplicity of each of these solutions.
    pub multiplicity: u32,
}

impl System {
    /// All complex solutions of the equations, each in one of the representations, and whether they are all.
    /// Of the options, only `prove`, `threads` and `progress` count. Inequalities play no part.
    ///
    /// ```
    /// let system: algreal::System = "x^2 = 2 \n y^3 = x".parse()?;
    /// let (parts, _) = system.univariate_representation(&Default::default())?;
    /// assert_eq!(parts[0].polynomial.degree(), Some(6));
    /// # Ok::<(), algreal::Error>(())
    /// ```
    pub fn univariate_representation(
        &self,
        options: &SolveOptions,
    ) -> Result<(Vec<UnivariateRepresentation>, Completeness)> {
        let frame = Frame::plain(self.variables(), &self.0.radicands);
        let equations: Vec<Sparse> = frame.with_definitions(&self.0.equations);
        let progress: Progress = options.progress.clone().unwrap_or_default();
        let settings = Settings {
            prove: options.prove || self.variables() <= 2,
            seeks_bound: true,
            threads: options.threads,
            progress: &progress,
        };
        let Elimination { parts, is_proved }: Elimination =
            with_default_mode(|| parametrize(&equations, frame.variables(), &settings))?;
        let public = |Parametrization { polynomial, denominator, numerators, multiplicity }| -> UnivariateRepresentation {
            UnivariateRepresentation { polynomial, denominator, numerators, multiplicity }
        };
        Ok((
            parts.into_iter().map(public).collect(),
            if is_proved { Completeness::Proved } else { Completeness::Probable },
        ))
    }
}
