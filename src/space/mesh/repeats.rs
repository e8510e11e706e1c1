//! The repeated factors of a polynomial whose coefficients hold square roots.
//!
//! After a shear that makes p monic in x, the gcd of p and its derivative in x has each factor of p once less. It is
//! interpolated from gcds in x alone (Brown, 1971), and proved by dividing both: no image has a lower degree.

use super::equations::Equations;
use crate::arith::draws::Draws;
use crate::arith::interrupt::poll;
use crate::error::Result;
use crate::mpoly::{Exponents, Sparse};
use rug::Integer;

impl Equations {
    /// The terms with the highest monomial in the coordinates, divided by `divisor`, if that goes.
    fn leading(&self, p: &Sparse, divisor: &[u32]) -> Option<Sparse> {
        let top: &[u32] = &p.exponents_of(0)[..self.dimension];
        let lowered = |(exponents, c): (&[u32], &Integer)| -> Option<(Exponents, Integer)> {
            let lower = |k: usize| exponents[k].checked_sub(if k < self.dimension { divisor[k] } else { 0 });
            Some(((0..exponents.len()).map(lower).collect::<Option<_>>()?, c.clone()))
        };
        let terms = p.terms().take_while(|term| term.0.starts_with(top)).map(lowered);
        Some(Sparse::from_terms(self.variables(), terms.collect::<Option<Vec<_>>>()?))
    }

    /// The multiple of a polynomial other than 0 whose leading coefficient is a small positive integer.
    fn rationalized(&self, mut p: Sparse) -> Result<Sparse> {
        for root in self.dimension..self.variables() {
            if let Some(leading) = self.leading(&p, p.exponents_of(0)).filter(|c| c.degree_in(root) > 0) {
                let conjugate: Sparse =
                    leading.map_coefficients(|e, c| (c * (1 - 2 * e[root] as i32)).into());
                p = self.product(&p, &conjugate)?;
            }
        }
        Ok(p.normalized())
    }

    /// Positive multiples of the quotient and of the remainder, for a [rationalized](Self::rationalized) divisor.
    fn divide(&self, dividend: &Sparse, divisor: &Sparse) -> Result<[Sparse; 2]> {
        let (mut quotient, mut rest): (Sparse, Sparse) = (Sparse::zero(self.variables()), dividend.clone());
        while !rest.is_zero()
            && let Some(step) = self.leading(&rest, divisor.exponents_of(0))
        {
            poll();
            let common: Integer = step.content().gcd(&divisor.coefficients()[0]);
            let (step, scale) = (step.unscaled(&common), divisor.coefficients()[0].clone() / common);
            rest = &rest.scaled(&scale) - &self.product(&step, divisor)?;
            quotient = &quotient.scaled(&scale) + &step;
        }
        Ok([quotient, rest])
    }

    /// A positive multiple of the exact quotient by a [rationalized](Self::rationalized) divisor.
    pub fn quotient(&self, dividend: &Sparse, divisor: &Sparse) -> Result<Sparse> {
        let [quotient, _]: [Sparse; 2] = self.divide(dividend, divisor)?;
        Ok(quotient.unscaled(&quotient.content().abs()))
    }

    /// A candidate for the gcd of `p` and its derivative in x, where `p` is monic in x and has no axis after `last`.
    fn propose(&self, p: &Sparse, last: usize, draws: &mut Draws) -> Result<Sparse> {
        if last == 0 {
            let (mut gcd, mut rest): (Sparse, Sparse) = (self.rationalized(p.clone())?, p.derivative(0));
            while !rest.is_zero() {
                let divisor: Sparse = self.rationalized(rest)?;
                [_, rest] = self.divide(&gcd, &divisor)?;
                gcd = divisor;
            }
            return Ok(gcd);
        }
        // Newton's form: over its leading coefficient, `known` is right at the zeros of `nodes`.
        let one: Sparse = Sparse::constant(self.variables(), 1);
        let (mut known, mut nodes): (Sparse, Sparse) = (p.clone(), one.clone());
        while nodes.degree() <= known.degree_in(0) {
            let node: Sparse = Sparse::constant(self.variables(), draws.bits(14));
            let at_node = |q: &Sparse| -> Result<Sparse> { q.substitute(last, &node, &one) };
            let (image, weight) = (self.propose(&at_node(p)?, last - 1, draws)?, at_node(&nodes)?);
            if image.degree_in(0) < known.degree_in(0) {
                (known, nodes) = (image, one.clone());
            } else if image.degree_in(0) == known.degree_in(0) && !weight.is_zero() {
                let (old, new): (&Integer, &Integer) = (&known.coefficients()[0], &image.coefficients()[0]);
                let gap: Sparse = &image.scaled(old) - &at_node(&known)?.scaled(new);
                known = (&known.scaled(new).checked_mul(&weight)? + &gap.checked_mul(&nodes)?).normalized();
            } else {
                continue;
            }
            nodes = nodes.checked_mul(&(&Sparse::variable(self.variables(), last) - &node))?;
        }
        Ok(known)
    }

