//! A graph that joins two points, along which landmark point location walks.
//!
//! The straight line between algebraic points has no rational coefficients, so a curve stands in.

use super::Function;
use crate::{Algebraic, Error, Polynomial, Result};
use rug::Rational;

impl Function {
    /// A function without real poles that agrees with f at a and with g at b: a straight line if a
    /// and b are rational. Fails if a or b is a pole, and if the numbers share their
    /// polynomial; for conjugates, the value at one fixes that at the other.
    pub fn through((f, a): (&Function, &Algebraic), (g, b): (&Function, &Algebraic)) -> Result<Function> {
        f.check_defined_at(a)?;
        g.check_defined_at(b)?;
        // A number found to be rational has a linear polynomial from then on.
        let rationals: (Option<Rational>, Option<Rational>) = (a.to_rational(), b.to_rational());
        let zero_at_a: Polynomial = without_factors_of(a.polynomial(), &b.polynomial(), a);
        let zero_at_b: Polynomial = without_factors_of(b.polynomial(), &zero_at_a, b);
        if !zero_at_a.is_coprime(&zero_at_b) {
            return Err(Error::InvalidArgument(
                "no graph is known to join two points whose x are roots of the same polynomial".into(),
            ));
        }
        if let (Some(x0), Some(x1)) = rationals {
            let (y0, y1): (Rational, Rational) = (f.value(a)?.interval().0, g.value(b)?.interval().0);
            let slope: Rational = (y1 - &y0) / (x1 - &x0);
            return Function::from_rationals(&[y0 - x0 * &slope, slope], &[Rational::from(1)]);
        }
        // The mean of the two with the weights B^2 and A^2, which never vanish together.
        let (f, g): (Function, Function) = (f.without_poles(a)?, g.without_poles(b)?);
        let (weight_f, weight_g): (Polynomial, Polynomial) = (zero_at_b.pow(2)?, zero_at_a.pow(2)?);
        let product = |p: &Polynomial, q: &Polynomial, r: &Polynomial| p.checked_mul(q)?.checked_mul(r);
        Function::new(
            &product(f.numerator(), g.denominator(), &weight_f)?
                + &product(g.numerator(), f.denominator(), &weight_g)?,
            product(f.denominator(), g.denominator(), &(&weight_f + &weight_g))?,
        )
    }

    /// A function with the same value at x and no real pole: P Q / (Q^2 + A^2), where A(x) = 0.
    fn without_poles(&self, x: &Algebraic) -> Result<Function> {
        if self.poles().is_empty() {
            return Ok(self.clone());
        }
        let q: &Polynomial = self.denominator();
        let zero_at_x: Polynomial = without_factors_of(x.polynomial(), q, x);
        Function::new(self.numerator().checked_mul(q)?, &q.pow(2)? + &zero_at_x.pow(2)?)
    }
}

/// Of the square-free p's common factor with q and the rest of p, the one that has the root x.
fn without_factors_of(p: Polynomial, q: &Polynomial, x: &Algebraic) -> Polynomial {
    p.common_factor(q).map_or(p, |(common, rest, _)| if rest.vanishes_at(x) { rest } else { common })
}