    /// With multiples of x added to the other coordinates.
    fn sheared(&self, p: &Sparse, slopes: [i64; 2]) -> Result<Sparse> {
        let variable = |axis: usize| -> Sparse { Sparse::variable(self.variables(), axis) };
        (1..self.dimension).zip(slopes).filter(|pair| pair.1 != 0).try_fold(p.clone(), |p, (axis, slope)| {
            let moved: Sparse = &variable(axis) + &variable(0).scaled(&slope.into());
            p.substitute(axis, &moved, &Sparse::constant(self.variables(), 1))
        })
    }

    /// The product of the factors of `p`, each once less, [rationalized](Self::rationalized).
    fn repeated(&self, p: &Sparse) -> Result<Sparse> {
        let (degree, mut draws): (u32, Draws) = (p.degree_in_first(self.dimension), Draws::new(0));
        let (mut monic, mut slopes): (Sparse, [i64; 2]) = (p.clone(), [0; 2]);
        // The highest form does not vanish on a whole grid of this size.
        while monic.degree_in(0) < degree {
            slopes =
                if slopes[0] < i64::from(degree) { [slopes[0] + 1, slopes[1]] } else { [0, slopes[1] + 1] };
            monic = self.sheared(p, slopes)?;
        }
        loop {
            let gcd: Sparse = self.propose(&monic, self.dimension - 1, &mut draws)?;
            if gcd.is_constant()
                || self.divide(&monic, &gcd)?[1].is_zero()
                    && self.divide(&monic.derivative(0), &gcd)?[1].is_zero()
            {
                return self.rationalized(self.sheared(&gcd, slopes.map(|slope| -slope))?);
            }
        }
    }

    fn has_roots(&self, p: &Sparse) -> bool {
        (self.dimension..self.variables()).any(|root| p.degree_in(root) > 0)
    }

    /// With each factor once. If none was repeated, it is a positive multiple of `p`, which is not 0.
    pub fn square_free(&self, p: &Sparse) -> Result<Sparse> {
        if !self.has_roots(p) {
            return Ok(p.square_free_part()?.scaled(&(p.coefficients()[0].cmp0() as i32).into()));
        }
        let repeated: Sparse = self.repeated(p)?;
        if repeated.is_constant() { Ok(p.unscaled(&p.content().abs())) } else { self.quotient(p, &repeated) }
    }

    /// The product of the factors that all have, each once, [rationalized](Self::rationalized). None of them is 0.
    pub fn common_factor(&self, polynomials: &[Sparse]) -> Result<Sparse> {
        let Some((first, others)) = polynomials.split_first() else {
            return Ok(Sparse::constant(self.variables(), 1));
        };
        let mut common: Sparse = self.square_free(first)?;
        for p in others {
            common = if self.has_roots(&common) || self.has_roots(p) {
                self.repeated(&self.product(&common, &self.square_free(p)?)?)?
            } else {
                common.gcd(p)?
            };
        }
        self.rationalized(common)
    }

    /// `p` without its square factors, which has its sign wherever `p` is not 0. `None` if it has none.
    pub fn odd_part(&self, p: &Sparse) -> Result<Option<Sparse>> {
        let once: Sparse = self.square_free(p)?;
        if once.degree_in_first(self.dimension) == p.degree_in_first(self.dimension) {
            return Ok(None);
        }
        // The factors of even multiplicity are those of odd multiplicity in the repeated part.
        let repeated: Sparse = self.rationalized(self.quotient(p, &self.rationalized(once)?)?)?;
        let even: Sparse = self.odd_part(&repeated)?.unwrap_or_else(|| repeated.clone());
        self.quotient(&self.quotient(p, &repeated)?, &even).map(Some)
    }
}
